package dev.crimp.internal.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The shape of an organised cloud: {@code height} rows of {@code width} points each. */
public record Grid(long width, long height) {
  /** The most points in one batch. */
  public static final int MAX_BATCH_POINTS = 1 << 19;

  public static final Fact<Grid> FACT =
      new Fact<>(
          List.of("width", "height"),
          Grid::parse,
          grid -> List.of(Long.toString(grid.width), Long.toString(grid.height)));

  private static final int MAX_BATCH_BYTES = 1 << 25;

  /** Returns the grid that a schema states, or null if it states none that makes sense. */
  public static @Nullable Grid of(Schema schema) {
    return schema.facts().get(FACT);
  }

  private static @Nullable Grid parse(List<String> texts) {
    Grid grid = new Grid(Long.parseLong(texts.get(0)), Long.parseLong(texts.get(1)));
    return grid.isOrganised() && grid.width <= Long.MAX_VALUE / grid.height ? grid : null;
  }

  /** Returns the shape of a cloud that is a plain list. */
  public static Grid flat(long points) {
    return new Grid(points, 1);
  }

  public boolean isOrganised() {
    return width > 0 && height > 1;
  }

  public long points() {
    return width * height;
  }

  /** Returns the facts that state this grid; a single row needs none. */
  public Facts facts() {
    return isOrganised() ? Facts.NONE.with(FACT, this) : Facts.NONE;
  }

  /** Returns the most points that a batch holds, if each has this many columns and bytes. */
  public static int mostPoints(int columns, int pointBytes) {
    int most = Math.min(MAX_BATCH_POINTS, Batch.MAX_CELLS / Math.max(1, columns));
    return Math.max(1, Math.min(most, MAX_BATCH_BYTES / Math.max(1, pointBytes)));
  }

  /** Returns the size that splits the cloud evenly, in whole rows of the grid where they fit. */
  public int batchPoints(int columns, int pointBytes) {
    int most = mostPoints(columns, pointBytes);
    long unit = isOrganised() && width <= most ? width : 1;
    long units = Math.max(1, points() / unit);
    long batches = (units - 1) / (most / unit) + 1;
    return (int) (((units - 1) / batches + 1) * unit);
  }
}

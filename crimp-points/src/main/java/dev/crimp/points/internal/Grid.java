package dev.crimp.points.internal;

import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Schema;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The shape of an organised cloud: {@code height} rows of {@code width} points each. */
public record Grid(long width, long height) {
  /** The most points in one batch. */
  public static final int MAX_BATCH_POINTS = 1 << 19;

  private static final String WIDTH = "width";
  private static final String HEIGHT = "height";
  private static final int MAX_BATCH_BYTES = 1 << 25;

  /** Returns the grid that a schema states, or null if it states none that makes sense. */
  public static @Nullable Grid of(Schema schema) {
    try {
      long width = Long.parseLong(schema.properties().getOrDefault(WIDTH, "0"));
      long height = Long.parseLong(schema.properties().getOrDefault(HEIGHT, "0"));
      Grid grid = new Grid(width, height);
      return grid.isOrganised() && width <= Long.MAX_VALUE / height ? grid : null;
    } catch (NumberFormatException e) {
      return null;
    }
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

  /** Returns the schema properties that state this grid; a single row needs none. */
  public Map<String, String> properties() {
    return isOrganised()
        ? Map.of(WIDTH, Long.toString(width), HEIGHT, Long.toString(height))
        : Map.of();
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

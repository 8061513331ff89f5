package dev.crimp.points.internal.file;

import dev.crimp.ValueType;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Grid;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Points as lines of numbers. */
public final class TextPoints implements Part {
  /** Stands for a count where the points go on to the end of the file. */
  public static final Grid ALL = Grid.flat(Long.MAX_VALUE);

  /** What a number is taken to need, to size a batch. */
  private static final int CELL_BYTES = 12;

  private final LineReader lines;
  private final List<ValueType> types;
  private final @Nullable GuessedTypes guessed;
  private final BitSet padding;
  private final long points;
  private final int batchPoints;
  private @Nullable RowSplitter splitter;
  private long done;

  /** Takes, in {@code padding}, the places in a line of values that belong to no field. */
  public TextPoints(LineReader lines, List<Field> fields, BitSet padding, Grid grid) {
    this(
        lines,
        fields.stream().map(field -> field.type().valueType()).toList(),
        null,
        padding,
        grid);
  }

  /** The same for a file that declares no types. */
  public TextPoints(LineReader lines, GuessedTypes guessed, Grid grid) {
    this(lines, guessed.types(), guessed, new BitSet(), grid);
  }

  private TextPoints(
      LineReader lines,
      List<ValueType> types,
      @Nullable GuessedTypes guessed,
      BitSet padding,
      Grid grid) {
    this.lines = lines;
    this.types = types;
    this.guessed = guessed;
    this.padding = padding;
    this.points = grid.points();
    this.batchPoints =
        grid.batchPoints(types.size(), CELL_BYTES * (types.size() + padding.cardinality()));
  }

  @Override
  public @Nullable Supplier<Batch> next() throws IOException {
    if (done == points) {
      return null;
    } else if (splitter == null) {
      splitter = new RowSplitter(types, guessed, padding, Comma.sniff(lines.input()));
    }
    LineReader.Block block = lines.rows((int) Math.min(batchPoints, points - done));
    if (block.bytes().length == 0) {
      if (points == ALL.points()) {
        return null;
      }
      throw Part.cutShort(lines.input().offset(), points, "points", done);
    }
    done += block.rows();
    RowSplitter rows = splitter;
    return () -> block.rows() == 0 ? SideData.FILLER.batch(block.bytes()) : rows.parse(block);
  }

  @Override
  public boolean typesSettled() {
    return guessed == null || guessed.areSettled();
  }

  @Override
  public List<String> roundings() {
    return guessed == null ? List.of() : guessed.roundings();
  }
}

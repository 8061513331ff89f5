package dev.crimp.internal.shape;

import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.column.Codec;
import dev.crimp.internal.column.Coded;
import dev.crimp.internal.column.ColumnEncoder;
import dev.crimp.internal.kernel.PackKernels;
import dev.crimp.internal.relation.Present;
import dev.crimp.internal.table.Column;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Offers blocks in the place of columns, and takes those that are smaller; the mirror of {@link
 * ShapeDecoder}. Each method changes the coded values that it is given, in which null stands for a
 * column that is still to be coded alone.
 */
public final class ShapeEncoder {
  /** A block is cut into tiles of at most this many cells, which decode on their own. */
  public static final int TILE_CELLS = 1 << 20;

  private static final int FEWEST_COLUMNS = 16;
  private static final int FEWEST_CELLS = 128;

  /** A list up to this length is channels, and a longer one a record with a shape of its own. */
  private static final int LONGEST_CHANNELS = 64;

  /** A part's head, checksum, sizes and statistics. */
  private static final int PART_BYTES = 14;

  /**
   * One column of a block takes as long to read as all, so a table's block must save this share.
   */
  private static final double TABLE_WORTH = 0.97;

  private static final double TALL_TABLE_WORTH = 0.9;
  private static final int TALL_ROWS = 4096;

  /** In the fast mode, only columns shorter than a block of a sequence are joined. */
  private static final int SHORT_ROWS = PackKernels.BLOCK;

  private static final int SAMPLED_CELLS = 1 << 13;

  /** A table is tried in full unless differences along some rows cost this many times its bits. */
  private static final double HOPELESS = 1.15;

  /** Columns keep their bounds in the footer if each takes at least this many bytes. */
  private static final int BYTES_PER_BOUND = 4096;

  private final List<Column> columns;
  private final @Nullable Coded[] coded;
  private final Mode mode;

  /** Codes a tile, or returns null unless that takes fewer than some bytes. */
  private interface TileCoder {
    @Nullable ByteWriter encode(Block tile, long bytesToBeat);
  }

  public ShapeEncoder(List<Column> columns, @Nullable Coded[] coded, Mode mode) {
    this.columns = columns;
    this.coded = coded;
    this.mode = mode;
  }

  /** Offers all the columns as a slab of an array. */
  public void array(ArrayShape shape) {
    Column first = columns.get(0);
    int cells = first.rows() * columns.size();
    if (cells == 0
        || !Members.isNumber(first.type())
        || !columns.stream().allMatch(column -> column.type().equals(first.type()))) {
      return;
    }
    int[] stated = shape.slab(cells);
    int[] slab = stated;
    // A tile is whole rows, so the last axes must be the columns.
    if (IntStream.rangeClosed(0, stated.length)
        .noneMatch(axis -> Block.product(stated, axis, stated.length) == columns.size())) {
      slab = new int[] {first.rows(), columns.size()};
    }
    if (mode == Mode.SMALL && (columns.size() > 1 || slab.length > 1)) {
      offer(
          0,
          columns.size(),
          slab,
          1,
          (tile, bytes) ->
              columns.size() > 1
                  ? BlockEncoder.encode(tile, true, bytes)
                  : BlockEncoder.predicted(tile, true, bytes));
    } else if (columns.size() > 1 && first.rows() < SHORT_ROWS) {
      offer(0, columns.size(), slab, 1, (tile, bytes) -> BlockEncoder.flat(tile, mode));
    }
  }

  /** Offers one column whose rows are lists of these constant lengths, the outermost first. */
  public void lists(int index, int[] lengths) {
    Column column = columns.get(index);
    int record = lengths[lengths.length - 1];
    if (mode != Mode.SMALL || column.rows() < FEWEST_CELLS || !Members.isNumber(column.type())) {
      return;
    }
    int[] shape =
        ArrayShape.of(Arrays.stream(lengths).asLongStream().toArray()).slab(column.rows());
    boolean bytes = column.type().valueType() == ValueType.U8;
    if (record > TILE_CELLS) {
      int row = new Lags(column.values(), column.rows()).row(record);
      shape = new int[] {column.rows() / row, row};
    }
    boolean records = bytes || (lengths.length == 1 && record > LONGEST_CHANNELS);
    offer(
        index,
        index + 1,
        shape,
        1,
        (tile, toBeat) ->
            records
                ? Records.encode(tile, bytes, toBeat)
                : BlockEncoder.positions(tile, record, toBeat));
  }

  /** Offers each long run of like columns, among those that are free, as a block of rows. */
  public void wideRuns(IntPredicate free) {
    if (mode != Mode.SMALL || columns.size() < FEWEST_COLUMNS) {
      return;
    }
    for (int from = 0, to = 0; from < columns.size(); from = Math.max(to, from + 1)) {
      to = from;
      while (to < columns.size()
          && to - from < TILE_CELLS
          && free.test(to)
          && Members.isNumber(columns.get(to).type())
          && Members.match(columns.get(from), columns.get(to))) {
        to++;
      }
      if (to - from >= FEWEST_COLUMNS) {
        wideRun(from, to);
      }
    }
  }

  private void wideRun(int start, int end) {
    // Finer columns at either end, such as a position before a series, would spoil the steps.
    int[] scales =
        IntStream.range(start, end).map(i -> columns.get(i).type().scale()).sorted().toArray();
    int usual = scales[scales.length * 7 / 8];
    int from = start;
    int to = end;
    while (columns.get(from).type().scale() > usual) {
      from++;
    }
    while (columns.get(to - 1).type().scale() > usual) {
      to--;
    }
    int rows = columns.get(from).rows();
    double worth = rows < TALL_ROWS ? TABLE_WORTH : TALL_TABLE_WORTH;
    if (rows * (to - from) >= FEWEST_CELLS && isPromising(from, to, worth * bytesApart(from, to))) {
      offer(
          from,
          to,
          new int[] {rows, to - from},
          worth,
          (tile, bytes) -> BlockEncoder.encode(tile, false, bytes));
    }
  }

  private boolean isPromising(int from, int to, double bytesToBeat) {
    Members members = new Members(columns.subList(from, to));
    int rows = Math.min(members.rows(), Math.max(8, SAMPLED_CELLS / members.width()));
    if (members.rows() < TALL_ROWS / 4) {
      return true;
    }
    Block sample = members.block((members.rows() - rows) / 2, new int[] {rows, members.width()});
    return sample != null
        && Cells.of(
                        sample.domain(),
                        sample.words(),
                        sample.nulls(),
                        sample.count(),
                        new int[] {members.width()})
                    .bits()
                / rows
            < HOPELESS * Byte.SIZE * bytesToBeat / members.rows();
  }

  /** Codes the columns that are still to be coded alone, and returns what all take. */
  private long bytesApart(int from, int to) {
    long bytes = 0;
    for (int i = from; i < to; i++) {
      Column column = columns.get(i);
      Coded values = coded[i];
      if (values == null) {
        Present present = Present.of(column.rows(), column.nulls());
        values = new Coded(Codec.CHAIN, new ByteWriter());
        Sequence.write(
            present.gather(column.values()),
            present.count(),
            Domain.of(column.type().valueType()),
            mode,
            values.bytes());
        coded[i] = values;
      }
      bytes +=
          values.bytes().size()
              + (i > from ? PART_BYTES : 0)
              + ColumnEncoder.nullBytes(column, mode);
    }
    return bytes;
  }

  private void offer(int from, int to, int[] shape, double worth, TileCoder coder) {
    Members members = new Members(columns.subList(from, to));
    long bytesToBeat = (long) (worth * bytesApart(from, to));
    ArrayShape whole = ArrayShape.of(Arrays.stream(shape).asLongStream().toArray());
    int cells = members.rows() * members.width();
    ByteWriter out = new ByteWriter();
    members.write(mode, out);
    for (int done = 0; done < cells; ) {
      int size = whole.nextSlab(cells - done, TILE_CELLS);
      Block tile = members.block(done / members.width(), whole.slab(size));
      if (tile == null) {
        return;
      }
      ByteWriter bytes = coder.encode(tile, bytesToBeat * size / cells);
      if (bytes == null && done == 0) {
        return;
      }
      bytes = bytes == null ? BlockEncoder.flat(tile, mode) : bytes;
      out.varint(size / members.width());
      out.varint(bytes.size());
      Trial.append(bytes, out);
      done += size;
    }
    if (out.size() + ByteWriter.varintSize(out.size()) < bytesToBeat) {
      boolean bounded =
          members.width() == 1
              || (out.size() >= (long) members.width() * BYTES_PER_BOUND
                  && bytesToBeat - out.size() > out.size() / 128);
      Arrays.fill(coded, from, to, new Coded(Codec.SHAPED, new ByteWriter(), bounded));
      coded[from] = new Coded(Codec.SHAPED, out, bounded);
    }
  }
}

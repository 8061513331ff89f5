package dev.crimp.columnar.internal.arrow;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.columnar.internal.table.Columns;
import dev.crimp.columnar.internal.table.Faults;
import dev.crimp.columnar.internal.table.Inflated;
import dev.crimp.columnar.internal.table.SequentialDecoder;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.TextList;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.table.Values;
import dev.crimp.internal.table.WideDecimals;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.arrow.flatbuf.Type;
import org.jspecify.annotations.Nullable;

/**
 * Decodes one array that has no others in it, from its first row on; the mirror of {@link
 * ArrayWriter}.
 */
final class ArrayReader implements SequentialDecoder.Decoder {
  static final int VIEW_BYTES = 16;

  /** A view holds a text of up to this length itself. */
  static final int INLINE_BYTES = 12;

  private final ArrowType type;
  private final boolean hasNulls;
  private final List<BufferReader> buffers;
  private final boolean bigEndian;

  /** Views lead anywhere, so their buffers are kept for as long as there is room. */
  private final Map<Integer, SoftReference<ByteReader>> viewed = new HashMap<>();

  /** Where the next text starts, or -1 before the first. */
  private long offset = -1;

  ArrayReader(ArrowType type, boolean hasNulls, List<BufferReader> buffers, boolean bigEndian) {
    this.type = type;
    this.hasNulls = hasNulls;
    this.buffers = buffers;
    this.bigEndian = bigEndian;
  }

  /** Returns whether the array has values, beyond any padding, after this many rows. */
  boolean holdsMoreThan(long rows) {
    // An empty slice of texts may be written with all the offsets of the array that it is from.
    if (rows == 0 && buffers.size() > 2) {
      return false;
    }
    long needed =
        switch (type.code()) {
          case Type.Null -> 0;
          case Type.Bool -> (rows + 7) / 8;
          case Type.Decimal, Type.FixedSizeBinary -> rows * type.parameter();
          case Type.Utf8View, Type.BinaryView -> rows * VIEW_BYTES;
          case Type.Interval -> rows * Math.max(Integer.BYTES, Intervals.width(type.column()));
          case Type.Utf8, Type.LargeUtf8, Type.Binary, Type.LargeBinary ->
              (rows + 1) * type.word().bytes();
          default -> rows * type.word().bytes();
        };
    return buffers.size() > 1 && buffers.get(1).size() > RecordReader.padded(needed);
  }

  @Override
  public Column read(int rows) throws IOException {
    if (type.code() == Type.Null) {
      boolean[] all = new boolean[rows];
      Arrays.fill(all, true);
      return Column.of(type.column(), rows, new long[rows], all);
    }
    boolean[] nulls = hasNulls ? buffers.get(0).zeroBits(rows) : null;
    if (type.column().valueType().isNested()) {
      ByteReader bytes = buffers.get(1).take((long) rows * Intervals.width(type.column()));
      return Columns.hide(Intervals.read(type.column(), bytes, rows, bigEndian), nulls);
    }
    Column values =
        switch (type.code()) {
          case Type.Bool -> booleans(rows);
          case Type.Decimal -> decimals(rows, nulls);
          case Type.Utf8, Type.LargeUtf8, Type.Binary, Type.LargeBinary -> texts(rows);
          case Type.Utf8View, Type.BinaryView -> views(rows, nulls);
          case Type.FixedSizeBinary ->
              Columns.ofFixed(
                  type.column(),
                  buffers.get(1).take((long) rows * type.parameter()),
                  type.parameter(),
                  rows);
          default -> numbers(rows, nulls);
        };
    return Columns.with(values, rows, values.values(), nulls);
  }

  private Column booleans(int rows) throws IOException {
    boolean[] zeros = buffers.get(1).zeroBits(rows);
    long[] values = new long[rows];
    Arrays.setAll(values, row -> zeros[row] ? 0 : 1);
    return Column.of(type.column(), rows, values, null);
  }

  /** Returns the next integers of an array that has no nulls. */
  long[] numbers(int count) {
    return Faults.in("its offsets", () -> words(count));
  }

  private Column numbers(int rows, boolean @Nullable [] nulls) throws IOException {
    long[] values = words(rows);
    for (int row = 0; nulls != null && row < rows; row++) {
      values[row] = nulls[row] ? 0 : values[row];
    }
    for (int row = 0; type.isDate64InDays() && row < rows; row++) {
      if (!ArrowType.isWholeDay(values[row])) {
        throw new CrimpException("a date64 has " + values[row] + " ms, which is no whole day");
      }
      values[row] /= ArrowType.MILLIS_PER_DAY;
    }
    return Column.of(type.column(), rows, values, null);
  }

  private long[] words(int count) throws IOException {
    ValueType word = type.word();
    ByteReader bytes = inOrder(count, word.bytes(), false);
    long[] values = new long[count];
    Values.fromBytes(word, bytes.array(), bytes.position(), word.bytes(), values, 0, count);
    return values;
  }

  private ByteReader inOrder(int count, int width, boolean wantBigEndian) throws IOException {
    ByteReader bytes = buffers.get(1).take((long) count * width);
    return bigEndian == wantBigEndian
        ? bytes
        : new ByteReader(reverseEach(bytes.bytes(bytes.remaining()), width));
  }

  static byte[] reverseEach(byte[] bytes, int width) {
    for (int at = 0; at < bytes.length; at += width) {
      for (int low = at, high = at + width - 1; low < high; low++, high--) {
        byte first = bytes[low];
        bytes[low] = bytes[high];
        bytes[high] = first;
      }
    }
    return bytes;
  }

  private Column decimals(int rows, boolean @Nullable [] nulls) throws IOException {
    int width = type.parameter();
    ByteReader bytes = inOrder(rows, width, true);
    WideDecimals.Builder values = new WideDecimals.Builder(type.column(), rows);
    for (int row = 0, at = bytes.position(); row < rows; row++, at += width) {
      if (nulls == null || !nulls[row]) {
        values.set(row, bytes.array(), at, at + width);
      }
    }
    return values.build(nulls);
  }

  private Column texts(int rows) throws IOException {
    BufferReader data = buffers.get(2);
    if (offset < 0) {
      offset = words(1)[0];
      for (long left = offset; left != 0; ) {
        left -= data.take(Math.min(left, Inflated.TRUSTED_SIZE)).remaining();
      }
    }
    long[] ends = words(rows);
    ByteReader bytes = data.take(ends[rows - 1] - offset);
    int[] starts = new int[rows + 1];
    for (int row = 0; row < rows; row++) {
      if (ends[row] < offset + starts[row] || ends[row] > ends[rows - 1]) {
        throw new CrimpException("the offsets of its texts are out of order");
      }
      starts[row + 1] = (int) (ends[row] - offset);
    }
    offset = ends[rows - 1];
    return Columns.ofEntries(
        type.column(), new Texts(bytes.bytes(bytes.remaining()), starts, rows));
  }

  private Column views(int rows, boolean @Nullable [] nulls) throws IOException {
    ByteReader views = buffers.get(1).take((long) rows * VIEW_BYTES);
    TextList texts = new TextList();
    long[] codes = new long[rows];
    for (int row = 0; row < rows; row++) {
      ByteReader view = views.slice(VIEW_BYTES);
      if (nulls == null || !nulls[row]) {
        int length = i32(view);
        if (length > INLINE_BYTES) {
          view.take(Integer.BYTES);
          ByteReader data = viewed(i32(view));
          data.take(i32(view));
          view = data;
        }
        int at = view.take(length);
        codes[row] = texts.intern(view.array(), at, at + length);
      }
    }
    return new Column(type.column(), type.column(), rows, codes, nulls, texts.toTexts(), null);
  }

  private int i32(ByteReader in) {
    return bigEndian ? Integer.reverseBytes(in.i32()) : in.i32();
  }

  private ByteReader viewed(int index) throws IOException {
    SoftReference<ByteReader> kept = viewed.get(index);
    ByteReader bytes = kept == null ? null : kept.get();
    if (bytes == null) {
      bytes = buffers.get(2 + Objects.checkIndex(index, buffers.size() - 2)).whole();
      viewed.put(index, new SoftReference<>(bytes));
    }
    return bytes.duplicate();
  }
}

package dev.crimp.columnar.internal.arrow;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.columnar.internal.table.Columns;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.table.Values;
import dev.crimp.internal.table.WideDecimals;
import java.util.Arrays;
import java.util.List;
import org.apache.arrow.flatbuf.Type;

/** Encodes a column as the buffers of one array. */
final class ArrayWriter {
  private ArrayWriter() {}

  static List<byte[]> buffers(ArrowType type, Column column) {
    if (type.code() == Type.Null) {
      if (Columns.nullCount(column) < column.rows()) {
        throw new CrimpException("it has values, and its stored type holds only nulls");
      }
      return List.of();
    }
    byte[] valid = validity(column);
    return switch (type.code()) {
      case Type.Bool ->
          List.of(
              valid,
              Columns.bits(column.rows(), row -> column.values()[row] != 0 && !column.isNull(row)));
      case Type.Decimal -> List.of(valid, decimals(column, type.parameter()));
      case Type.FixedSizeBinary -> List.of(valid, Columns.toFixed(column, type.parameter()));
      case Type.Utf8, Type.LargeUtf8, Type.Binary, Type.LargeBinary ->
          texts(valid, column, type.word());
      case Type.Utf8View, Type.BinaryView -> views(valid, column);
      default ->
          List.of(valid, column.isNested() ? Intervals.toBytes(column) : numbers(column, type));
    };
  }

  static byte[] validity(Column column) {
    return Columns.nullCount(column) == 0
        ? new byte[0]
        : Columns.bits(column.rows(), row -> !column.isNull(row));
  }

  private static byte[] numbers(Column column, ArrowType type) {
    long factor = type.isDate64InDays() ? ArrowType.MILLIS_PER_DAY : 1;
    if (factor == 1 && column.nulls() == null) {
      return words(column.values(), column.rows(), type.word());
    }
    long[] values = new long[column.rows()];
    for (int row = 0; row < values.length; row++) {
      values[row] = column.isNull(row) ? 0 : column.values()[row] * factor;
    }
    return words(values, type.word());
  }

  static byte[] words(long[] values, ValueType word) {
    return words(values, values.length, word);
  }

  private static byte[] words(long[] values, int count, ValueType word) {
    byte[] bytes = new byte[count * word.bytes()];
    Values.toBytes(word, values, 0, bytes, 0, word.bytes(), count);
    return bytes;
  }

  private static byte[] decimals(Column column, int width) {
    byte[] bytes = new byte[column.rows() * width];
    for (int row = 0; row < column.rows(); row++) {
      if (!column.isNull(row)) {
        WideDecimals.write(column, row, bytes, row * width, width);
      }
    }
    return ArrayReader.reverseEach(bytes, width);
  }

  private static List<byte[]> texts(byte[] valid, Column column, ValueType offset) {
    byte[] data = new ByteWriter(0).reserve(Columns.textBytes(column));
    int step = offset.bytes();
    byte[] offsets = new byte[(column.rows() + 1) * step];
    byte[] entries = column.texts().bytes();
    int[] starts = column.texts().starts();
    long[] codes = column.values();
    boolean[] nulls = column.nulls();
    for (int row = 0, rows = column.rows(), end = 0; row < rows; row++) {
      if (nulls == null || !nulls[row]) {
        int start = starts[(int) codes[row]];
        int length = starts[(int) codes[row] + 1] - start;
        // A short text is copied as one word, whose surplus the next text overwrites.
        if (length <= Long.BYTES && end <= data.length - Long.BYTES) {
          LittleEndian.putLong(data, end, LittleEndian.getLongPadded(entries, start));
        } else {
          System.arraycopy(entries, start, data, end, length);
        }
        end += length;
      }
      LittleEndian.putInt(offsets, (row + 1) * step, end);
    }
    return List.of(valid, offsets, data);
  }

  private static List<byte[]> views(byte[] valid, Column shared) {
    Column column = Columns.join(shared.type(), List.of(shared));
    Texts texts = column.texts();
    byte[] views = new byte[column.rows() * ArrayReader.VIEW_BYTES];
    for (int row = 0, at = 0; row < column.rows(); row++, at += ArrayReader.VIEW_BYTES) {
      if (!column.isNull(row)) {
        int entry = (int) column.values()[row];
        int length = texts.length(entry);
        boolean inline = length <= ArrayReader.INLINE_BYTES;
        LittleEndian.putInt(views, at, length);
        System.arraycopy(texts.bytes(), texts.start(entry), views, at + 4, inline ? length : 4);
        if (!inline) {
          LittleEndian.putInt(views, at + 12, texts.start(entry));
        }
      }
    }
    return List.of(valid, views, Arrays.copyOf(texts.bytes(), texts.size()));
  }
}

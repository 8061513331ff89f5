package dev.crimp.columnar.internal.arrow;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.columnar.internal.table.Columns;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The bytes of the intervals that are structs in a table: their parts lie side by side. */
final class Intervals {
  private Intervals() {}

  static int width(ColumnType type) {
    return type.children().stream().mapToInt(part -> part.valueType().bytes()).sum();
  }

  static Column read(ColumnType type, ByteReader in, int rows, boolean bigEndian) {
    List<Column> parts = new ArrayList<>();
    int at = in.position();
    for (ColumnType part : type.children()) {
      ValueType word = part.valueType();
      long[] values = new long[rows];
      Values.fromBytes(word, in.array(), at, width(type), values, 0, rows);
      if (bigEndian) {
        Arrays.setAll(
            values,
            row -> Long.reverseBytes(values[row]) >> (Long.SIZE - Byte.SIZE * word.bytes()));
      }
      parts.add(Column.of(part, rows, values, null));
      at += word.bytes();
    }
    return Columns.struct(type, rows, parts);
  }

  static byte[] toBytes(Column column) {
    int width = width(column.type());
    byte[] bytes = new byte[column.rows() * width];
    int at = 0;
    for (Column part : column.children()) {
      if (Columns.nullCount(part) > 0) {
        throw new CrimpException("a part of an interval is null");
      }
      ValueType word = part.type().valueType();
      boolean[] nulls = column.nulls();
      Column all = nulls == null ? part : Columns.spread(part, Arrays.copyOf(nulls, column.rows()));
      Values.toBytes(word, all.values(), 0, bytes, at, width, column.rows());
      at += word.bytes();
    }
    return bytes;
  }
}

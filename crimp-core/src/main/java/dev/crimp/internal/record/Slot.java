package dev.crimp.internal.record;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;

/**
 * One value of a fixed-size record.
 *
 * @param field the column that it belongs to
 * @param stored its type in the record
 * @param leastIsNull whether the least 64-bit integer stands for null, as in NumPy's times
 */
public record Slot(Field field, ValueType stored, boolean bigEndian, boolean leastIsNull) {
  /** The name of the one column of an array that states none. */
  public static final String ARRAY_COLUMN = "value";

  /** Returns a little-endian slot with no way to hold a null. */
  public static Slot plain(String name, ValueType type) {
    return new Slot(new Field(name, ColumnType.of(type)), type, false, false);
  }

  /** Returns the slot that a column takes when the user names no type. */
  public static Slot natural(Field field) {
    ValueType type = field.type().valueType();
    return switch (type) {
      case TEXT, BINARY, LIST, STRUCT, MAP ->
          throw new CrimpException(
              "column '" + field.name() + "' is " + type + ", and an array holds only numbers");
      case DECIMAL -> plain(field.name(), ValueType.F64);
      case DATE, TIME, TIMESTAMP -> new Slot(field, ValueType.I64, false, true);
      default -> plain(field.name(), type);
    };
  }

  /** Returns the column that these stored values stand for. It takes over the array. */
  public Column toColumn(long[] values, int rows) {
    ValueType type = field.type().valueType();
    boolean[] nulls = null;
    if (bigEndian) {
      reverseBytes(values, values, rows);
    }
    if (type == ValueType.BOOL) {
      for (int row = 0; row < rows; row++) {
        values[row] = values[row] == 0 ? 0 : 1;
      }
    } else if (leastIsNull) {
      for (int row = 0; row < rows; row++) {
        if (values[row] == Long.MIN_VALUE) {
          nulls = nulls == null ? new boolean[rows] : nulls;
          nulls[row] = true;
          values[row] = 0;
        } else if (type == ValueType.DATE && values[row] != (int) values[row]) {
          throw new CrimpException(
              "column '" + field.name() + "' has day " + values[row] + ", which is no date");
        }
      }
    }
    return Column.of(field.type(), rows, values, nulls);
  }

  /** Returns the values to store for a column, or refuses if any would change. */
  public long[] toValues(Column column) {
    long[] values = littleEndianValues(column);
    return bigEndian ? reverseBytes(values, new long[column.rows()], column.rows()) : values;
  }

  private long[] reverseBytes(long[] from, long[] to, int rows) {
    int spare = Long.SIZE - Byte.SIZE * stored.bytes();
    long mask = stored.isUnsigned() ? -1L >>> spare : -1L;
    for (int row = 0; row < rows; row++) {
      to[row] = (Long.reverseBytes(from[row]) >> spare) & mask;
    }
    return to;
  }

  private long[] littleEndianValues(Column column) {
    if (!leastIsNull || !column.type().equals(field.type())) {
      return ExactCast.values(column, field.name(), stored);
    }
    long[] values = new long[column.rows()];
    for (int row = 0; row < values.length; row++) {
      if (!column.isNull(row) && column.values()[row] == Long.MIN_VALUE) {
        throw new CrimpException(
            "column '" + field.name() + "' has the one value that an array reads as null");
      }
      values[row] = column.isNull(row) ? Long.MIN_VALUE : column.values()[row];
    }
    return values;
  }
}

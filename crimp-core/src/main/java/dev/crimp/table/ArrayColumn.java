package dev.crimp.table;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.Half;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A column of a caller's values. It is filled row by row, and never changed once it is shown. */
final class ArrayColumn implements Column {
  private final ColumnType type;
  private final ValueType kind;

  /** Counts, or the bits of floats. */
  private long[] words = new long[0];

  /** Texts and binary values as bytes, and decimals that were given as objects. */
  private @Nullable Object[] objects = new Object[0];

  private boolean[] nulls = new boolean[0];
  private int rows;

  /** Present for lists, structs and maps. */
  private @Nullable Children children;

  ArrayColumn(ColumnType type) {
    this.type = type;
    kind = type.valueType();
    children = kind.isNested() ? Children.empty(type) : null;
  }

  static ArrayColumn nested(
      ColumnType type, int[] counts, boolean @Nullable [] nulls, List<? extends Column> columns) {
    checkNulls(counts.length, nulls);
    ArrayColumn column = new ArrayColumn(type);
    column.nulls = nulls == null ? new boolean[counts.length] : nulls.clone();
    column.children = Children.of(type, counts, column.nulls, columns);
    column.rows = counts.length;
    return column;
  }

  private static void checkNulls(int rows, boolean @Nullable [] nulls) {
    if (nulls != null && nulls.length != rows) {
      throw new IllegalArgumentException(rows + " values have " + nulls.length + " marks of null");
    }
  }

  static ArrayColumn of(ColumnType type, Object array, boolean @Nullable [] nulls) {
    int rows = Array.getLength(array);
    checkNulls(rows, nulls);
    ArrayColumn column = new ArrayColumn(type);
    column.reserve(rows);
    if (array instanceof Object[] values) {
      for (int row = 0; row < rows; row++) {
        column.set(row, nulls != null && nulls[row] ? null : values[row]);
      }
    } else {
      column.fill(array, nulls);
    }
    return column.endAt(rows);
  }

  private void reserve(int capacity) {
    nulls = Arrays.copyOf(nulls, capacity);
    words = kind.bytes() > 0 ? Arrays.copyOf(words, capacity) : words;
    objects =
        kind.bytes() > 0 && kind != ValueType.DECIMAL ? objects : Arrays.copyOf(objects, capacity);
  }

  private void fill(Object array, boolean @Nullable [] isNull) {
    boolean counted = Cells.isCounted(kind);
    long mask = kind.isUnsigned() ? -1L >>> (Long.SIZE - 8 * kind.bytes()) : -1;
    if (array instanceof long[] longs && counted) {
      System.arraycopy(longs, 0, words, 0, longs.length);
    } else if (array instanceof int[] ints && counted) {
      Arrays.setAll(words, i -> kind == ValueType.U32 ? ints[i] & mask : ints[i]);
    } else if (array instanceof short[] shorts && (counted || kind == ValueType.F16)) {
      Arrays.setAll(words, i -> kind == ValueType.U16 ? shorts[i] & mask : shorts[i]);
    } else if (array instanceof byte[] bytes && counted) {
      Arrays.setAll(words, i -> kind == ValueType.U8 ? bytes[i] & mask : bytes[i]);
    } else if (array instanceof float[] floats && kind == ValueType.F32) {
      for (int i = 0; i < floats.length; i++) {
        words[i] = Float.floatToRawIntBits(floats[i]);
      }
    } else if (array instanceof double[] doubles && kind == ValueType.F64) {
      for (int i = 0; i < doubles.length; i++) {
        words[i] = Double.doubleToRawLongBits(doubles[i]);
      }
    } else if (array instanceof boolean[] truths && kind == ValueType.BOOL) {
      Arrays.setAll(words, i -> truths[i] ? 1 : 0);
    } else {
      throw new IllegalArgumentException(
          type + " cannot be made of a " + array.getClass().getSimpleName());
    }
    for (int row = 0; isNull != null && row < words.length; row++) {
      nulls[row] = isNull[row];
      words[row] = isNull[row] ? 0 : words[row];
    }
    if (counted) {
      checkRange(kind == ValueType.U64 && !(array instanceof long[]));
    }
  }

  private void checkRange(boolean notNegative) {
    long greatest = Cells.greatest(type);
    long least = notNegative ? 0 : Cells.least(type, greatest);
    for (long word : words) {
      if (word < least || word > greatest) {
        throw Cells.misfit(type, word);
      }
    }
  }

  /** Sets a row, which counts once {@link #endAt} has taken it in. */
  void set(int row, @Nullable Object value) {
    if (row == nulls.length) {
      reserve(Math.max(16, 2 * row));
    }
    nulls[row] = value == null;
    if (children != null) {
      children.set(row, value);
    } else if (kind.bytes() == 0) {
      objects[row] = value == null ? null : Cells.bytes(type, value);
    } else if (kind == ValueType.DECIMAL) {
      objects[row] = value == null ? null : Cells.decimal(type, value);
    } else {
      words[row] = value == null ? 0 : kind.isFloat() ? bits(value) : Cells.count(type, value);
    }
  }

  private long bits(Object value) {
    if (value instanceof Number number) {
      if (kind == ValueType.F64) {
        return Double.doubleToRawLongBits(number.doubleValue());
      } else if (kind == ValueType.F32) {
        return Float.floatToRawIntBits(number.floatValue());
      }
      return toHalf(number);
    }
    throw Cells.misfit(type, value);
  }

  private short toHalf(Number number) {
    double value = number.doubleValue();
    double size = Math.abs(value);
    int exponent = Math.max(-14, Math.min(16, Math.getExponent(size)));
    // A fraction that rounds up to 2,048 carries into the exponent, as it should.
    double bits = (exponent + 14) * 1024 + Math.rint(Math.scalb(size, 10 - exponent));
    int sign = (int) (Double.doubleToRawLongBits(value) >>> 48) & 0x8000;
    return (short) (Double.isNaN(value) ? 0x7E00 : sign | (int) Math.min(0x7C00, bits));
  }

  ArrayColumn endAt(int count) {
    rows = count;
    if (children != null) {
      children.endAt(count);
    }
    return this;
  }

  private Children children() {
    Cells.require(children != null, type, "lists, structs or maps");
    return Objects.requireNonNull(children);
  }

  @Override
  public Column child(int index) {
    return children().get(index);
  }

  @Override
  public int start(int row) {
    return children().offset(Objects.checkIndex(row, rows));
  }

  @Override
  public int end(int row) {
    return children().offset(Objects.checkIndex(row, rows) + 1);
  }

  @Override
  public ColumnType type() {
    return type;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public boolean isNull(int row) {
    return nulls[Objects.checkIndex(row, rows)];
  }

  @Override
  public int nulls() {
    int count = 0;
    for (int row = 0; row < rows; row++) {
      count += nulls[row] ? 1 : 0;
    }
    return count;
  }

  @Override
  public long getLong(int row) {
    Cells.require(Cells.isCounted(kind), type, "longs");
    Objects.checkIndex(row, rows);
    if (kind == ValueType.DECIMAL && objects[row] instanceof BigDecimal value) {
      BigInteger unscaled = value.unscaledValue();
      Cells.require(
          unscaled.bitLength() < Long.SIZE, type, "longs, since a value needs more than 64 bits");
      return unscaled.longValue();
    }
    return words[row];
  }

  @Override
  public float getFloat(int row) {
    Cells.require(kind == ValueType.F32 || kind == ValueType.F16, type, "floats");
    if (isNull(row)) {
      return Float.NaN;
    }
    return kind == ValueType.F32
        ? Float.intBitsToFloat((int) words[row])
        : Half.toFloat((int) words[row]);
  }

  @Override
  public double getDouble(int row) {
    if (kind == ValueType.F64) {
      return isNull(row) ? Double.NaN : Double.longBitsToDouble(words[row]);
    } else if (kind.isFloat()) {
      return getFloat(row);
    }
    Cells.require(kind.isInteger() || kind == ValueType.DECIMAL, type, "doubles");
    BigDecimal value = getDecimal(row);
    // Parsed, since BigDecimal's own conversion rounds twice on some JDKs.
    return value == null ? Double.NaN : Double.parseDouble(value.toString());
  }

  @Override
  public @Nullable BigDecimal getDecimal(int row) {
    Cells.require(kind.isInteger() || kind == ValueType.DECIMAL, type, "decimals");
    if (isNull(row)) {
      return null;
    } else if (kind == ValueType.DECIMAL && objects[row] instanceof BigDecimal value) {
      return value;
    }
    return kind == ValueType.U64
        ? new BigDecimal(Long.toUnsignedString(words[row]))
        : BigDecimal.valueOf(words[row], type.scale());
  }

  @Override
  public byte @Nullable [] getBytes(int row) {
    Cells.require(kind.bytes() == 0 && !kind.isNested(), type, "bytes");
    return objects[Objects.checkIndex(row, rows)] instanceof byte[] bytes ? bytes.clone() : null;
  }

  @Override
  public void copyTo(int from, int count, long[] into, int at) {
    Cells.checkCopy(this, Long.BYTES, "longs", from, count);
    System.arraycopy(words, from, into, at, count);
    for (int i = 0; kind == ValueType.DECIMAL && i < count; i++) {
      into[at + i] = getLong(from + i);
    }
  }

  @Override
  public void copyTo(int from, int count, short[] into, int at) {
    Cells.require(kind.bytes() == 1 || kind.bytes() == 2, type, "shorts");
    Objects.checkFromIndexSize(from, count, rows);
    for (int i = 0; i < count; i++) {
      into[at + i] = (short) words[from + i];
    }
  }

  @Override
  public void copyTo(int from, int count, float[] into, int at) {
    Objects.checkFromIndexSize(from, count, rows);
    for (int i = 0; i < count; i++) {
      into[at + i] = getFloat(from + i);
    }
  }

  @Override
  public void copyTo(int from, int count, double[] into, int at) {
    Objects.checkFromIndexSize(from, count, rows);
    for (int i = 0; i < count; i++) {
      into[at + i] = getDouble(from + i);
    }
  }
}

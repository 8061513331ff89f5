package dev.crimp.spark.internal;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.table.WideDecimals;
import java.math.BigDecimal;
import java.util.Arrays;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarArray;
import org.apache.spark.sql.vectorized.ColumnarMap;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Shows decoded words to Spark as they lie. One class serves every type, so that the calls in
 * Spark's generated loops have a single target and compile to array loads.
 */
final class WordVector extends ColumnVector {
  /** A chunk with more distinct texts than this seldom repeats one while it is in the cache. */
  private static final int MAX_KEPT_STRINGS = 1 << 14;

  private Column column = Column.of(ColumnType.of(ValueType.I64), 0, new long[0], null);
  private long[] words = column.values();
  private boolean @Nullable [] nulls;
  private Texts texts = Texts.EMPTY;
  private @Nullable UTF8String[] strings = new UTF8String[0];

  WordVector(DataType type) {
    super(type);
  }

  void show(Column shown) {
    column = shown;
    words = shown.values();
    nulls = shown.nulls();
    if (texts.bytes() != shown.texts().bytes()) {
      texts = shown.texts();
      strings = new UTF8String[texts.count() <= MAX_KEPT_STRINGS ? texts.count() : 0];
    }
  }

  @Override
  public boolean hasNull() {
    return numNulls() > 0;
  }

  @Override
  public int numNulls() {
    int count = 0;
    for (int row = 0; nulls != null && row < column.rows(); row++) {
      count += nulls[row] ? 1 : 0;
    }
    return count;
  }

  @Override
  public boolean isNullAt(int row) {
    return nulls != null && nulls[row];
  }

  @Override
  public boolean getBoolean(int row) {
    return words[row] != 0;
  }

  @Override
  public byte getByte(int row) {
    return (byte) words[row];
  }

  @Override
  public short getShort(int row) {
    return (short) words[row];
  }

  @Override
  public int getInt(int row) {
    return (int) words[row];
  }

  @Override
  public long getLong(int row) {
    return words[row];
  }

  @Override
  public float getFloat(int row) {
    return Float.intBitsToFloat((int) words[row]);
  }

  @Override
  public double getDouble(int row) {
    return Double.longBitsToDouble(words[row]);
  }

  @Override
  public @Nullable Decimal getDecimal(int row, int precision, int scale) {
    if (isNullAt(row)) {
      return null;
    }
    return WideDecimals.isWide(column)
            || column.type().valueType() == ValueType.U64
            || column.type().scale() != scale
        ? Decimal.apply(decimal(column, row), precision, scale)
        : Decimal.apply(words[row], precision, scale);
  }

  static BigDecimal decimal(Column column, int row) {
    long word = column.values()[row];
    if (WideDecimals.isWide(column)) {
      return WideDecimals.value(column, row);
    }
    return word < 0 && column.type().valueType() == ValueType.U64
        ? new BigDecimal(Long.toUnsignedString(word))
        : BigDecimal.valueOf(word, column.type().scale());
  }

  @Override
  public @Nullable UTF8String getUTF8String(int row) {
    if (isNullAt(row)) {
      return null;
    }
    int entry = (int) words[row];
    if (entry >= strings.length) {
      return UTF8String.fromBytes(texts.bytes(), texts.start(entry), texts.length(entry));
    }
    UTF8String kept = strings[entry];
    if (kept == null) {
      // With an array of its own, since Spark copies a part of an array each time it groups by it.
      kept = UTF8String.fromBytes(bytes(entry));
      strings[entry] = kept;
    }
    return kept;
  }

  @Override
  public byte @Nullable [] getBinary(int row) {
    return isNullAt(row) ? null : bytes((int) words[row]);
  }

  private byte[] bytes(int entry) {
    return Arrays.copyOfRange(texts.bytes(), texts.start(entry), texts.start(entry + 1));
  }

  @Override
  public ColumnarArray getArray(int row) {
    throw notNested();
  }

  @Override
  public ColumnarMap getMap(int row) {
    throw notNested();
  }

  @Override
  public ColumnVector getChild(int ordinal) {
    throw notNested();
  }

  private UnsupportedOperationException notNested() {
    return new UnsupportedOperationException(type.sql() + " is not a nested type");
  }

  @Override
  public void close() {}
}

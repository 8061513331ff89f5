package dev.crimp.spark.internal;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.scan.WordColumn;
import dev.crimp.internal.table.Texts;
import java.util.Objects;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarArray;
import org.apache.spark.sql.vectorized.ColumnarMap;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Shows a batch's column to Spark. One class serves every type, so that the calls in Spark's
 * generated loops have a single target and compile to array loads.
 */
final class BatchVector extends ColumnVector {
  /** A chunk with more distinct texts than this seldom repeats one while it is in the cache. */
  private static final int MAX_KEPT_STRINGS = 1 << 14;

  /** The scale of the stored numbers, or -1 if one may not fit a signed long. */
  private final int longScale;

  private final ValueType stored;
  private @Nullable WordColumn column;
  private long[] words = new long[0];
  private boolean @Nullable [] nulls;
  private Texts texts = Texts.EMPTY;
  private @Nullable UTF8String[] strings = new UTF8String[0];

  BatchVector(DataType type, ColumnType stored) {
    super(type);
    this.stored = stored.valueType();
    boolean wide =
        stored.precision() > Decimal.MAX_LONG_DIGITS() || stored.valueType() == ValueType.U64;
    longScale = wide ? -1 : stored.scale();
  }

  /** Takes a column with its words in Spark's units. Nothing is copied. */
  void show(WordColumn shown, long[] itsWords) {
    column = shown;
    words = itsWords;
    nulls = shown.nullRows();
    if (!texts.equals(shown.texts())) {
      texts = shown.texts();
      strings = new UTF8String[texts.count() <= MAX_KEPT_STRINGS ? texts.count() : 0];
    }
  }

  private WordColumn column() {
    return Objects.requireNonNull(column);
  }

  @Override
  public boolean hasNull() {
    return numNulls() > 0;
  }

  @Override
  public int numNulls() {
    return nulls == null ? 0 : column().nulls();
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
    return stored == ValueType.F32
        ? Float.intBitsToFloat((int) words[row])
        : column().getFloat(row);
  }

  @Override
  public double getDouble(int row) {
    return stored == ValueType.F64 ? Double.longBitsToDouble(words[row]) : column().getDouble(row);
  }

  @Override
  public @Nullable Decimal getDecimal(int row, int precision, int scale) {
    if (isNullAt(row)) {
      return null;
    }
    return scale == longScale
        ? Decimal.apply(words[row], precision, scale)
        : Decimal.apply(column().getDecimal(row), precision, scale);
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
      kept = UTF8String.fromBytes(column().getBytes(row));
      strings[entry] = kept;
    }
    return kept;
  }

  @Override
  public byte @Nullable [] getBinary(int row) {
    return column().getBytes(row);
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

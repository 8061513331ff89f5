package dev.crimp.spark.internal;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.table.Column;
import java.util.Objects;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.StringType;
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

  private Column column;
  private long[] counts = new long[0];
  private int[] rowEntries = new int[0];
  private int nulls;
  private @Nullable Column dictionary;
  private @Nullable UTF8String[] strings = new UTF8String[0];

  BatchVector(DataType type, ColumnType stored) {
    super(type);
    boolean wide =
        stored.precision() > Decimal.MAX_LONG_DIGITS() || stored.valueType() == ValueType.U64;
    longScale = wide ? -1 : stored.scale();
    column = Column.of(stored, new Object[0]);
  }

  /** Takes the counts of a column of integers, booleans, dates or times, in Spark's units. */
  void show(Column shown, long[] itsCounts) {
    column = shown;
    counts = itsCounts;
    nulls = shown.nulls();
    Column entries = type instanceof StringType ? shown.dictionary().orElse(null) : null;
    if (!Objects.equals(entries, dictionary)) {
      dictionary = entries;
      strings =
          new UTF8String
              [entries != null && entries.rows() <= MAX_KEPT_STRINGS ? entries.rows() : 0];
    }
    if (strings.length > 0) {
      rowEntries = rowEntries.length >= shown.rows() ? rowEntries : new int[shown.rows()];
      shown.copyEntriesTo(0, shown.rows(), rowEntries, 0);
    }
  }

  @Override
  public boolean hasNull() {
    return nulls > 0;
  }

  @Override
  public int numNulls() {
    return nulls;
  }

  @Override
  public boolean isNullAt(int row) {
    return nulls > 0 && column.isNull(row);
  }

  @Override
  public boolean getBoolean(int row) {
    return counts[row] != 0;
  }

  @Override
  public byte getByte(int row) {
    return (byte) counts[row];
  }

  @Override
  public short getShort(int row) {
    return (short) counts[row];
  }

  @Override
  public int getInt(int row) {
    return (int) counts[row];
  }

  @Override
  public long getLong(int row) {
    return counts[row];
  }

  @Override
  public float getFloat(int row) {
    return column.getFloat(row);
  }

  @Override
  public double getDouble(int row) {
    return column.getDouble(row);
  }

  @Override
  public @Nullable Decimal getDecimal(int row, int precision, int scale) {
    if (isNullAt(row)) {
      return null;
    }
    return scale == longScale
        ? Decimal.apply(column.getLong(row), precision, scale)
        : Decimal.apply(column.getDecimal(row), precision, scale);
  }

  @Override
  public @Nullable UTF8String getUTF8String(int row) {
    if (isNullAt(row)) {
      return null;
    } else if (strings.length == 0) {
      return UTF8String.fromBytes(column.getBytes(row));
    }
    int entry = rowEntries[row];
    UTF8String kept = strings[entry];
    if (kept == null) {
      kept = UTF8String.fromBytes(column.getBytes(row));
      strings[entry] = kept;
    }
    return kept;
  }

  @Override
  public byte @Nullable [] getBinary(int row) {
    return column.getBytes(row);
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

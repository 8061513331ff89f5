package dev.crimp.spark.internal;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.scan.WordColumn;
import dev.crimp.internal.table.Texts;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.execution.vectorized.ConstantColumnVector;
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
  private final List<ColumnVector> children;
  private @Nullable WordColumn column;
  private int @Nullable [] places;
  private long[] words = new long[0];
  private boolean @Nullable [] nulls;
  private Texts texts = Texts.EMPTY;
  private @Nullable UTF8String[] strings = new UTF8String[0];

  BatchVector(DataType type, ColumnType stored, List<ColumnVector> children) {
    super(type);
    this.children = children;
    this.stored = stored.valueType();
    boolean wide =
        stored.precision() > Decimal.MAX_LONG_DIGITS() || stored.valueType() == ValueType.U64;
    longScale = wide ? -1 : stored.scale();
  }

  /** Returns a vector of any length for a column that a file lacks. */
  static ColumnVector ofNulls(DataType type) {
    ConstantColumnVector missing = new ConstantColumnVector(SplitReader.BATCH_ROWS, type);
    missing.setNull();
    return missing;
  }

  /**
   * Takes a column with its words in Spark's units.
   *
   * @param itsPlaces for a field of structs that may be null, which Spark counts too: the row of
   *     the column for each struct, or -1. Without it, nothing is copied
   */
  void show(WordColumn shown, long[] itsWords, int @Nullable [] itsPlaces) {
    column = shown;
    places = itsPlaces;
    words = itsWords;
    nulls = shown.nullRows();
    if (itsPlaces != null) {
      words = new long[itsPlaces.length];
      boolean[] absent = new boolean[itsPlaces.length];
      for (int row = 0; row < absent.length; row++) {
        absent[row] = itsPlaces[row] < 0 || shown.isNull(itsPlaces[row]);
        words[row] = absent[row] ? 0 : itsWords[itsPlaces[row]];
      }
      nulls = absent;
    }
    if (!texts.equals(shown.texts())) {
      texts = shown.texts();
      strings = new UTF8String[texts.count() <= MAX_KEPT_STRINGS ? texts.count() : 0];
    }
  }

  /** Returns the places with which the fields of these structs are shown. */
  int @Nullable [] placesOfFields() {
    if (!hasNull()) {
      return null;
    }
    int[] below = new int[places == null ? column().rows() : places.length];
    Arrays.setAll(below, row -> isNullAt(row) ? -1 : column().start(place(row)));
    return below;
  }

  private int place(int row) {
    return places == null ? row : places[row];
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
    return nulls == null
        ? 0
        : column().nulls() + (places == null ? 0 : places.length - column().rows());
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
        : isNullAt(row) ? Float.NaN : column().getFloat(place(row));
  }

  @Override
  public double getDouble(int row) {
    return stored == ValueType.F64
        ? Double.longBitsToDouble(words[row])
        : isNullAt(row) ? Double.NaN : column().getDouble(place(row));
  }

  @Override
  public @Nullable Decimal getDecimal(int row, int precision, int scale) {
    if (isNullAt(row)) {
      return null;
    }
    return scale == longScale
        ? Decimal.apply(words[row], precision, scale)
        : Decimal.apply(column().getDecimal(place(row)), precision, scale);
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
      kept = UTF8String.fromBytes(column().getBytes(place(row)));
      strings[entry] = kept;
    }
    return kept;
  }

  @Override
  public byte @Nullable [] getBinary(int row) {
    return isNullAt(row) ? null : column().getBytes(place(row));
  }

  @Override
  public @Nullable ColumnarArray getArray(int row) {
    return isNullAt(row)
        ? null
        : new ColumnarArray(children.get(0), column().start(place(row)), (int) words[row]);
  }

  @Override
  public @Nullable ColumnarMap getMap(int row) {
    return isNullAt(row)
        ? null
        : new ColumnarMap(
            children.get(0), children.get(1), column().start(place(row)), (int) words[row]);
  }

  @Override
  public ColumnVector getChild(int ordinal) {
    return children.get(ordinal);
  }

  @Override
  public void close() {}
}

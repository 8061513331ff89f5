package dev.crimp.internal.record;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.Half;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.table.WideDecimals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;

/** Changes the type of a column's numbers, and refuses by name any value that would change. */
public final class ExactCast {
  /** Every decimal of at most 15 digits survives a trip through a double. */
  private static final long SAFE_DECIMAL = 1_000_000_000_000_000L;

  /** Powers of ten up to this one are doubles. */
  private static final int EXACT_SCALE = 22;

  private final ColumnType source;
  private final ValueType from;
  private final ValueType to;
  private final String name;
  private final double decimalUnit;

  private ExactCast(ColumnType source, String name, ValueType to) {
    this.source = source;
    this.from = source.valueType();
    this.to = to;
    this.name = name;
    this.decimalUnit = BigDecimal.TEN.pow(source.scale()).doubleValue();
  }

  /** Returns the column's values as type {@code to}; the result may be the column's own array. */
  public static long[] values(Column column, String name, ValueType to) {
    if (column.isNested()) {
      throw new CrimpException(
          "column '" + name + "' is " + column.type().valueType() + " and cannot become " + to);
    }
    for (int row = 0; column.nulls() != null && row < column.rows(); row++) {
      if (column.isNull(row)) {
        throw new CrimpException(
            "column '" + name + "' has nulls, which an array of " + to + " cannot hold");
      }
    }
    ValueType from = column.type().valueType();
    if (from == to) {
      return column.values();
    }
    if (from == ValueType.F16) {
      long[] widened = new long[column.rows()];
      Arrays.setAll(widened, row -> Half.widen((int) column.values()[row]));
      return values(
          Column.of(ColumnType.of(ValueType.F32), column.rows(), widened, null), name, to);
    }
    if (WideDecimals.isWide(column)) {
      throw new CrimpException(
          "column '"
              + name
              + "' has decimals of more than 18 digits, which "
              + to
              + " cannot hold exactly");
    }
    if (Texts.holds(column.type()) || to == ValueType.F16 || !(to.isInteger() || to.isFloat())) {

      throw new CrimpException("column '" + name + "' is " + from + " and cannot become " + to);
    }
    ExactCast cast = new ExactCast(column.type(), name, to);
    long[] result = new long[column.rows()];
    for (int row = 0; row < result.length; row++) {
      long value = column.values()[row];
      result[row] = to.isFloat() ? cast.toFloat(value) : cast.toInteger(value);
    }
    return result;
  }

  private long toInteger(long value) {
    if (from.isFloat() || from == ValueType.DECIMAL) {
      return fractionalToInteger(value);
    }
    return inRange(value, from == ValueType.U64, value);
  }

  private long fractionalToInteger(long value) {
    // Negative zero counts as no integer: its sign would be lost.
    if (from.isFloat() && (!Double.isFinite(asDouble(value)) || isNegativeZero(asDouble(value)))) {
      throw refusal(value);
    }
    BigDecimal exact = exact(value);
    long whole = exact.longValue();
    boolean unsigned = exact.signum() > 0;
    if (exact.compareTo(integer(whole, unsigned)) != 0) {
      throw refusal(value);
    }
    return inRange(whole, unsigned, value);
  }

  private static boolean isNegativeZero(double value) {
    return Double.doubleToRawLongBits(value) == Long.MIN_VALUE;
  }

  private long inRange(long whole, boolean unsigned, long original) {
    int spare = Long.SIZE - Byte.SIZE * to.bytes();
    long narrowed = to.isUnsigned() ? whole << spare >>> spare : whole << spare >> spare;
    if (narrowed != whole || (whole < 0 && unsigned != to.isUnsigned())) {
      throw refusal(original);
    }
    return whole;
  }

  private long toFloat(long value) {
    boolean small =
        from != ValueType.U64
            && source.scale() <= EXACT_SCALE
            && -SAFE_DECIMAL < value
            && value < SAFE_DECIMAL;
    double wide;
    if (from.isFloat()) {
      wide = asDouble(value);
    } else if (small) {
      wide = from == ValueType.DECIMAL ? value / decimalUnit : (double) value;
    } else {
      wide = Double.parseDouble(exact(value).toString());
    }
    double result = to == ValueType.F32 ? (float) wide : wide;
    boolean unchanged = Double.compare(result, wide) == 0 && (small || from.isFloat());
    if (!unchanged && (from.isFloat() || !readsBack(result, value))) {
      throw refusal(value);
    }
    return to == ValueType.F32
        ? Float.floatToRawIntBits((float) result)
        : Double.doubleToRawLongBits(result);
  }

  /** Returns whether a float, rounded to the source's decimal places, is the value again. */
  private boolean readsBack(double candidate, long value) {
    BigDecimal exact = exact(value);
    BigDecimal rounded = new BigDecimal(candidate).setScale(exact.scale(), RoundingMode.HALF_EVEN);
    return rounded.compareTo(exact) == 0;
  }

  private double asDouble(long bits) {
    return from == ValueType.F32 ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
  }

  private BigDecimal exact(long value) {
    if (from.isFloat()) {
      return new BigDecimal(asDouble(value));
    }
    return from == ValueType.DECIMAL
        ? BigDecimal.valueOf(value, source.scale())
        : integer(value, from == ValueType.U64);
  }

  private static BigDecimal integer(long value, boolean unsigned) {
    return unsigned ? new BigDecimal(Long.toUnsignedString(value)) : BigDecimal.valueOf(value);
  }

  private CrimpException refusal(long value) {
    String text = from.isFloat() ? Double.toString(asDouble(value)) : exact(value).toPlainString();
    return new CrimpException(
        "column '" + name + "' has the value " + text + ", which " + to + " cannot hold exactly");
  }
}

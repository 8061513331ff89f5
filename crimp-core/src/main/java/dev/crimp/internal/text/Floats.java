package dev.crimp.internal.text;

import dev.crimp.ValueType;
import dev.crimp.internal.platform.Arithmetic;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * Correctly rounded conversions between binary floats and decimals. The JDK's own are several times
 * slower, and the digits it prints differ between releases.
 */
final class Floats {
  /** A decimal of this many digits always survives a trip through a normal double. */
  static final int SAFE_DIGITS = 15;

  /** The same for a normal float. */
  static final int SAFE_FLOAT_DIGITS = 6;

  /** Every integer up to this one is a double. */
  static final long MAX_EXACT_INTEGER = 1L << 53;

  private static final int FRACTION_BITS = 52;
  private static final int BIAS = 1023;
  private static final int MAX_BIASED = 2046;

  /** A remainder this close to a half is too near to call with a 128-bit power. */
  private static final int DOUBT = 8;

  /** The first of the bits that a double has beyond a normal float. */
  private static final long HALF_FLOAT_STEP = 1L << 28;

  private static final double[] EXACT_POWERS = new double[23];

  static {
    EXACT_POWERS[0] = 1;
    for (int i = 1; i < EXACT_POWERS.length; i++) {
      EXACT_POWERS[i] = EXACT_POWERS[i - 1] * 10;
    }
  }

  private Floats() {}

  /** Returns the double nearest to {@code digits * 10^exponent}; the digits are unsigned. */
  static double toDouble(long digits, int exponent) {
    if (digits >= 0 && digits <= MAX_EXACT_INTEGER && Math.abs(exponent) < EXACT_POWERS.length) {
      double exact = (double) digits;
      return exponent < 0 ? exact / EXACT_POWERS[-exponent] : exact * EXACT_POWERS[exponent];
    }
    if (digits != 0 && Math.abs(exponent) <= PowerOfTen.LIMIT) {
      int shift = Long.numberOfLeadingZeros(digits);
      PowerOfTen power = PowerOfTen.of(exponent);
      long top = power.topOfProduct(digits << shift, power.middleOfProduct(digits << shift));
      int dropped = Long.SIZE - 1 - FRACTION_BITS - Long.numberOfLeadingZeros(top);
      long aboveHalf = (top & ((1L << dropped) - 1)) - (1L << (dropped - 1));
      int biased = PowerOfTen.log2(exponent) - shift + dropped + FRACTION_BITS + 1 + BIAS;
      // The power was rounded up, so only a remainder of just a half can be on the wrong side.
      if (biased > 0
          && biased <= MAX_BIASED
          && (aboveHalf != 0 || (power.middleOfProduct(digits << shift) & -DOUBT) != 0)) {
        long significand = (top >>> dropped) + (aboveHalf >= 0 ? 1 : 0);
        return Double.longBitsToDouble(((long) (biased - 1) << FRACTION_BITS) + significand);
      }
    }
    return Arithmetic.parseDouble(Long.toUnsignedString(digits) + "e" + exponent);
  }

  /** Returns the bits of the f32 or f64 nearest to a decimal, whose digits are unsigned. */
  static long toBits(boolean negative, long digits, int exponent, ValueType type) {
    double magnitude = toDouble(digits, exponent);
    if (type == ValueType.F32 && mayRoundTwice(magnitude)) {
      magnitude = Arithmetic.parseFloat(Long.toUnsignedString(digits) + "e" + exponent);
    }
    return narrow(negative ? -magnitude : magnitude, type);
  }

  /** Returns whether a decimal near this double may be nearest to another float than it is. */
  static boolean mayRoundTwice(double value) {
    return (Double.doubleToRawLongBits(value) & (2 * HALF_FLOAT_STEP - 1)) == HALF_FLOAT_STEP
        || (Math.abs(value) < Float.MIN_NORMAL && value != 0);
  }

  /** Returns the bits of the f32 or f64 nearest to a double. */
  static long narrow(double value, ValueType type) {
    return type == ValueType.F32
        ? Float.floatToIntBits((float) value)
        : Double.doubleToRawLongBits(value);
  }

  static int safeDigits(ValueType type) {
    return type == ValueType.F32 ? SAFE_FLOAT_DIGITS : SAFE_DIGITS;
  }

  /** Returns the value of the bits of a float of any width. */
  static double widen(long bits, ValueType type) {
    if (type == ValueType.F64) {
      return Double.longBitsToDouble(bits);
    }
    if (type == ValueType.F32) {
      return Float.intBitsToFloat((int) bits);
    }
    int biased = (int) (bits >> 10) & 31;
    int fraction = (int) bits & 1023;
    double magnitude;
    if (biased == 31) {
      magnitude = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    } else {
      int significand = biased == 0 ? fraction : fraction + 1024;
      magnitude = (double) ((long) significand << Math.max(1, biased)) / (1 << 25);
    }
    return (bits & 0x8000) == 0 ? magnitude : -magnitude;
  }

  /** Sets the magnitude to the shortest decimal that reads back as this finite float. */
  static void shortest(long bits, ValueType type, Decimal out) {
    switch (type) {
      case F16 -> shortest(bits, 10, 5, out);
      case F32 -> shortest(bits, 23, 8, out);
      default -> shortest(bits, FRACTION_BITS, 11, out);
    }
  }

  /**
   * The Schubfach method: scale so that the interval that rounds to the float holds at least one
   * integer and at most one multiple of ten. All three points are held in quarters.
   */
  private static void shortest(long bits, int fractionBits, int exponentBits, Decimal out) {
    long fraction = bits & ((1L << fractionBits) - 1);
    int biased = (int) (bits >>> fractionBits) & ((1 << exponentBits) - 1);
    long significand = biased == 0 ? fraction : fraction | (1L << fractionBits);
    if (significand == 0) {
      out.set(0, 0);
      return;
    }
    int binary = Math.max(1, biased) - ((1 << (exponentBits - 1)) - 1) - fractionBits;
    boolean narrowBelow = fraction == 0 && biased > 1;
    int exponent = (binary * 1_262_611 - (narrowBelow ? 524_031 : 0)) >> 22;
    int shift = binary + PowerOfTen.log2(-exponent) + 1;
    PowerOfTen power = PowerOfTen.of(-exponent);
    long open = significand & 1;
    long lower = scaleToOdd(power, (4 * significand - (narrowBelow ? 1 : 2)) << shift) + open;
    long value = scaleToOdd(power, (4 * significand) << shift);
    long upper = scaleToOdd(power, (4 * significand + 2) << shift) - open;

    long floor = value >> 2;
    long tens = floor / 10;
    boolean nextTenInside = 40 * tens + 40 <= upper;
    if (tens > 0 && (lower <= 40 * tens) != nextTenInside) {
      out.set(nextTenInside ? tens + 1 : tens, exponent + 1);
      return;
    }
    boolean up = 4 * floor + 4 <= upper;
    if (up == (lower <= 4 * floor)) {
      up = (value & 3) + (floor & 1) > 2;
    }
    out.set(up ? floor + 1 : floor, exponent);
  }

  /** Returns the top word of the product, made odd if it is not exact. */
  private static long scaleToOdd(PowerOfTen power, long factor) {
    long middle = power.middleOfProduct(factor);
    return power.topOfProduct(factor, middle) | ((middle & ~1L) == 0 ? 0 : 1);
  }

  /** Sets the magnitude to a finite value rounded to 1 to 19 significant digits, ties to even. */
  static void round(double value, int significant, Decimal out) {
    int binary = Math.getExponent(value);
    if (binary < Double.MIN_EXPONENT) {
      roundSlowly(value, significant, out);
      return;
    }
    long factor = significand(value);
    int exponent = order(factor, binary) + 1 - significant;
    PowerOfTen power = PowerOfTen.of(-exponent);
    long middle = power.middleOfProduct(factor);
    long top = power.topOfProduct(factor, middle);
    int shift = 62 - binary - PowerOfTen.log2(-exponent);
    if (top >= 0) {
      top = (top << 1) | (middle >>> 63);
      middle <<= 1;
      shift++;
    }
    long rest = shift == 0 ? middle : (top << -shift) | (middle >>> shift);
    long aboveHalf = rest - Long.MIN_VALUE;
    if (aboveHalf > -DOUBT && aboveHalf < DOUBT) {
      roundSlowly(value, significant, out);
    } else {
      out.set((top >>> shift) + (rest >>> 63), exponent);
    }
  }

  /** Likewise rounds to some places after the mark, but to no more than 19 digits. */
  static void roundToPlaces(double value, int places, Decimal out) {
    int binary = Math.getExponent(value);
    int significant =
        binary < Double.MIN_EXPONENT ? -1 : order(significand(value), binary) + 1 + places;
    if (significant > 0) {
      round(value, Math.min(significant, Digits.MAX_UNSIGNED), out);
    } else if (significant == 0) {
      BigDecimal rounded = new BigDecimal(Math.abs(value)).setScale(places, RoundingMode.HALF_EVEN);
      out.set(rounded.unscaledValue().longValue(), -places);
    } else {
      out.set(0, 0);
    }
  }

  /** Returns the significand of a normal double, with its first bit at the top. */
  private static long significand(double value) {
    return (Double.doubleToRawLongBits(value) << 11) | Long.MIN_VALUE;
  }

  /** Returns the power of ten of the first digit of {@code factor * 2^(binary - 63)}. */
  private static int order(long factor, int binary) {
    int above = ((binary * 1_262_611) >> 22) + 1;
    if (PowerOfTen.log2(above) > binary) {
      return above - 1;
    }
    PowerOfTen power = PowerOfTen.of(above);
    int comparison = Long.compareUnsigned(factor, power.high());
    return comparison > 0 || (comparison == 0 && power.low() == 0) ? above : above - 1;
  }

  private static void roundSlowly(double value, int significant, Decimal out) {
    if (value == 0) {
      out.set(0, 0);
      return;
    }
    MathContext context = new MathContext(significant, RoundingMode.HALF_EVEN);
    BigDecimal rounded = new BigDecimal(Math.abs(value)).round(context);
    out.set(rounded.unscaledValue().longValue(), -rounded.scale());
  }
}

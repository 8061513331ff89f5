package dev.crimp.internal.qco;

import dev.crimp.internal.kernel.Bits;

/**
 * The field widths that q_compress takes from a logarithm in doubles. Near a large power of two
 * that logarithm rounds to a whole number, and the width is then one away from the exact one.
 */
final class Rounding {
  private static final int MANTISSA_BITS = 52;
  private static final long MANTISSA = Bits.mask(MANTISSA_BITS);

  private Rounding() {}

  /** Returns the bits that every offset of a range takes. */
  static int offsetBits(double largestOffset) {
    double offsets = largestOffset + 1;
    int exponent = Math.getExponent(offsets);
    return mantissa(offsets) > MANTISSA - 2L * slack(exponent) ? exponent + 1 : exponent;
  }

  /** Returns the bits of a divisor that may be as large as {@code limit}. */
  static int divisorBits(double limit) {
    int exponent = Math.max(0, Math.getExponent(limit));
    return mantissa(limit) <= slack(exponent) ? exponent : exponent + 1;
  }

  /** Returns the double nearest to an unsigned value. */
  static double unsigned(long value) {
    return value >= 0 ? (double) value : (double) ((value >>> 1) | (value & 1)) * 2;
  }

  private static long mantissa(double value) {
    return Double.doubleToRawLongBits(value) & MANTISSA;
  }

  /** Returns how many doubles above a power of two have its logarithm; twice as many below do. */
  private static int slack(int exponent) {
    return exponent < 32 ? 0 : exponent < 64 ? 11 : 22;
  }
}

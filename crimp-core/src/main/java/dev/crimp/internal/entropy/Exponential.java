package dev.crimp.internal.entropy;

/**
 * The natural logarithm and its inverse from their power series, good to about 1e-15. Tables are
 * made of these, since even {@link StrictMath} gives other bits in a browser.
 */
final class Exponential {
  private static final double LN_2 = 0.6931471805599453;
  private static final int TERMS = 18;

  private Exponential() {}

  /** Takes a positive number that is not subnormal. */
  static double log(double value) {
    long bits = Double.doubleToRawLongBits(value);
    double fraction = Double.longBitsToDouble((bits & ((1L << 52) - 1)) | (1023L << 52));
    double ratio = (fraction - 1) / (fraction + 1);
    double sum = 0;
    for (int term = TERMS; term >= 0; term--) {
      sum = sum * ratio * ratio + 1.0 / (2 * term + 1);
    }
    return 2 * ratio * sum + (double) ((bits >> 52) - 1023) * LN_2;
  }

  /** Takes a number from -700 to 700. */
  static double exp(double value) {
    int twos = (int) (value / LN_2);
    double rest = value - twos * LN_2;
    double sum = 1;
    for (int term = TERMS; term > 0; term--) {
      sum = 1 + sum * rest / term;
    }
    return sum * Double.longBitsToDouble((twos + 1023L) << 52);
  }
}

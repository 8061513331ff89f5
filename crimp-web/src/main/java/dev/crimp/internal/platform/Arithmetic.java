package dev.crimp.internal.platform;


/** What {@link Math} does on a JVM, from operations that every host does alike. */
public final class Arithmetic {
  private static final double ALL_WHOLE = 0x1p52;

  private Arithmetic() {}

  /** A sum that has no room for a fraction is itself rounded to even. */
  public static double rint(double value) {
    double size = Math.abs(value);
    if (!(size < ALL_WHOLE)) {
      return value;
    }
    double whole = (size + ALL_WHOLE) - ALL_WHOLE;
    return Double.doubleToRawLongBits(value) < 0 ? -whole : whole;
  }

  public static long multiplyHigh(long a, long b) {
    long lowA = a & 0xFFFFFFFFL;
    long lowB = b & 0xFFFFFFFFL;
    long cross = (a >> 32) * lowB + ((lowA * lowB) >>> 32);
    long other = lowA * (b >> 32) + (cross & 0xFFFFFFFFL);
    return (a >> 32) * (b >> 32) + (cross >> 32) + (other >> 32);
  }
}

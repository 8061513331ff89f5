package dev.crimp.internal.platform;

/** The operations on numbers that a decoder needs, and that other hosts lack or get wrong. */
public final class Arithmetic {
  private Arithmetic() {}

  /** Returns the nearest whole number, and of two the even one. */
  public static double rint(double value) {
    return Math.rint(value);
  }

  /** Returns the nearest double to a decimal, or to what {@link Double#toHexString} wrote. */
  public static double parseDouble(String text) {
    return Double.parseDouble(text);
  }

  /** Returns the nearest float to a decimal. */
  public static float parseFloat(String text) {
    return Float.parseFloat(text);
  }

  public static long multiplyHigh(long a, long b) {
    return Math.multiplyHigh(a, b);
  }
}

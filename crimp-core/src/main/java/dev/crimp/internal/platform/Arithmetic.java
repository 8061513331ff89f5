package dev.crimp.internal.platform;


/** The operations of {@link Math} that a decoder needs, and that other hosts lack or get wrong. */
public final class Arithmetic {
  private Arithmetic() {}

  /** Returns the nearest whole number, and of two the even one. */
  public static double rint(double value) {
    return Math.rint(value);
  }

  public static long multiplyHigh(long a, long b) {
    return Math.multiplyHigh(a, b);
  }
}

package dev.crimp.internal.entropy;

/**
 * Logarithms for cost estimates. Choices depend on them, so they come from a table that is the same
 * on every JVM, which {@link Math#log} does not promise.
 */
public final class Log2 {
  private static final int TABLE_BITS = 8;
  private static final int REST_BITS = 23 - TABLE_BITS;
  private static final float[] TABLE = new float[(1 << TABLE_BITS) + 1];

  static {
    for (int i = 0; i < TABLE.length; i++) {
      TABLE[i] = (float) (Exponential.log(1 + (double) i / (1 << TABLE_BITS)) / Exponential.log(2));
    }
  }

  private Log2() {}

  /** Returns the logarithm of a positive number to about five places. */
  public static float of(float value) {
    int bits = Float.floatToRawIntBits(value);
    int index = (bits >>> REST_BITS) & ((1 << TABLE_BITS) - 1);
    float fraction = (bits & ((1 << REST_BITS) - 1)) * (1f / (1 << REST_BITS));
    return (bits >>> 23) - 127 + TABLE[index] + (TABLE[index + 1] - TABLE[index]) * fraction;
  }

  /** Returns the bits that an ideal coder takes for symbols with these counts. */
  public static double entropy(int[] counts, int from, int length) {
    long total = 0;
    double sum = 0;
    for (int i = from; i < from + length; i++) {
      total += counts[i];
      sum += (double) counts[i] * of((float) counts[i]);
    }
    return (double) total * of((float) total) - sum;
  }

  /** Returns how many bits hold an unsigned value; 0 for 0. */
  public static int bitLength(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(value);
  }
}

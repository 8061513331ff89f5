package dev.crimp.internal.kernel;

/** The arithmetic of bit widths. */
public final class Bits {
  private Bits() {}

  /** Returns the bits needed to hold {@code value}, read as unsigned. */
  public static int width(int value) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(value);
  }

  /** Returns the bits needed to hold {@code value}, read as unsigned. */
  public static int width(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(value);
  }

  /** Returns a value whose low {@code width} bits are set, for a width from 0 to 64. */
  public static long mask(int width) {
    return width == Long.SIZE ? -1L : (1L << width) - 1;
  }

  /** Returns the size of {@code count} values in the sequential layout. */
  public static int packedBytes(int count, int width) {
    return Math.toIntExact(((long) count * width + 7) >>> 3);
  }
}

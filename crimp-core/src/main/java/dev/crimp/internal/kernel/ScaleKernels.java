package dev.crimp.internal.kernel;

/** Passes that turn small integers back into the values that they stand for. All work in place. */
public interface ScaleKernels {
  /** Adds {@code addends[i]} to {@code values[from + i]}. */
  void addEach(long[] addends, long[] values, int from, int count);

  void multiply(long[] values, int from, int count, long factor);

  /**
   * Replaces each integer by the bits of its quotient as a double. Only its low 52 bits count, as a
   * signed number.
   */
  void divideToDoubles(long[] values, int from, int count, double divisor);

  /**
   * Like {@link #divideToDoubles} by 2^-64 to 2^100, then rounds to a float and sign-extends its
   * bits.
   */
  void divideToFloats(long[] values, int from, int count, double divisor);
}

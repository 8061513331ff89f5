package dev.crimp.internal.kernel;

/** Passes that turn small integers back into the values that they stand for. */
public interface ScaleKernels {
  /** Adds {@code addends[i]} to {@code values[from + i]}. */
  void addEach(long[] addends, long[] values, int from, int count);

  /** Flips the bits of {@code magnitude} in each negative value, which puts floats in order. */
  void flipNegatives(long[] values, int count, long magnitude);

  /**
   * Multiplies by a positive base as Pco does. A value {@code m} from 0 up to 2^52 becomes the bits
   * of the double {@code m * base}, its complement becomes their complement, and then {@code
   * addends[i]} is added.
   */
  void multiplyToDoubles(long[] values, long[] addends, int count, double base);

  /**
   * Stores the integer nearest to each float times {@code scale}, or 0 where that is not below 2^51
   * - 1 in size. The scale is from 2^-64 to 2^100, and the source may be the destination.
   */
  void round(long[] floats, boolean single, double scale, long[] dst, int count);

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

  /** Does the same in 32-bit lanes, with the same results, for integers from -2^22 to 2^22. */
  void divideToFloats(int[] values, int from, int count, float divisor);

  /**
   * Puts back the bits of each float that is not finite, or that is further from its rounded form
   * than {@code bound} plus half a unit of that form's precision. A float that is not finite has
   * been rounded to 0, and the bound is from 2^-61 to 2^60.
   */
  void restoreFar(long[] floats, long[] rounded, int count, boolean single, double bound);

  /**
   * Stores in each {@code sums[i]} the sum of {@code weights[t] * values[at + i - lags[t]]}, added
   * in the order of {@code t} from 0. The count is a multiple of 8.
   */
  void weigh(
      double[] values, int at, int[] lags, double[] weights, int taps, double[] sums, int count);

  /** Stores the {@link #real} of each value. */
  void toReals(long[] values, int from, double[] dst, int to, int count);

  /** Returns the low 44 bits of a value, as a signed number. */
  static double real(long value) {
    return (double) (value << 20 >> 20);
  }
}

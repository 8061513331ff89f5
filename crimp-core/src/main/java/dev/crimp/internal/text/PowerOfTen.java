package dev.crimp.internal.text;

import dev.crimp.internal.platform.Arithmetic;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** The first 128 bits of a power of ten, rounded up. Each is computed when first needed. */
record PowerOfTen(long high, long low) {
  /** The largest exponent, of either sign. */
  static final int LIMIT = 350;

  // Threads may race to fill an entry: all compute the same one, and its fields are final.
  private static final @Nullable PowerOfTen[] KNOWN = new PowerOfTen[2 * LIMIT + 1];

  static PowerOfTen of(int exponent) {
    PowerOfTen power = KNOWN[exponent + LIMIT];
    if (power == null) {
      power = compute(exponent);
      KNOWN[exponent + LIMIT] = power;
    }
    return power;
  }

  /** Returns the floor of the binary logarithm of 10<sup>exponent</sup>. */
  static int log2(int exponent) {
    return (exponent * 1_741_647) >> 19;
  }

  private static PowerOfTen compute(int exponent) {
    int shift = 127 - log2(exponent);
    BigInteger above = BigInteger.TEN.pow(Math.max(0, exponent)).shiftLeft(Math.max(0, shift));
    BigInteger below = BigInteger.TEN.pow(Math.max(0, -exponent)).shiftLeft(Math.max(0, -shift));
    BigInteger bits = above.add(below).subtract(BigInteger.ONE).divide(below);
    return new PowerOfTen(bits.shiftRight(Long.SIZE).longValue(), bits.longValue());
  }

  /** Returns the middle word of the 192-bit product with an unsigned factor. */
  long middleOfProduct(long factor) {
    return high * factor + multiplyHigh(low, factor);
  }

  /** Returns the top word of that product, given its middle word. */
  long topOfProduct(long factor, long middle) {
    return multiplyHigh(high, factor) + (Long.compareUnsigned(middle, high * factor) < 0 ? 1 : 0);
  }

  private static long multiplyHigh(long a, long b) {
    return Arithmetic.multiplyHigh(a, b) + ((a >> 63) & b) + ((b >> 63) & a);
  }
}

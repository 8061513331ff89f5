package dev.crimp.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;

class ScaleKernelsTest {
  /** Signed values of every size up to 52 bits, zeros among them, in a length with a tail. */
  private static final long[] VALUES =
      new SplittableRandom(1).longs(20_003).map(v -> v >> (12 + (v & 63) % 52)).toArray();

  private static void check(BiConsumer<ScaleKernels, long[]> kernel, LongUnaryOperator expected) {
    for (Kernels kernels : List.of(Kernels.scalar(), Objects.requireNonNull(Kernels.vector()))) {
      long[] values = VALUES.clone();
      kernel.accept(kernels.scales(), values);
      assertArrayEquals(Arrays.stream(VALUES).map(expected).toArray(), values, kernels.name());
    }
  }

  @Test
  void quotientsAreRoundedAsJavaRoundsThem() {
    for (double divisor : new double[] {0x1p-64, 1, 3, 1000, 1e22, 0x1p100}) {
      check(
          (k, v) -> k.divideToDoubles(v, 0, v.length, divisor),
          q -> Double.doubleToRawLongBits((double) q / divisor));
      check(
          (k, v) -> k.divideToFloats(v, 0, v.length, divisor),
          q -> Float.floatToRawIntBits((float) ((double) q / divisor)));
    }
  }

  @Test
  void everyPowerOfTenDividesExactly() {
    for (double power = 1; power <= 1e22; power *= 10) {
      double divisor = power;
      check(
          (k, v) -> k.divideToDoubles(v, 0, v.length, divisor),
          q -> Double.doubleToRawLongBits((double) q / divisor));
    }
  }

  /** These are the quotients that a product with the inverse is likeliest to round wrongly. */
  @Test
  void quotientsNextToATieAreRoundedAsJavaRoundsThem() {
    ScaleKernels vector = Objects.requireNonNull(Kernels.vector()).scales();
    SplittableRandom random = new SplittableRandom(2);
    for (int trial = 0; trial < 2000; trial++) {
      long odd = random.nextLong(1L << 47, 1L << 51) | 1;
      BigInteger modulus = BigInteger.valueOf(odd);
      // A dividend times a power of two that is one away from a multiple of the divisor.
      long[] values = new long[16];
      for (int i = 0; i < values.length; i += 2) {
        values[i] = BigInteger.TWO.modPow(BigInteger.valueOf(-52 - i / 2), modulus).longValue();
        values[i + 1] = odd - values[i];
      }
      long[] expected =
          Arrays.stream(values)
              .map(q -> Double.doubleToRawLongBits((double) q / (double) odd))
              .toArray();
      vector.divideToDoubles(values, 0, values.length, (double) odd);
      assertArrayEquals(expected, values);
    }
  }

  @Test
  void anyBitsAreRoundedAlike() {
    for (double scale : new double[] {0x1p-64, 1, 1000, 0x1p100}) {
      for (boolean single : new boolean[] {false, true}) {
        LongUnaryOperator bits = v -> single ? (int) (v * 0x9E3779B1L) : v * 0x9E3779B97F4A7C15L;
        check(
            (k, v) -> k.round(Arrays.stream(v).map(bits).toArray(), single, scale, v, v.length),
            v -> {
              long word = bits.applyAsLong(v);
              double scaled =
                  scale
                      * (single ? Float.intBitsToFloat((int) word) : Double.longBitsToDouble(word));
              return Math.abs(scaled) < 0x1p51 - 1 ? (long) Math.rint(scaled) : 0;
            });
      }
    }
  }

  @Test
  void productsKeepTheOrderOfTheirMultiples() {
    check(
        (k, v) -> k.multiplyToDoubles(v, VALUES, v.length, 0.01),
        m ->
            m
                + (m < 0
                    ? ~Double.doubleToRawLongBits((double) ~m * 0.01)
                    : Double.doubleToRawLongBits((double) m * 0.01)));
  }

  @Test
  void integerPassesWrap() {
    check(
        (k, v) -> k.flipNegatives(v, v.length, Integer.MAX_VALUE),
        w -> w < 0 ? w ^ Integer.MAX_VALUE : w);
    check((k, v) -> k.multiply(v, 0, v.length, 1_000_000_007), w -> w * 1_000_000_007);
    check((k, v) -> k.addEach(VALUES, v, 0, v.length), w -> 2 * w);
  }
}

package dev.crimp.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.crimp.testing.EachKernelSet;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** The kernels that keep 32-bit data in 32-bit lanes, or find the few values that need more. */
class FusedKernelsTest extends EachKernelSet {
  private static final int COUNT = 5003;

  private final SplittableRandom random = new SplittableRandom(7);

  @Test
  void valuesOutsideAFrameAreListedInOrder() {
    for (int width : new int[] {0, 1, 9, 31, 32, 63}) {
      for (int count : new int[] {1, 63, 64, 65, 1024}) {
        long base = random.nextLong();
        long[] src = random.longs(count + 1).map(v -> base + (v >> (v & 63))).toArray();
        long[] indexes = new long[count + 1];
        int found = kernels.longs().findOutside(src, 1, count, base, width, indexes);
        assertArrayEquals(
            LongStream.range(0, count)
                .filter(i -> Long.compareUnsigned(src[(int) i + 1] - base, 1L << width) >= 0)
                .toArray(),
            Arrays.copyOf(indexes, found));
      }
    }
  }

  @Test
  void quotientsOfFloatsAreThoseOfDoubles() {
    int[] integers = random.ints(COUNT).map(v -> v >> (9 + (v & 15))).toArray();
    integers[1] = 1 << 22;
    integers[2] = -1 << 22;
    for (float divisor : new float[] {0x1p-64f, 1, 3, 1000, 1e10f, 0x1p100f}) {
      int[] bits = integers.clone();
      float[] floats = new float[COUNT + 1];
      kernels.scales().divideToFloats(bits, 1, COUNT - 1, divisor);
      kernels.casts().fromBits(bits, 1, floats, 2, COUNT - 1);
      float[] expected = new float[COUNT + 1];
      for (int i = 1; i < COUNT; i++) {
        expected[i + 1] = (float) (integers[i] / (double) divisor);
      }
      assertArrayEquals(expected, floats);
    }
  }

  @Test
  void floatsThatRoundingWouldMoveTooFarStay() {
    long[] floats = random.ints(COUNT).asLongStream().toArray();
    floats[0] = Float.floatToRawIntBits(Float.NEGATIVE_INFINITY);
    floats[1] = Float.floatToRawIntBits(0.5f);
    for (double scale : new double[] {1e-18, 1, 1000, 1e18}) {
      long[] rounded = new long[COUNT];
      kernels.scales().round(floats, true, scale, rounded, COUNT);
      kernels.scales().divideToFloats(rounded, 0, COUNT, scale);
      for (double bound : new double[] {0.5 / scale, 0.45 / scale}) {
        long[] expected = new long[COUNT];
        for (int i = 0; i < COUNT; i++) {
          double after = Float.intBitsToFloat((int) rounded[i]);
          double moved = Math.abs(after - Float.intBitsToFloat((int) floats[i]));
          expected[i] = moved <= bound + Math.abs(after) / (1 << 24) ? rounded[i] : floats[i];
        }
        long[] kept = rounded.clone();
        kernels.scales().restoreFar(floats, kept, COUNT, true, bound);
        assertArrayEquals(expected, kept);
      }
    }
  }

  @Test
  void codesBecomeFloatsAndNanStartsTheSumAgain() {
    for (int hole : new int[] {-1, 3, COUNT - 2}) {
      int[] codes = new int[COUNT];
      int[] expected = new int[COUNT];
      int cell = 77;
      for (int i = 0; i < COUNT; i++) {
        int step = random.nextInt(-1 << 26, 1 << 26);
        codes[i] = i == hole ? 0 : step < 0 ? -2 * step : 2 * step + 1;
        cell = i == hole ? 0 : cell + step;
        expected[i] = Float.floatToRawIntBits(i == hole ? Float.NaN : (float) cell * 0.001f);
      }
      int[] bits = new int[COUNT];
      assertThat(kernels.grids().restore(codes, 77, 0.001f, bits, COUNT)).isEqualTo(cell);
      assertArrayEquals(expected, bits);
    }
  }
}

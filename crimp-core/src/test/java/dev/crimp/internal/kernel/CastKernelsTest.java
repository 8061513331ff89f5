package dev.crimp.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.testing.EachKernelSet;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class CastKernelsTest extends EachKernelSet {
  /** A NaN with a payload, both as a double and in its low half as a float. */
  private static final long NAN = 0x7FF8_0123_FFC0_0456L;

  @Test
  void narrowingKeepsLowBitsAndWideningExtendsTheSign() {
    for (long[] src : Samples.longs()) {
      int[] ints = new int[src.length + 1];
      kernels.casts().narrow(src, 0, 9, ints, 1, src.length);
      long[] back = new long[src.length];
      kernels.casts().widen(ints, 1, 1L << 40, back, 0, src.length);
      assertThat(back).isEqualTo(Arrays.stream(src).map(v -> (int) (v + 9) + (1L << 40)).toArray());
    }
  }

  @Test
  void floatsKeepEveryBit() {
    for (long[] src : Samples.longs()) {
      int count = src.length;
      src[0] = NAN;
      long[] back = new long[count];
      double[] doubles = new double[count + 1];
      kernels.casts().fromBits(src, 0, doubles, 1, count);
      assertThat(Double.doubleToRawLongBits(doubles[1])).isEqualTo(NAN);
      kernels.casts().toBits(doubles, 1, back, 0, count);
      assertThat(back).isEqualTo(src);

      float[] floats = new float[count + 1];
      kernels.casts().fromBits(src, 0, floats, 1, count);
      assertThat(Float.floatToRawIntBits(floats[1])).isEqualTo((int) NAN);
      kernels.casts().toBits(floats, 1, back, 0, count);
      assertThat(back).isEqualTo(Arrays.stream(src).map(v -> (int) v).toArray());
    }
  }
}

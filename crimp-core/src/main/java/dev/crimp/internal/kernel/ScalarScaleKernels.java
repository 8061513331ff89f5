package dev.crimp.internal.kernel;

import java.util.Arrays;

/** Plain loops for {@link ScaleKernels}. */
final class ScalarScaleKernels implements ScaleKernels {
  /** 1.5 * 2^52: adding it rounds to an integer and leaves that in the low bits. */
  static final double MAGIC = 0x1.8p52;

  static final long MAGIC_BITS = Double.doubleToRawLongBits(MAGIC);
  static final double LARGEST = 0x1p51 - 1;

  @Override
  public void round(long[] floats, boolean single, double scale, long[] dst, int count) {
    round(floats, single, scale, dst, 0, count);
  }

  static void round(long[] floats, boolean single, double scale, long[] dst, int from, int to) {
    for (int i = from; i < to; i++) {
      double scaled = scale * value(floats[i], single);
      dst[i] =
          Math.abs(scaled) < LARGEST ? Double.doubleToRawLongBits(scaled + MAGIC) - MAGIC_BITS : 0;
    }
  }

  @Override
  public void addEach(long[] addends, long[] values, int from, int count) {
    for (int i = 0; i < count; i++) {
      values[from + i] += addends[i];
    }
  }

  @Override
  public void multiply(long[] values, int from, int count, long factor) {
    for (int i = from; i < from + count; i++) {
      values[i] *= factor;
    }
  }

  @Override
  public void divideToDoubles(long[] values, int from, int count, double divisor) {
    for (int i = from; i < from + count; i++) {
      values[i] = Double.doubleToRawLongBits(low52(values[i]) / divisor);
    }
  }

  @Override
  public void divideToFloats(long[] values, int from, int count, double divisor) {
    for (int i = from; i < from + count; i++) {
      values[i] = Float.floatToRawIntBits((float) (low52(values[i]) / divisor));
    }
  }

  @Override
  public void flipNegatives(long[] values, int count, long magnitude) {
    flipNegatives(values, 0, count, magnitude);
  }

  static void flipNegatives(long[] values, int from, int to, long magnitude) {
    for (int i = from; i < to; i++) {
      values[i] ^= (values[i] >> 63) & magnitude;
    }
  }

  @Override
  public void multiplyToDoubles(long[] values, long[] addends, int count, double base) {
    multiplyToDoubles(values, addends, 0, count, base);
  }

  static void multiplyToDoubles(long[] values, long[] addends, int from, int to, double base) {
    for (int i = from; i < to; i++) {
      long sign = values[i] >> 63;
      values[i] =
          (Double.doubleToRawLongBits((double) (values[i] ^ sign) * base) ^ sign) + addends[i];
    }
  }

  @Override
  public void divideToFloats(int[] values, int from, int count, float divisor) {
    for (int i = from; i < from + count; i++) {
      values[i] = Float.floatToRawIntBits((float) values[i] / divisor);
    }
  }

  @Override
  public void restoreFar(long[] floats, long[] rounded, int count, boolean single, double bound) {
    restoreFar(floats, rounded, 0, count, single, bound);
  }

  static void restoreFar(
      long[] floats, long[] rounded, int from, int to, boolean single, double bound) {
    for (int i = from; i < to; i++) {
      double after = value(rounded[i], single);
      // Written so that NaN fails the test.
      if (!(Math.abs(after - value(floats[i], single))
          <= bound + Math.abs(after) * precision(single))) {
        rounded[i] = floats[i];
      }
    }
  }

  static double precision(boolean single) {
    return single ? 0x1p-24 : 0x1p-53;
  }

  private static double value(long bits, boolean single) {
    return single ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
  }

  private static double low52(long value) {
    return (double) ((value << 12) >> 12);
  }

  @Override
  public void weigh(
      double[] values, int at, int[] lags, double[] weights, int taps, double[] sums, int count) {
    Arrays.fill(sums, 0, count, 0);
    int tap = 0;
    // Four taps a pass keep the sums out of memory most of the time.
    for (; tap <= taps - 4; tap += 4) {
      int a = at - lags[tap];
      int b = at - lags[tap + 1];
      int c = at - lags[tap + 2];
      int d = at - lags[tap + 3];
      double wa = weights[tap];
      double wb = weights[tap + 1];
      double wc = weights[tap + 2];
      double wd = weights[tap + 3];
      for (int i = 0; i < count; i++) {
        sums[i] =
            sums[i]
                + wa * values[a + i]
                + wb * values[b + i]
                + wc * values[c + i]
                + wd * values[d + i];
      }
    }
    for (; tap < taps; tap++) {
      int from = at - lags[tap];
      double weight = weights[tap];
      for (int i = 0; i < count; i++) {
        sums[i] += weight * values[from + i];
      }
    }
  }

  @Override
  public void toReals(long[] values, int from, double[] dst, int to, int count) {
    for (int i = 0; i < count; i++) {
      dst[to + i] = ScaleKernels.real(values[from + i]);
    }
  }
}

package dev.crimp.internal.kernel;

/** Plain loops for {@link ScaleKernels}. */
final class ScalarScaleKernels implements ScaleKernels {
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

  private static double low52(long value) {
    return (double) ((value << 12) >> 12);
  }
}

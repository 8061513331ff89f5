package dev.crimp.internal.kernel;

/** Plain loops that change type. The vector twin extends this and leaves it the tails. */
class ScalarCastKernels implements CastKernels {
  @Override
  public void widen(int[] src, int from, long addend, long[] dst, int to, int count) {
    for (int i = 0; i < count; i++) {
      dst[to + i] = src[from + i] + addend;
    }
  }

  @Override
  public void narrow(long[] src, int from, long addend, int[] dst, int to, int count) {
    for (int i = 0; i < count; i++) {
      dst[to + i] = (int) (src[from + i] + addend);
    }
  }

  @Override
  public void toBits(double[] src, int from, long[] dst, int to, int count) {
    for (int i = 0; i < count; i++) {
      dst[to + i] = Double.doubleToRawLongBits(src[from + i]);
    }
  }

  @Override
  public void toBits(float[] src, int from, long[] dst, int to, int count) {
    for (int i = 0; i < count; i++) {
      dst[to + i] = Float.floatToRawIntBits(src[from + i]);
    }
  }

  @Override
  public void fromBits(long[] src, int from, double[] dst, int to, int count) {
    for (int i = 0; i < count; i++) {
      dst[to + i] = Double.longBitsToDouble(src[from + i]);
    }
  }

  @Override
  public void fromBits(long[] src, int from, float[] dst, int to, int count) {
    for (int i = 0; i < count; i++) {
      dst[to + i] = Float.intBitsToFloat((int) src[from + i]);
    }
  }

  @Override
  public void fromBits(int[] src, int from, float[] dst, int to, int count) {
    for (int i = 0; i < count; i++) {
      dst[to + i] = Float.intBitsToFloat(src[from + i]);
    }
  }
}

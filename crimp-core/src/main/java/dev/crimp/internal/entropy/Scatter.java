package dev.crimp.internal.entropy;

/** A repeatable sample with one value from each equal stretch, at no fixed period. */
public final class Scatter {
  private Scatter() {}

  /** Takes {@code size} values, at most {@code count}, and no place twice. */
  public static void sample(long[] values, int count, long[] dst, int size) {
    long step = ((long) count << 20) / size;
    for (int i = 0; i < size; i++) {
      int start = (int) ((i * step) >>> 20);
      long length = (((i + 1) * step) >>> 20) - start;
      long mixed = (i + 1) * 0x9E3779B97F4A7C15L;
      mixed = (mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L;
      dst[i] = values[start + (int) (((mixed >>> 32) * length) >>> 32)];
    }
  }
}

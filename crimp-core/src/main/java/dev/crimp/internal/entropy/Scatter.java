package dev.crimp.internal.entropy;

/** A repeatable sample with one value from each equal stretch, at no fixed period. */
public final class Scatter {
  private Scatter() {}

  /** Takes {@code size} values, at most {@code count}, and no place twice. */
  public static void sample(long[] values, int count, long[] dst, int size) {
    long step = step(count, size);
    for (int i = 0; i < size; i++) {
      dst[i] = values[place(i, step)];
    }
  }

  /** Returns the index that {@link #sample} takes its value {@code i} from. */
  public static int place(int i, int count, int size) {
    return place(i, step(count, size));
  }

  private static int place(int i, long step) {
    int start = (int) ((i * step) >>> 20);
    long length = (((i + 1) * step) >>> 20) - start;
    long mixed = (i + 1) * 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L;
    return start + (int) (((mixed >>> 32) * length) >>> 32);
  }

  private static long step(int count, int size) {
    return ((long) count << 20) / size;
  }

  /** Returns the median of three medians of three spread values. */
  public static long middle(long[] v, int from, int count) {
    int step = count / 9;
    int at = from + step / 2;
    return median(
        median(v[at], v[at + 3 * step], v[at + 6 * step]),
        median(v[at + step], v[at + 4 * step], v[at + 7 * step]),
        median(v[at + 2 * step], v[at + 5 * step], v[at + 8 * step]));
  }

  private static long median(long a, long b, long c) {
    return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
  }
}

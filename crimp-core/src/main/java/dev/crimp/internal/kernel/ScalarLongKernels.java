package dev.crimp.internal.kernel;

import java.util.Arrays;

/** Plain loops over 64-bit values. The vector twin extends this and leaves it the tails. */
class ScalarLongKernels implements LongKernels {
  private static final int SHORT_RUN = 4;

  @Override
  public void minMax(long[] src, int from, int count, long[] result) {
    long min = src[from];
    long max = min;
    for (int i = 1; i < count; i++) {
      min = Math.min(min, src[from + i]);
      max = Math.max(max, src[from + i]);
    }
    result[0] = min;
    result[1] = max;
  }

  @Override
  public void add(long[] src, int from, long addend, long[] dst, int to, int count) {
    for (int i = 0; i < count; i++) {
      dst[to + i] = src[from + i] + addend;
    }
  }

  @Override
  public void delta(long[] src, int from, long previous, long[] dst, int to, int count) {
    for (int i = 0; i < count; i++) {
      long value = src[from + i];
      dst[to + i] = value - previous;
      previous = value;
    }
  }

  @Override
  public void prefixSum(long[] src, int from, long previous, long[] dst, int to, int count) {
    for (int i = 0; i < count; i++) {
      previous += src[from + i];
      dst[to + i] = previous;
    }
  }

  @Override
  public void zigzag(long[] src, int from, long[] dst, int to, int count) {
    for (int i = 0; i < count; i++) {
      long value = src[from + i];
      dst[to + i] = (value << 1) ^ (value >> (Long.SIZE - 1));
    }
  }

  @Override
  public void unzigzag(long[] src, int from, long[] dst, int to, int count) {
    for (int i = 0; i < count; i++) {
      long value = src[from + i];
      dst[to + i] = (value >>> 1) ^ -(value & 1);
    }
  }

  @Override
  public int countRuns(long[] src, int from, int count) {
    int runs = Math.min(count, 1);
    for (int i = 1; i < count; i++) {
      runs += differs(src[from + i], src[from + i - 1]);
    }
    return runs;
  }

  @Override
  public int splitRuns(long[] src, int from, int count, long[] values, int[] lengths) {
    if (count == 0) {
      return 0;
    }
    // Every step overwrites the open run, so no branch depends on the data.
    int run = 0;
    int length = 0;
    long previous = src[from];
    for (int i = 0; i < count; i++) {
      long value = src[from + i];
      int starts = differs(value, previous);
      run += starts;
      length = (length & (starts - 1)) + 1;
      values[run] = value;
      lengths[run] = length;
      previous = value;
    }
    return run + 1;
  }

  @Override
  public void joinRuns(long[] values, int[] lengths, int runs, long[] dst, int to, int count) {
    joinRunsFrom(0, values, lengths, runs, dst, to, to + count);
  }

  static void joinRunsFrom(
      int first, long[] values, int[] lengths, int runs, long[] dst, int to, int end) {
    for (int run = first; run < runs; run++) {
      long value = values[run];
      int length = lengths[run];
      if (length <= SHORT_RUN && to <= end - SHORT_RUN) {
        // Later runs overwrite the excess, which is cheaper than a mispredicted loop exit.
        dst[to] = value;
        dst[to + 1] = value;
        dst[to + 2] = value;
        dst[to + 3] = value;
      } else {
        Arrays.fill(dst, to, to + length, value);
      }
      to += length;
    }
  }

  /** Returns 1 if the values differ and 0 if not, without a branch. */
  private static int differs(long a, long b) {
    long bits = a ^ b;
    return (int) ((bits | -bits) >>> (Long.SIZE - 1));
  }
}

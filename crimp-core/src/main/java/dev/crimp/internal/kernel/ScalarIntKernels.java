package dev.crimp.internal.kernel;

import java.util.Arrays;

/** Plain loops over 32-bit values. The vector twin extends this and leaves it the tails. */
class ScalarIntKernels implements IntKernels {
  private static final int SHORT_RUN = 4;

  @Override
  public void minMax(int[] src, int from, int count, int[] result) {
    int min = src[from];
    int max = min;
    for (int i = 1; i < count; i++) {
      min = Math.min(min, src[from + i]);
      max = Math.max(max, src[from + i]);
    }
    result[0] = min;
    result[1] = max;
  }

  @Override
  public int or(int[] src, int from, int count) {
    int bits = 0;
    for (int i = 0; i < count; i++) {
      bits |= src[from + i];
    }
    return bits;
  }

  @Override
  public int sum(int[] src, int from, int count) {
    int sum = 0;
    for (int i = 0; i < count; i++) {
      sum += src[from + i];
    }
    return sum;
  }

  @Override
  public void add(int[] src, int from, int addend, int[] dst, int to, int count) {
    for (int i = 0; i < count; i++) {
      dst[to + i] = src[from + i] + addend;
    }
  }

  @Override
  public void delta(int[] src, int from, int previous, int[] dst, int to, int count) {
    for (int i = 0; i < count; i++) {
      int value = src[from + i];
      dst[to + i] = value - previous;
      previous = value;
    }
  }

  @Override
  public void prefixSum(int[] src, int from, int previous, int[] dst, int to, int count) {
    for (int i = 0; i < count; i++) {
      previous += src[from + i];
      dst[to + i] = previous;
    }
  }

  @Override
  public void zigzag(int[] src, int from, int[] dst, int to, int count) {
    for (int i = 0; i < count; i++) {
      int value = src[from + i];
      dst[to + i] = (value << 1) ^ (value >> (Integer.SIZE - 1));
    }
  }

  @Override
  public void unzigzag(int[] src, int from, int[] dst, int to, int count) {
    for (int i = 0; i < count; i++) {
      int value = src[from + i];
      dst[to + i] = (value >>> 1) ^ -(value & 1);
    }
  }

  @Override
  public int countRuns(int[] src, int from, int count) {
    int runs = Math.min(count, 1);
    for (int i = 1; i < count; i++) {
      runs += differs(src[from + i], src[from + i - 1]);
    }
    return runs;
  }

  @Override
  public int splitRuns(int[] src, int from, int count, int[] values, int[] lengths) {
    if (count == 0) {
      return 0;
    }
    // Every step overwrites the open run, so no branch depends on the data.
    int run = 0;
    int length = 0;
    int previous = src[from];
    for (int i = 0; i < count; i++) {
      int value = src[from + i];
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
  public void joinRuns(int[] values, int[] lengths, int runs, int[] dst, int to, int count) {
    joinRunsFrom(0, values, lengths, runs, dst, to, to + count);
  }

  static void joinRunsFrom(
      int first, int[] values, int[] lengths, int runs, int[] dst, int to, int end) {
    for (int run = first; run < runs; run++) {
      int value = values[run];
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
  private static int differs(int a, int b) {
    int bits = a ^ b;
    return (bits | -bits) >>> (Integer.SIZE - 1);
  }
}

package dev.crimp.internal.kernel;

import java.util.Arrays;

/** Plain loops over 32-bit values. The vector twin extends this and leaves it the tails. */
class ScalarIntKernels implements IntKernels {
  /** Below this mean length, a loop for each run costs more than a prefix sum over all. */
  static final int SHORT_RUN = 8;

  private static final int RARE_REPEATS = 32;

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
    // Pairs are summed apart from the total, which halves the chain of dependent additions.
    int i = 0;
    for (; i < count - 3; i += 4) {
      int first = src[from + i];
      int firstPair = first + src[from + i + 1];
      int third = src[from + i + 2];
      int secondPair = third + src[from + i + 3];
      dst[to + i] = previous + first;
      previous += firstPair;
      dst[to + i + 1] = previous;
      dst[to + i + 2] = previous + third;
      previous += secondPair;
      dst[to + i + 3] = previous;
    }
    for (; i < count; i++) {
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
    values[0] = src[from];
    lengths[0] = 1;
    return extendRuns(src, from + 1, count - 1, values, lengths, 0) + 1;
  }

  /** Adds values to the runs, of which {@code run} is the last, and returns the new last. */
  static int extendRuns(int[] src, int from, int count, int[] values, int[] lengths, int run) {
    int length = lengths[run];
    int previous = values[run];
    // Every step overwrites the open run, so no branch depends on the data.
    for (int i = 0; i < count; i++) {
      int value = src[from + i];
      int starts = differs(value, previous);
      run += starts;
      length = (length & (starts - 1)) + 1;
      values[run] = value;
      lengths[run] = length;
      previous = value;
    }
    return run;
  }

  @Override
  public void joinRuns(int[] values, int[] lengths, int runs, int[] dst, int to, int count) {
    if (count / SHORT_RUN >= runs) {
      fillRuns(0, values, lengths, runs, dst, to);
      return;
    }
    if (count - runs < runs / RARE_REPEATS) {
      copySingles(values, lengths, runs, dst, to);
      return;
    }
    // Marks each run's start with its step from the one before, so no branch depends on lengths.
    Arrays.fill(dst, to, to + count, 0);
    int previous = 0;
    for (int run = 0, start = to; run < runs; run++) {
      if (lengths[run] != 0) {
        dst[start] = values[run] - previous;
        previous = values[run];
        start += lengths[run];
      }
    }
    prefixSum(dst, to, 0, dst, to, count);
  }

  /** Copies each stretch of runs that hold one value in a single move. */
  private static void copySingles(int[] values, int[] lengths, int runs, int[] dst, int to) {
    for (int run = 0; run < runs; run++) {
      int first = run;
      while (run < runs && lengths[run] == 1) {
        run++;
      }
      System.arraycopy(values, first, dst, to, run - first);
      to += run - first;
      if (run < runs) {
        Arrays.fill(dst, to, to + lengths[run], values[run]);
        to += lengths[run];
      }
    }
  }

  static void fillRuns(int first, int[] values, int[] lengths, int runs, int[] dst, int to) {
    for (int run = first; run < runs; run++) {
      Arrays.fill(dst, to, to + lengths[run], values[run]);
      to += lengths[run];
    }
  }

  /** Returns 1 if the values differ and 0 if not, without a branch. */
  private static int differs(int a, int b) {
    int bits = a ^ b;
    return (bits | -bits) >>> (Integer.SIZE - 1);
  }
}

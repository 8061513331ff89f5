package dev.crimp.internal.kernel;

import java.util.Arrays;

/** Plain loops over 64-bit values. The vector twin extends this and leaves it the tails. */
class ScalarLongKernels implements LongKernels {
  /** Below this mean length, a loop for each run costs more than a prefix sum over all. */
  static final int SHORT_RUN = 8;

  private static final int RARE_REPEATS = 32;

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
  public int findOutside(long[] src, int from, int count, long base, int width, long[] indexes) {
    return findOutside(src, from, 0, count, base, width, indexes, 0);
  }

  /** Stores every index and advances past those outside alone, so no branch is mispredicted. */
  static int findOutside(
      long[] src, int from, int first, int count, long base, int width, long[] indexes, int found) {
    for (int i = first; i < count; i++) {
      indexes[found] = i;
      found += differs((src[from + i] - base) >>> width, 0);
    }
    return found;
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
    values[0] = src[from];
    lengths[0] = 1;
    return extendRuns(src, from + 1, count - 1, values, lengths, 0) + 1;
  }

  /** Adds values to the runs, of which {@code run} is the last, and returns the new last. */
  static int extendRuns(long[] src, int from, int count, long[] values, int[] lengths, int run) {
    int length = lengths[run];
    long previous = values[run];
    // Every step overwrites the open run, so no branch depends on the data.
    for (int i = 0; i < count; i++) {
      long value = src[from + i];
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
  public void joinRuns(long[] values, int[] lengths, int runs, long[] dst, int to, int count) {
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
    long previous = 0;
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
  private static void copySingles(long[] values, int[] lengths, int runs, long[] dst, int to) {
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

  static void fillRuns(int first, long[] values, int[] lengths, int runs, long[] dst, int to) {
    for (int run = first; run < runs; run++) {
      Arrays.fill(dst, to, to + lengths[run], values[run]);
      to += lengths[run];
    }
  }

  /** Returns 1 if the values differ and 0 if not, without a branch. */
  private static int differs(long a, long b) {
    long bits = a ^ b;
    return (int) ((bits | -bits) >>> (Long.SIZE - 1));
  }
}

package dev.crimp.internal.entropy;

import dev.crimp.internal.kernel.CastKernels;
import dev.crimp.internal.kernel.Kernels;
import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;

/** Looks in a sample of integers for a step that they, or most of them, move by. */
public final class Divisors {
  /** Steps that people count in, where remainders are often uneven without being equal. */
  private static final int[] ROUND = {2, 5, 10, 60, 100, 1000};

  private static final int TRIPLES = 64;
  private static final int PROBES = 384;

  /** A multiple of every round step, so that one long division serves them all. */
  private static final int ALL_ROUND = 3000;

  private static final int CELLS = 1024;

  private Divisors() {}

  /** Returns the greatest common divisor of the differences, or 1 if there is none to use. */
  public static long common(long[] values, int count) {
    long divisor = 0;
    for (int i = 1; i < count && divisor != 1; i++) {
      long difference = Math.abs(values[i] - values[i - 1]);
      if (difference < 0) {
        return 1;
      }
      divisor = gcd(difference, divisor);
    }
    return Math.max(1, divisor);
  }

  /**
   * Returns the divisor whose remainders are furthest from even, or 1 if none would save a fifth of
   * a bit. Values that are few or close together also look uneven, so confirm it by trial.
   */
  public static long likely(long[] values, int count, Scratch scratch) {
    int mark = scratch.mark();
    long[] probes = scratch.longs(PROBES);
    probes[0] = values[0];
    int taken = 1;
    for (int stride = (count + PROBES - 1) / PROBES, i = stride; i < count; i += stride) {
      // A run says no more of remainders than its first value does.
      probes[taken] = values[i];
      taken += values[i] != values[i - stride] ? 1 : 0;
    }
    int[] counts = scratch.ints(CELLS);
    int[] cells = scratch.ints(taken);
    long best = frequentGcd(values, count, scratch);
    double bestSaving = 0;
    if (best > 1) {
      for (int i = 0; i < taken; i++) {
        long remainder = Math.floorMod(probes[i], best);
        cells[i] = (int) (remainder < CELLS ? remainder : (remainder * 0x9E3779B97F4A7C15L) >>> 54);
      }
      bestSaving = saving(cells, taken, best, counts);
    }
    best = bestSaving > 0.2 ? best : 1;
    bestSaving = Math.max(0.2, bestSaving);
    int[] remainders = scratch.ints(taken);
    long spread = roundRemainders(probes, taken, remainders);
    for (int step = 0; step < ROUND.length && ROUND[step] <= spread; step++) {
      int divisor = ROUND[step];
      long inverse = (1L << 22) / divisor + 1;
      for (int i = 0; i < taken; i++) {
        cells[i] = remainders[i] - divisor * (int) ((remainders[i] * inverse) >>> 22);
      }
      double saving = saving(cells, taken, divisor, counts);
      if (saving > bestSaving + 0.1) {
        best = divisor;
        bestSaving = saving;
      }
    }
    scratch.release(mark);
    return best;
  }

  /**
   * Stores the remainders by {@link #ALL_ROUND}, and returns about how far apart values usually
   * are. By a larger divisor, any remainders look uneven.
   */
  private static long roundRemainders(long[] values, int taken, int[] remainders) {
    long middle = Scatter.middle(values, 0, taken);
    int bits = 0;
    int others = 0;
    for (int i = 0; i < taken; i++) {
      long value = values[i];
      int remainder = (int) (value % ALL_ROUND);
      remainders[i] = remainder + ((remainder >> 31) & ALL_ROUND);
      int length = Log2.bitLength(Math.abs(value - middle));
      bits += length;
      others += -length >>> 31;
    }
    return 1L << Math.min(Integer.SIZE, bits / Math.max(1, others));
  }

  /** Returns 100 or 10 if it divides a larger divisor: of small values, any divisor looks good. */
  public static long roundPart(long divisor) {
    return divisor > 100 && divisor % 100 == 0 ? 100 : divisor > 10 && divisor % 10 == 0 ? 10 : 1;
  }

  /** Returns the divisor above 1 that most triples of values share. */
  private static long frequentGcd(long[] values, int count, Scratch scratch) {
    int third = count / 3;
    int triples = Math.min(Math.min(TRIPLES, 8 + count / 16), third);
    long[] found = scratch.longs(triples);
    int size = 0;
    for (int i = 0; i < triples; i++) {
      int at = i * (third / triples);
      long a = Math.abs(values[at + third] - values[at]);
      long b = Math.abs(values[at + 2 * third] - values[at]);
      found[size] = a > 0 && b > 0 && a != b ? gcd(a, b) : 1;
      size += found[size] > 1 ? 1 : 0;
    }
    long best = 1;
    double bestScore = 0;
    for (int at = 0; at < size; at++) {
      int same = 0;
      for (int i = at; i < size; i++) {
        same += found[i] == found[at] ? 1 : 0;
      }
      double score = (same - 2) * (double) Log2.of((float) found[at]);
      if (score > bestScore) {
        best = found[at];
        bestScore = score;
      }
    }
    return best;
  }

  /** Returns the bits a value saved by coding remainders at their own frequencies. */
  private static double saving(int[] remainders, int taken, long divisor, int[] counts) {
    int cells = (int) Math.min(divisor, CELLS);
    Arrays.fill(counts, 0, cells, 0);
    int pairs = 0;
    for (int i = 0; i < taken; i++) {
      pairs += counts[remainders[i]]++;
    }
    double byChance = taken * (taken - 1) / 2.0 / cells;
    if (pairs <= 1.1 * byChance + 3 * Math.sqrt(byChance)) {
      return 0;
    }
    // A remainder seen once says nothing of its frequency, so it is charged in full.
    double saved = 0;
    for (int cell = 0; cell < cells; cell++) {
      int seen = counts[cell];
      if (seen > 1) {
        saved += seen * (double) Log2.of((seen - 1f) * (float) divisor / taken);
      }
    }
    return saved / taken;
  }

  /**
   * Sorts some positive floats and returns their least gap, sharpened on ever larger values as if
   * all were multiples of it. Gaps within a relative {@code tolerance} are taken for noise.
   */
  public static double leastGap(double[] magnitudes, int count, double tolerance, Scratch scratch) {
    int mark = scratch.mark();
    long[] bits = scratch.longs(count);
    CastKernels casts = Kernels.scalar().casts();
    casts.toBits(magnitudes, 0, bits, 0, count);
    RadixSort.sort(bits, count, scratch);
    casts.fromBits(bits, 0, magnitudes, 0, count);
    scratch.release(mark);
    double base = magnitudes[0];
    for (int i = 1; i < count; i++) {
      double gap = magnitudes[i] - magnitudes[i - 1];
      if (gap > magnitudes[i] * tolerance) {
        base = Math.min(base, gap);
      }
    }
    for (int i = 0; i < count; i++) {
      double magnitude = magnitudes[i];
      double multiple = Math.rint(magnitude / base);
      if (multiple > 0 && Math.abs(magnitude / base - multiple) < 0.1) {
        base = magnitude / multiple;
      }
    }
    return base;
  }

  public static long gcd(long first, long second) {
    long a = first;
    long b = second;
    while (b != 0) {
      long remainder = a % b;
      a = b;
      b = remainder;
    }
    return a;
  }
}

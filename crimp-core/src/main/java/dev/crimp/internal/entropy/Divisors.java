package dev.crimp.internal.entropy;

import dev.crimp.internal.kernel.CastKernels;
import dev.crimp.internal.kernel.Kernels;
import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;

/** Looks in a sample of integers for a step that they, or most of them, move by. */
public final class Divisors {
  /** Steps that people count in, where remainders are often uneven without being equal. */
  private static final int[] ROUND = {2, 5, 10, 60, 100, 1000};

  private static final int TRIPLES = 96;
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
    int[] counts = scratch.ints(CELLS);
    long best = frequentGcd(values, count, scratch);
    double bestSaving = best > 1 ? Math.max(0.2, saving(values, count, best, counts)) : 0.2;
    best = bestSaving > 0.2 ? best : 1;
    for (int divisor : ROUND) {
      double saving = saving(values, count, divisor, counts);
      if (saving > bestSaving + 0.1) {
        best = divisor;
        bestSaving = saving;
      }
    }
    scratch.release(mark);
    return best;
  }

  /** Returns 100 or 10 if it divides a larger divisor: of small values, any divisor looks good. */
  public static long roundPart(long divisor) {
    return divisor > 100 && divisor % 100 == 0 ? 100 : divisor > 10 && divisor % 10 == 0 ? 10 : 1;
  }

  /** Returns the divisor above 1 that most triples of values share. */
  private static long frequentGcd(long[] values, int count, Scratch scratch) {
    int third = count / 3;
    int triples = Math.min(TRIPLES, third);
    long[] found = scratch.longs(triples);
    for (int i = 0; i < triples; i++) {
      int at = (int) ((long) i * third / triples);
      long a = Math.abs(values[at + third] - values[at]);
      long b = Math.abs(values[at + 2 * third] - values[at]);
      found[i] = a > 0 && b > 0 && a != b ? gcd(a, b) : 1;
    }
    RadixSort.sort(found, triples, scratch);
    long best = 1;
    double bestScore = 0;
    for (int at = 0, end = 0; at < triples; at = end) {
      while (end < triples && found[end] == found[at]) {
        end++;
      }
      double score = (end - at - 2) * (double) Log2.of((float) found[at]);
      if (score > bestScore) {
        best = found[at];
        bestScore = score;
      }
    }
    return best;
  }

  /** Returns the bits a value saved by coding remainders at their own frequencies. */
  private static double saving(long[] values, int count, long divisor, int[] counts) {
    int taken = Math.min(count, 512);
    int cells = (int) Math.min(divisor, CELLS);
    Arrays.fill(counts, 0, cells, 0);
    for (int i = 0; i < taken; i++) {
      long remainder = Math.floorMod(values[(int) ((long) i * count / taken)], divisor);
      counts[(int) (remainder < CELLS ? remainder : (remainder * 0x9E3779B97F4A7C15L) >>> 54)]++;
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

package dev.crimp.internal.entropy;

import dev.crimp.internal.kernel.Scratch;

/** Turns counts into the whole-number weights of an ANS table. */
public final class Weights {
  private Weights() {}

  /**
   * Stores weights that add up to {@code 1 << log}, where only a count of 0 gets weight 0. At least
   * one count is positive, and no more than the table has slots.
   */
  public static void fit(int[] counts, int from, int size, int log, int[] weights) {
    // Symbols that deserve under one slot get one, and the others share what is left.
    long total = 0;
    for (int i = 0; i < size; i++) {
      total += counts[from + i];
    }
    int slots = 1 << log;
    long shared = total;
    int spare = slots;
    for (int i = 0; i < size; i++) {
      if (counts[from + i] > 0 && (long) counts[from + i] * slots < total) {
        shared -= counts[from + i];
        spare--;
      }
    }

    int sum = 0;
    for (int i = 0; i < size; i++) {
      long count = counts[from + i];
      weights[i] = count == 0 ? 0 : (int) Math.max(1, (2 * count * spare + shared) / (2 * shared));
      sum += weights[i];
    }
    for (int step = Integer.signum(slots - sum); sum != slots; sum += step) {
      weights[bestToChange(counts, from, size, weights, step)] += step;
    }
  }

  /** Returns the symbol that gains most from one more slot, or loses least from one fewer. */
  private static int bestToChange(int[] counts, int from, int size, int[] weights, int step) {
    int best = -1;
    double bestGain = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      double gain = (double) step * counts[from + i] / (weights[i] + 0.5 * step);
      if (weights[i] > 0 && weights[i] + step > 0 && gain > bestGain) {
        best = i;
        bestGain = gain;
      }
    }
    return best;
  }

  /** Returns the bits that symbols with these counts take under the weights that fit them. */
  public static double bits(int[] counts, int from, int size, int log, Scratch scratch) {
    int mark = scratch.mark();
    int[] weights = scratch.ints(size);
    fit(counts, from, size, log, weights);
    double bits = 0;
    for (int i = 0; i < size; i++) {
      bits += (double) counts[from + i] * (log - Log2.of((float) weights[i]));
    }
    scratch.release(mark);
    return bits;
  }
}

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
    int slots = 1 << log;
    int sum = round(counts, from, size, slots, weights);
    for (int step = Integer.signum(slots - sum); sum != slots; sum += step) {
      weights[bestToChange(counts, from, size, weights, step)] += step;
    }
  }

  /** Stores weights that add up to about {@code slots}, and returns their sum. */
  private static int round(int[] counts, int from, int size, int slots, int[] weights) {
    // Symbols that deserve under one slot get one, and the others share what is left.
    long total = 0;
    for (int i = 0; i < size; i++) {
      total += counts[from + i];
    }
    long shared = total;
    int spare = slots;
    for (int i = 0; i < size; i++) {
      if (counts[from + i] > 0 && (long) counts[from + i] * slots < total) {
        shared -= counts[from + i];
        spare--;
      }
    }
    double scale = (double) spare / (double) Math.max(1, shared);
    int sum = 0;
    for (int i = 0; i < size; i++) {
      int count = counts[from + i];
      weights[i] = Math.max(Math.min(1, count), (int) (count * scale + 0.5));
      sum += weights[i];
    }
    return sum;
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

  /** Returns about the bits that symbols with these counts take under the weights that fit them. */
  public static double bits(int[] counts, int from, int size, int log, Scratch scratch) {
    int mark = scratch.mark();
    int[] weights = scratch.ints(size);
    float whole = Log2.of((float) round(counts, from, size, 1 << log, weights));
    double bits = 0;
    for (int i = 0; i < size; i++) {
      bits += (double) counts[from + i] * (whole - Log2.of((float) weights[i]));
    }
    scratch.release(mark);
    return bits;
  }
}

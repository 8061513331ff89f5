package dev.crimp.internal.entropy;

import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;

/**
 * Cuts values into groups of about equal count without sorting them: the cuts come from a sorted
 * sample, and one pass then finds each value's group and each group's exact bounds.
 */
public final class Quantiles {
  private static final int SAMPLED_PER_GROUP = 8;

  /** With fewer values, filling a table takes longer than searching. */
  private static final int WORTH_A_TABLE = 1500;

  private Quantiles() {}

  /**
   * Groups at least one value, and stores each one's group in {@code groupOf}. Frequent values and
   * long tails get groups of their own, so there may be up to {@code 2 * wanted + 34}. The result
   * is borrowed.
   */
  public static Bins group(long[] values, int count, int wanted, int[] groupOf, Scratch scratch) {
    int mark = scratch.mark();
    int sampled = Math.min(count, Math.max(512, wanted * SAMPLED_PER_GROUP));
    long[] sample = scratch.longs(sampled);
    Scatter.sample(values, count, sample, sampled);
    RadixSort.sort(sample, sampled, scratch);
    long[] cuts = scratch.longs(4 * wanted + 72);
    int groups = wanted == 1 ? 1 : cuts(sample, sampled, wanted, cuts);
    cuts[0] = Long.MIN_VALUE;

    long median = sample[sampled / 2];
    long start = median - CutSearch.NEAR / 2;
    if (count > WORTH_A_TABLE
        && sample[sampled / 16] >= start
        && sample[sampled - 1 - sampled / 16] < start + CutSearch.NEAR) {
      CutSearch.near(values, count, cuts, groups, start, groupOf, scratch);
    } else if (count <= WORTH_A_TABLE
        || groups < 8
        || !CutSearch.spread(values, count, cuts, groups, median, groupOf, scratch)) {
      CutSearch.halving(values, count, cuts, groups, groupOf);
    }

    scratch.release(mark);
    return measure(values, count, groups, groupOf, scratch);
  }

  /** Groups at least one value at given rising cuts, the first of which is the least long. */
  public static Bins groupAt(
      long[] values, int count, long[] cuts, int[] groupOf, Scratch scratch) {
    CutSearch.halving(values, count, cuts, cuts.length, groupOf);
    return measure(values, count, cuts.length, groupOf, scratch);
  }

  /** Stores the least value of each group from index 1 on, and returns the count of groups. */
  private static int cuts(long[] sample, int sampled, int wanted, long[] cuts) {
    int size = 1;
    cuts[0] = Long.MIN_VALUE;
    boolean tails = wanted >= 16;
    long spread = tails ? Math.max(1, (sample[sampled / 64] - sample[0]) >>> 1) : 0;
    for (int step = 7; tails && step >= 0; step--) {
      size = addBeyond(cuts, size, sample[0], -scaled(spread, step));
    }
    int stride = Math.max(1, sampled / wanted);
    int room = 2 * wanted + 24;
    for (int at = 0, next = 0; at < sampled && size < room; ) {
      int end = at + 1;
      while (end < sampled && sample[end] == sample[at]) {
        end++;
      }
      if (end > next) {
        size = add(cuts, size, sample[at]);
        if (end - at > 1) {
          size = addBeyond(cuts, size, sample[at], 1);
        }
        // Cuts close up towards both ends, where the density changes fastest.
        int fromEnd = Math.min(end, sampled - end);
        next = end - 1 + (tails ? Math.max(1, Math.min(stride, fromEnd / 2)) : stride);
      }
      at = end;
    }
    spread = Math.max(1, (sample[sampled - 1] - sample[sampled - 1 - sampled / 64]) >>> 1);
    for (int step = 0; tails && step < 8; step++) {
      size = addBeyond(cuts, size, sample[sampled - 1], scaled(spread, step));
    }
    return size;
  }

  /** Distances that grow from a quarter of the spread, ever faster; 0 once they overflow. */
  private static long scaled(long spread, int step) {
    long base = Math.max(1, spread >>> 2);
    int shift = step * (step + 3) / 2;
    return shift < Long.numberOfLeadingZeros(base) - 1 ? base << shift : 0;
  }

  private static int addBeyond(long[] cuts, int size, long value, long distance) {
    long cut = value + distance;
    boolean wrapped = (cut > value) != (distance > 0);
    return wrapped || distance == 0 ? size : add(cuts, size, cut);
  }

  private static int add(long[] cuts, int size, long cut) {
    if (cut <= cuts[size - 1]) {
      return size;
    }
    cuts[size] = cut;
    return size + 1;
  }

  /** Finds bounds and counts, and renumbers so that no group is empty. */
  private static Bins measure(
      long[] values, int count, int groups, int[] groupOf, Scratch scratch) {
    Bins bins = Bins.lend(groups, scratch);
    long[] lower = bins.lower();
    long[] upper = bins.upper();
    int[] counts = bins.counts();
    Arrays.fill(lower, 0, groups, Long.MAX_VALUE);
    Arrays.fill(upper, 0, groups, Long.MIN_VALUE);
    for (int i = 0; i < count; i++) {
      int group = groupOf[i];
      counts[group]++;
      if (values[i] < lower[group]) {
        lower[group] = values[i];
      }
      if (values[i] > upper[group]) {
        upper[group] = values[i];
      }
    }
    int[] renumbered = scratch.ints(groups);
    int size = 0;
    for (int group = 0; group < groups; group++) {
      renumbered[group] = size;
      if (counts[group] > 0) {
        lower[size] = lower[group];
        upper[size] = upper[group];
        counts[size++] = counts[group];
      }
    }
    if (size < groups) {
      renumber(groupOf, count, renumbered);
    }
    bins.shrinkTo(size);
    return bins;
  }

  static void renumber(int[] indexes, int count, int[] newIndex) {
    for (int i = 0; i < count; i++) {
      indexes[i] = newIndex[indexes[i]];
    }
  }
}

package dev.crimp.internal.entropy;

import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;

/**
 * Cuts values into groups of about equal count without sorting them: the cuts come from a sorted
 * sample, and one pass then finds each value's group and each group's exact bounds.
 */
public final class Quantiles {
  private static final int SAMPLED_PER_GROUP = 8;

  /** Values this near the median find their group in a table, not by search. */
  private static final int TABLE_SIZE = 1 << 12;

  private static final int BATCH = 256;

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

    long tableStart = sample[sampled / 2] - TABLE_SIZE / 2;
    long tableEnd = tableStart + TABLE_SIZE;
    if (count > TABLE_SIZE
        && sample[sampled / 16] >= tableStart
        && sample[sampled - 1 - sampled / 16] < tableEnd) {
      lookUp(values, count, cuts, groups, tableStart, groupOf, scratch);
    } else {
      search(values, count, cuts, groups, groupOf);
    }
    scratch.release(mark);
    return measure(values, count, groups, groupOf, scratch);
  }

  /** Groups at least one value at given rising cuts, the first of which is the least long. */
  public static Bins groupAt(
      long[] values, int count, long[] cuts, int[] groupOf, Scratch scratch) {
    search(values, count, cuts, cuts.length, groupOf);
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

  private static void lookUp(
      long[] values,
      int count,
      long[] cuts,
      int groups,
      long tableStart,
      int[] groupOf,
      Scratch scratch) {
    int[] table = scratch.ints(TABLE_SIZE);
    for (int i = 0, group = 0; i < TABLE_SIZE; i++) {
      while (group + 1 < groups && cuts[group + 1] <= tableStart + i) {
        group++;
      }
      table[i] = group;
    }
    for (int i = 0; i < count; i++) {
      long index = values[i] - tableStart;
      if ((index & -TABLE_SIZE) == 0) {
        groupOf[i] = table[(int) index];
      } else {
        int found = Arrays.binarySearch(cuts, 0, groups, values[i]);
        groupOf[i] = found >= 0 ? found : -found - 2;
      }
    }
  }

  /** Halves the candidates of a whole batch in each pass, so that the searches overlap. */
  private static void search(long[] values, int count, long[] cuts, int groups, int[] groupOf) {
    Arrays.fill(groupOf, 0, count, 0);
    for (int from = 0; from < count; from += BATCH) {
      int to = Math.min(count, from + BATCH);
      for (int span = groups; span > 1; span -= span >>> 1) {
        advance(values, from, to, cuts, span >>> 1, groupOf);
      }
    }
  }

  private static void advance(
      long[] values, int from, int to, long[] cuts, int half, int[] groupOf) {
    for (int i = from; i < to; i++) {
      long value = values[i];
      long cut = cuts[groupOf[i] + half];
      // The sign of value - cut, corrected for overflow: a comparison would become a branch.
      long difference = value - cut;
      long below = difference ^ ((value ^ cut) & (difference ^ value));
      groupOf[i] += half & ~(int) (below >> 63);
    }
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

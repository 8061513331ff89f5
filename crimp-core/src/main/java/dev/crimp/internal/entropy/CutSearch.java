package dev.crimp.internal.entropy;

import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;

/**
 * Finds the group of each value: the index of the last cut that is not above it. The cuts rise, and
 * the first is the least long. All three ways give the same groups.
 */
final class CutSearch {
  /** Values this near the median find their group in a table. */
  static final int NEAR = 1 << 12;

  /** Other values start from a cell that keeps this many bits of their distance from the median. */
  private static final int CELL_BITS = 7;

  private static final int CELLS_A_SIDE = (Long.SIZE - CELL_BITS + 1) << CELL_BITS;
  private static final int BATCH = 256;

  private CutSearch() {}

  /** For values that mostly lie from {@code start} up to {@link #NEAR} above it. */
  static void near(
      long[] values,
      int count,
      long[] cuts,
      int groups,
      long start,
      int[] groupOf,
      Scratch scratch) {
    int[] table = scratch.ints(NEAR);
    for (int i = 0, group = 0; i < NEAR; i++) {
      while (group + 1 < groups && cuts[group + 1] <= start + i) {
        group++;
      }
      table[i] = group;
    }
    for (int i = 0; i < count; i++) {
      long index = values[i] - start;
      if ((index & -NEAR) == 0) {
        groupOf[i] = table[(int) index];
      } else {
        int found = Arrays.binarySearch(cuts, 0, groups, values[i]);
        groupOf[i] = found >= 0 ? found : -found - 2;
      }
    }
  }

  /**
   * For values that spread out from their median. Does nothing and returns false if the cuts crowd
   * in a few cells. {@code cuts} needs room for one more.
   */
  static boolean spread(
      long[] values,
      int count,
      long[] cuts,
      int groups,
      long median,
      int[] groupOf,
      Scratch scratch) {
    int[] firstOfCell = scratch.ints(2 * CELLS_A_SIDE);
    int filled = 0;
    int crowding = 0;
    for (int group = 1, inCell = 0; group < groups; group++) {
      int end = cell(cuts[group], median) + 1;
      inCell = end == filled ? inCell + 1 : 0;
      crowding += inCell;
      Arrays.fill(firstOfCell, filled, end, group - 1);
      filled = end;
    }
    if (crowding > groups) {
      return false;
    }
    Arrays.fill(firstOfCell, filled, 2 * CELLS_A_SIDE, groups - 1);
    cuts[groups] = Long.MAX_VALUE;
    for (int i = 0; i < count; i++) {
      long value = values[i];
      int group = firstOfCell[cell(value, median)];
      // Most cells hold at most one cut, so the first step must not be a branch.
      group = Math.min(groups - 1, group + 1 + (int) below(value, cuts[group + 1]));
      while (value >= cuts[group + 1] && group < groups - 1) {
        group++;
      }
      groupOf[i] = group;
    }
    return true;
  }

  /** Never falls as the value rises. Both are halved, so that their distance cannot overflow. */
  private static int cell(long value, long median) {
    long away = (value >> 1) - (median >> 1);
    long size = away ^ (away >> 63);
    int dropped = Log2.bitLength(size | (1 << CELL_BITS)) - CELL_BITS - 1;
    return CELLS_A_SIDE
        + (((dropped << CELL_BITS) + (int) (size >>> dropped)) ^ (int) (away >> 63));
  }

  /**
   * For any values. Halves the candidates of a whole batch in each pass, so that searches overlap.
   */
  static void halving(long[] values, int count, long[] cuts, int groups, int[] groupOf) {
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
      groupOf[i] += half & ~(int) below(values[i], cuts[groupOf[i] + half]);
    }
  }

  /** Returns -1 if the value is below the cut, else 0; a comparison would become a branch. */
  private static long below(long value, long cut) {
    long difference = value - cut;
    return (difference ^ ((value ^ cut) & (difference ^ value))) >> 63;
  }
}

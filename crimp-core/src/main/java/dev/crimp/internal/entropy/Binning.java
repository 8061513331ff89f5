package dev.crimp.internal.entropy;

import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;

/**
 * Finds the bins that code some values in the fewest bits, by merging groups from a {@link
 * Histogram} or, where that is too coarse, their {@link Quantiles}.
 */
public final class Binning {
  /** No bin is worth merging from more groups than this, apart from one that takes them all. */
  private static final int MAX_MERGED = 320;

  /** The bits of one offset in a bin of the groups from {@code first} to {@code last}. */
  public interface OffsetPrice {
    /** Is asked with {@code last} never falling. */
    float offsetBits(int first, int last);
  }

  private Binning() {}

  /**
   * Bins at least one value, and stores each one's bin in {@code binOf}. The result is borrowed.
   *
   * @param groups about how many quantiles to start from; time grows with its square
   * @param bitsPerBin what it costs to describe one bin
   * @param plainShare the share of all bits that a bin for each value may take to describe; a
   *     decoder may gain from having no offsets to read
   */
  public static Bins fit(
      long[] values,
      int count,
      int groups,
      int bitsPerBin,
      double plainShare,
      int[] binOf,
      Scratch scratch) {
    Histogram histogram = Histogram.lend(scratch);
    Bins counted = histogram.group(values, count, groups, binOf);
    Bins bins = counted != null ? counted : Quantiles.group(values, count, groups, binOf, scratch);
    int[] binOfGroup = scratch.ints(bins.size());
    if (bins.totalOffsetBits() == 0 && bins.size() * bitsPerBin <= plainShare * bins.bits()) {
      for (int group = 0; group < bins.size(); group++) {
        binOfGroup[group] = group;
      }
    } else {
      mergeGroups(bins, count, bitsPerBin, bins, binOfGroup, scratch);
    }
    if (counted != null) {
      histogram.label(values, count, binOfGroup, binOf);
    } else {
      Quantiles.renumber(binOf, count, binOfGroup);
    }
    return bins;
  }

  /** Merges runs of neighbouring groups, in place, and updates {@code binOf} to match. */
  public static void merge(
      Bins groups, int count, int bitsPerBin, OffsetPrice price, int[] binOf, Scratch scratch) {
    int mark = scratch.mark();
    int[] binOfGroup = scratch.ints(groups.size());
    mergeGroups(groups, count, bitsPerBin, price, binOfGroup, scratch);
    Quantiles.renumber(binOf, count, binOfGroup);
    scratch.release(mark);
  }

  private static void mergeGroups(
      Bins groups,
      int count,
      int bitsPerBin,
      OffsetPrice price,
      int[] binOfGroup,
      Scratch scratch) {
    int mark = scratch.mark();
    int[] firstOfLast = cheapestRuns(groups, count, bitsPerBin, price, scratch);
    int size = 0;
    for (int end = groups.size(); end > 0; end = firstOfLast[end]) {
      size++;
    }
    for (int end = groups.size(), bin = size; end > 0; end = firstOfLast[end]) {
      Arrays.fill(binOfGroup, firstOfLast[end], end, --bin);
    }
    for (int group = 0; group < groups.size(); group++) {
      int bin = binOfGroup[group];
      if (group == 0 || bin != binOfGroup[group - 1]) {
        groups.lower()[bin] = groups.lower()[group];
        groups.counts()[bin] = groups.counts()[group];
      } else {
        groups.counts()[bin] += groups.counts()[group];
      }
      groups.upper()[bin] = groups.upper()[group];
    }
    groups.shrinkTo(size);
    scratch.release(mark);
  }

  /** Returns, for each prefix of the groups, where the last bin of its cheapest cut starts. */
  private static int[] cheapestRuns(
      Bins groups, int count, int bitsPerBin, OffsetPrice price, Scratch scratch) {
    int size = groups.size();
    int[] before = scratch.zeros(size + 1);
    double[] cheapest = scratch.doubles(size + 1);
    cheapest[0] = 0;
    int[] firstOfLast = scratch.zeros(size + 1);
    float logCount = Log2.of((float) count);
    for (int end = 1; end <= size; end++) {
      before[end] = before[end - 1] + groups.counts()[end - 1];
      double best = cost(before[end], price.offsetBits(0, end - 1), logCount);
      for (int first = end - 1; first >= Math.max(1, end - MAX_MERGED); first--) {
        double bits =
            cheapest[first]
                + cost(before[end] - before[first], price.offsetBits(first, end - 1), logCount);
        if (bits < best) {
          best = bits;
          firstOfLast[end] = first;
        } else if (bits - best > 2 * bitsPerBin + before[end] - before[first]) {
          // Rounding a width up costs under a bit a value, so no longer run makes up for this.
          break;
        }
      }
      cheapest[end] = best + bitsPerBin;
    }
    return firstOfLast;
  }

  private static double cost(int held, float offsetBits, float logCount) {
    return (double) held * (logCount - Log2.of((float) held) + offsetBits);
  }
}

package dev.crimp.internal.qco;

import dev.crimp.internal.entropy.Binning;
import dev.crimp.internal.entropy.Bins;
import dev.crimp.internal.entropy.Log2;
import dev.crimp.internal.entropy.Quantiles;
import dev.crimp.internal.kernel.Bits;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import java.util.ArrayList;
import java.util.List;

/** The ranges chosen for some keys, in rising order, and how many keys each holds. */
final class RangeFit {
  /** About what a range's code, its length and its flags take. */
  private static final int CODE_BITS = 12;

  /** From more quantiles than this there could be more ranges than a chunk can state. */
  private static final int MAX_EXPONENT = 13;

  private static final Reusable<RangeFit> REUSED = new Reusable<>(scratch -> new RangeFit());

  private final List<Range> ranges = new ArrayList<>();
  private int[] counts = {};

  private RangeFit() {}

  /** Borrows a fit that has no range. */
  static RangeFit empty(Scratch scratch) {
    RangeFit fit = scratch.lend(REUSED);
    fit.ranges.clear();
    return fit;
  }

  int size() {
    return ranges.size();
  }

  Range range(int index) {
    return ranges.get(index);
  }

  int[] counts() {
    return counts;
  }

  /** Replaces the ranges by one that holds all {@code count} keys. */
  void join(int count, Scratch scratch) {
    long lower = Long.MAX_VALUE;
    long upper = Long.MIN_VALUE;
    for (int i = 0; i < size(); i++) {
      lower = Math.min(lower, range(i).lower());
      upper = Math.max(upper, range(i).upper());
    }
    ranges.clear();
    ranges.add(Range.writable(lower, upper, 1, scratch));
    counts[0] = count;
  }

  /** Returns about what it takes to describe a range in a chunk of {@code count} numbers. */
  static int bitsPerRange(Header header, int count) {
    return 2 * header.type().width + header.heldBits(count) + CODE_BITS;
  }

  /** Returns how many quantiles to start from: 2 to the level, or fewer for few numbers. */
  static int quantiles(int level, int count) {
    int affordable = Math.max(0, Bits.width(count) - 5);
    int exponent = level <= affordable ? level : (affordable + level + 1) / 2;
    return 1 << Math.min(exponent, MAX_EXPONENT);
  }

  /** Fits ranges to at least one key, and stores each key's range in {@code rangeOf}. */
  static RangeFit of(
      long[] keys,
      int count,
      int quantiles,
      int bitsPerRange,
      Header header,
      int[] rangeOf,
      Scratch scratch) {
    Bins groups = Quantiles.group(keys, count, quantiles, rangeOf, scratch);
    RangePrice price =
        RangePrice.of(
            groups,
            header.hasDivisors()
                ? RangePrice.divisors(keys, count, groups, rangeOf, scratch)
                : RangePrice.noDivisors(groups, scratch),
            scratch);
    Binning.merge(groups, count, bitsPerRange, price, rangeOf, scratch);
    return of(groups, price.divisorsOf(groups, scratch), scratch);
  }

  static RangeFit of(Bins bins, long[] divisors, Scratch scratch) {
    RangeFit fit = empty(scratch);
    for (int i = 0; i < bins.size(); i++) {
      fit.ranges.add(Range.writable(bins.lower()[i], bins.upper()[i], divisors[i], scratch));
    }
    fit.counts = bins.counts();
    return fit;
  }

  /** Returns the bits of the keys under an ideal coder, with the description of the ranges. */
  double estimatedBits(int bitsPerRange) {
    double bits = Log2.entropy(counts, 0, size()) + (double) bitsPerRange * size();
    for (int i = 0; i < size(); i++) {
      double offsets = Math.scalb(1.0, range(i).offsetBits()) + (double) range(i).threshold();
      bits += (double) counts[i] * RangePrice.meanBits((float) offsets);
    }
    return bits;
  }
}

package dev.crimp.internal.qco;

import dev.crimp.internal.entropy.Binning;
import dev.crimp.internal.entropy.Bins;
import dev.crimp.internal.entropy.Log2;
import dev.crimp.internal.entropy.Quantiles;
import dev.crimp.internal.kernel.Bits;
import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;

/** The ranges chosen for some keys, in rising order, and how many keys each holds. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record RangeFit(Range[] ranges, int[] counts) {
  /** About what a range's code, its length and its flags take. */
  private static final int CODE_BITS = 12;

  /** From more quantiles than this there could be more ranges than a chunk can state. */
  private static final int MAX_EXPONENT = 13;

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
        new RangePrice(
            groups,
            header.hasDivisors()
                ? RangePrice.divisors(keys, count, groups, rangeOf)
                : RangePrice.noDivisors(groups));
    Bins bins = Binning.merge(groups, count, bitsPerRange, price, rangeOf);
    return of(bins, price.divisorsOf(bins));
  }

  static RangeFit of(Bins bins, long[] divisors) {
    Range[] ranges = new Range[bins.size()];
    Arrays.setAll(ranges, i -> Range.writable(bins.lower()[i], bins.upper()[i], divisors[i]));
    return new RangeFit(ranges, Arrays.copyOf(bins.counts(), bins.size()));
  }

  /** Returns the bits of the keys under an ideal coder, with the description of the ranges. */
  double estimatedBits(int bitsPerRange) {
    double bits = Log2.entropy(counts, 0, counts.length) + (double) bitsPerRange * counts.length;
    for (int i = 0; i < ranges.length; i++) {
      double offsets = Math.scalb(1.0, ranges[i].offsetBits()) + (double) ranges[i].threshold();
      bits += (double) counts[i] * RangePrice.meanBits((float) offsets);
    }
    return bits;
  }
}

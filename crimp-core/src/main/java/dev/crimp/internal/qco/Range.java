package dev.crimp.internal.qco;

import dev.crimp.internal.kernel.Bits;

/**
 * The keys {@code lower + offset * divisor} up to {@code upper}. An offset is stored as its low
 * {@code offsetBits}, and one top bit follows if those are below {@code threshold}.
 *
 * @param roundedUp whether {@link Rounding} made the offsets a bit too wide; each is then followed
 *     by a bit that means nothing
 */
record Range(
    long lower, long upper, long divisor, int offsetBits, long threshold, boolean roundedUp) {

  static Range of(long lower, long upper, long divisor) {
    long largest = Long.divideUnsigned(upper - lower, divisor);
    int bits = Rounding.offsetBits(Rounding.unsigned(largest));
    boolean roundedUp = Long.compareUnsigned(Bits.mask(bits), largest) > 0;
    long threshold = roundedUp ? 0 : largest - Bits.mask(bits);
    return new Range(lower, upper, divisor, bits, threshold, roundedUp);
  }

  /** Returns a range with at least these keys that q_compress itself reads correctly. */
  static Range writable(long lower, long upper, long divisor) {
    Range range = of(lower, upper, divisor);
    if (divisor > 1 && (range.roundedUp || Bits.width(divisor - 1) > range.divisorBits())) {
      range = of(lower, upper, 1);
    }
    if (!range.roundedUp) {
      return range;
    }
    long span = Bits.mask(range.offsetBits);
    long start = Math.min(lower, Long.MAX_VALUE - span);
    return of(start, start + span, 1);
  }

  /** Returns the bits that the range's own divisor takes, if it is not 1. */
  int divisorBits() {
    return Rounding.divisorBits(Rounding.unsigned(upper - lower));
  }

  boolean hasOneKey() {
    return lower == upper;
  }

  int mostOffsetBits() {
    return threshold > 0 ? offsetBits + 1 : offsetBits;
  }

  long readKey(BitReader in) {
    long offset = in.read(offsetBits);
    if (roundedUp) {
      in.skip(1);
    } else if (Long.compareUnsigned(offset, threshold) < 0) {
      offset |= in.read(1) << offsetBits;
    }
    return lower + offset * divisor;
  }

  void writeOffset(long offset, BitWriter out) {
    out.write(offset, offsetBits);
    if (Long.compareUnsigned(offset & Bits.mask(offsetBits), threshold) < 0) {
      out.writeShort(offset >>> offsetBits, 1);
    }
  }
}

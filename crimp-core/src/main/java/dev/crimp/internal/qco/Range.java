package dev.crimp.internal.qco;

import dev.crimp.internal.kernel.Bits;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;

/**
 * The keys {@code lower + offset * divisor} up to {@code upper}. An offset is stored as its low
 * {@code offsetBits}, and one top bit follows if those are below {@code threshold}.
 */
final class Range {
  private static final Reusable<Range> REUSED = new Reusable<>(scratch -> new Range());

  private long lower;
  private long upper;
  private long divisor;
  private int offsetBits;
  private long threshold;
  private boolean roundedUp;

  private Range() {}

  static Range of(long lower, long upper, long divisor, Scratch memory) {
    return memory.lend(REUSED).set(lower, upper, divisor);
  }

  private Range set(long lower, long upper, long divisor) {
    this.lower = lower;
    this.upper = upper;
    this.divisor = divisor;
    long largest = Long.divideUnsigned(upper - lower, divisor);
    offsetBits = Rounding.offsetBits(Rounding.unsigned(largest));
    roundedUp = Long.compareUnsigned(Bits.mask(offsetBits), largest) > 0;
    threshold = roundedUp ? 0 : largest - Bits.mask(offsetBits);
    return this;
  }

  long lower() {
    return lower;
  }

  long upper() {
    return upper;
  }

  long divisor() {
    return divisor;
  }

  int offsetBits() {
    return offsetBits;
  }

  long threshold() {
    return threshold;
  }

  /**
   * Returns whether {@link Rounding} made the offsets a bit too wide; each is then followed by a
   * bit that means nothing.
   */
  boolean roundedUp() {
    return roundedUp;
  }

  /** Returns a range with at least these keys that q_compress itself reads correctly. */
  static Range writable(long lower, long upper, long divisor, Scratch memory) {
    Range range = of(lower, upper, divisor, memory);
    if (divisor > 1 && (range.roundedUp || Bits.width(divisor - 1) > range.divisorBits())) {
      range.set(lower, upper, 1);
    }
    if (!range.roundedUp) {
      return range;
    }
    long span = Bits.mask(range.offsetBits);
    long start = Math.min(lower, Long.MAX_VALUE - span);
    return range.set(start, start + span, 1);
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

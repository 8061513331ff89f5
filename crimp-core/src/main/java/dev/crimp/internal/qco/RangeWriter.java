package dev.crimp.internal.qco;

import dev.crimp.internal.kernel.Bits;
import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;

/** Writes the keys of one range, with all that a key needs worked out once. */
final class RangeWriter {
  private static final Reusable<RangeWriter> REUSED = new Reusable<>(scratch -> new RangeWriter());

  boolean hasRuns;
  private Range range;
  private Code code;
  private long lower;
  private long threshold;
  private int offsetBits;
  private long offsetMask;
  private long shiftedCode;
  private int fieldBits;

  // A division that leaves no remainder is a shift and a product with the odd part's inverse.
  private int divisorShift;
  private long divisorInverse;

  private RangeWriter() {}

  static RangeWriter lend(Range range, Code code, Scratch scratch) {
    return scratch.lend(REUSED).start(range, code);
  }

  @Initializer
  RangeWriter start(Range range, Code code) {
    this.range = range;
    this.code = code;
    hasRuns = code.hasRuns();
    lower = range.lower();
    threshold = range.threshold();
    offsetBits = range.offsetBits();
    offsetMask = Bits.mask(offsetBits);
    shiftedCode = (long) code.bits() << offsetBits;
    fieldBits = code.length() + offsetBits;
    divisorShift = Long.numberOfTrailingZeros(range.divisor());
    divisorInverse = inverse(range.divisor() >>> divisorShift);
    return this;
  }

  /** Returns the inverse modulo 2<sup>64</sup>; each of Newton's steps doubles the right bits. */
  private static long inverse(long odd) {
    long inverse = odd;
    while (inverse * odd != 1) {
      inverse *= 2 - inverse * odd;
    }
    return inverse;
  }

  private long offset(long key) {
    return ((key - lower) >>> divisorShift) * divisorInverse;
  }

  void write(long key, BitWriter out) {
    long offset = offset(key);
    if (fieldBits < BitWriter.SHORT_FIELD_BITS) {
      long low = offset & offsetMask;
      int hasTop = (int) ((low - threshold) >>> 63);
      out.writeShort(((shiftedCode | low) << hasTop) | (offset >>> offsetBits), fieldBits + hasTop);
    } else {
      out.writeShort(code.bits(), code.length());
      range.writeOffset(offset, out);
    }
  }

  void writeRun(long[] keys, int from, int to, BitWriter out) {
    out.writeShort(code.bits(), code.length());
    code.writeRun(to - from, out);
    for (int i = from; offsetBits > 0 && i < to; i++) {
      range.writeOffset(offset(keys[i]), out);
    }
  }
}

package dev.crimp.internal.pco;

import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;

/** Integers as a quotient and a remainder. */
final class IntMult implements Mode.Computed {
  static final int TAG = 1;

  /** Below this, a double divides exactly enough. */
  private static final long NEAR = 1L << 48;

  private static final Reusable<IntMult> REUSED = new Reusable<>(scratch -> new IntMult());

  private Width width;
  private long base;

  private IntMult() {}

  static IntMult lend(Width width, long base, Scratch memory) {
    return memory.lend(REUSED).set(width, base);
  }

  @Initializer
  IntMult set(Width width, long base) {
    this.width = width;
    this.base = base;
    return this;
  }

  static IntMult read(BitReader in, Width width, Scratch memory) {
    long base = in.read(width.bits());
    if (base == 0) {
      throw in.damaged("an integer multiplier of 0");
    }
    return lend(width, base, memory);
  }

  @Override
  public void write(BitWriter out) {
    out.write(TAG, TAG_BITS);
    out.write(base, width.bits());
  }

  @Override
  public void split(long[] numbers, int count, long[] primary, long[] secondary) {
    // A 64-bit division is slow, so numbers near the first are divided as doubles.
    long firstQuotient = Long.divideUnsigned(width.unsigned(numbers[0]), base);
    long origin = firstQuotient * base;
    double inverse = 1.0 / (double) base;
    for (int i = 0; i < count; i++) {
      long number = width.unsigned(numbers[i]);
      long away = number - origin;
      long quotient = firstQuotient + (long) Math.floor(((double) away + 0.5) * inverse);
      // Two numbers at opposite ends of the unsigned range only seem to be near.
      if (away <= -NEAR || away >= NEAR || ((number ^ origin) < 0 && (number ^ away) >= 0)) {
        quotient = Long.divideUnsigned(number, base);
      }
      primary[i] = width.signed(quotient);
      secondary[i] = width.signed(number - quotient * base);
    }
  }

  @Override
  public boolean join(long[] primary, long[] secondary, int count) {
    // The top bits of the remainder and of the result cancel.
    long top = width.top();
    for (int i = 0; i < count; i++) {
      primary[i] = (primary[i] + top) * base + secondary[i];
    }
    return true;
  }

  @Override
  public String describe() {
    return "int-mult(" + Long.toUnsignedString(base) + ")";
  }
}

package dev.crimp.internal.pco;

/** Integers as a quotient and a remainder. */
record IntMult(Width width, long base) implements Mode.Computed {
  static final int TAG = 1;

  static IntMult read(BitReader in, Width width) {
    long base = in.read(width.bits());
    if (base == 0) {
      throw in.damaged("an integer multiplier of 0");
    }
    return new IntMult(width, base);
  }

  @Override
  public void write(BitWriter out) {
    out.write(TAG, TAG_BITS);
    out.write(base, width.bits());
  }

  @Override
  public void split(long[] numbers, int count, long[] primary, long[] secondary) {
    for (int i = 0; i < count; i++) {
      long number = width.unsigned(numbers[i]);
      long quotient = Long.divideUnsigned(number, base);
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

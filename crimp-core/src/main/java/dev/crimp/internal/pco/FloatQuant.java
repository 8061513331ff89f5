package dev.crimp.internal.pco;

/** Floats as their high bits and the {@code lowBits} at the end of the fraction. */
record FloatQuant(Width width, int lowBits) implements Mode.Computed {
  static final int TAG = 3;

  static FloatQuant read(BitReader in, NumberType type) {
    int lowBits = in.readInt(Byte.SIZE);
    if (lowBits < 1 || lowBits >= type.precision()) {
      throw in.damaged(type.valueType() + " values quantized by " + lowBits + " bits");
    }
    return new FloatQuant(type.width(), lowBits);
  }

  @Override
  public void write(BitWriter out) {
    out.write(TAG, TAG_BITS);
    out.write(lowBits, Byte.SIZE);
  }

  @Override
  public void split(long[] numbers, int count, long[] primary, long[] secondary) {
    long lowMask = (1L << lowBits) - 1;
    for (int i = 0; i < count; i++) {
      long number = numbers[i];
      primary[i] = width.signed(width.unsigned(number) >>> lowBits);
      secondary[i] = width.signed((number ^ (number >> 63)) & lowMask);
    }
  }

  @Override
  public boolean join(long[] primary, long[] secondary, int count) {
    long lowMask = (1L << lowBits) - 1;
    long top = width.top();
    for (int i = 0; i < count; i++) {
      long high = width.unsigned(primary[i]);
      long low = secondary[i] + top;
      long negative = ((high >>> (width.bits() - 1 - lowBits)) - 1) >> 63;
      // For a negative number this adds lowMask - low.
      primary[i] = (high << lowBits) + (low ^ negative) + (negative & (lowMask + 1)) + top;
    }
    return true;
  }

  @Override
  public String describe() {
    return "float-quant(" + lowBits + ")";
  }
}

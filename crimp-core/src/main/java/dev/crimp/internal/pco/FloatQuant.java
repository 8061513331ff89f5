package dev.crimp.internal.pco;

import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;

/** Floats as their high bits and the {@code lowBits} at the end of the fraction. */
final class FloatQuant implements Mode.Computed {
  static final int TAG = 3;

  private static final Reusable<FloatQuant> REUSED = new Reusable<>(scratch -> new FloatQuant());

  private Width width;
  private int lowBits;

  private FloatQuant() {}

  static FloatQuant lend(Width width, int lowBits, Scratch memory) {
    return memory.lend(REUSED).set(width, lowBits);
  }

  @Initializer
  FloatQuant set(Width width, int lowBits) {
    this.width = width;
    this.lowBits = lowBits;
    return this;
  }

  static FloatQuant read(BitReader in, NumberType type, Scratch memory) {
    int lowBits = in.readInt(Byte.SIZE);
    if (lowBits < 1 || lowBits >= type.precision()) {
      throw in.damaged(type.valueType() + " values quantized by " + lowBits + " bits");
    }
    return lend(type.width(), lowBits, memory);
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

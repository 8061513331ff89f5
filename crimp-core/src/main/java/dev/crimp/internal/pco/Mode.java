package dev.crimp.internal.pco;

import dev.crimp.internal.kernel.Scratch;

/** How a chunk's numbers are made from one or two latents. */
sealed interface Mode permits Mode.Computed, Dict {
  int TAG_BITS = 4;

  /** A mode whose latents follow from each number alone. */
  sealed interface Computed extends Mode permits Classic, IntMult, FloatMult, FloatQuant {
    /** Undoes {@link #join}. {@code primary} may be {@code numbers}. */
    void split(long[] numbers, int count, long[] primary, long[] secondary);
  }

  static Mode read(BitReader in, NumberType type, int formatVersion, Scratch memory) {
    int tag = in.readInt(TAG_BITS);
    if (tag == IntMult.TAG && formatVersion == 0) {
      throw in.damaged("the common-divisor mode of Pco 0.0, which no later version reads");
    }
    boolean forFloats = tag == FloatMult.TAG || tag == FloatQuant.TAG;
    if (type.isFloat() ? tag == IntMult.TAG : forFloats) {
      throw in.damaged("mode " + tag + ", which does not suit " + type.valueType());
    }
    return switch (tag) {
      case Classic.TAG -> Classic.INSTANCE;
      case IntMult.TAG -> IntMult.read(in, type.width(), memory);
      case FloatMult.TAG -> FloatMult.read(in, type, memory);
      case FloatQuant.TAG -> FloatQuant.read(in, type, memory);
      case Dict.TAG -> Dict.read(in, type.width(), memory);
      default -> throw in.damaged("the unknown mode " + tag);
    };
  }

  void write(BitWriter out);

  default Width primaryWidth(NumberType type) {
    return type.width();
  }

  default boolean hasSecondary() {
    return true;
  }

  /** Replaces each primary latent by its ordered number; false if one stands for no number. */
  boolean join(long[] primary, long[] secondary, int count);

  String describe();
}

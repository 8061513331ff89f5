package dev.crimp.internal.codec;

import dev.crimp.ValueType;

/** What the 64-bit words of a sequence stand for. It guides the encoder and is not stored. */
public enum Domain {
  INTEGER(0),
  F16(Short.MAX_VALUE),
  F32(Integer.MAX_VALUE),
  F64(Long.MAX_VALUE);

  private final long magnitudeBits;

  Domain(long magnitudeBits) {
    this.magnitudeBits = magnitudeBits;
  }

  public static Domain of(ValueType type) {
    return switch (type) {
      case F16 -> F16;
      case F32 -> F32;
      case F64 -> F64;
      default -> INTEGER;
    };
  }

  /** Returns the size of a float of this domain. */
  int bits() {
    return Long.bitCount(magnitudeBits) + 1;
  }

  /** Maps a word to one whose signed order is the order of the values. It is its own inverse. */
  public long ordered(long word) {
    return word ^ ((word >> 63) & magnitudeBits);
  }
}

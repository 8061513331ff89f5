package dev.crimp.internal.codec;

import dev.crimp.ValueType;

/** What the 64-bit words of a sequence stand for. It guides the encoder and is not stored. */
public enum Domain {
  INTEGER(0, 0),
  F16(Short.MAX_VALUE, 0x7C00),
  F32(Integer.MAX_VALUE, 0x7F80_0000),
  F64(Long.MAX_VALUE, 0x7FF0L << 48);

  private final long magnitudeBits;
  private final long infinity;

  Domain(long magnitudeBits, long infinity) {
    this.infinity = infinity;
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

  /** Returns all the bits of a float but its sign; none for integers. */
  public long magnitudeBits() {
    return magnitudeBits;
  }

  /** Returns the bits of positive infinity, above which magnitudes are NaN; 0 for integers. */
  public long infinity() {
    return infinity;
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

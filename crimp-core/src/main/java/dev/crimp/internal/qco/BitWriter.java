package dev.crimp.internal.qco;

import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.kernel.Bits;

/** Writes fields from the high bit of each byte down. It may overwrite 8 bytes past the last. */
final class BitWriter {
  /** The widest field that {@link #writeShort} takes. */
  static final int SHORT_FIELD_BITS = 56;

  private static final byte[] NONE = {};

  private byte[] bytes = NONE;
  private int at;
  private long pending;
  private int pendingBits;

  void open(byte[] dst, int start) {
    bytes = dst;
    at = start;
    pending = 0;
    pendingBits = 0;
  }

  /** Lets go of the array. */
  void close() {
    bytes = NONE;
  }

  /** Writes the low 0 to 64 bits of a value. */
  void write(long value, int width) {
    int low = Math.min(width, Integer.SIZE);
    writeShort((value >>> low) & Bits.mask(width - low), width - low);
    writeShort(value & Bits.mask(low), low);
  }

  void writeFlag(boolean flag) {
    writeShort(flag ? 1 : 0, 1);
  }

  /** Writes a field that has no bit set above its width. */
  void writeShort(long field, int width) {
    long joined = (pending << width) | field;
    int bits = pendingBits + width;
    LittleEndian.putLong(bytes, at, Long.reverseBytes(joined << -bits));
    pending = joined;
    at += bits >>> 3;
    pendingBits = bits & 7;
  }

  /** Pads to a whole byte and returns the index of the next. */
  int align() {
    writeShort(0, -pendingBits & 7);
    return at;
  }

  /** Fills in a 32-bit field that was written at a whole byte. */
  void patchInt(int index, int value) {
    LittleEndian.putInt(bytes, index, Integer.reverseBytes(value));
  }
}

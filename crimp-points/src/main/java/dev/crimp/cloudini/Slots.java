package dev.crimp.cloudini;

import dev.crimp.internal.bytes.LittleEndian;

/**
 * A slot is a long that holds up to seven bytes of output and, in its top byte, how many. Fields
 * fill slots a column at a time, and one loop with no branch then joins them in point order.
 */
final class Slots {
  static final int BYTES = 7;
  static final int BITS = BYTES * Byte.SIZE;
  static final long EMPTY = 0;

  private Slots() {}

  static long of(long bytes, int length) {
    return (bytes & ((1L << BITS) - 1)) | (long) length << BITS;
  }

  /** Writes a slot, spoiling up to eight bytes after it, and returns its end. */
  static int write(long slot, byte[] dst, int at) {
    LittleEndian.putLong(dst, at, slot);
    return at + (int) (slot >>> BITS);
  }

  static int writeAll(long[] slots, int count, byte[] dst, int at) {
    for (int i = 0; i < count; i++) {
      at = write(slots[i], dst, at);
    }
    return at;
  }
}

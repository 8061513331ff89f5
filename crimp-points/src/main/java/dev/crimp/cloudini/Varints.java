package dev.crimp.cloudini;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.LittleEndian;

/**
 * LEB128 a word at a time, because a branch for each byte is mispredicted too often. Buffers have
 * {@link #SLACK} bytes after their data for the loads and stores that overshoot.
 *
 * <p>A <b>code</b> is the zigzag of a difference plus one, which leaves 0 to mean NaN.
 */
final class Varints {
  static final int MAX_BYTES = 10;
  static final int SLACK = 32;

  /** The bit of each byte that says another byte follows. */
  static final long MORE = 0x8080808080808080L;

  private static final int GROUP_BITS = 7;
  private static final int SLOT_VALUE_BITS = Slots.BYTES * GROUP_BITS;

  /** By the value's leading zeros: a slot with its length and its {@link #MORE} bits. */
  private static final long[] EMPTY_SLOTS = new long[Long.SIZE];

  static {
    for (int bits = 1; bits <= SLOT_VALUE_BITS; bits++) {
      int length = (bits + GROUP_BITS - 1) / GROUP_BITS;
      EMPTY_SLOTS[Long.SIZE - bits] =
          Slots.of(MORE & ((1L << ((length - 1) * Byte.SIZE)) - 1), length);
    }
  }

  private Varints() {}

  /** Gives 0 for -2<sup>63</sup>, the one difference that has no code. */
  static long code(long difference) {
    return ((difference << 1) ^ (difference >> 63)) + 1;
  }

  /** Undoes {@link #code}, for 0 too. */
  static long difference(long code) {
    return ((code - 1) >>> 1) ^ ((code & 1) - 1);
  }

  /** Returns the slot of a value below 2<sup>49</sup>. */
  static long slot(long value) {
    return spread(value) | EMPTY_SLOTS[Long.numberOfLeadingZeros(value | 1) & 63];
  }

  /** Stores any value in two slots. */
  static void putSlots(long value, long[] slots, int at) {
    long high = value >>> SLOT_VALUE_BITS;
    slots[at] = high == 0 ? slot(value) : Slots.of(spread(value) | MORE, Slots.BYTES);
    slots[at + 1] = high == 0 ? Slots.EMPTY : slot(high);
  }

  /** Writes any value and returns its end. */
  static int write(long value, byte[] dst, int at) {
    if (value >>> SLOT_VALUE_BITS != 0) {
      LittleEndian.putLong(dst, at, spread(value) | MORE);
      return Slots.write(slot(value >>> SLOT_VALUE_BITS), dst, at + Slots.BYTES);
    }
    return Slots.write(slot(value), dst, at);
  }

  /** Does the same for a value below 2<sup>14</sup>, in fewer steps. */
  static int writeShort(int value, byte[] dst, int at) {
    int more = (0x7F - value) >>> 31;
    LittleEndian.putShort(dst, at, (short) (value + (value & 0x3F80) + (more << GROUP_BITS)));
    return at + 1 + more;
  }

  private static long spread(long value) {
    long halves = (value & 0x0FFFFFFFL) | (value & 0x00FFFFFFF0000000L) << 4;
    long quarters = (halves & 0x00003FFF00003FFFL) | (halves & 0x0FFFC0000FFFC000L) << 2;
    return quarters + (quarters & 0x3F803F803F803F80L);
  }

  /** Returns the value of up to eight varint bytes, with zeros above them. */
  static long join(long bytes) {
    long quarters = (bytes & 0x007F007F007F007FL) | (bytes & 0x7F007F007F007F00L) >>> 1;
    long halves = (quarters & 0x00003FFF00003FFFL) | (quarters & 0x3FFF00003FFF0000L) >>> 2;
    return (halves & 0x0FFFFFFFL) | (halves & 0x0FFFFFFF00000000L) >>> 4;
  }

  /** Returns how many bytes of a word lie up to and including its lowest bit in {@code ends}. */
  static int length(long ends) {
    return (Long.numberOfTrailingZeros(ends) + 1) >>> 3;
  }

  /** Returns the end of the varint at {@code at}, having checked that it fits 64 bits. */
  static int skip(byte[] data, int at) {
    long ends = ~LittleEndian.getLong(data, at) & MORE;
    if (ends != 0) {
      return at + length(ends);
    }
    if (data[at + Long.BYTES] >= 0) {
      return at + Long.BYTES + 1;
    }
    if ((data[at + MAX_BYTES - 1] & ~1) != 0) {
      throw new CrimpException("a varint runs over 64 bits");
    }
    return at + MAX_BYTES;
  }

  /** Returns the value of a varint that {@link #skip} accepts. */
  static long read(byte[] data, int at) {
    long word = LittleEndian.getLong(data, at);
    long ends = ~word & MORE;
    long low = join(word & (ends ^ (ends - 1)));
    if (ends != 0) {
      return low;
    }
    long ninth = data[at + Long.BYTES];
    long tenth = ninth < 0 ? data[at + MAX_BYTES - 1] : 0;
    return low | (ninth & 0x7F) << 56 | tenth << 63;
  }

  static CrimpException zeroCode(String field) {
    return new CrimpException("field " + field + " has the code 0 where a difference belongs");
  }
}

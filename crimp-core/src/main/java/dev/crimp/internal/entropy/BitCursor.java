package dev.crimp.internal.entropy;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.LittleEndian;

/**
 * A place in a stream of bits, low bits first. A hot loop copies the fields, loads eight bytes at a
 * time with no check of its own, and reports how far it went.
 */
final class BitCursor {
  private final long fileOffset;
  private int end;

  byte[] bytes;
  int at;

  /** The bits of byte {@link #at} that are used up. */
  int bit;

  /** Takes a stream that follows its varint length. */
  BitCursor(ByteReader in) {
    long length = in.varint();
    fileOffset = in.fileOffset();
    bytes = in.array();
    at = in.take(length);
    end = in.position();
  }

  /** Makes loads safe for this many more bits, by moving the tail to a padded array if need be. */
  void allow(int bits) {
    int needed = bits / Byte.SIZE + 2 * Long.BYTES;
    if (needed > bytes.length - at) {
      byte[] padded = new byte[end - at + needed];
      System.arraycopy(bytes, at, padded, 0, end - at);
      bytes = padded;
      end -= at;
      at = 0;
    }
  }

  /** Moves to bit {@code position}, counted from the start of byte {@link #at}. */
  void moveTo(int position) {
    if ((position + 7) >>> 3 > end - at) {
      throw new CrimpException(fileOffset, "a stream of bits ends early");
    }
    at += position >>> 3;
    bit = position & 7;
  }

  /** Returns at least 57 bits from a position. */
  static long peek(byte[] bytes, int at, int position) {
    return LittleEndian.getLong(bytes, at + (position >>> 3)) >>> (position & 7);
  }
}

package dev.crimp.internal.entropy;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.Scratch;

/**
 * A place in a stream of bits, low bits first. A hot loop copies the fields, loads eight bytes at a
 * time with no check of its own, and reports how far it went.
 */
final class BitCursor {
  private ByteReader source;
  private long fileOffset;
  private int end;

  /** The end of the stream with room after it, once the source has too little. */
  private byte[] tail = {};

  private boolean inTail;
  int at;

  /** The bits of byte {@link #at} that are used up. */
  int bit;

  /** Steps over a stream that follows its varint length; {@code source} reads the same array. */
  @Initializer
  void open(ByteReader in, ByteReader source) {
    long length = in.varint();
    this.source = source;
    fileOffset = in.fileOffset();
    at = in.take(length);
    bit = 0;
    end = in.position();
    inTail = false;
  }

  byte[] bytes() {
    return inTail ? tail : source.array();
  }

  /** Makes loads safe for this many more bits, by moving the tail to a padded array if need be. */
  void allow(int bits) {
    int needed = bits / Byte.SIZE + 2 * Long.BYTES;
    byte[] bytes = bytes();
    if (needed > bytes.length - at) {
      tail = Scratch.atLeast(tail, 2 * needed);
      System.arraycopy(bytes, at, tail, 0, end - at);
      inTail = true;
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

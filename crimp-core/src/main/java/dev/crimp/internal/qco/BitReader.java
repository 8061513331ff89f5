package dev.crimp.internal.qco;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.LittleEndian;
import java.util.Objects;

/** Reads fields from the high bit of each byte down. Positions count bits in the whole array. */
final class BitReader {
  final byte[] bytes;
  private final int origin;
  private final long end;
  private long position;

  BitReader(byte[] bytes, int at, int length) {
    this(bytes, Objects.checkFromIndexSize(at, length, bytes.length), 8L * at, 8L * (at + length));
  }

  private BitReader(byte[] bytes, int origin, long position, long end) {
    this.bytes = bytes;
    this.origin = origin;
    this.position = position;
    this.end = end;
  }

  /** Returns the 64 bits from a position, with zeros for those past the array. */
  static long peek(byte[] bytes, long position) {
    long at = position >>> 3;
    int shift = (int) position & 7;
    if (at >= bytes.length - Long.BYTES) {
      int within = (int) Math.min(at, bytes.length);
      return Long.reverseBytes(LittleEndian.getLongPadded(bytes, within)) << shift;
    }
    return (Long.reverseBytes(LittleEndian.getLong(bytes, (int) at)) << shift)
        | ((bytes[(int) at + Long.BYTES] & 0xFF) >>> (Byte.SIZE - shift));
  }

  long peek() {
    return peek(bytes, position);
  }

  /** Reads a field of 0 to 64 bits. */
  long read(int width) {
    long field = width == 0 ? 0 : peek() >>> -width;
    skip(width);
    return field;
  }

  boolean readFlag() {
    return read(1) == 1;
  }

  void skip(long bits) {
    position += bits;
    if (position > end) {
      throw fault("the data ends early");
    }
  }

  /** Moves to the next whole byte over bits that must be zero. */
  void align() {
    if (read((int) -position & 7) != 0) {
      throw fault("the padding is not zero");
    }
  }

  /** Returns a reader of the next bits, and leaves this one where it is. */
  BitReader ahead(long bits) {
    return new BitReader(bytes, origin, position, Math.min(end, position + bits));
  }

  BitReader copy() {
    return ahead(remaining());
  }

  long position() {
    return position;
  }

  long remaining() {
    return end - position;
  }

  /** Returns, for the caller to throw, a fault at the byte last read. */
  CrimpException fault(String reason) {
    return new CrimpException(Math.max(0, ((Math.min(position, end) - 1) >> 3) - origin), reason);
  }
}

package dev.crimp.internal.qco;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import java.util.Objects;

/** Reads fields from the high bit of each byte down. Positions count bits in the whole array. */
final class BitReader {
  private static final Reusable<BitReader> REUSED = new Reusable<>(BitReader::new);
  private static final byte[] NONE = {};

  /** Lends the copies of this reader, and all that is parsed from them. */
  final Scratch memory;

  /** The reader that this one was copied from. It alone holds the array. */
  private BitReader first = this;

  private byte[] bytes = NONE;
  private int origin;
  private long end;
  private long position;

  private BitReader(Scratch memory) {
    this.memory = memory;
  }

  static BitReader of(byte[] bytes, int at, int length, Scratch memory) {
    BitReader in = memory.lend(REUSED);
    in.origin = Objects.checkFromIndexSize(at, length, bytes.length);
    in.first = in;
    in.bytes = bytes;
    in.position = 8L * at;
    in.end = 8L * (at + length);
    return in;
  }

  byte[] bytes() {
    return first.bytes;
  }

  /** Lets go of the array, for this reader and its copies. */
  void close() {
    first.bytes = NONE;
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
    return peek(bytes(), position);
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
    BitReader copy = memory.lend(REUSED);
    copy.first = first;
    copy.origin = origin;
    copy.position = position;
    copy.end = Math.min(end, position + bits);
    return copy;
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

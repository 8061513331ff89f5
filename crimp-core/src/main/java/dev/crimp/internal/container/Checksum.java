package dev.crimp.internal.container;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.platform.Crc32c;

/**
 * The CRC-32C that ends every piece of a file. It is XORed with a number for the piece's place, so
 * that a whole piece in the wrong place is noticed too.
 */
final class Checksum {
  static final int SIZE = Integer.BYTES;

  private static final Reusable<Crc32c> REUSED = new Reusable<>(scratch -> new Crc32c());

  private Checksum() {}

  /** Returns the place of a part of a chunk. Other pieces have place 0. */
  static int place(int stream, int chunk, int part) {
    return stream * 0x85EBCA6B + chunk * 0x9E3779B1 + part + 1;
  }

  /** Ends the piece that began at {@code start}, for place 0. */
  static void append(ByteWriter out, int start) {
    out.i32(of(out.array(), start, out.size() - start));
  }

  /** Gives its place to a piece that ends at {@code end} and was written for place 0. */
  static void move(byte[] bytes, int end, int place) {
    LittleEndian.putInt(bytes, end - SIZE, LittleEndian.getInt(bytes, end - SIZE) ^ place);
  }

  /** Returns whether the reader holds exactly one whole piece. */
  static boolean holds(ByteReader piece, int place) {
    int length = piece.remaining() - SIZE;
    return length >= 0
        && (of(piece.array(), piece.position(), length) ^ place)
            == LittleEndian.getInt(piece.array(), piece.position() + length);
  }

  /** Checks a piece and returns it without its checksum. */
  static ByteReader verify(ByteReader piece, int place, String what) {
    if (!holds(piece, place)) {
      throw mismatch(piece, what);
    }
    return content(piece);
  }

  static ByteReader content(ByteReader piece) {
    return piece.slice(piece.remaining() - SIZE);
  }

  static RuntimeException mismatch(ByteReader piece, String what) {
    return piece.damaged(
        what + " is damaged: the checksum of its " + piece.remaining() + " bytes does not match");
  }

  private static int of(byte[] bytes, int offset, int length) {
    Scratch scratch = Scratch.ofThread(0);
    int mark = scratch.mark();
    int sum = scratch.lend(REUSED).of(bytes, offset, length);
    scratch.release(mark);
    return sum;
  }
}

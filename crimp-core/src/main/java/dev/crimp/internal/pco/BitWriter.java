package dev.crimp.internal.pco;

import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.kernel.Bits;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** Writes fields from the low bit up. Each store writes eight bytes, so that none has to branch. */
final class BitWriter {
  /** The widest field that fits one store beside the bits of an unfinished byte. */
  static final int MAX_FIELD = 56;

  private byte[] bytes = new byte[64];
  private int at;
  private long pending;
  private int pendingBits;

  /** Starts over, and keeps the room. */
  void clear() {
    at = 0;
    pending = 0;
    pendingBits = 0;
  }

  /** Returns the count of whole bytes written. */
  int size() {
    return at;
  }

  void writeTo(OutputStream out) throws IOException {
    out.write(bytes, 0, at);
  }

  /** Makes room for this many more bytes. */
  void reserve(int length) {
    int needed = at + length + 2 * Long.BYTES;
    if (needed > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(needed, 2 * bytes.length));
    }
  }

  /** Writes the low bits of a value. */
  void write(long value, int bits) {
    if (bits > MAX_FIELD) {
      write(value, Integer.SIZE);
      write(value >>> Integer.SIZE, bits - Integer.SIZE);
      return;
    }
    reserve(Long.BYTES);
    pending |= (value & Bits.mask(bits)) << pendingBits;
    pendingBits += bits;
    LittleEndian.putLong(bytes, at, pending);
    at += pendingBits >>> 3;
    pending >>>= pendingBits & ~7;
    pendingBits &= 7;
  }

  /** Writes fields that each lie above a byte with their size, with the state in registers. */
  void write(long[] fields, int from, int count) {
    reserve(count * Long.BYTES);
    byte[] dst = bytes;
    int index = at;
    long word = pending;
    int used = pendingBits;
    for (int i = from; i < from + count; i++) {
      word |= (fields[i] >>> Byte.SIZE) << used;
      used += (int) fields[i] & 0xFF;
      LittleEndian.putLong(dst, index, word);
      index += used >>> 3;
      word >>>= used & ~7;
      used &= 7;
    }
    at = index;
    pending = word;
    pendingBits = used;
  }

  void align() {
    write(0, -pendingBits & 7);
  }

  /** Returns the whole bytes written. */
  byte[] toByteArray() {
    return Arrays.copyOf(bytes, at);
  }
}

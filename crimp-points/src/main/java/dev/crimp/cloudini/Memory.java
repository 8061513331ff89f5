package dev.crimp.cloudini;

import dev.crimp.CrimpException;

/** Buffers whose size comes from the input. A sound stream of a few bytes can ask for any size. */
final class Memory {
  static final int MAX_ARRAY = Integer.MAX_VALUE - 16;

  private Memory() {}

  /** Returns the size of {@code count} items and {@code extra} bytes, if an array can hold it. */
  static int size(long count, long itemBytes, long extra) {
    if (extra > MAX_ARRAY || (itemBytes > 0 && count > (MAX_ARRAY - extra) / itemBytes)) {
      throw new CrimpException(
          "a cloud of " + count + " points is past the limit of 2 GiB for one Cloudini stream");
    }
    return (int) (count * itemBytes + extra);
  }

  static byte[] bytes(int size) {
    try {
      return new byte[size];
    } catch (OutOfMemoryError e) {
      throw new CrimpException("the cloud needs " + size + " bytes, more than the Java heap has");
    }
  }

  /** Returns {@code buffer} or, without its content, a larger one with room for frames to vary. */
  static byte[] atLeast(byte[] buffer, int size) {
    if (buffer.length >= size) {
      return buffer;
    }
    return bytes((int) Math.min(MAX_ARRAY, Math.max(size, buffer.length * 3L / 2)));
  }
}

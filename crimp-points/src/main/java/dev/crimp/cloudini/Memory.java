package dev.crimp.cloudini;

import dev.crimp.CrimpException;
import dev.crimp.internal.limit.Allocation;

/** Buffers whose size comes from the input. A sound stream of a few bytes can ask for any size. */
final class Memory {

  private Memory() {}

  /** Returns the size of {@code count} items and {@code extra} bytes, if an array can hold it. */
  static int size(long count, long itemBytes, long extra) {
    if (extra > Allocation.MAX_LENGTH
        || (itemBytes > 0 && count > (Allocation.MAX_LENGTH - extra) / itemBytes)) {
      throw new CrimpException(
          "a cloud of " + count + " points is past the limit of 2 GiB for one Cloudini stream");
    }
    return (int) (count * itemBytes + extra);
  }

  static byte[] bytes(int size) {
    return Allocation.room(size, 1, "the cloud", byte[]::new);
  }

  /** Returns {@code buffer} or, without its content, a larger one with room for frames to vary. */
  static byte[] atLeast(byte[] buffer, int size) {
    if (buffer.length >= size) {
      return buffer;
    }
    return bytes((int) Math.min(Allocation.MAX_LENGTH, Math.max(size, buffer.length * 3L / 2)));
  }
}

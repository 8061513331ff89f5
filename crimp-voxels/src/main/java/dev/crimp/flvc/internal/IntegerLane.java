package dev.crimp.flvc.internal;

import dev.crimp.ValueType;
import dev.crimp.internal.bytes.LittleEndian;

/** Integers and booleans: wrapping differences from the least child, their bits interleaved. */
final class IntegerLane extends LaneCoder {
  /** Makes unsigned values compare as signed ones. */
  private final long flip;

  IntegerLane(ValueType type, int offset) {
    super(type, offset);
    flip = type.isUnsigned() || type == ValueType.BOOL ? Long.MIN_VALUE : 0;
  }

  /** As in the reference, a signed parent is never above -1. */
  @Override
  long parent(long[] values, int from, int n) {
    long least = -1 ^ flip;
    for (int j = 0; j < n; j++) {
      least = Math.min(least, values[from + j] ^ flip);
    }
    return least ^ flip;
  }

  @Override
  void write(long parent, long[] values, int from, int n, byte[] block, int at) {
    for (int i = 0; i < width; i++) {
      long bytes = 0;
      for (int j = 0; j < n; j++) {
        bytes |= (((values[from + j] - parent) >>> (Byte.SIZE * i)) & 0xFF) << (Byte.SIZE * j);
      }
      LittleEndian.putLong(block, at + i * n, Interleaving.interleave(bytes, n));
    }
  }

  @Override
  void read(long parent, byte[] block, int at, int n, long[] values, int to) {
    for (int i = 0; i < width; i++) {
      long bytes = Interleaving.separate(load(block, at + i * n), n);
      for (int j = 0; j < n; j++) {
        long part = ((bytes >>> (Byte.SIZE * j)) & 0xFF) << (Byte.SIZE * i);
        values[to + j] = (i == 0 ? parent : values[to + j]) + part;
      }
    }
  }
}

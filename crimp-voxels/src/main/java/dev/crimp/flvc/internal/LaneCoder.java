package dev.crimp.flvc.internal;

import dev.crimp.ValueType;
import dev.crimp.internal.bytes.LittleEndian;

/**
 * Codes one lane's values for the children of a node. A value is a {@code long} whose low bytes are
 * those of a record. Loads and stores may touch eight bytes from any byte of a block.
 */
abstract sealed class LaneCoder permits IntegerLane, FloatLane {
  final ValueType type;
  final int width;

  /** Where the lane lies in a record. */
  final int offset;

  LaneCoder(ValueType type, int offset) {
    this.type = type;
    this.width = type.bytes();
    this.offset = offset;
  }

  /** Returns the value of the node above {@code n} children. */
  abstract long parent(long[] values, int from, int n);

  /** Writes the block of {@code n} children. */
  abstract void write(long parent, long[] values, int from, int n, byte[] block, int at);

  /** Undoes {@link #write}. */
  abstract void read(long parent, byte[] block, int at, int n, long[] values, int to);

  /** Returns the little-endian value at {@code at}, with anything in its high bytes. */
  static long load(byte[] bytes, int at) {
    return LittleEndian.getLong(bytes, at);
  }

  /** Stores the lane's own bytes of a value, and no others. */
  final void store(long value, byte[] bytes, int at) {
    for (int i = 0; i < width; i++) {
      bytes[at + i] = (byte) (value >>> (Byte.SIZE * i));
    }
  }
}

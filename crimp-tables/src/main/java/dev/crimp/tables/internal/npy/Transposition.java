package dev.crimp.tables.internal.npy;

import dev.crimp.internal.record.Spool;

/**
 * Reads a spooled array with its axes reversed. That turns Fortran order into C order and, given
 * the reversed shape, C order back into Fortran order.
 */
final class Transposition {
  private final Spool spool;
  private final int itemSize;
  private final long[] shape;
  private final long[] strides;
  private final long[] index;
  private long offset;

  /** In the sealed {@code spool} the first axis of {@code shape} varies fastest. */
  Transposition(Spool spool, long[] shape, int itemSize) {
    this.spool = spool;
    this.itemSize = itemSize;
    this.shape = shape;
    this.index = new long[shape.length];
    this.strides = new long[shape.length];
    long stride = itemSize;
    for (int axis = 0; axis < shape.length; axis++) {
      strides[axis] = stride;
      stride *= shape[axis];
    }
  }

  /** Returns the next whole items that fill {@code length} bytes; the last axis varies fastest. */
  byte[] read(int length) {
    byte[] items = new byte[length];
    for (int at = 0; at < length; at += itemSize) {
      for (int i = 0; i < itemSize; i++) {
        items[at + i] = spool.get(offset + i);
      }
      advance();
    }
    return items;
  }

  private void advance() {
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      offset += strides[axis];
      if (++index[axis] < shape[axis]) {
        return;
      }
      offset -= strides[axis] * shape[axis];
      index[axis] = 0;
    }
  }
}

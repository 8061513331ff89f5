package dev.crimp.internal.text;

import dev.crimp.internal.bytes.LittleEndian;

/**
 * A direct-mapped cache of the codes of cells of one to seven bytes. Such a cell and its length
 * make one word, so that looking it up is one comparison.
 */
final class ShortCells {
  private static final long MIX = 0x9E3779B97F4A7C15L;
  private static final int MOST_SLOTS = 1 << 14;
  private static final int ROWS_PER_SLOT = 8;

  private final long[] keys;
  private final int[] codes;
  private final int shift;

  ShortCells(int rows) {
    int slots = Integer.highestOneBit(Math.max(2, Math.min(MOST_SLOTS, rows / ROWS_PER_SLOT)));
    keys = new long[slots];
    codes = new int[slots];
    shift = Long.numberOfLeadingZeros(slots) + 1;
  }

  /** Stores the codes of rows, and returns the first whose cell is not here. */
  int read(Cells cells, int column, int from, int to, long[] values) {
    byte[] bytes = cells.bytes();
    int[] bounds = cells.bounds();
    int stride = cells.columns() + 1;
    int row = from;
    for (int cell = from * stride + column; row < to; row++, cell += stride) {
      int start = bounds[cell];
      int length = bounds[cell + 1] - 1 - start;
      if (!isShort(length)) {
        break;
      }
      long key = key(bytes, start, length);
      int slot = slot(key);
      if (keys[slot] != key) {
        break;
      }
      values[row] = codes[slot];
    }
    return row;
  }

  /** Notes the code of a cell, and returns false if it is not short. */
  boolean offer(byte[] bytes, int start, int length, int code) {
    if (!isShort(length)) {
      return false;
    }
    long key = key(bytes, start, length);
    keys[slot(key)] = key;
    codes[slot(key)] = code;
    return true;
  }

  private static boolean isShort(int length) {
    return length > 0 && length < Long.BYTES;
  }

  private static long key(byte[] bytes, int start, int length) {
    return (LittleEndian.getLong(bytes, start) << (-8 * length)) | length;
  }

  private int slot(long key) {
    return (int) (((key ^ (key >>> 32)) * MIX) >>> shift);
  }
}

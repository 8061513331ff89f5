package dev.crimp.internal.voxel;

import dev.crimp.CrimpException;
import dev.crimp.internal.table.BatchMemory;

/**
 * The occupied cells of one level of an octree, sorted by x, then y, then z. In that order every
 * cell has the same neighbours behind it, which Morton order cannot offer.
 *
 * @param places x, y and z in 21 bits each, counted from {@link Morton#LEAST}
 * @param nodes each cell's index in Morton order
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Cells(long[] places, int[] nodes, int count) {
  private static final int BITS = Morton.LEVELS;
  private static final int MASK = (1 << BITS) - 1;

  /** Returns the one cell that has this Morton key at its level. */
  static Cells root(long key) {
    long place =
        ((long) Morton.gather(key >>> 2) << (2 * BITS))
            | ((long) Morton.gather(key >>> 1) << BITS)
            | Morton.gather(key);
    return new Cells(new long[] {place}, new int[1], 1);
  }

  static int x(long place) {
    return (int) (place >>> (2 * BITS));
  }

  static int y(long place) {
    return (int) (place >>> BITS) & MASK;
  }

  static int z(long place) {
    return (int) place & MASK;
  }

  static int countChildren(byte[] masks) {
    int total = 0;
    for (byte mask : masks) {
      total += Integer.bitCount(mask & 0xFF);
    }
    return total;
  }

  /**
   * Returns the next level, with no sorting.
   *
   * @param masks the children of each cell, in Morton order; bit {@code 4x + 2y + z} for each
   * @param most how many cells there may be
   */
  Cells children(byte[] masks, int most) {
    int[] firstChild = BatchMemory.intsToFill(count);
    int total = 0;
    for (int node = 0; node < count; node++) {
      firstChild[node] = total;
      total += Integer.bitCount(masks[node] & 0xFF);
    }
    if (total > most) {
      throw new CrimpException("an octree holds more voxels than its chunk");
    }
    Cells next =
        new Cells(BatchMemory.longsToFill(total + 1), BatchMemory.intsToFill(total + 1), total);
    for (int slab = 0, size = 0; slab < count; ) {
      int row = slab;
      for (int x = 0; x < 2; x++) {
        for (row = slab; row < count && x(places[row]) == x(places[slab]); ) {
          int end = row + 1;
          while (end < count && places[end] >>> BITS == places[row] >>> BITS) {
            end++;
          }
          size = addRow(row, end, x, 0, masks, firstChild, next, size);
          size = addRow(row, end, x, 1, masks, firstChild, next, size);
          row = end;
        }
      }
      slab = row;
    }
    return next;
  }

  /** Stores both children along z and advances past those that exist, so that nothing branches. */
  private int addRow(
      int from, int to, int x, int y, byte[] masks, int[] firstChild, Cells next, int start) {
    int bit = 4 * x + 2 * y;
    long corner = ((long) x << (2 * BITS)) | ((long) y << BITS);
    int size = start;
    for (int i = from; i < to; i++) {
      int mask = masks[nodes[i]];
      int node = firstChild[nodes[i]] + Integer.bitCount(mask & ~(-1 << bit));
      int lower = (mask >>> bit) & 1;
      next.places[size] = (places[i] << 1) | corner;
      next.nodes[size] = node;
      size += lower;
      next.places[size] = (places[i] << 1) | corner | 1;
      next.nodes[size] = node + lower;
      size += (mask >>> (bit + 1)) & 1;
    }
    return size;
  }
}

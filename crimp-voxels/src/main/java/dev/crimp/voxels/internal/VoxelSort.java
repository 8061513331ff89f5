package dev.crimp.voxels.internal;

import dev.crimp.internal.bytes.LittleEndian;

/** A stable radix sort that moves each key's record with it, through one spare copy of both. */
final class VoxelSort {
  private static final int DIGIT_BITS = 11;
  private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

  private VoxelSort() {}

  /** Returns whichever of the two pages ends up sorted. */
  static Page sort(Page page, Page spare, int stride) {
    int count = page.size;
    long varying = 0;
    for (int i = 0; i < count; i++) {
      varying |= page.keys[i] ^ page.keys[0];
    }
    varying &= ~(-1L << (3 * Keys.reach(page.keys, count))) | (7L << Keys.SIGNS_SHIFT);
    spare.size = count;
    Page from = page;
    Page to = spare;
    while (varying != 0) {
      int shift = Long.numberOfTrailingZeros(varying);
      varying &= ~((long) DIGIT_MASK << shift);
      scatter(from, to, shift, stride);
      Page sorted = to;
      to = from;
      from = sorted;
    }
    return from;
  }

  private static void scatter(Page from, Page to, int shift, int stride) {
    long[] keys = from.keys;
    int count = from.size;
    int[] starts = new int[DIGIT_MASK + 1];
    for (int i = 0; i < count; i++) {
      starts[(int) (keys[i] >>> shift) & DIGIT_MASK]++;
    }
    for (int digit = 1; digit <= DIGIT_MASK; digit++) {
      starts[digit] += starts[digit - 1];
    }
    for (int i = count - 1; i >= 0; i--) {
      int place = --starts[(int) (keys[i] >>> shift) & DIGIT_MASK];
      to.keys[place] = keys[i];
      if (stride == Integer.BYTES) {
        LittleEndian.putInt(to.records, 4 * place, LittleEndian.getInt(from.records, 4 * i));
      } else if (stride > 0) {
        System.arraycopy(from.records, i * stride, to.records, place * stride, stride);
      }
    }
  }
}

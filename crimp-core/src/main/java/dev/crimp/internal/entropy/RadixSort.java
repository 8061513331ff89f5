package dev.crimp.internal.entropy;

import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;

/** A stable sort of 64-bit keys that has no branch to mispredict. */
public final class RadixSort {
  private RadixSort() {}

  /** Sorts in place. Unlike {@link Arrays#sort}, it allocates nothing. */
  public static void sort(long[] keys, int count, Scratch scratch) {
    int mark = scratch.mark();
    long[] unsorted = scratch.longs(count);
    System.arraycopy(keys, 0, unsorted, 0, count);
    int[] order = scratch.ints(count);
    order(unsorted, count, order, scratch);
    for (int i = 0; i < count; i++) {
      keys[i] = unsorted[order[i]];
    }
    scratch.release(mark);
  }

  /** Stores the indexes of the keys in their signed order. */
  public static void order(long[] keys, int count, int[] order, Scratch scratch) {
    int mark = scratch.mark();
    long least = Long.MAX_VALUE;
    for (int i = 0; i < count; i++) {
      least = Math.min(least, keys[i]);
      order[i] = i;
    }
    long varying = 0;
    for (int i = 0; i < count; i++) {
      varying |= keys[i] - least;
    }
    int digitBits = count < 2048 ? 8 : 11;
    int mask = (1 << digitBits) - 1;
    int[] starts = scratch.ints(mask + 1);
    int[] from = order;
    int[] to = scratch.ints(count);
    while (varying != 0) {
      int shift = Long.numberOfTrailingZeros(varying);
      varying &= ~((long) mask << shift);
      Arrays.fill(starts, 0, mask + 1, 0);
      for (int i = 0; i < count; i++) {
        starts[(int) ((keys[i] - least) >>> shift) & mask]++;
      }
      for (int digit = 0, next = 0; digit <= mask; digit++) {
        int size = starts[digit];
        starts[digit] = next;
        next += size;
      }
      for (int i = 0; i < count; i++) {
        to[starts[(int) ((keys[from[i]] - least) >>> shift) & mask]++] = from[i];
      }
      int[] sorted = to;
      to = from;
      from = sorted;
    }
    System.arraycopy(from, 0, order, 0, count);
    scratch.release(mark);
  }
}

package dev.crimp.internal.qco;

import dev.crimp.internal.entropy.RadixSort;
import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;

/** Builds prefix codes no longer than the 15 bits that every version of the format can state. */
final class Huffman {
  private static final int MAX_LENGTH = 15;

  private Huffman() {}

  /** Stores a borrowed code for each of fewer than 2<sup>15</sup> positive weights. */
  static void codes(int[] weights, int size, Code[] codes, Scratch scratch) {
    if (size == 0) {
      return;
    }
    long[] sorted = scratch.longs(size);
    for (int i = 0; i < size; i++) {
      sorted[i] = ((long) weights[i] << Integer.SIZE) | i;
    }
    RadixSort.sort(sorted, size, scratch);
    int[] depths = depths(sorted, size, 1, scratch);
    for (long floor = 2; depths[0] > MAX_LENGTH; floor *= 2) {
      depths = depths(sorted, size, floor, scratch);
    }

    for (int leaf = size - 1, next = 0; leaf >= 0; leaf--) {
      int unused = MAX_LENGTH - depths[leaf];
      codes[(int) sorted[leaf]] = Code.lend(next >>> unused, depths[leaf], Code.NO_RUNS, scratch);
      next += 1 << unused;
    }
  }

  /** Returns each leaf's depth, deepest first, when none counts as lighter than {@code floor}. */
  private static int[] depths(long[] sorted, int size, long floor, Scratch scratch) {
    int nodes = 2 * size - 1;
    int[] depths = scratch.zeros(nodes);
    int mark = scratch.mark();
    long[] weights = scratch.longs(nodes);
    Arrays.fill(weights, size, nodes, 0);
    int[] parents = scratch.ints(nodes);
    for (int leaf = 0; leaf < size; leaf++) {
      weights[leaf] = Math.max(floor, sorted[leaf] >>> Integer.SIZE);
    }
    for (int node = size, leaf = 0, inner = size; node < nodes; node++) {
      for (int side = 0; side < 2; side++) {
        boolean takeLeaf = leaf < size && (inner == node || weights[leaf] <= weights[inner]);
        int child = takeLeaf ? leaf++ : inner++;
        weights[node] += weights[child];
        parents[child] = node;
      }
    }

    for (int node = nodes - 2; node >= 0; node--) {
      depths[node] = depths[parents[node]] + 1;
    }
    scratch.release(mark);
    return depths;
  }
}

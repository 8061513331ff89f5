package dev.crimp.internal.qco;

import java.util.Arrays;

/** Builds prefix codes no longer than the 15 bits that every version of the format can state. */
final class Huffman {
  private static final int MAX_LENGTH = 15;

  private Huffman() {}

  /** Returns a code for each of fewer than 2<sup>15</sup> positive weights. */
  static Code[] codes(int[] weights) {
    int size = weights.length;
    long[] sorted = new long[size];
    Arrays.setAll(sorted, i -> ((long) weights[i] << Integer.SIZE) | i);
    Arrays.sort(sorted);
    int[] depths = depths(sorted, 1);
    for (long floor = 2; depths[0] > MAX_LENGTH; floor *= 2) {
      depths = depths(sorted, floor);
    }
    Code[] codes = new Code[size];
    for (int leaf = size - 1, next = 0; leaf >= 0; leaf--) {
      int unused = MAX_LENGTH - depths[leaf];
      codes[(int) sorted[leaf]] = new Code(next >>> unused, depths[leaf], Code.NO_RUNS);
      next += 1 << unused;
    }
    return codes;
  }

  /** Returns each leaf's depth, deepest first, when none counts as lighter than {@code floor}. */
  private static int[] depths(long[] sorted, long floor) {
    int size = sorted.length;
    int nodes = 2 * size - 1;
    long[] weights = new long[nodes];
    int[] parents = new int[nodes];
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
    int[] depths = new int[nodes];
    for (int node = nodes - 2; node >= 0; node--) {
      depths[node] = depths[parents[node]] + 1;
    }
    return depths;
  }
}

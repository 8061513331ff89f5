package dev.crimp.internal.qco;

import dev.crimp.internal.entropy.RadixSort;
import java.util.Arrays;
import java.util.List;

/** A chunk's codes, checked to be a complete prefix code, and searchable at any length. */
final class CodeBook {
  private static final int LONGEST = 31;
  private static final long INDEX = (1 << Header.RANGE_COUNT_BITS) - 1;

  /** Each code padded to the longest length, above the index of its range, in rising order. */
  private long[] starts = {};

  private int size;

  void fill(List<Code> codes, BitReader in) {
    size = codes.size();
    starts = in.memory.longs(size);
    for (int i = 0; i < size; i++) {
      long start = (long) codes.get(i).bits() << (LONGEST - codes.get(i).length());
      starts[i] = (start << Header.RANGE_COUNT_BITS) | i;
    }
    RadixSort.sort(starts, size, in.memory);
    long covered = 0;
    boolean adjoining = true;
    for (int i = 0; i < size; i++) {
      long start = starts[i];
      adjoining &= (start >>> Header.RANGE_COUNT_BITS) == covered;
      covered += 1L << (LONGEST - codes.get((int) (start & INDEX)).length());
    }
    if (size > 0 && !(adjoining && covered == 1L << LONGEST)) {
      throw in.fault("the codes of the ranges overlap or leave a gap");
    }
  }

  /** Returns the index of the range whose code starts these 64 bits. */
  int find(long word) {
    int found =
        Arrays.binarySearch(
            starts, 0, size, ((word >>> -LONGEST) << Header.RANGE_COUNT_BITS) | INDEX);
    return (int) (starts[found >= 0 ? found : -found - 2] & INDEX);
  }
}

package dev.crimp.internal.qco;

import java.util.Arrays;

/** A chunk's codes, checked to be a complete prefix code, and searchable at any length. */
final class CodeBook {
  private static final int LONGEST = 31;
  private static final long INDEX = (1 << Header.RANGE_COUNT_BITS) - 1;

  /** Each code padded to the longest length, above the index of its range, in rising order. */
  private final long[] starts;

  CodeBook(Code[] codes, BitReader in) {
    starts = new long[codes.length];
    for (int i = 0; i < codes.length; i++) {
      long start = (long) codes[i].bits() << (LONGEST - codes[i].length());
      starts[i] = (start << Header.RANGE_COUNT_BITS) | i;
    }
    Arrays.sort(starts);
    long covered = 0;
    boolean adjoining = true;
    for (long start : starts) {
      adjoining &= (start >>> Header.RANGE_COUNT_BITS) == covered;
      covered += 1L << (LONGEST - codes[(int) (start & INDEX)].length());
    }
    if (codes.length > 0 && !(adjoining && covered == 1L << LONGEST)) {
      throw in.fault("the codes of the ranges overlap or leave a gap");
    }
  }

  /** Returns the index of the range whose code starts these 64 bits. */
  int find(long word) {
    int found =
        Arrays.binarySearch(starts, ((word >>> -LONGEST) << Header.RANGE_COUNT_BITS) | INDEX);
    return (int) (starts[found >= 0 ? found : -found - 2] & INDEX);
  }
}

package dev.crimp.internal.kernel;

/**
 * Passes over 64-bit values. Arithmetic wraps and comparisons are signed. Unless a method says
 * otherwise, its source and destination may be the same range.
 */
public interface LongKernels {
  /**
   * Stores the least and the greatest of at least one value in {@code result[0]} and {@code [1]}.
   */
  void minMax(long[] src, int from, int count, long[] result);

  /** Frame of reference, both ways: adds {@code addend} to each value. */
  void add(long[] src, int from, long addend, long[] dst, int to, int count);

  /** Takes from each value the one before it, and {@code previous} from the first. */
  void delta(long[] src, int from, long previous, long[] dst, int to, int count);

  /** Undoes {@link #delta}. */
  void prefixSum(long[] src, int from, long previous, long[] dst, int to, int count);

  void zigzag(long[] src, int from, long[] dst, int to, int count);

  void unzigzag(long[] src, int from, long[] dst, int to, int count);

  /**
   * Lists the indexes of the values whose distance above {@code base} needs more than {@code width}
   * bits, which is below 64, and returns how many there are. The list needs one spare slot.
   */
  int findOutside(long[] src, int from, int count, long base, int width, long[] indexes);

  /** Returns the number of maximal runs of equal values. */
  int countRuns(long[] src, int from, int count);

  /**
   * Stores the value and length of each run from index 0 of arrays that have room for {@code
   * count}, and returns how many there are. {@code values} is not {@code src}.
   */
  int splitRuns(long[] src, int from, int count, long[] values, int[] lengths);

  /**
   * Undoes {@link #splitRuns}. The caller has checked that the lengths are not negative and add up
   * to {@code count}. {@code dst} is not {@code values}.
   */
  void joinRuns(long[] values, int[] lengths, int runs, long[] dst, int to, int count);
}

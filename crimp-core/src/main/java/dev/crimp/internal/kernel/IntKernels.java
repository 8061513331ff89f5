package dev.crimp.internal.kernel;

/**
 * Passes over 32-bit values. Arithmetic wraps and comparisons are signed. Unless a method says
 * otherwise, its source and destination may be the same range.
 */
public interface IntKernels {
  /**
   * Stores the least and the greatest of at least one value in {@code result[0]} and {@code [1]}.
   */
  void minMax(int[] src, int from, int count, int[] result);

  /** Returns the bitwise OR of the values. */
  int or(int[] src, int from, int count);

  int sum(int[] src, int from, int count);

  /** Frame of reference, both ways: adds {@code addend} to each value. */
  void add(int[] src, int from, int addend, int[] dst, int to, int count);

  /** Takes from each value the one before it, and {@code previous} from the first. */
  void delta(int[] src, int from, int previous, int[] dst, int to, int count);

  /** Undoes {@link #delta}. */
  void prefixSum(int[] src, int from, int previous, int[] dst, int to, int count);

  void zigzag(int[] src, int from, int[] dst, int to, int count);

  void unzigzag(int[] src, int from, int[] dst, int to, int count);

  /** Returns the number of maximal runs of equal values. */
  int countRuns(int[] src, int from, int count);

  /**
   * Stores the value and length of each run from index 0 of arrays that have room for {@code
   * count}, and returns how many there are. {@code values} is not {@code src}.
   */
  int splitRuns(int[] src, int from, int count, int[] values, int[] lengths);

  /**
   * Undoes {@link #splitRuns}. The caller has checked that the lengths are not negative and add up
   * to {@code count}. {@code dst} is not {@code values}.
   */
  void joinRuns(int[] values, int[] lengths, int runs, int[] dst, int to, int count);
}

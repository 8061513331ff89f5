package dev.crimp.internal.kernel;

import static dev.crimp.internal.kernel.VectorKernels.LONGS;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.NE;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** Passes over 64-bit values with the Vector API, for four lanes or eight. */
final class VectorLongKernels extends ScalarLongKernels {
  private static final int LANES = VectorKernels.LONGS_PER_VECTOR;
  private static final VectorSpecies<Integer> LENGTHS = VectorKernels.HALF_INTS;

  // On JDK 17, storing a fresh broadcast puts it on the heap; a constant, or a sum with one, is
  // safe.
  private static final LongVector ZERO = LongVector.zero(LONGS);
  private static final IntVector ONES = IntVector.broadcast(LENGTHS, 1);

  private static final VectorShuffle<Long> BACK_2 = back(2);
  private static final VectorShuffle<Long> BACK_4 = back(4);

  private static VectorShuffle<Long> back(int distance) {
    return VectorShuffle.fromOp(LONGS, lane -> (lane - distance) & (LANES - 1));
  }

  @Override
  public void minMax(long[] src, int from, int count, long[] result) {
    if (count < 2 * LANES) {
      super.minMax(src, from, count, result);
      return;
    }
    LongVector last = LongVector.fromArray(LONGS, src, from + count - LANES);
    LongVector lastButOne = LongVector.fromArray(LONGS, src, from + count - 2 * LANES);
    LongVector max = last.max(lastButOne);
    LongVector min = last.min(lastButOne);
    // Two vectors a step halve the wait for the last result, which is long without AVX-512.
    for (int i = 0; i < count - 2 * LANES; i += 2 * LANES) {
      LongVector first = LongVector.fromArray(LONGS, src, from + i);
      LongVector second = LongVector.fromArray(LONGS, src, from + i + LANES);
      min = first.min(second).min(min);
      max = first.max(second).max(max);
    }
    // Folded by hand: reduceLanes of longs is compiled only with AVX-512.
    if (LANES > 4) {
      min = min.min(min.rearrange(BACK_4));
      max = max.max(max.rearrange(BACK_4));
    }
    min = min.min(min.rearrange(BACK_2));
    max = max.max(max.rearrange(BACK_2));
    result[0] = Math.min(min.lane(0), min.lane(1));
    result[1] = Math.max(max.lane(0), max.lane(1));
  }

  @Override
  public void add(long[] src, int from, long addend, long[] dst, int to, int count) {
    int whole = count & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      LongVector values = LongVector.fromArray(LONGS, src, from + i);
      values.add(addend).intoArray(dst, to + i);
    }
    super.add(src, from + whole, addend, dst, to + whole, count - whole);
  }

  @Override
  public void delta(long[] src, int from, long previous, long[] dst, int to, int count) {
    // Backwards, so that working in place never reads what it has written.
    int i = count - LANES;
    for (; i > 0; i -= LANES) {
      LongVector.fromArray(LONGS, src, from + i)
          .sub(LongVector.fromArray(LONGS, src, from + i - 1))
          .intoArray(dst, to + i);
    }
    super.delta(src, from, previous, dst, to, i + LANES);
  }

  /**
   * Each sum is the one four places back plus four values. That needs a separate destination, and
   * eight lanes would not repay it.
   */
  @Override
  public void prefixSum(long[] src, int from, long previous, long[] dst, int to, int count) {
    if (LANES != 4 || src == dst || count < 8) {
      super.prefixSum(src, from, previous, dst, to, count);
      return;
    }
    int whole = count & -4;
    super.prefixSum(src, from, previous, dst, to, 4);
    LongVector sums = LongVector.fromArray(LONGS, dst, to);
    for (int i = 4; i < whole; i += 4) {
      int at = from + i;
      sums =
          LongVector.fromArray(LONGS, src, at)
              .add(LongVector.fromArray(LONGS, src, at - 1))
              .add(LongVector.fromArray(LONGS, src, at - 2))
              .add(LongVector.fromArray(LONGS, src, at - 3))
              .add(sums);
      sums.intoArray(dst, to + i);
    }
    super.prefixSum(src, from + whole, dst[to + whole - 1], dst, to + whole, count - whole);
  }

  @Override
  public void zigzag(long[] src, int from, long[] dst, int to, int count) {
    int whole = count & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      LongVector values = LongVector.fromArray(LONGS, src, from + i);
      values
          .lanewise(LSHL, 1)
          .lanewise(XOR, values.lanewise(ASHR, Long.SIZE - 1))
          .intoArray(dst, to + i);
    }
    super.zigzag(src, from + whole, dst, to + whole, count - whole);
  }

  @Override
  public void unzigzag(long[] src, int from, long[] dst, int to, int count) {
    int whole = count & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      LongVector values = LongVector.fromArray(LONGS, src, from + i);
      values.lanewise(LSHR, 1).lanewise(XOR, ZERO.sub(values.and(1))).intoArray(dst, to + i);
    }
    super.unzigzag(src, from + whole, dst, to + whole, count - whole);
  }

  /** Gathers a bit for each of 64 values, and then visits only the bits that are set. */
  @Override
  public int findOutside(long[] src, int from, int count, long base, int width, long[] indexes) {
    int whole = VectorKernels.CHEAP_MASK_BITS ? count & -Long.SIZE : 0;
    int found = 0;
    for (int i = 0; i < whole; i += Long.SIZE) {
      for (long bits = outside(src, from + i, base, -1L << width); bits != 0; bits &= bits - 1) {
        indexes[found++] = (long) i + Long.numberOfTrailingZeros(bits);
      }
    }
    return findOutside(src, from, whole, count, base, width, indexes, found);
  }

  private static long outside(long[] src, int from, long base, long highBits) {
    long bits = 0;
    for (int i = 0; i < Long.SIZE; i += LANES) {
      bits |=
          LongVector.fromArray(LONGS, src, from + i)
                  .sub(base)
                  .and(highBits)
                  .compare(NE, ZERO)
                  .toLong()
              << i;
    }
    return bits;
  }

  /** Returns a bit for each of 64 values that differs from the one before it. */
  private static long changes(long[] src, int from) {
    long bits = 0;
    for (int i = 0; i < Long.SIZE; i += LANES) {
      bits |=
          LongVector.fromArray(LONGS, src, from + i)
                  .compare(NE, LongVector.fromArray(LONGS, src, from + i - 1))
                  .toLong()
              << i;
    }
    return bits;
  }

  private static int splitAtChanges(long[] src, int from, int count, long[] values, int[] lengths) {
    int run = 0;
    int start = 0;
    int i = 1;
    for (; i <= count - Long.SIZE; i += Long.SIZE) {
      for (long bits = changes(src, from + i); bits != 0; bits &= bits - 1) {
        int next = i + Long.numberOfTrailingZeros(bits);
        lengths[run++] = next - start;
        values[run] = src[from + next];
        start = next;
      }
    }
    lengths[run] = i - start;
    return extendRuns(src, from + i, count - i, values, lengths, run) + 1;
  }

  @Override
  public int countRuns(long[] src, int from, int count) {
    int starts = 0;
    int i = 0;
    for (; i < count - LANES; i += LANES) {
      starts +=
          LongVector.fromArray(LONGS, src, from + i)
              .compare(NE, LongVector.fromArray(LONGS, src, from + i + 1))
              .trueCount();
    }
    return starts + super.countRuns(src, from + i, count - i);
  }

  @Override
  public int splitRuns(long[] src, int from, int count, long[] values, int[] lengths) {
    if (count == 0) {
      return 0;
    }
    values[0] = src[from];
    if (VectorKernels.CHEAP_MASK_BITS) {
      return splitAtChanges(src, from, count, values, lengths);
    }
    lengths[0] = 1;
    int run = 0;
    int i = 1;
    for (; i <= count - LANES; i += LANES) {
      LongVector next = LongVector.fromArray(LONGS, src, from + i);
      int starts = next.compare(NE, LongVector.fromArray(LONGS, src, from + i - 1)).trueCount();
      if (starts == 0) {
        lengths[run] += LANES;
      } else if (starts == LANES) {
        next.intoArray(values, run + 1);
        ONES.intoArray(lengths, run + 1);
        run += LANES;
      } else {
        run = extendRuns(src, from + i, LANES, values, lengths, run);
      }
    }
    return extendRuns(src, from + i, count - i, values, lengths, run) + 1;
  }

  @Override
  public void joinRuns(long[] values, int[] lengths, int runs, long[] dst, int to, int count) {
    if (count / SHORT_RUN < runs) {
      super.joinRuns(values, lengths, runs, dst, to, count);
    } else {
      joinLongRuns(values, lengths, runs, dst, to, to + count);
    }
  }

  /** Stores whole vectors, whose excess the later runs overwrite. */
  private static void joinLongRuns(
      long[] values, int[] lengths, int runs, long[] dst, int to, int end) {
    int run = 0;
    for (; run < runs && lengths[run] <= end - to - LANES; run++) {
      int runEnd = to + lengths[run];
      for (; to < runEnd; to += LANES) {
        ZERO.add(values[run]).intoArray(dst, to);
      }
      to = runEnd;
    }
    fillRuns(run, values, lengths, runs, dst, to);
  }
}

package dev.crimp.internal.kernel;

import static dev.crimp.internal.kernel.VectorKernels.INTS;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.NE;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShuffle;

/** Passes over 32-bit values with the Vector API. */
final class VectorIntKernels extends ScalarIntKernels {
  private static final int LANES = VectorKernels.INTS_PER_VECTOR;

  // On JDK 17, storing a fresh broadcast puts it on the heap; a constant, or a sum with one, is
  // safe.
  private static final IntVector ZERO = IntVector.zero(INTS);
  private static final IntVector ONES = IntVector.broadcast(INTS, 1);

  private static final VectorShuffle<Integer> BACK_1 = back(1);
  private static final IntVector HAS_BACK_1 = hasBack(1);
  private static final VectorShuffle<Integer> BACK_2 = back(2);
  private static final IntVector HAS_BACK_2 = hasBack(2);
  private static final VectorShuffle<Integer> BACK_4 = back(4);
  private static final IntVector HAS_BACK_4 = hasBack(4);
  private static final VectorShuffle<Integer> BACK_8 = back(8);
  private static final IntVector HAS_BACK_8 = hasBack(8);
  private static final VectorShuffle<Integer> LAST = VectorShuffle.fromOp(INTS, lane -> LANES - 1);

  private static VectorShuffle<Integer> back(int distance) {
    return VectorShuffle.fromOp(INTS, lane -> (lane - distance) & (LANES - 1));
  }

  /** Returns all ones in the lanes that have another this far before them. */
  private static IntVector hasBack(int distance) {
    int[] lanes = new int[LANES];
    for (int lane = distance; lane < LANES; lane++) {
      lanes[lane] = -1;
    }
    return IntVector.fromArray(INTS, lanes, 0);
  }

  @Override
  public void minMax(int[] src, int from, int count, int[] result) {
    if (count < LANES) {
      super.minMax(src, from, count, result);
      return;
    }
    IntVector min = IntVector.fromArray(INTS, src, from + count - LANES);
    IntVector max = min;
    for (int i = 0; i < count - LANES; i += LANES) {
      IntVector values = IntVector.fromArray(INTS, src, from + i);
      min = values.min(min);
      max = values.max(max);
    }
    result[0] = min.reduceLanes(VectorOperators.MIN);
    result[1] = max.reduceLanes(VectorOperators.MAX);
  }

  @Override
  public int or(int[] src, int from, int count) {
    int whole = count & -LANES;
    IntVector total = IntVector.zero(INTS);
    for (int i = 0; i < whole; i += LANES) {
      total = IntVector.fromArray(INTS, src, from + i).or(total);
    }
    return total.reduceLanes(VectorOperators.OR) | super.or(src, from + whole, count - whole);
  }

  @Override
  public int sum(int[] src, int from, int count) {
    int whole = count & -LANES;
    IntVector total = IntVector.zero(INTS);
    for (int i = 0; i < whole; i += LANES) {
      total = IntVector.fromArray(INTS, src, from + i).add(total);
    }
    return total.reduceLanes(VectorOperators.ADD) + super.sum(src, from + whole, count - whole);
  }

  @Override
  public void add(int[] src, int from, int addend, int[] dst, int to, int count) {
    int whole = count & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      IntVector values = IntVector.fromArray(INTS, src, from + i);
      values.add(addend).intoArray(dst, to + i);
    }
    super.add(src, from + whole, addend, dst, to + whole, count - whole);
  }

  @Override
  public void delta(int[] src, int from, int previous, int[] dst, int to, int count) {
    // Backwards, so that working in place never reads what it has written.
    int i = count - LANES;
    for (; i > 0; i -= LANES) {
      IntVector.fromArray(INTS, src, from + i)
          .sub(IntVector.fromArray(INTS, src, from + i - 1))
          .intoArray(dst, to + i);
    }
    super.delta(src, from, previous, dst, to, i + LANES);
  }

  @Override
  public void prefixSum(int[] src, int from, int previous, int[] dst, int to, int count) {
    int whole = VectorKernels.CHEAP_SHUFFLES ? count & -LANES : 0;
    IntVector carry = IntVector.broadcast(INTS, previous);
    for (int i = 0; i < whole; i += LANES) {
      IntVector sums = IntVector.fromArray(INTS, src, from + i);
      sums = sums.add(sums.rearrange(BACK_1).and(HAS_BACK_1));
      sums = sums.add(sums.rearrange(BACK_2).and(HAS_BACK_2));
      if (LANES > 4) {
        sums = sums.add(sums.rearrange(BACK_4).and(HAS_BACK_4));
      }
      if (LANES > 8) {
        sums = sums.add(sums.rearrange(BACK_8).and(HAS_BACK_8));
      }
      sums.add(carry).intoArray(dst, to + i);
      carry = sums.rearrange(LAST).add(carry);
    }
    int last = whole == 0 ? previous : dst[to + whole - 1];
    super.prefixSum(src, from + whole, last, dst, to + whole, count - whole);
  }

  @Override
  public void zigzag(int[] src, int from, int[] dst, int to, int count) {
    int whole = count & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      IntVector values = IntVector.fromArray(INTS, src, from + i);
      values
          .lanewise(LSHL, 1)
          .lanewise(XOR, values.lanewise(ASHR, Integer.SIZE - 1))
          .intoArray(dst, to + i);
    }
    super.zigzag(src, from + whole, dst, to + whole, count - whole);
  }

  @Override
  public void unzigzag(int[] src, int from, int[] dst, int to, int count) {
    int whole = count & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      IntVector values = IntVector.fromArray(INTS, src, from + i);
      values.lanewise(LSHR, 1).lanewise(XOR, ZERO.sub(values.and(1))).intoArray(dst, to + i);
    }
    super.unzigzag(src, from + whole, dst, to + whole, count - whole);
  }

  @Override
  public int countRuns(int[] src, int from, int count) {
    int starts = 0;
    int i = 0;
    for (; i < count - LANES; i += LANES) {
      starts +=
          IntVector.fromArray(INTS, src, from + i)
              .compare(NE, IntVector.fromArray(INTS, src, from + i + 1))
              .trueCount();
    }
    return starts + super.countRuns(src, from + i, count - i);
  }

  @Override
  public int splitRuns(int[] src, int from, int count, int[] values, int[] lengths) {
    if (count == 0) {
      return 0;
    }
    values[0] = src[from];
    lengths[0] = 1;
    int run = 0;
    int i = 1;
    for (; i <= count - LANES; i += LANES) {
      IntVector next = IntVector.fromArray(INTS, src, from + i);
      int starts = next.compare(NE, IntVector.fromArray(INTS, src, from + i - 1)).trueCount();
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
  public void joinRuns(int[] values, int[] lengths, int runs, int[] dst, int to, int count) {
    if (count / SHORT_RUN < runs) {
      super.joinRuns(values, lengths, runs, dst, to, count);
    } else {
      joinLongRuns(values, lengths, runs, dst, to, to + count);
    }
  }

  /** Stores whole vectors, whose excess the later runs overwrite. */
  private static void joinLongRuns(
      int[] values, int[] lengths, int runs, int[] dst, int to, int end) {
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

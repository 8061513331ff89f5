package dev.crimp.internal.kernel;

import static dev.crimp.internal.kernel.VectorKernels.INTS;
import static dev.crimp.internal.kernel.VectorKernels.INTS_PER_VECTOR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShuffle;

/**
 * Unpacks one vector of the sequential layout at one width. Each 32-bit lane of the result, a whole
 * int or half a long, is the end of one packed word joined to the start of the next.
 *
 * <p>Eight values end on a whole byte, so a plan repeats for every group of eight, or for every
 * vector if that holds more. Where a vector holds fewer, each part of the group has its own plan.
 */
final class UnpackPlan {
  private final int firstValue;
  private final int firstByte;
  private final VectorShuffle<Integer> lowWords;
  private final VectorShuffle<Integer> highWords;
  private final int[] lowShifts = new int[INTS_PER_VECTOR];
  private final int[] highShifts = new int[INTS_PER_VECTOR];
  private final int[] masks = new int[INTS_PER_VECTOR];

  private UnpackPlan(int valueBits, int width, int firstValue) {
    this.firstValue = firstValue;
    this.firstByte = firstValue * width / Byte.SIZE;
    int lanesPerValue = valueBits / Integer.SIZE;
    int[] low = new int[INTS_PER_VECTOR];
    int[] high = new int[INTS_PER_VECTOR];
    for (int lane = 0; lane < INTS_PER_VECTOR; lane++) {
      int skipped = lane % lanesPerValue * Integer.SIZE;
      int bits = Math.min(Integer.SIZE, width - skipped);
      if (bits > 0) {
        int start = (firstValue + lane / lanesPerValue) * width + skipped - firstByte * Byte.SIZE;
        low[lane] = start / Integer.SIZE;
        // Where this is the same word, what it adds lies above the mask or is already there.
        high[lane] = (start + bits - 1) / Integer.SIZE;
        lowShifts[lane] = start % Integer.SIZE;
        highShifts[lane] = -start & (Integer.SIZE - 1);
        masks[lane] = (int) Bits.mask(bits);
      }
    }
    lowWords = VectorShuffle.fromArray(INTS, low, 0);
    highWords = VectorShuffle.fromArray(INTS, high, 0);
  }

  static int groupSize(int valueBits) {
    return Math.max(Byte.SIZE, VectorKernels.BITS / valueBits);
  }

  /** Returns the plans of one group, or none if some part's bits overhang a vector. */
  static UnpackPlan[] forGroup(int valueBits, int width) {
    int perVector = VectorKernels.BITS / valueBits;
    UnpackPlan[] plans = new UnpackPlan[groupSize(valueBits) / perVector];
    for (int part = 0; part < plans.length; part++) {
      if (part * perVector * width % Byte.SIZE + perVector * width > VectorKernels.BITS) {
        return new UnpackPlan[0];
      }
      plans[part] = new UnpackPlan(valueBits, width, part * perVector);
    }
    return plans;
  }

  /** Unpacks this plan's part of each group. */
  void run(byte[] src, int at, int groupBytes, int[] dst, int to, int count) {
    IntVector lowShift = IntVector.fromArray(INTS, lowShifts, 0);
    IntVector highShift = IntVector.fromArray(INTS, highShifts, 0);
    IntVector mask = IntVector.fromArray(INTS, masks, 0);
    at += firstByte;
    for (int i = firstValue; i < count; i += groupSize(Integer.SIZE), at += groupBytes) {
      IntVector words = VectorKernels.load(src, at).reinterpretAsInts();
      IntVector low = words.rearrange(lowWords).lanewise(LSHR, lowShift);
      IntVector high = words.rearrange(highWords).lanewise(LSHL, highShift);
      low.or(high).and(mask).intoArray(dst, to + i);
    }
  }

  /** The same loop again: a vector that a shared method returned could end up on the heap. */
  void run(byte[] src, int at, int groupBytes, long[] dst, int to, int count) {
    IntVector lowShift = IntVector.fromArray(INTS, lowShifts, 0);
    IntVector highShift = IntVector.fromArray(INTS, highShifts, 0);
    IntVector mask = IntVector.fromArray(INTS, masks, 0);
    at += firstByte;
    for (int i = firstValue; i < count; i += groupSize(Long.SIZE), at += groupBytes) {
      IntVector words = VectorKernels.load(src, at).reinterpretAsInts();
      IntVector low = words.rearrange(lowWords).lanewise(LSHR, lowShift);
      IntVector high = words.rearrange(highWords).lanewise(LSHL, highShift);
      low.or(high).and(mask).reinterpretAsLongs().intoArray(dst, to + i);
    }
  }
}

package dev.crimp.internal.kernel;

import static dev.crimp.internal.kernel.VectorKernels.INTS;
import static dev.crimp.internal.kernel.VectorKernels.INTS_PER_VECTOR;
import static dev.crimp.internal.kernel.VectorKernels.LONGS;
import static dev.crimp.internal.kernel.VectorKernels.LONGS_PER_VECTOR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import java.util.Arrays;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorShuffle;
import org.jspecify.annotations.Nullable;

/**
 * Packs one vector into the sequential layout at one width. Narrow neighbours are first merged,
 * doubling each time, into pieces of up to 32 bits; then no packed word draws on more than three
 * pieces.
 */
final class PackPlan {
  private static final int TERMS = 3;

  private final int vectorBytes;
  private final int[] masks = new int[INTS_PER_VECTOR];

  /** Brings the upper int of each long down beside the lower one. */
  private final int pairShift;

  private final Move near;
  private final Move far;
  private final Move first;
  private final Move second;
  private final Move third;

  /** Each lane takes another lane, then shifts or multiplies it by its amount. */
  private static final class Move {
    final VectorShuffle<Integer> lanes;
    final int[] amounts;
    final boolean needed;

    Move(int[] lanes, int[] amounts) {
      this.lanes = VectorShuffle.fromArray(INTS, lanes, 0);
      this.amounts = amounts;
      this.needed = amounts[0] != 0;
    }
  }

  private PackPlan(int valueBits, int width) {
    int lanesPerValue = valueBits / Integer.SIZE;
    vectorBytes = INTS_PER_VECTOR / lanesPerValue * width / Byte.SIZE;
    int[] pieceBits = new int[INTS_PER_VECTOR];
    for (int lane = 0; lane < INTS_PER_VECTOR; lane++) {
      int left = width - lane % lanesPerValue * Integer.SIZE;
      pieceBits[lane] = Math.max(0, Math.min(Integer.SIZE, left));
      masks[lane] = (int) Bits.mask(pieceBits[lane]);
    }
    pairShift = -merge(pieceBits, 1).amounts[0] & (Integer.SIZE - 1);
    near = merge(pieceBits, 2);
    far = merge(pieceBits, 4);

    int[][] lanes = new int[TERMS][INTS_PER_VECTOR];
    int[][] amounts = new int[TERMS][INTS_PER_VECTOR];
    int[] termsUsed = new int[INTS_PER_VECTOR];
    int start = 0;
    for (int lane = 0; lane < INTS_PER_VECTOR; start += pieceBits[lane], lane++) {
      int end = start + pieceBits[lane];
      for (int word = start / Integer.SIZE; start < end && word * Integer.SIZE < end; word++) {
        int term = termsUsed[word]++;
        int shift = start - word * Integer.SIZE;
        lanes[term][word] = lane;
        // Later terms multiply, so that a factor of 0 drops one that a word does not have.
        amounts[term][word] = term == 0 ? -shift : 1 << shift;
      }
    }
    first = new Move(lanes[0], amounts[0]);
    second = new Move(lanes[1], amounts[1]);
    third = new Move(lanes[2], amounts[2]);
  }

  /** Returns the plan, or null if one vector's values do not end on a whole byte. */
  static @Nullable PackPlan of(int valueBits, int width) {
    boolean wholeBytes = VectorKernels.BITS / valueBits * width % Byte.SIZE == 0;
    return wholeBytes ? new PackPlan(valueBits, width) : null;
  }

  /** Joins the pieces that are {@code distance} lanes apart, if they fit one lane. */
  private static Move merge(int[] pieceBits, int distance) {
    int[] lanes = new int[INTS_PER_VECTOR];
    int[] shifts = new int[INTS_PER_VECTOR];
    Arrays.setAll(lanes, lane -> lane);
    for (int lane = 0; lane + distance < INTS_PER_VECTOR; lane += 2 * distance) {
      int other = lane + distance;
      if (pieceBits[other] > 0 && pieceBits[lane] + pieceBits[other] <= Integer.SIZE) {
        lanes[lane] = other;
        shifts[lane] = pieceBits[lane];
        pieceBits[lane] += pieceBits[other];
        pieceBits[other] = 0;
      }
    }
    return new Move(lanes, shifts);
  }

  /** Packs whole vectors. Each store is a whole vector too, whose excess the next overwrites. */
  void run(int[] src, int from, int count, byte[] dst, int at) {
    IntVector mask = IntVector.fromArray(INTS, masks, 0);
    IntVector firstShift = IntVector.fromArray(INTS, first.amounts, 0);
    IntVector secondFactor = IntVector.fromArray(INTS, second.amounts, 0);
    IntVector thirdFactor = IntVector.fromArray(INTS, third.amounts, 0);
    for (int i = 0; i < count; i += INTS_PER_VECTOR, at += vectorBytes) {
      LongVector pairs = IntVector.fromArray(INTS, src, from + i).and(mask).reinterpretAsLongs();
      IntVector pieces = pairs.or(pairs.lanewise(LSHR, pairShift)).reinterpretAsInts();
      if (near.needed) {
        IntVector nearShift = IntVector.fromArray(INTS, near.amounts, 0);
        pieces = pieces.or(pieces.rearrange(near.lanes).lanewise(LSHL, nearShift));
      }
      if (far.needed) {
        IntVector farShift = IntVector.fromArray(INTS, far.amounts, 0);
        pieces = pieces.or(pieces.rearrange(far.lanes).lanewise(LSHL, farShift));
      }
      pieces
          .rearrange(first.lanes)
          .lanewise(LSHR, firstShift)
          .or(pieces.rearrange(second.lanes).mul(secondFactor))
          .or(pieces.rearrange(third.lanes).mul(thirdFactor))
          .reinterpretAsBytes()
          .intoArray(dst, at);
    }
  }

  void run(long[] src, int from, int count, byte[] dst, int at) {
    IntVector mask = IntVector.fromArray(INTS, masks, 0);
    IntVector firstShift = IntVector.fromArray(INTS, first.amounts, 0);
    IntVector secondFactor = IntVector.fromArray(INTS, second.amounts, 0);
    IntVector thirdFactor = IntVector.fromArray(INTS, third.amounts, 0);
    for (int i = 0; i < count; i += LONGS_PER_VECTOR, at += vectorBytes) {
      IntVector pieces = LongVector.fromArray(LONGS, src, from + i).reinterpretAsInts().and(mask);
      if (near.needed) {
        IntVector nearShift = IntVector.fromArray(INTS, near.amounts, 0);
        pieces = pieces.or(pieces.rearrange(near.lanes).lanewise(LSHL, nearShift));
      }
      if (far.needed) {
        IntVector farShift = IntVector.fromArray(INTS, far.amounts, 0);
        pieces = pieces.or(pieces.rearrange(far.lanes).lanewise(LSHL, farShift));
      }
      pieces
          .rearrange(first.lanes)
          .lanewise(LSHR, firstShift)
          .or(pieces.rearrange(second.lanes).mul(secondFactor))
          .or(pieces.rearrange(third.lanes).mul(thirdFactor))
          .reinterpretAsBytes()
          .intoArray(dst, at);
    }
  }
}

package dev.crimp.internal.kernel;

import static dev.crimp.internal.kernel.ScalarPackKernels.INT_LANES;
import static dev.crimp.internal.kernel.ScalarPackKernels.LONG_LANES;
import static dev.crimp.internal.kernel.ScalarPackKernels.ROW_BYTES;
import static dev.crimp.internal.kernel.VectorKernels.BYTES;
import static dev.crimp.internal.kernel.VectorKernels.INTS;
import static dev.crimp.internal.kernel.VectorKernels.LONGS;
import static dev.crimp.internal.kernel.VectorKernels.VECTOR_BYTES;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;

/**
 * Packs and unpacks a stripe of the interleaved layout: the lanes of two or four vectors side by
 * side, which share the loop's branches, shift counts and most bounds checks.
 *
 * <p>No vector passes through a method of ours or from one word of a lane to the next, where JDK 17
 * could put it on the heap.
 */
final class StripePacking {
  /**
   * Four vectors are more than JDK 17 always inlines, and it would box them. Where a stripe has
   * two, the other two are compiled away.
   */
  private static final boolean FOUR =
      4 * VECTOR_BYTES <= ROW_BYTES && Runtime.version().feature() >= 25;

  static final int STRIPE_BYTES = (FOUR ? 4 : 2) * VECTOR_BYTES;

  private static final int SECOND = VECTOR_BYTES;
  private static final int THIRD = 2 * VECTOR_BYTES;
  private static final int FOURTH = 3 * VECTOR_BYTES;
  private static final int SECOND_INT = SECOND / Integer.BYTES;
  private static final int THIRD_INT = THIRD / Integer.BYTES;
  private static final int FOURTH_INT = FOURTH / Integer.BYTES;
  private static final int SECOND_LONG = SECOND / Long.BYTES;
  private static final int THIRD_LONG = THIRD / Long.BYTES;
  private static final int FOURTH_LONG = FOURTH / Long.BYTES;

  private StripePacking() {}

  static void pack(int[] src, int in, int width, byte[] dst, int at) {
    IntVector mask = IntVector.broadcast(INTS, (int) Bits.mask(width));
    // The bits of the current value that earlier words hold.
    int taken = 0;
    for (int row = 0; row < width; row++, at += ROW_BYTES) {
      IntVector a = IntVector.fromArray(INTS, src, in).and(mask).lanewise(LSHR, taken);
      IntVector b = IntVector.fromArray(INTS, src, in + SECOND_INT).and(mask).lanewise(LSHR, taken);
      IntVector c =
          FOUR ? IntVector.fromArray(INTS, src, in + THIRD_INT).and(mask).lanewise(LSHR, taken) : a;
      IntVector d =
          FOUR
              ? IntVector.fromArray(INTS, src, in + FOURTH_INT).and(mask).lanewise(LSHR, taken)
              : a;
      int filled = width - taken;
      for (; filled < Integer.SIZE; filled += width) {
        in += INT_LANES;
        a = a.or(IntVector.fromArray(INTS, src, in).and(mask).lanewise(LSHL, filled));
        b = b.or(IntVector.fromArray(INTS, src, in + SECOND_INT).and(mask).lanewise(LSHL, filled));
        if (FOUR) {
          c = c.or(IntVector.fromArray(INTS, src, in + THIRD_INT).and(mask).lanewise(LSHL, filled));
          d =
              d.or(
                  IntVector.fromArray(INTS, src, in + FOURTH_INT).and(mask).lanewise(LSHL, filled));
        }
      }
      a.reinterpretAsBytes().intoArray(dst, at);
      b.reinterpretAsBytes().intoArray(dst, at + SECOND);
      if (FOUR) {
        c.reinterpretAsBytes().intoArray(dst, at + THIRD);
        d.reinterpretAsBytes().intoArray(dst, at + FOURTH);
      }
      taken = filled == Integer.SIZE ? 0 : width + Integer.SIZE - filled;
      in += taken == 0 ? INT_LANES : 0;
    }
  }

  static void unpack(byte[] src, int at, int width, int[] dst, int to) {
    IntVector mask = IntVector.broadcast(INTS, (int) Bits.mask(width));
    for (int row = 0, bit = 0; row < width; row++, at += ROW_BYTES, bit -= Integer.SIZE) {
      IntVector a = ByteVector.fromArray(BYTES, src, at).reinterpretAsInts();
      IntVector b = ByteVector.fromArray(BYTES, src, at + SECOND).reinterpretAsInts();
      IntVector c = FOUR ? ByteVector.fromArray(BYTES, src, at + THIRD).reinterpretAsInts() : a;
      IntVector d = FOUR ? ByteVector.fromArray(BYTES, src, at + FOURTH).reinterpretAsInts() : a;
      for (; bit + width <= Integer.SIZE; bit += width, to += INT_LANES) {
        a.lanewise(LSHR, bit).and(mask).intoArray(dst, to);
        b.lanewise(LSHR, bit).and(mask).intoArray(dst, to + SECOND_INT);
        if (FOUR) {
          c.lanewise(LSHR, bit).and(mask).intoArray(dst, to + THIRD_INT);
          d.lanewise(LSHR, bit).and(mask).intoArray(dst, to + FOURTH_INT);
        }
      }
      if (bit < Integer.SIZE) {
        int next = at + ROW_BYTES;
        IntVector a2 = ByteVector.fromArray(BYTES, src, next).reinterpretAsInts();
        IntVector b2 = ByteVector.fromArray(BYTES, src, next + SECOND).reinterpretAsInts();
        IntVector c2 =
            FOUR ? ByteVector.fromArray(BYTES, src, next + THIRD).reinterpretAsInts() : a;
        IntVector d2 =
            FOUR ? ByteVector.fromArray(BYTES, src, next + FOURTH).reinterpretAsInts() : a;
        a.lanewise(LSHR, bit).or(a2.lanewise(LSHL, -bit)).and(mask).intoArray(dst, to);
        b.lanewise(LSHR, bit).or(b2.lanewise(LSHL, -bit)).and(mask).intoArray(dst, to + SECOND_INT);
        if (FOUR) {
          c.lanewise(LSHR, bit)
              .or(c2.lanewise(LSHL, -bit))
              .and(mask)
              .intoArray(dst, to + THIRD_INT);
          d.lanewise(LSHR, bit)
              .or(d2.lanewise(LSHL, -bit))
              .and(mask)
              .intoArray(dst, to + FOURTH_INT);
        }
        bit += width;
        to += INT_LANES;
      }
    }
  }

  static void pack(long[] src, int in, int width, byte[] dst, int at) {
    LongVector mask = LongVector.broadcast(LONGS, Bits.mask(width));
    // The bits of the current value that earlier words hold.
    int taken = 0;
    for (int row = 0; row < width; row++, at += ROW_BYTES) {
      LongVector a = LongVector.fromArray(LONGS, src, in).and(mask).lanewise(LSHR, taken);
      LongVector b =
          LongVector.fromArray(LONGS, src, in + SECOND_LONG).and(mask).lanewise(LSHR, taken);
      LongVector c =
          FOUR
              ? LongVector.fromArray(LONGS, src, in + THIRD_LONG).and(mask).lanewise(LSHR, taken)
              : a;
      LongVector d =
          FOUR
              ? LongVector.fromArray(LONGS, src, in + FOURTH_LONG).and(mask).lanewise(LSHR, taken)
              : a;
      int filled = width - taken;
      for (; filled < Long.SIZE; filled += width) {
        in += LONG_LANES;
        a = a.or(LongVector.fromArray(LONGS, src, in).and(mask).lanewise(LSHL, filled));
        b =
            b.or(
                LongVector.fromArray(LONGS, src, in + SECOND_LONG)
                    .and(mask)
                    .lanewise(LSHL, filled));
        if (FOUR) {
          c =
              c.or(
                  LongVector.fromArray(LONGS, src, in + THIRD_LONG)
                      .and(mask)
                      .lanewise(LSHL, filled));
          d =
              d.or(
                  LongVector.fromArray(LONGS, src, in + FOURTH_LONG)
                      .and(mask)
                      .lanewise(LSHL, filled));
        }
      }
      a.reinterpretAsBytes().intoArray(dst, at);
      b.reinterpretAsBytes().intoArray(dst, at + SECOND);
      if (FOUR) {
        c.reinterpretAsBytes().intoArray(dst, at + THIRD);
        d.reinterpretAsBytes().intoArray(dst, at + FOURTH);
      }
      taken = filled == Long.SIZE ? 0 : width + Long.SIZE - filled;
      in += taken == 0 ? LONG_LANES : 0;
    }
  }

  static void unpack(byte[] src, int at, int width, long[] dst, int to) {
    LongVector mask = LongVector.broadcast(LONGS, Bits.mask(width));
    for (int row = 0, bit = 0; row < width; row++, at += ROW_BYTES, bit -= Long.SIZE) {
      LongVector a = ByteVector.fromArray(BYTES, src, at).reinterpretAsLongs();
      LongVector b = ByteVector.fromArray(BYTES, src, at + SECOND).reinterpretAsLongs();
      LongVector c = FOUR ? ByteVector.fromArray(BYTES, src, at + THIRD).reinterpretAsLongs() : a;
      LongVector d = FOUR ? ByteVector.fromArray(BYTES, src, at + FOURTH).reinterpretAsLongs() : a;
      for (; bit + width <= Long.SIZE; bit += width, to += LONG_LANES) {
        a.lanewise(LSHR, bit).and(mask).intoArray(dst, to);
        b.lanewise(LSHR, bit).and(mask).intoArray(dst, to + SECOND_LONG);
        if (FOUR) {
          c.lanewise(LSHR, bit).and(mask).intoArray(dst, to + THIRD_LONG);
          d.lanewise(LSHR, bit).and(mask).intoArray(dst, to + FOURTH_LONG);
        }
      }
      if (bit < Long.SIZE) {
        int next = at + ROW_BYTES;
        LongVector a2 = ByteVector.fromArray(BYTES, src, next).reinterpretAsLongs();
        LongVector b2 = ByteVector.fromArray(BYTES, src, next + SECOND).reinterpretAsLongs();
        LongVector c2 =
            FOUR ? ByteVector.fromArray(BYTES, src, next + THIRD).reinterpretAsLongs() : a;
        LongVector d2 =
            FOUR ? ByteVector.fromArray(BYTES, src, next + FOURTH).reinterpretAsLongs() : a;
        a.lanewise(LSHR, bit).or(a2.lanewise(LSHL, -bit)).and(mask).intoArray(dst, to);
        b.lanewise(LSHR, bit)
            .or(b2.lanewise(LSHL, -bit))
            .and(mask)
            .intoArray(dst, to + SECOND_LONG);
        if (FOUR) {
          c.lanewise(LSHR, bit)
              .or(c2.lanewise(LSHL, -bit))
              .and(mask)
              .intoArray(dst, to + THIRD_LONG);
          d.lanewise(LSHR, bit)
              .or(d2.lanewise(LSHL, -bit))
              .and(mask)
              .intoArray(dst, to + FOURTH_LONG);
        }
        bit += width;
        to += LONG_LANES;
      }
    }
  }
}

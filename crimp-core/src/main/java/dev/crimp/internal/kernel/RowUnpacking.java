package dev.crimp.internal.kernel;

import static dev.crimp.internal.kernel.PackKernels.BLOCK;
import static dev.crimp.internal.kernel.ScalarPackKernels.INT_LANES;
import static dev.crimp.internal.kernel.ScalarPackKernels.LONG_LANES;
import static dev.crimp.internal.kernel.ScalarPackKernels.ROW_BYTES;
import static dev.crimp.internal.kernel.VectorKernels.BYTES;
import static dev.crimp.internal.kernel.VectorKernels.INTS;
import static dev.crimp.internal.kernel.VectorKernels.INTS_PER_VECTOR;
import static dev.crimp.internal.kernel.VectorKernels.LONGS;
import static dev.crimp.internal.kernel.VectorKernels.LONGS_PER_VECTOR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;

/**
 * Unpacks a block of the interleaved layout row by row, for a width above 0. Each word is loaded
 * again for each of its values: JDK 17 boxes the ones that {@link StripePacking} keeps.
 */
final class RowUnpacking {
  static final boolean PREFERRED = Runtime.version().feature() < 25;

  private RowUnpacking() {}

  static void unpack(byte[] src, int at, int width, int[] dst, int to) {
    IntVector mask = IntVector.broadcast(INTS, (int) Bits.mask(width));
    for (int i = 0, bit = 0; i < BLOCK; i += INT_LANES, bit += width) {
      int row = at + (bit >>> 5) * ROW_BYTES;
      if ((bit & (Integer.SIZE - 1)) + width <= Integer.SIZE) {
        for (int lane = 0; lane < INT_LANES; lane += INTS_PER_VECTOR) {
          IntVector word =
              ByteVector.fromArray(BYTES, src, row + lane * Integer.BYTES).reinterpretAsInts();
          word.lanewise(LSHR, bit).and(mask).intoArray(dst, to + i + lane);
        }
      } else {
        for (int lane = 0; lane < INT_LANES; lane += INTS_PER_VECTOR) {
          IntVector low =
              ByteVector.fromArray(BYTES, src, row + lane * Integer.BYTES).reinterpretAsInts();
          IntVector high =
              ByteVector.fromArray(BYTES, src, row + ROW_BYTES + lane * Integer.BYTES)
                  .reinterpretAsInts();
          low.lanewise(LSHR, bit)
              .or(high.lanewise(LSHL, -bit))
              .and(mask)
              .intoArray(dst, to + i + lane);
        }
      }
    }
  }

  static void unpack(byte[] src, int at, int width, long[] dst, int to) {
    LongVector mask = LongVector.broadcast(LONGS, Bits.mask(width));
    for (int i = 0, bit = 0; i < BLOCK; i += LONG_LANES, bit += width) {
      int row = at + (bit >>> 6) * ROW_BYTES;
      if ((bit & (Long.SIZE - 1)) + width <= Long.SIZE) {
        for (int lane = 0; lane < LONG_LANES; lane += LONGS_PER_VECTOR) {
          LongVector word =
              ByteVector.fromArray(BYTES, src, row + lane * Long.BYTES).reinterpretAsLongs();
          word.lanewise(LSHR, bit).and(mask).intoArray(dst, to + i + lane);
        }
      } else {
        for (int lane = 0; lane < LONG_LANES; lane += LONGS_PER_VECTOR) {
          LongVector low =
              ByteVector.fromArray(BYTES, src, row + lane * Long.BYTES).reinterpretAsLongs();
          LongVector high =
              ByteVector.fromArray(BYTES, src, row + ROW_BYTES + lane * Long.BYTES)
                  .reinterpretAsLongs();
          low.lanewise(LSHR, bit)
              .or(high.lanewise(LSHL, -bit))
              .and(mask)
              .intoArray(dst, to + i + lane);
        }
      }
    }
  }
}

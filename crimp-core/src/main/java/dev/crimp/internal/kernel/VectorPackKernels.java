package dev.crimp.internal.kernel;

import static dev.crimp.internal.kernel.VectorKernels.INTS;
import static dev.crimp.internal.kernel.VectorKernels.INTS_PER_VECTOR;
import static dev.crimp.internal.kernel.VectorKernels.LONGS;
import static dev.crimp.internal.kernel.VectorKernels.LONGS_PER_VECTOR;
import static dev.crimp.internal.kernel.VectorKernels.VECTOR_BYTES;
import static dev.crimp.internal.kernel.VectorKernels.load;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import java.util.Arrays;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import org.jspecify.annotations.Nullable;

/** Bit packing with the Vector API. One loop serves all widths. */
final class VectorPackKernels extends ScalarPackKernels {
  private final @Nullable PackPlan[] intPacking = new PackPlan[Integer.SIZE + 1];
  private final UnpackPlan[][] intUnpacking = new UnpackPlan[Integer.SIZE + 1][];
  private final @Nullable PackPlan[] longPacking = new PackPlan[Long.SIZE + 1];
  private final UnpackPlan[][] longUnpacking = new UnpackPlan[Long.SIZE + 1][];

  VectorPackKernels() {
    for (int width = 1; width <= Integer.SIZE; width++) {
      intPacking[width] = PackPlan.of(Integer.SIZE, width);
      intUnpacking[width] = UnpackPlan.forGroup(Integer.SIZE, width);
    }
    for (int width = 1; width <= Long.SIZE; width++) {
      longPacking[width] = PackPlan.of(Long.SIZE, width);
      longUnpacking[width] = UnpackPlan.forGroup(Long.SIZE, width);
    }
  }

  /**
   * Returns how many values, in whole groups, keep each vector access inside {@code room} bytes.
   */
  private static int vectorShare(int count, int group, int width, int room) {
    int whole = count & -group;
    if ((long) whole * width / Byte.SIZE + VECTOR_BYTES <= room) {
      return whole;
    }
    return (int) (Math.max(0, room - VECTOR_BYTES) * (long) Byte.SIZE / width) & -group;
  }

  @Override
  public void pack(int[] src, int from, int count, int width, byte[] dst, int at, int limit) {
    if (width == 0) {
      return;
    }
    PackPlan plan = intPacking[width];
    int done = 0;
    if (plan != null) {
      done = vectorShare(count, INTS_PER_VECTOR, width, limit - at);
      plan.run(src, from, done, dst, at);
    }
    if (done < count) {
      super.pack(
          src, from + done, count - done, width, dst, at + Bits.packedBytes(done, width), limit);
    }
  }

  @Override
  public void pack(long[] src, int from, int count, int width, byte[] dst, int at, int limit) {
    if (width == 0) {
      return;
    }
    PackPlan plan = longPacking[width];
    int done = 0;
    if (plan != null) {
      done = vectorShare(count, LONGS_PER_VECTOR, width, limit - at);
      plan.run(src, from, done, dst, at);
    }
    if (done < count) {
      super.pack(
          src, from + done, count - done, width, dst, at + Bits.packedBytes(done, width), limit);
    }
  }

  @Override
  public void unpack(byte[] src, int at, int width, int[] dst, int to, int count) {
    if (width == 0) {
      Arrays.fill(dst, to, to + count, 0);
      return;
    }
    UnpackPlan[] plans = intUnpacking[width];
    int group = UnpackPlan.groupSize(Integer.SIZE);
    int done = plans.length == 0 ? 0 : vectorShare(count, group, width, src.length - at);
    for (UnpackPlan plan : plans) {
      plan.run(src, at, group / Byte.SIZE * width, dst, to, done);
    }
    if (done < count) {
      super.unpack(src, at + Bits.packedBytes(done, width), width, dst, to + done, count - done);
    }
  }

  @Override
  public void unpack(byte[] src, int at, int width, long[] dst, int to, int count) {
    if (width == 0) {
      Arrays.fill(dst, to, to + count, 0);
      return;
    }
    UnpackPlan[] plans = longUnpacking[width];
    int group = UnpackPlan.groupSize(Long.SIZE);
    int done = plans.length == 0 ? 0 : vectorShare(count, group, width, src.length - at);
    for (UnpackPlan plan : plans) {
      plan.run(src, at, group / Byte.SIZE * width, dst, to, done);
    }
    if (done < count) {
      super.unpack(src, at + Bits.packedBytes(done, width), width, dst, to + done, count - done);
    }
  }

  @Override
  public void packInterleaved(int[] src, int from, int width, byte[] dst, int at) {
    IntVector mask = IntVector.broadcast(INTS, (int) Bits.mask(width));
    for (int lane = 0; lane < INT_LANES; lane += INTS_PER_VECTOR) {
      int in = from + lane;
      // The bits of the current value that earlier words hold.
      int taken = 0;
      for (int row = 0; row < width; row++) {
        IntVector word = IntVector.fromArray(INTS, src, in).and(mask).lanewise(LSHR, taken);
        int filled = width - taken;
        for (; filled < Integer.SIZE; filled += width) {
          in += INT_LANES;
          word = word.or(IntVector.fromArray(INTS, src, in).and(mask).lanewise(LSHL, filled));
        }
        word.reinterpretAsBytes().intoArray(dst, at + row * ROW_BYTES + lane * Integer.BYTES);
        taken = filled == Integer.SIZE ? 0 : width + Integer.SIZE - filled;
        in += taken == 0 ? INT_LANES : 0;
      }
    }
  }

  @Override
  public void packInterleaved(long[] src, int from, int width, byte[] dst, int at) {
    LongVector mask = LongVector.broadcast(LONGS, Bits.mask(width));
    for (int lane = 0; lane < LONG_LANES; lane += LONGS_PER_VECTOR) {
      int in = from + lane;
      // The bits of the current value that earlier words hold.
      int taken = 0;
      for (int row = 0; row < width; row++) {
        LongVector word = LongVector.fromArray(LONGS, src, in).and(mask).lanewise(LSHR, taken);
        int filled = width - taken;
        for (; filled < Long.SIZE; filled += width) {
          in += LONG_LANES;
          word = word.or(LongVector.fromArray(LONGS, src, in).and(mask).lanewise(LSHL, filled));
        }
        word.reinterpretAsBytes().intoArray(dst, at + row * ROW_BYTES + lane * Long.BYTES);
        taken = filled == Long.SIZE ? 0 : width + Long.SIZE - filled;
        in += taken == 0 ? LONG_LANES : 0;
      }
    }
  }

  @Override
  public void unpackInterleaved(byte[] src, int at, int width, int[] dst, int to) {
    if (width == 0) {
      Arrays.fill(dst, to, to + BLOCK, 0);
      return;
    }
    IntVector mask = IntVector.broadcast(INTS, (int) Bits.mask(width));
    for (int i = 0, bit = 0; i < BLOCK; i += INT_LANES, bit += width) {
      int row = at + (bit >>> 5) * ROW_BYTES;
      // No vector is carried from row to row: JDK 17 would put it on the heap.
      if ((bit & (Integer.SIZE - 1)) + width <= Integer.SIZE) {
        for (int lane = 0; lane < INT_LANES; lane += INTS_PER_VECTOR) {
          IntVector word = load(src, row + lane * Integer.BYTES).reinterpretAsInts();
          word.lanewise(LSHR, bit).and(mask).intoArray(dst, to + i + lane);
        }
      } else {
        for (int lane = 0; lane < INT_LANES; lane += INTS_PER_VECTOR) {
          IntVector low = load(src, row + lane * Integer.BYTES).reinterpretAsInts();
          IntVector high = load(src, row + ROW_BYTES + lane * Integer.BYTES).reinterpretAsInts();
          low.lanewise(LSHR, bit)
              .or(high.lanewise(LSHL, -bit))
              .and(mask)
              .intoArray(dst, to + i + lane);
        }
      }
    }
  }

  @Override
  public void unpackInterleaved(byte[] src, int at, int width, long[] dst, int to) {
    if (width == 0) {
      Arrays.fill(dst, to, to + BLOCK, 0);
      return;
    }
    LongVector mask = LongVector.broadcast(LONGS, Bits.mask(width));
    for (int i = 0, bit = 0; i < BLOCK; i += LONG_LANES, bit += width) {
      int row = at + (bit >>> 6) * ROW_BYTES;
      // No vector is carried from row to row: JDK 17 would put it on the heap.
      if ((bit & (Long.SIZE - 1)) + width <= Long.SIZE) {
        for (int lane = 0; lane < LONG_LANES; lane += LONGS_PER_VECTOR) {
          LongVector word = load(src, row + lane * Long.BYTES).reinterpretAsLongs();
          word.lanewise(LSHR, bit).and(mask).intoArray(dst, to + i + lane);
        }
      } else {
        for (int lane = 0; lane < LONG_LANES; lane += LONGS_PER_VECTOR) {
          LongVector low = load(src, row + lane * Long.BYTES).reinterpretAsLongs();
          LongVector high = load(src, row + ROW_BYTES + lane * Long.BYTES).reinterpretAsLongs();
          low.lanewise(LSHR, bit)
              .or(high.lanewise(LSHL, -bit))
              .and(mask)
              .intoArray(dst, to + i + lane);
        }
      }
    }
  }
}

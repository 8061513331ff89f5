package dev.crimp.internal.kernel;

import static dev.crimp.internal.kernel.StripePacking.STRIPE_BYTES;
import static dev.crimp.internal.kernel.VectorKernels.INTS_PER_VECTOR;
import static dev.crimp.internal.kernel.VectorKernels.LONGS_PER_VECTOR;
import static dev.crimp.internal.kernel.VectorKernels.VECTOR_BYTES;

import java.util.Arrays;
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
    for (int start = 0; start < ROW_BYTES; start += STRIPE_BYTES) {
      StripePacking.pack(src, from + start / Integer.BYTES, width, dst, at + start);
    }
  }

  @Override
  public void packInterleaved(long[] src, int from, int width, byte[] dst, int at) {
    for (int start = 0; start < ROW_BYTES; start += STRIPE_BYTES) {
      StripePacking.pack(src, from + start / Long.BYTES, width, dst, at + start);
    }
  }

  @Override
  public void unpackInterleaved(byte[] src, int at, int width, int[] dst, int to) {
    if (width == 0) {
      Arrays.fill(dst, to, to + BLOCK, 0);
      return;
    } else if (RowUnpacking.PREFERRED) {
      RowUnpacking.unpack(src, at, width, dst, to);
      return;
    }
    for (int start = 0; start < ROW_BYTES; start += STRIPE_BYTES) {
      StripePacking.unpack(src, at + start, width, dst, to + start / Integer.BYTES);
    }
  }

  @Override
  public void unpackInterleaved(byte[] src, int at, int width, long[] dst, int to) {
    if (width == 0) {
      Arrays.fill(dst, to, to + BLOCK, 0);
      return;
    } else if (RowUnpacking.PREFERRED) {
      RowUnpacking.unpack(src, at, width, dst, to);
      return;
    }
    for (int start = 0; start < ROW_BYTES; start += STRIPE_BYTES) {
      StripePacking.unpack(src, at + start, width, dst, to + start / Long.BYTES);
    }
  }
}

package dev.crimp.internal.codec;

import static dev.crimp.internal.codec.Decoder.BLOCK;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.entropy.Log2;
import dev.crimp.internal.kernel.Kernels;
import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;

/**
 * Up to a block of values as bit-packed offsets from a base. An offset that needs more bits is an
 * exception: its place and its high bits are listed apart.
 */
final class Frame {
  static final int POSITION_BITS = 10;

  private static final int HAS_EXCEPTIONS = 0x80;

  private Frame() {}

  static void write(
      long[] values,
      int from,
      int count,
      long base,
      int width,
      boolean exceptions,
      ByteWriter out,
      Scratch scratch) {
    Kernels kernels = scratch.kernels();
    int mark = scratch.mark();
    long[] positions = scratch.longs(BLOCK + 1);
    int found = exceptions ? findExceptions(values, from, count, base, width, positions) : 0;
    out.u8(width | (found > 0 ? HAS_EXCEPTIONS : 0));
    out.signedVarint(base);

    int size = packedSize(count, width);
    byte[] bytes = out.reserve(size);
    if (width >= Integer.SIZE) {
      long[] offsets = scratch.longs(BLOCK);
      kernels.longs().add(values, from, -base, offsets, 0, count);
      if (count == BLOCK) {
        kernels.pack().packInterleaved(offsets, 0, width, bytes, out.size());
      } else {
        kernels.pack().pack(offsets, 0, count, width, bytes, out.size());
      }
    } else if (width > 0) {
      int[] offsets = scratch.ints(BLOCK);
      kernels.casts().narrow(values, from, -base, offsets, 0, count);
      if (count == BLOCK) {
        kernels.pack().packInterleaved(offsets, 0, width, bytes, out.size());
      } else {
        kernels.pack().pack(offsets, 0, count, width, bytes, out.size());
      }
    }
    out.resize(out.size() + size);

    if (found > 0) {
      long[] highs = scratch.longs(BLOCK);
      for (int i = 0; i < found; i++) {
        highs[i] = (values[from + (int) positions[i]] - base) >> width;
      }
      writeExceptions(positions, highs, found, out, scratch);
    }
    scratch.release(mark);
  }

  static void read(ByteReader in, int count, long[] dst, int to, Scratch scratch) {
    Kernels kernels = scratch.kernels();
    int mark = scratch.mark();
    int head = in.u8();
    int width = checkWidth(in, head & ~HAS_EXCEPTIONS);
    long base = in.signedVarint();

    int at = in.take(packedSize(count, width));
    if (width >= Integer.SIZE) {
      if (count == BLOCK) {
        kernels.pack().unpackInterleaved(in.array(), at, width, dst, to);
      } else {
        kernels.pack().unpack(in.array(), at, width, dst, to, count);
      }
      kernels.longs().add(dst, to, base, dst, to, count);
    } else if (width > 0) {
      int[] offsets = scratch.ints(BLOCK);
      if (count == BLOCK) {
        kernels.pack().unpackInterleaved(in.array(), at, width, offsets, 0);
      } else {
        kernels.pack().unpack(in.array(), at, width, offsets, 0, count);
      }
      kernels.casts().widen(offsets, 0, base, dst, to, count);
    } else {
      Arrays.fill(dst, to, to + count, base);
    }

    if (head != width) {
      readExceptions(in, count, width, dst, to, scratch);
    }
    scratch.release(mark);
  }

  /** Stores every index and advances past the exceptions alone, so no branch is mispredicted. */
  private static int findExceptions(
      long[] values, int from, int count, long base, int width, long[] positions) {
    int found = 0;
    for (int i = 0; i < count; i++) {
      positions[found] = i;
      long high = (values[from + i] - base) >>> width;
      found += (int) ((high | -high) >>> 63);
    }
    return found;
  }

  private static void writeExceptions(
      long[] positions, long[] highs, int found, ByteWriter out, Scratch scratch) {
    long[] range = scratch.longs(2);
    scratch.kernels().longs().minMax(highs, 0, found, range);
    scratch.kernels().longs().add(highs, 0, -range[0], highs, 0, found);
    int highWidth = Log2.bitLength(range[1] - range[0]);
    out.varint(found);
    out.u8(highWidth);
    out.signedVarint(range[0]);
    pack(positions, found, POSITION_BITS, out, scratch);
    pack(highs, found, highWidth, out, scratch);
  }

  private static void readExceptions(
      ByteReader in, int count, int width, long[] dst, int to, Scratch scratch) {
    int found = in.count("the count of exceptions", count);
    int highWidth = checkWidth(in, in.u8());
    long highBase = in.signedVarint();
    int[] positions = scratch.ints(BLOCK);
    long[] highs = scratch.longs(BLOCK);
    int positionsAt = in.take(packedSize(found, POSITION_BITS));
    int highsAt = in.take(packedSize(found, highWidth));
    scratch.kernels().pack().unpack(in.array(), positionsAt, POSITION_BITS, positions, 0, found);
    scratch.kernels().pack().unpack(in.array(), highsAt, highWidth, highs, 0, found);
    for (int i = 0; i < found; i++) {
      if (positions[i] >= count) {
        throw in.damaged("an exception lies outside its block");
      }
      dst[to + positions[i]] += (highBase + highs[i]) << width;
    }
  }

  /** Appends values in the sequential layout. */
  static void pack(long[] values, int count, int width, ByteWriter out, Scratch scratch) {
    int size = packedSize(count, width);
    scratch.kernels().pack().pack(values, 0, count, width, out.reserve(size), out.size());
    out.resize(out.size() + size);
  }

  private static int packedSize(int count, int width) {
    return (int) (((long) count * width + 7) >>> 3);
  }

  private static int checkWidth(ByteReader in, int width) {
    if (width > Long.SIZE) {
      throw in.damaged("a bit width of " + width);
    }
    return width;
  }
}

package dev.crimp.internal.codec;

import static dev.crimp.internal.codec.Decoder.BLOCK;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.entropy.Log2;
import dev.crimp.internal.kernel.Bits;
import dev.crimp.internal.kernel.Kernels;
import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;

/**
 * Up to a block of values as bit-packed offsets from a base. An offset that needs more bits is an
 * exception: its place and its high bits are listed apart.
 */
final class FrameOfReference {
  static final int POSITION_BITS = 10;

  private static final int HAS_EXCEPTIONS = 0x80;

  /** The bits that one unaligned load is sure to give. */
  private static final int ONE_LOAD = 57;

  private FrameOfReference() {}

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
    int found =
        exceptions ? kernels.longs().findOutside(values, from, count, base, width, positions) : 0;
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
        Kernels.scalar().pack().pack(offsets, 0, count, width, bytes, out.size());
      }
    } else if (width > 0) {
      int[] offsets = scratch.ints(BLOCK);
      kernels.casts().narrow(values, from, -base, offsets, 0, count);
      if (count == BLOCK) {
        kernels.pack().packInterleaved(offsets, 0, width, bytes, out.size());
      } else {
        Kernels.scalar().pack().pack(offsets, 0, count, width, bytes, out.size());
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
    if (width >= Integer.SIZE) {
      unpack(in, count, width, dst, to, kernels);
      kernels.longs().add(dst, to, base, dst, to, count);
    } else if (width > 0) {
      int[] offsets = scratch.ints(BLOCK);
      unpack(in, count, width, offsets, 0, kernels);
      kernels.casts().widen(offsets, 0, base, dst, to, count);
    } else {
      Arrays.fill(dst, to, to + count, base);
    }
    if (head != width) {
      addExceptions(in, count, width, dst, to);
    }
    scratch.release(mark);
  }

  /**
   * Reads the low 32 bits of each value, and returns a bound on the size of any sum of up to {@code
   * terms} whole values.
   */
  static double read(ByteReader in, int count, int terms, int[] dst, int to, Scratch scratch) {
    Kernels kernels = scratch.kernels();
    int mark = scratch.mark();
    int head = in.u8();
    int width = checkWidth(in, head & ~HAS_EXCEPTIONS);
    long base = in.signedVarint();
    if (width >= Integer.SIZE) {
      long[] offsets = scratch.longs(BLOCK);
      unpack(in, count, width, offsets, 0, kernels);
      kernels.casts().narrow(offsets, 0, base, dst, to, count);
    } else {
      unpack(in, count, width, dst, to, kernels);
      if (base != 0) {
        kernels.ints().add(dst, to, (int) base, dst, to, count);
      }
    }
    scratch.release(mark);
    return terms * reach(base, width)
        + (head == width ? 0 : addExceptions(in, count, width, dst, to));
  }

  /** Returns a bound on the size of a base plus an offset of this width. */
  private static double reach(long base, int width) {
    return Math.abs((double) base) + twoTo(width);
  }

  private static double twoTo(int power) {
    return Double.longBitsToDouble((long) (Double.MAX_EXPONENT + power) << 52);
  }

  private static void unpack(
      ByteReader in, int count, int width, int[] dst, int to, Kernels kernels) {
    int at = in.take(packedSize(count, width));
    if (count == BLOCK) {
      kernels.pack().unpackInterleaved(in.array(), at, width, dst, to);
    } else {
      kernels.pack().unpack(in.array(), at, width, dst, to, count);
    }
  }

  private static void unpack(
      ByteReader in, int count, int width, long[] dst, int to, Kernels kernels) {
    int at = in.take(packedSize(count, width));
    if (count == BLOCK) {
      kernels.pack().unpackInterleaved(in.array(), at, width, dst, to);
    } else {
      kernels.pack().unpack(in.array(), at, width, dst, to, count);
    }
  }

  private static void writeExceptions(
      long[] positions, long[] highs, int found, ByteWriter out, Scratch scratch) {
    long[] range = scratch.longs(2);
    Kernels.scalar().longs().minMax(highs, 0, found, range);
    Kernels.scalar().longs().add(highs, 0, -range[0], highs, 0, found);
    int highWidth = Log2.bitLength(range[1] - range[0]);
    out.varint(found);
    out.u8(highWidth);
    out.signedVarint(range[0]);
    pack(positions, found, POSITION_BITS, out);
    pack(highs, found, highWidth, out);
  }

  /**
   * Patches a {@code long[]} or an {@code int[]}. Lists this short are best read in one pass.
   * Returns a bound on all that it adds.
   */
  private static double addExceptions(ByteReader in, int count, int width, Object dst, int to) {
    int found = in.count("the count of exceptions", count);
    int highWidth = checkWidth(in, in.u8());
    long highBase = in.signedVarint();
    int positions = in.take(packedSize(found, POSITION_BITS));
    int highs = in.take(packedSize(found, highWidth));
    byte[] bytes = in.array();
    long highMask = Bits.mask(highWidth);
    for (int i = 0; i < found; i++) {
      int position = (int) peek(bytes, positions, i * POSITION_BITS) & (BLOCK - 1);
      long high = peek(bytes, highs, i * highWidth);
      if (highWidth > ONE_LOAD) {
        high |= peek(bytes, highs + Integer.BYTES, i * highWidth) << Integer.SIZE;
      }
      if (position >= count) {
        throw in.damaged("an exception lies outside its block");
      }
      long addend = (highBase + (high & highMask)) << width;
      if (dst instanceof long[] longs) {
        longs[to + position] += addend;
      } else {
        ((int[]) dst)[to + position] += (int) addend;
      }
    }
    return found * reach(highBase, highWidth) * twoTo(width);
  }

  private static long peek(byte[] bytes, int at, int bit) {
    return LittleEndian.getLongPadded(bytes, at + (bit >>> 3)) >>> (bit & 7);
  }

  /** Appends values in the sequential layout. */
  static void pack(long[] values, int count, int width, ByteWriter out) {
    int size = packedSize(count, width);
    Kernels.scalar().pack().pack(values, 0, count, width, out.reserve(size), out.size());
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

package dev.crimp.internal.codec;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.entropy.Log2;
import dev.crimp.internal.entropy.Scatter;
import dev.crimp.internal.kernel.Scratch;

/**
 * Finds the cheapest base and width for a {@link FrameOfReference}. It weighs frames that start at
 * the least value against frames around a middle value, from a sample's bit lengths.
 */
final class FrameFit {
  private static final int MOST_SAMPLED = 128;
  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final int HEADER_BITS = 24;
  private static final int EXCEPTION_HEADER_BITS = 32;

  /** Charged for each exception on top of its size, because patching it takes time. */
  private static final int EXCEPTION_PENALTY = 6;

  private final long[] range = new long[2];

  /** The bit length of each sampled value's distance from either base, and then eight zeros. */
  private final byte[] fromLeast = new byte[MOST_SAMPLED + Long.BYTES];

  private final byte[] fromMiddle = new byte[MOST_SAMPLED + Long.BYTES];

  private final Scratch scratch;

  private long base;
  private int width;
  private boolean exceptions;

  FrameFit(Scratch scratch) {
    this.scratch = scratch;
  }

  /** Fits a frame to at least one value, and returns its estimated size in bits. */
  int fit(long[] values, int from, int count) {
    scratch.kernels().longs().minMax(values, from, count, range);
    long least = range[0];
    int fullWidth = Log2.bitLength(range[1] - least);
    base = least;
    width = fullWidth;
    exceptions = false;
    int best = count * fullWidth;
    if (fullWidth == 0) {
      return HEADER_BITS;
    }

    // Odd strides, so that data with a period of 2, 4 or 8 is still seen whole.
    int stride = count > 640 ? 11 : count > 320 ? 5 : count > 128 ? 3 : 1;
    long middle = Scatter.middle(values, from, count);
    int sampled = (count + stride - 1) / stride;
    long steps = measure(values, from, sampled, stride, least, middle);
    int outsideLeast = 0;
    int outsideMiddle = longerThan(fullWidth, fromMiddle, sampled);
    for (int w = fullWidth - 1;
        w >= 0 && Math.min(outsideLeast, outsideMiddle) * stride < count / 2;
        w--) {
      if (((steps >>> w) & 1) != 0) {
        outsideLeast = longerThan(w, fromLeast, sampled);
        outsideMiddle = longerThan(w, fromMiddle, sampled);
      }
      // Half a sample more than were seen, since the extremes prove that some lie outside.
      int outside = Math.min(outsideLeast, outsideMiddle) * stride + stride / 2;
      int each = FrameOfReference.POSITION_BITS + fullWidth - w + EXCEPTION_PENALTY;
      int bits = count * w + outside * each + EXCEPTION_HEADER_BITS;
      if (bits < best) {
        best = bits;
        width = w;
        exceptions = true;
        base = outsideLeast <= outsideMiddle ? least : Math.max(least, middle - ((1L << w) >>> 1));
      }
    }
    return best + HEADER_BITS;
  }

  /** Writes the values that were last fitted. */
  void write(long[] values, int from, int count, ByteWriter out) {
    int start = out.size();
    FrameOfReference.write(values, from, count, base, width, exceptions, out, scratch);
    int fullWidth = Log2.bitLength(range[1] - range[0]);
    if (exceptions && (out.size() - start - 12) * 8 > count * fullWidth) {
      out.resize(start); // The sample misled.
      FrameOfReference.write(values, from, count, range[0], fullWidth, false, out, scratch);
    }
  }

  /**
   * Lists the lengths, and returns a word that has bit {@code n - 1} set if one is {@code n}. A
   * histogram would be slower, since each count waits for the one before.
   */
  private long measure(long[] values, int from, int sampled, int stride, long least, long middle) {
    byte[] above = fromLeast;
    byte[] around = fromMiddle;
    long steps = 0;
    for (int i = 0, at = from; i < sampled; i++, at += stride) {
      long value = values[at];
      long away = value - middle;
      int first = Log2.bitLength(value - least);
      int second = Log2.bitLength((away << 1) ^ (away >> 63));
      above[i] = (byte) first;
      around[i] = (byte) second;
      steps |= (1L << (first - 1)) | (1L << (second - 1));
    }
    LittleEndian.putLong(above, sampled, 0);
    LittleEndian.putLong(around, sampled, 0);
    return steps;
  }

  /** Counts eight lengths at a time: the sum sets the top bit of each byte that is longer. */
  private static int longerThan(int width, byte[] lengths, int count) {
    long addend = (Byte.MAX_VALUE - width) * EACH_BYTE;
    int longer = 0;
    for (int i = 0; i < count; i += Long.BYTES) {
      longer += Long.bitCount((LittleEndian.getLong(lengths, i) + addend) & (EACH_BYTE << 7));
    }
    return longer;
  }
}

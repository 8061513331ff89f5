package dev.crimp.internal.codec;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.entropy.Log2;
import dev.crimp.internal.entropy.Scatter;
import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;

/**
 * Finds the cheapest base and width for a {@link FrameOfReference}. It weighs frames that start at
 * the least value against frames around a middle value, from histograms of a sample's bit lengths.
 */
final class FrameFit {
  private static final int HEADER_BITS = 24;
  private static final int EXCEPTION_HEADER_BITS = 32;

  /** Charged for each exception on top of its size, because patching it takes time. */
  private static final int EXCEPTION_PENALTY = 6;

  private final long[] range = new long[2];
  private final int[] fromLeast = new int[Long.SIZE + 1];
  private final int[] fromMiddle = new int[Long.SIZE + 1];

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
    histograms(values, from, count, stride, least, middle);
    int outsideLeast = 0;
    int outsideMiddle = fullWidth < Long.SIZE ? fromMiddle[fullWidth + 1] : 0;
    for (int w = fullWidth - 1;
        w >= 0 && Math.min(outsideLeast, outsideMiddle) * stride < count / 2;
        w--) {
      outsideLeast += fromLeast[w + 1];
      outsideMiddle += fromMiddle[w + 1];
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

  private void histograms(long[] values, int from, int count, int stride, long least, long middle) {
    Arrays.fill(fromLeast, 0); Arrays.fill(fromMiddle, 0);
    for (int i = from; i < from + count; i += stride) {
      long away = values[i] - middle;
      fromLeast[Log2.bitLength(values[i] - least)]++;
      fromMiddle[Log2.bitLength((away << 1) ^ (away >> 63))]++;
    }
  }
}

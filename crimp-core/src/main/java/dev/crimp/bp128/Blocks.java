package dev.crimp.bp128;

import static dev.crimp.internal.bp128.Layout.BLOCK;

import dev.crimp.internal.bp128.Layout;
import dev.crimp.internal.kernel.Bits;
import dev.crimp.internal.kernel.Kernels;
import dev.crimp.internal.kernel.PackKernels;

/**
 * Packs and unpacks the blocks. Neighbours of one width form a single sequential array, so each
 * such stretch takes one call of a kernel.
 */
final class Blocks {
  /** Few enough values to be in the cache still when they are read again for packing. */
  private static final int BATCH = 256 * BLOCK;

  private Blocks() {}

  /** Writes a whole stream and returns its size. */
  static int pack(int[] values, int from, int count, byte[] dst, int at) {
    if (count == 0) {
      return 0;
    }
    Kernels kernels = Kernels.get(count);
    Layout.writeHeader(dst, at, count);
    int widthsAt = at + Layout.HEADER_BYTES;
    int end = widthsAt + Layout.blocks(count);
    for (int done = 0; done < count; done += BATCH) {
      int batch = Math.min(BATCH, count - done);
      end = packBatch(kernels, values, from + done, batch, dst, widthsAt + done / BLOCK, end);
    }
    return end - at;
  }

  private static int packBatch(
      Kernels kernels, int[] values, int from, int count, byte[] dst, int widthsAt, int at) {
    int end = at;
    for (int done = 0; done < count; done += BLOCK) {
      int inBlock = Math.min(BLOCK, count - done);
      int width = Bits.width(kernels.ints().or(values, from + done, inBlock));
      dst[widthsAt + done / BLOCK] = (byte) width;
      end += Bits.packedBytes(inBlock, width);
    }
    for (int done = 0; done < count; ) {
      int width = dst[widthsAt + done / BLOCK];
      int stretch = stretch(dst, widthsAt + done / BLOCK, count - done);
      kernels.pack().pack(values, from + done, stretch, width, dst, at, end);
      at += Bits.packedBytes(stretch, width);
      done += stretch;
    }
    return end;
  }

  /** Unpacks {@code count} values from the start of a block whose widths have been checked. */
  static void unpack(byte[] src, int widthsAt, int at, int[] dst, int to, int count) {
    PackKernels kernels = Kernels.get(count).pack();
    for (int done = 0; done < count; ) {
      int width = src[widthsAt + done / BLOCK];
      int stretch = stretch(src, widthsAt + done / BLOCK, count - done);
      kernels.unpack(src, at, width, dst, to + done, stretch);
      at += Bits.packedBytes(stretch, width);
      done += stretch;
    }
  }

  /** Returns how many of the next {@code count} values share the first one's width. */
  private static int stretch(byte[] widths, int at, int count) {
    int available = Layout.blocks(Math.min(count, BATCH));
    int blocks = 1;
    while (blocks < available && widths[at + blocks] == widths[at]) {
      blocks++;
    }
    return Math.min(count, blocks * BLOCK);
  }
}

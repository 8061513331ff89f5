package dev.crimp.bp128;

import static dev.crimp.internal.bp128.Layout.BLOCK;

import dev.crimp.internal.bp128.Layout;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.kernel.Bits;
import java.util.Objects;

/**
 * Random access to BP128 values, from {@link Bp128#reader}. Threads may share it as long as nobody
 * changes the compressed bytes.
 */
public final class Bp128Reader {
  private final byte[] src;
  private final int widthsAt;
  private final int count;
  private final int[] blockStarts;

  Bp128Reader(byte[] src, int at, int count) {
    this.src = src;
    this.widthsAt = at + Layout.HEADER_BYTES;
    this.count = count;
    this.blockStarts = new int[Layout.blocks(count)];
    int start = widthsAt + blockStarts.length;
    for (int block = 0; block < blockStarts.length; block++) {
      blockStarts[block] = start;
      start += src[widthsAt + block] * Layout.BLOCK_BYTES_PER_BIT;
    }
  }

  /** Returns the number of values. */
  public int count() {
    return count;
  }

  /** Returns one value, in constant time. */
  public int get(int index) {
    int block = Objects.checkIndex(index, count) / BLOCK;
    int width = src[widthsAt + block];
    int bit = index % BLOCK * width;
    long word = LittleEndian.getLongPadded(src, blockStarts[block] + bit / Byte.SIZE);
    return (int) ((word >>> (bit % Byte.SIZE)) & Bits.mask(width));
  }

  /** Returns the values from {@code start} up to, but not including, {@code end}. */
  public int[] get(int start, int end) {
    Objects.checkFromToIndex(start, end, count);
    int[] values = new int[end - start];
    get(start, end, values, 0);
    return values;
  }

  /** Stores the values from {@code start} up to, but not including, {@code end} in {@code dst}. */
  public void get(int start, int end, int[] dst, int to) {
    Objects.checkFromToIndex(start, end, count);
    Objects.checkFromIndexSize(to, end - start, dst.length);
    while (start < end && start % BLOCK != 0) {
      dst[to++] = get(start++);
    }
    if (start < end) {
      int block = start / BLOCK;
      Blocks.unpack(src, widthsAt + block, blockStarts[block], dst, to, end - start);
    }
  }
}

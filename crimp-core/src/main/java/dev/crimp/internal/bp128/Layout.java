package dev.crimp.internal.bp128;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.kernel.Bits;

/**
 * The header: a version byte, the counts of values and of blocks, then one width byte for each
 * block. The packed blocks follow it. No values take no bytes at all.
 */
public final class Layout {
  public static final int BLOCK = 128;
  public static final int HEADER_BYTES = 9;
  public static final int BLOCK_BYTES_PER_BIT = BLOCK / Byte.SIZE;

  private static final byte VERSION = 1;
  private static final int COUNT_AT = 1;
  private static final int BLOCKS_AT = 5;
  private static final int MAX_READ_COUNT = 1_000_000_000;

  /** Keeps the worst case inside one Java array. */
  private static final int MAX_WRITE_COUNT = 535_000_000;

  private Layout() {}

  public static int blocks(int count) {
    return (count + BLOCK - 1) / BLOCK;
  }

  public static int maxSize(int count) {
    if (count < 0) {
      throw new IllegalArgumentException("count is negative: " + count);
    }
    if (count > MAX_WRITE_COUNT) {
      throw new CrimpException("BP128 takes at most " + MAX_WRITE_COUNT + " values, not " + count);
    }
    return count == 0 ? 0 : HEADER_BYTES + blocks(count) + Integer.BYTES * count;
  }

  public static void writeHeader(byte[] dst, int at, int count) {
    dst[at] = VERSION;
    LittleEndian.putInt(dst, at + COUNT_AT, count);
    LittleEndian.putInt(dst, at + BLOCKS_AT, blocks(count));
  }

  /** Returns the number of values, having checked that all of them are there. */
  public static int checkedCount(byte[] src, int at, int length) {
    if (length == 0) {
      return 0;
    }
    if (length < HEADER_BYTES) {
      throw new CrimpException(length, "the BP128 header is cut short");
    }
    if (src[at] != VERSION) {
      throw new CrimpException(0, "BP128 version " + (src[at] & 0xFF) + " is unknown");
    }
    long count = Integer.toUnsignedLong(LittleEndian.getInt(src, at + COUNT_AT));
    if (count > MAX_READ_COUNT) {
      throw new CrimpException(COUNT_AT, count + " values are past the limit of " + MAX_READ_COUNT);
    }
    long blocks = Integer.toUnsignedLong(LittleEndian.getInt(src, at + BLOCKS_AT));
    if (blocks != blocks((int) count)) {
      throw new CrimpException(BLOCKS_AT, blocks + " blocks do not match " + count + " values");
    }
    if (blocks > length - HEADER_BYTES) {
      throw new CrimpException(length, "the table of widths is cut short");
    }
    long needed = HEADER_BYTES + blocks + packedSize(src, at, (int) count);
    if (needed > length) {
      throw new CrimpException(length, "the values are cut short: they end at byte " + needed);
    }
    return (int) count;
  }

  /** Counts the bytes after the values, and their last byte too if its spare bits are not zero. */
  public static int surplusBytes(byte[] src, int count) {
    if (count == 0) {
      return Math.max(0, src.length - HEADER_BYTES);
    }
    int blocks = blocks(count);
    int end = HEADER_BYTES + blocks + (int) packedSize(src, 0, count);
    int usedBits = (count % BLOCK) * src[HEADER_BYTES + blocks - 1] % Byte.SIZE;
    boolean strayBits = usedBits > 0 && (src[end - 1] & 0xFF) >>> usedBits != 0;
    return src.length - end + (strayBits ? 1 : 0);
  }

  private static long packedSize(byte[] src, int at, int count) {
    int blocks = blocks(count);
    long widths = 0;
    int width = 0;
    for (int block = 0; block < blocks; block++) {
      width = src[at + HEADER_BYTES + block] & 0xFF;
      if (width > Integer.SIZE) {
        throw new CrimpException(HEADER_BYTES + block, "a width of " + width + " bits is above 32");
      }
      widths += width;
    }
    int inLastBlock = count - (blocks - 1) * BLOCK;
    return (widths - width) * BLOCK_BYTES_PER_BIT + Bits.packedBytes(inLastBlock, width);
  }
}

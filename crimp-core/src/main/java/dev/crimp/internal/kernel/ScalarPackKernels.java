package dev.crimp.internal.kernel;

import static dev.crimp.internal.bytes.LittleEndian.getInt;
import static dev.crimp.internal.bytes.LittleEndian.getLong;
import static dev.crimp.internal.bytes.LittleEndian.getLongPadded;
import static dev.crimp.internal.bytes.LittleEndian.putInt;
import static dev.crimp.internal.bytes.LittleEndian.putLong;

import java.util.Arrays;

/** Bit packing with 64-bit loads and stores. The vector twin extends this for its tails. */
class ScalarPackKernels implements PackKernels {
  /** The size of one word of every lane in the interleaved layout. */
  static final int ROW_BYTES = 128;

  static final int INT_LANES = ROW_BYTES / Integer.BYTES;
  static final int LONG_LANES = ROW_BYTES / Long.BYTES;

  /** The widest value that one 64-bit load holds whatever bit of a byte it starts at. */
  private static final int ONE_LOAD_WIDTH = 57;

  @Override
  public void pack(int[] src, int from, int count, int width, byte[] dst, int at, int limit) {
    long mask = Bits.mask(width);
    long word = 0;
    int filled = 0;
    // Two values at a time always fit one word, which halves the checks for a full one.
    for (int i = 0; i < count; i += 2) {
      boolean whole = i + 1 < count;
      long pair = (src[from + i] & mask) | (whole ? (src[from + i + 1] & mask) << width : 0);
      int bits = whole ? 2 * width : width;
      word |= pair << filled;
      filled += bits;
      if (filled >= Long.SIZE) {
        putLong(dst, at, word);
        at += Long.BYTES;
        filled -= Long.SIZE;
        word = (pair >>> 1) >>> (bits - filled - 1);
      }
    }
    flush(word, filled, dst, at);
  }

  @Override
  public void pack(long[] src, int from, int count, int width, byte[] dst, int at, int limit) {
    long mask = Bits.mask(width);
    long word = 0;
    int filled = 0;
    for (int i = 0; i < count; i++) {
      long value = src[from + i] & mask;
      word |= value << filled;
      filled += width;
      if (filled >= Long.SIZE) {
        putLong(dst, at, word);
        at += Long.BYTES;
        filled -= Long.SIZE;
        word = (value >>> 1) >>> (width - filled - 1);
      }
    }
    flush(word, filled, dst, at);
  }

  private static void flush(long word, int filled, byte[] dst, int at) {
    for (int bit = 0; bit < filled; bit += Byte.SIZE) {
      dst[at++] = (byte) (word >>> bit);
    }
  }

  @Override
  public void unpack(byte[] src, int at, int width, int[] dst, int to, int count) {
    if (width == 0) {
      Arrays.fill(dst, to, to + count, 0);
      return;
    }
    int mask = (int) Bits.mask(width);
    long bit = (long) at * Byte.SIZE;
    int i = 0;
    if (2 * width <= ONE_LOAD_WIDTH) {
      for (; i < count - 1; i += 2, bit += 2L * width) {
        long pair = bitsAt(src, bit);
        dst[to + i] = (int) pair & mask;
        dst[to + i + 1] = (int) (pair >>> width) & mask;
      }
    }
    for (; i < count; i++, bit += width) {
      dst[to + i] = (int) bitsAt(src, bit) & mask;
    }
  }

  @Override
  public void unpack(byte[] src, int at, int width, long[] dst, int to, int count) {
    long mask = Bits.mask(width);
    long bit = (long) at * Byte.SIZE;
    if (width <= ONE_LOAD_WIDTH) {
      for (int i = 0; i < count; i++, bit += width) {
        dst[to + i] = bitsAt(src, bit) & mask;
      }
      return;
    }
    for (int i = 0; i < count; i++, bit += width) {
      dst[to + i] = (bitsAt(src, bit) | bitsAt(src, bit + Integer.SIZE) << Integer.SIZE) & mask;
    }
  }

  /** Returns at least 57 bits from the given one on, with zeros above those that were loaded. */
  private static long bitsAt(byte[] src, long bit) {
    return getLongPadded(src, (int) (bit >>> 3)) >>> (bit & 7);
  }

  @Override
  public void packInterleaved(int[] src, int from, int width, byte[] dst, int at) {
    int mask = (int) Bits.mask(width);
    for (int lane = 0; lane < INT_LANES; lane++) {
      int out = at + lane * Integer.BYTES;
      int word = 0;
      int filled = 0;
      for (int i = lane; i < BLOCK; i += INT_LANES) {
        int value = src[from + i] & mask;
        word |= value << filled;
        filled += width;
        if (filled >= Integer.SIZE) {
          putInt(dst, out, word);
          out += ROW_BYTES;
          filled -= Integer.SIZE;
          word = (value >>> 1) >>> (width - filled - 1);
        }
      }
    }
  }

  @Override
  public void packInterleaved(long[] src, int from, int width, byte[] dst, int at) {
    long mask = Bits.mask(width);
    for (int lane = 0; lane < LONG_LANES; lane++) {
      int out = at + lane * Long.BYTES;
      long word = 0;
      int filled = 0;
      for (int i = lane; i < BLOCK; i += LONG_LANES) {
        long value = src[from + i] & mask;
        word |= value << filled;
        filled += width;
        if (filled >= Long.SIZE) {
          putLong(dst, out, word);
          out += ROW_BYTES;
          filled -= Long.SIZE;
          word = (value >>> 1) >>> (width - filled - 1);
        }
      }
    }
  }

  @Override
  public void unpackInterleaved(byte[] src, int at, int width, int[] dst, int to) {
    if (width == 0) {
      Arrays.fill(dst, to, to + BLOCK, 0);
      return;
    }
    int mask = (int) Bits.mask(width);
    for (int bit = 0; bit < Integer.SIZE * width; bit += width, to += INT_LANES) {
      int in = at + bit / Integer.SIZE * ROW_BYTES;
      int shift = bit % Integer.SIZE;
      if (shift + width <= Integer.SIZE) {
        for (int lane = 0; lane < INT_LANES; lane++) {
          dst[to + lane] = (getInt(src, in + lane * Integer.BYTES) >>> shift) & mask;
        }
      } else {
        for (int lane = 0; lane < INT_LANES; lane++) {
          int word = in + lane * Integer.BYTES;
          dst[to + lane] =
              (getInt(src, word) >>> shift | getInt(src, word + ROW_BYTES) << -shift) & mask;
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
    long mask = Bits.mask(width);
    for (int bit = 0; bit < Long.SIZE * width; bit += width, to += LONG_LANES) {
      int in = at + bit / Long.SIZE * ROW_BYTES;
      int shift = bit % Long.SIZE;
      if (shift + width <= Long.SIZE) {
        for (int lane = 0; lane < LONG_LANES; lane++) {
          dst[to + lane] = (getLong(src, in + lane * Long.BYTES) >>> shift) & mask;
        }
      } else {
        for (int lane = 0; lane < LONG_LANES; lane++) {
          int word = in + lane * Long.BYTES;
          dst[to + lane] =
              (getLong(src, word) >>> shift | getLong(src, word + ROW_BYTES) << -shift) & mask;
        }
      }
    }
  }
}

package dev.crimp;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.container.BareBlock;

/**
 * Reads blocks, which {@link BlockCompressor} writes: arrays of numbers with two to four bytes of
 * header and no container, exact to the bit. The caller stores each block's length, and a checksum
 * if it wants one; a block has none, so some damage only changes values.
 *
 * <p>Any thread may call these methods. Other damage, or values that the array does not hold, throw
 * {@link CrimpException}, and an array that is too short {@link IndexOutOfBoundsException}. Once a
 * thread is warm, decompressing allocates nothing.
 */
public final class CrimpBlock {
  /** The most values in one block. */
  public static final int MAX_COUNT = BareBlock.MAX_COUNT;

  private CrimpBlock() {}

  /** Decompresses into {@code dst} from {@code to}, and returns the count of values. */
  public static int decompress(byte[] packed, int offset, int length, int[] dst, int to) {
    return BareBlock.read(packed, offset, length, dst, to);
  }

  /** Decompresses into {@code dst} from {@code to}, and returns the count of values. */
  public static int decompress(byte[] packed, int offset, int length, long[] dst, int to) {
    return BareBlock.read(packed, offset, length, dst, to);
  }

  /** Decompresses into {@code dst} from {@code to}, and returns the count of values. */
  public static int decompress(byte[] packed, int offset, int length, float[] dst, int to) {
    return BareBlock.read(packed, offset, length, dst, to);
  }

  /** Decompresses into {@code dst} from {@code to}, and returns the count of values. */
  public static int decompress(byte[] packed, int offset, int length, double[] dst, int to) {
    return BareBlock.read(packed, offset, length, dst, to);
  }

  /** Returns the most bytes that {@code count} values of i32, i64, f32 or f64 can take. */
  public static int maxCompressedSize(ValueType type, int count) {
    return BareBlock.maxSize(type, count);
  }

  /** Returns the count of values, at most {@link #MAX_COUNT}, without decoding them. */
  public static int count(byte[] packed, int offset, int length) {
    return BareBlock.count(new ByteReader(packed, offset, length, 0));
  }

  /** Returns the type of the values without decoding them. */
  public static ValueType type(byte[] packed, int offset, int length) {
    return BareBlock.type(new ByteReader(packed, offset, length, 0));
  }
}

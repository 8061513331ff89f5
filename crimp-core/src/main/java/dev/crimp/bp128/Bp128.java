package dev.crimp.bp128;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.bp128.Layout;
import dev.crimp.internal.table.Values;
import java.util.Arrays;
import java.util.Objects;

/**
 * Compresses 32-bit integers to the same bytes as packsimd. Each block of 128 values takes the bits
 * of its largest, read as unsigned, so a negative value costs its block all 32.
 *
 * <p>Every method is thread-safe. Those that take the caller's buffer allocate nothing. Damaged
 * input throws {@link CrimpException}, and a range outside its array throws {@link
 * IndexOutOfBoundsException}. The format has no checksum: a changed value bit goes unnoticed.
 */
public final class Bp128 {
  private Bp128() {}

  /** Returns the most bytes that {@code count} values can take. */
  public static int maxCompressedSize(int count) {
    return Layout.maxSize(count);
  }

  /** Returns the compressed values. */
  public static byte[] compress(int[] values) {
    byte[] buffer = new byte[maxCompressedSize(values.length)];
    return Arrays.copyOf(buffer, compress(values, 0, values.length, buffer, 0));
  }

  /**
   * Compresses {@code count} values into {@code dst}, which must have room for {@link
   * #maxCompressedSize} bytes from {@code at}, and returns the number of bytes written.
   */
  public static int compress(int[] values, int from, int count, byte[] dst, int at) {
    Objects.checkFromIndexSize(from, count, values.length);
    Objects.checkFromIndexSize(at, maxCompressedSize(count), dst.length);
    return Blocks.pack(values, from, count, dst, at);
  }

  /** Returns all the values. */
  public static int[] decompress(byte[] src) {
    int[] values = (int[]) Values.claim(ValueType.U32, count(src));
    decompress(src, 0, src.length, values, 0);
    return values;
  }

  /** Decodes {@code length} bytes into {@code dst} and returns the number of values. */
  public static int decompress(byte[] src, int at, int length, int[] dst, int to) {
    int count = count(src, at, length);
    Objects.checkFromIndexSize(to, count, dst.length);
    int widthsAt = at + Layout.HEADER_BYTES;
    Blocks.unpack(src, widthsAt, widthsAt + Layout.blocks(count), dst, to, count);
    return count;
  }

  /** Returns the number of values without decoding them. */
  public static int count(byte[] src) {
    return count(src, 0, src.length);
  }

  /** Returns the number of values in {@code length} bytes without decoding them. */
  public static int count(byte[] src, int at, int length) {
    Objects.checkFromIndexSize(at, length, src.length);
    return Layout.checkedCount(src, at, length);
  }

  /** Returns random access to the values. The bytes are not copied. */
  public static Bp128Reader reader(byte[] src) {
    return reader(src, 0, src.length);
  }

  /** Returns random access to the values in {@code length} bytes, which are not copied. */
  public static Bp128Reader reader(byte[] src, int at, int length) {
    return new Bp128Reader(src, at, count(src, at, length));
  }
}

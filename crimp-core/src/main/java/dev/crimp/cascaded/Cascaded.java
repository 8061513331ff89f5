package dev.crimp.cascaded;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.cascaded.Framing;
import dev.crimp.internal.table.Values;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Compresses integers to an nvCOMP 2.2 Cascaded partition, and reads partitions and the container
 * of nvCOMP's high-level interface. No file written by a GPU has confirmed the layout.
 *
 * <p>A {@code type} is the signed or unsigned integer type of the array's element size. A null
 * {@code scheme} is chosen by sampling. Only what nvCOMP 2.2 can read is written: delta layers that
 * it could not undo are left out, and values that would grow are stored raw. {@link #scheme} tells
 * what was used.
 *
 * <p>Every method is thread-safe. Those that take the caller's buffer allocate nothing after a
 * thread's first call. To compress, {@code dst} must have room for {@link #maxCompressedSize} bytes
 * from {@code at}, any of which may be overwritten. Damaged input, or values of another size than
 * the one asked for, throws {@link CrimpException}; a range outside its array throws {@link
 * IndexOutOfBoundsException}, and a type that does not suit the array {@link
 * IllegalArgumentException}. The format has no checksum: a changed value bit goes unnoticed.
 */
public final class Cascaded {
  private Cascaded() {}

  /** Returns the most bytes that {@code count} values of an integer type can take. */
  public static int maxCompressedSize(ValueType type, int count) {
    return Partition.maxSize(type, count);
  }

  /** Returns the values compressed as {@code i8}, with a scheme chosen by sampling. */
  public static byte[] compress(byte[] values) {
    return compress(values, ValueType.I8, null);
  }

  /** Returns the values compressed as {@code i8} or {@code u8}. */
  public static byte[] compress(byte[] values, ValueType type, @Nullable Scheme scheme) {
    return encode(values, type, scheme);
  }

  /** Compresses {@code count} values into {@code dst} and returns the size of the result. */
  public static int compress(
      byte[] values,
      int from,
      int count,
      ValueType type,
      @Nullable Scheme scheme,
      byte[] dst,
      int at) {
    return encode(values, from, count, type, scheme, dst, at);
  }

  /** Returns the values compressed as {@code i16}, with a scheme chosen by sampling. */
  public static byte[] compress(short[] values) {
    return compress(values, ValueType.I16, null);
  }

  /** Returns the values compressed as {@code i16} or {@code u16}. */
  public static byte[] compress(short[] values, ValueType type, @Nullable Scheme scheme) {
    return encode(values, type, scheme);
  }

  /** Compresses {@code count} values into {@code dst} and returns the size of the result. */
  public static int compress(
      short[] values,
      int from,
      int count,
      ValueType type,
      @Nullable Scheme scheme,
      byte[] dst,
      int at) {
    return encode(values, from, count, type, scheme, dst, at);
  }

  /** Returns the values compressed as {@code i32}, with a scheme chosen by sampling. */
  public static byte[] compress(int[] values) {
    return compress(values, ValueType.I32, null);
  }

  /** Returns the values compressed as {@code i32} or {@code u32}. */
  public static byte[] compress(int[] values, ValueType type, @Nullable Scheme scheme) {
    return encode(values, type, scheme);
  }

  /** Compresses {@code count} values into {@code dst} and returns the size of the result. */
  public static int compress(
      int[] values,
      int from,
      int count,
      ValueType type,
      @Nullable Scheme scheme,
      byte[] dst,
      int at) {
    return encode(values, from, count, type, scheme, dst, at);
  }

  /** Returns the values compressed as {@code i64}, with a scheme chosen by sampling. */
  public static byte[] compress(long[] values) {
    return compress(values, ValueType.I64, null);
  }

  /** Returns the values compressed as {@code i64} or {@code u64}. */
  public static byte[] compress(long[] values, ValueType type, @Nullable Scheme scheme) {
    return encode(values, type, scheme);
  }

  /** Compresses {@code count} values into {@code dst} and returns the size of the result. */
  public static int compress(
      long[] values,
      int from,
      int count,
      ValueType type,
      @Nullable Scheme scheme,
      byte[] dst,
      int at) {
    return encode(values, from, count, type, scheme, dst, at);
  }

  /** Returns all the values of an {@code i8} or {@code u8} stream. */
  public static byte[] decompressBytes(byte[] src) {
    byte[] values = (byte[]) Values.claim(ValueType.I8, countAs(Byte.BYTES, src, 0, src.length));
    decompress(src, 0, src.length, values, 0);
    return values;
  }

  /** Returns all the values of an {@code i16} or {@code u16} stream. */
  public static short[] decompressShorts(byte[] src) {
    short[] values =
        (short[]) Values.claim(ValueType.I16, countAs(Short.BYTES, src, 0, src.length));
    decompress(src, 0, src.length, values, 0);
    return values;
  }

  /** Returns all the values of an {@code i32} or {@code u32} stream. */
  public static int[] decompressInts(byte[] src) {
    int[] values = (int[]) Values.claim(ValueType.I32, countAs(Integer.BYTES, src, 0, src.length));
    decompress(src, 0, src.length, values, 0);
    return values;
  }

  /** Returns all the values of an {@code i64} or {@code u64} stream. */
  public static long[] decompressLongs(byte[] src) {
    long[] values = (long[]) Values.claim(ValueType.I64, countAs(Long.BYTES, src, 0, src.length));
    decompress(src, 0, src.length, values, 0);
    return values;
  }

  /** Decodes {@code length} bytes into {@code dst} and returns the number of values. */
  public static int decompress(byte[] src, int at, int length, byte[] dst, int to) {
    return decode(src, at, length, dst, to);
  }

  /** Decodes {@code length} bytes into {@code dst} and returns the number of values. */
  public static int decompress(byte[] src, int at, int length, short[] dst, int to) {
    return decode(src, at, length, dst, to);
  }

  /** Decodes {@code length} bytes into {@code dst} and returns the number of values. */
  public static int decompress(byte[] src, int at, int length, int[] dst, int to) {
    return decode(src, at, length, dst, to);
  }

  /** Decodes {@code length} bytes into {@code dst} and returns the number of values. */
  public static int decompress(byte[] src, int at, int length, long[] dst, int to) {
    return decode(src, at, length, dst, to);
  }

  /** Returns the number of values without decoding them. */
  public static int count(byte[] src) {
    return count(src, 0, src.length);
  }

  /** Returns the number of values in {@code length} bytes without decoding them. */
  public static int count(byte[] src, int at, int length) {
    Objects.checkFromIndexSize(at, length, src.length);
    return Framing.isContainer(src, at, length)
        ? Container.checkedCount(src, at, length)
        : Partition.checkedCount(src, at, length, at);
  }

  /** Returns the type of the values. A stream of no bytes has nvCOMP's default, {@code i32}. */
  public static ValueType type(byte[] src) {
    return type(src, 0, src.length);
  }

  /** Returns the type of the values in {@code length} bytes. */
  public static ValueType type(byte[] src, int at, int length) {
    Objects.checkFromIndexSize(at, length, src.length);
    return Framing.isContainer(src, at, length)
        ? Container.type(src, at, length)
        : Partition.type(src, at, length, at);
  }

  /** Returns the scheme that the stream was written with. */
  public static Scheme scheme(byte[] src) {
    return scheme(src, 0, src.length);
  }

  /** Returns the scheme that {@code length} bytes were written with. */
  public static Scheme scheme(byte[] src, int at, int length) {
    Objects.checkFromIndexSize(at, length, src.length);
    return Framing.isContainer(src, at, length)
        ? Container.scheme(src, at, length)
        : Partition.scheme(src, at, length);
  }

  private static byte[] encode(Object values, ValueType type, @Nullable Scheme scheme) {
    int count = Array.getLength(values);
    byte[] buffer = new byte[maxCompressedSize(type, count)];
    return Arrays.copyOf(buffer, encode(values, 0, count, type, scheme, buffer, 0));
  }

  private static int encode(
      Object values,
      int from,
      int count,
      ValueType type,
      @Nullable Scheme scheme,
      byte[] dst,
      int at) {
    Objects.checkFromIndexSize(from, count, Array.getLength(values));
    Objects.checkFromIndexSize(at, maxCompressedSize(type, count), dst.length);
    if (type.bytes() != elementBytes(values)) {
      throw new IllegalArgumentException(
          "a " + values.getClass().getSimpleName() + " does not hold " + type + " values");
    }
    int size = Partition.write(values, from, count, type, scheme, dst, at);
    if (Framing.isContainer(dst, at, size)) {
      throw new CrimpException(
          "as i8 these bytes would read back as a container; store them as u8");
    }
    return size;
  }

  private static int decode(byte[] src, int at, int length, Object dst, int to) {
    int count = countAs(elementBytes(dst), src, at, length);
    Objects.checkFromIndexSize(to, count, Array.getLength(dst));
    if (Framing.isContainer(src, at, length)) {
      Container.read(src, at, dst, to);
    } else {
      Partition.read(src, at, length, at, dst, to);
    }
    return count;
  }

  private static int countAs(int elementBytes, byte[] src, int at, int length) {
    ValueType type = type(src, at, length);
    if (length > 0 && type.bytes() != elementBytes) {
      throw new CrimpException(
          "the stream holds " + type + " values, not " + elementBytes * Byte.SIZE + "-bit ones");
    }
    return count(src, at, length);
  }

  private static int elementBytes(Object array) {
    if (array instanceof long[]) {
      return Long.BYTES;
    }
    if (array instanceof int[]) {
      return Integer.BYTES;
    }
    return array instanceof short[] ? Short.BYTES : Byte.BYTES;
  }
}

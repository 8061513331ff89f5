package dev.crimp;

import dev.crimp.internal.container.ArrayFile;
import java.io.ByteArrayOutputStream;

/**
 * Compresses one array of numbers to the {@code .crimp} format and back, exact to the bit. The
 * result is a whole file, which {@link CrimpReader} and the command line read too.
 *
 * <p>Any thread may call these methods, and the work runs on the caller's. Damaged input, or values
 * that the array asked for does not hold, throw {@link CrimpException}; a buffer that is too small
 * throws {@link IndexOutOfBoundsException}. Unsigned values come back in the signed array of their
 * size.
 *
 * <p>Once a thread is warm, compressing and decompressing into the caller's arrays allocate
 * nothing, unless the file is not one that this class wrote.
 */
public final class Crimp {
  private static final Mode DEFAULT_MODE = Mode.SMALL;

  private Crimp() {}

  /** Compresses in the default mode. */
  public static byte[] compress(byte[] values) {
    return compress(values, DEFAULT_MODE);
  }

  /** Compresses in the given mode. */
  public static byte[] compress(byte[] values, Mode mode) {
    return toNewArray(ValueType.I8, values, values.length, mode);
  }

  /** Compresses a range into {@code dst} from {@code at}, and returns the bytes written. */
  public static int compress(byte[] values, int from, int count, Mode mode, byte[] dst, int at) {
    return ArrayFile.write(ValueType.I8, values, from, count, mode, dst, at);
  }

  /** Compresses in the default mode. */
  public static byte[] compress(short[] values) {
    return compress(values, DEFAULT_MODE);
  }

  /** Compresses in the given mode. */
  public static byte[] compress(short[] values, Mode mode) {
    return toNewArray(ValueType.I16, values, values.length, mode);
  }

  /** Compresses a range into {@code dst} from {@code at}, and returns the bytes written. */
  public static int compress(short[] values, int from, int count, Mode mode, byte[] dst, int at) {
    return ArrayFile.write(ValueType.I16, values, from, count, mode, dst, at);
  }

  /** Compresses in the default mode. */
  public static byte[] compress(int[] values) {
    return compress(values, DEFAULT_MODE);
  }

  /** Compresses in the given mode. */
  public static byte[] compress(int[] values, Mode mode) {
    return toNewArray(ValueType.I32, values, values.length, mode);
  }

  /** Compresses a range into {@code dst} from {@code at}, and returns the bytes written. */
  public static int compress(int[] values, int from, int count, Mode mode, byte[] dst, int at) {
    return ArrayFile.write(ValueType.I32, values, from, count, mode, dst, at);
  }

  /** Compresses in the default mode. */
  public static byte[] compress(long[] values) {
    return compress(values, DEFAULT_MODE);
  }

  /** Compresses in the given mode. */
  public static byte[] compress(long[] values, Mode mode) {
    return toNewArray(ValueType.I64, values, values.length, mode);
  }

  /** Compresses a range into {@code dst} from {@code at}, and returns the bytes written. */
  public static int compress(long[] values, int from, int count, Mode mode, byte[] dst, int at) {
    return ArrayFile.write(ValueType.I64, values, from, count, mode, dst, at);
  }

  /** Compresses in the default mode. */
  public static byte[] compress(float[] values) {
    return compress(values, DEFAULT_MODE);
  }

  /** Compresses in the given mode. */
  public static byte[] compress(float[] values, Mode mode) {
    return toNewArray(ValueType.F32, values, values.length, mode);
  }

  /** Compresses a range into {@code dst} from {@code at}, and returns the bytes written. */
  public static int compress(float[] values, int from, int count, Mode mode, byte[] dst, int at) {
    return ArrayFile.write(ValueType.F32, values, from, count, mode, dst, at);
  }

  /** Compresses in the default mode. */
  public static byte[] compress(double[] values) {
    return compress(values, DEFAULT_MODE);
  }

  /** Compresses in the given mode. */
  public static byte[] compress(double[] values, Mode mode) {
    return toNewArray(ValueType.F64, values, values.length, mode);
  }

  /** Compresses a range into {@code dst} from {@code at}, and returns the bytes written. */
  public static int compress(double[] values, int from, int count, Mode mode, byte[] dst, int at) {
    return ArrayFile.write(ValueType.F64, values, from, count, mode, dst, at);
  }

  /** Decompresses values that a {@code byte[]} holds. */
  public static byte[] decompressBytes(byte[] packed) {
    return (byte[]) new ArrayFile(packed, 0, packed.length).read(ValueType.I8);
  }

  /** Decompresses values that a {@code short[]} holds. */
  public static short[] decompressShorts(byte[] packed) {
    return (short[]) new ArrayFile(packed, 0, packed.length).read(ValueType.I16);
  }

  /** Decompresses values that a {@code int[]} holds. */
  public static int[] decompressInts(byte[] packed) {
    return (int[]) new ArrayFile(packed, 0, packed.length).read(ValueType.I32);
  }

  /** Decompresses values that a {@code long[]} holds. */
  public static long[] decompressLongs(byte[] packed) {
    return (long[]) new ArrayFile(packed, 0, packed.length).read(ValueType.I64);
  }

  /** Decompresses values that a {@code float[]} holds. */
  public static float[] decompressFloats(byte[] packed) {
    return (float[]) new ArrayFile(packed, 0, packed.length).read(ValueType.F32);
  }

  /** Decompresses values that a {@code double[]} holds. */
  public static double[] decompressDoubles(byte[] packed) {
    return (double[]) new ArrayFile(packed, 0, packed.length).read(ValueType.F64);
  }

  /** Decompresses into {@code dst} from {@code to}, and returns the count of values. */
  public static int decompress(byte[] packed, int offset, int length, byte[] dst, int to) {
    return ArrayFile.read(packed, offset, length, dst, to);
  }

  /** Decompresses into {@code dst} from {@code to}, and returns the count of values. */
  public static int decompress(byte[] packed, int offset, int length, short[] dst, int to) {
    return ArrayFile.read(packed, offset, length, dst, to);
  }

  /** Decompresses into {@code dst} from {@code to}, and returns the count of values. */
  public static int decompress(byte[] packed, int offset, int length, int[] dst, int to) {
    return ArrayFile.read(packed, offset, length, dst, to);
  }

  /** Decompresses into {@code dst} from {@code to}, and returns the count of values. */
  public static int decompress(byte[] packed, int offset, int length, long[] dst, int to) {
    return ArrayFile.read(packed, offset, length, dst, to);
  }

  /** Decompresses into {@code dst} from {@code to}, and returns the count of values. */
  public static int decompress(byte[] packed, int offset, int length, float[] dst, int to) {
    return ArrayFile.read(packed, offset, length, dst, to);
  }

  /** Decompresses into {@code dst} from {@code to}, and returns the count of values. */
  public static int decompress(byte[] packed, int offset, int length, double[] dst, int to) {
    return ArrayFile.read(packed, offset, length, dst, to);
  }

  /** Returns the most bytes that {@code count} values of a number type can take, in any mode. */
  public static int maxCompressedSize(ValueType type, int count) {
    long size = ArrayFile.maxSize(type, count);
    if (count < 0 || type.bytes() == 0 || size > Integer.MAX_VALUE) {
      throw new IllegalArgumentException("no array holds " + count + " values of " + type);
    }
    return (int) size;
  }

  /** Returns the count of values without decoding them. */
  public static int count(byte[] packed) {
    return count(packed, 0, packed.length);
  }

  /** Returns the count of values in a slice without decoding them. */
  public static int count(byte[] packed, int offset, int length) {
    return new ArrayFile(packed, offset, length).count();
  }

  /** Returns the type of the values without decoding them. */
  public static ValueType type(byte[] packed) {
    return type(packed, 0, packed.length);
  }

  /** Returns the type of the values in a slice without decoding them. */
  public static ValueType type(byte[] packed, int offset, int length) {
    return new ArrayFile(packed, offset, length).type();
  }

  private static byte[] toNewArray(ValueType type, Object values, int count, Mode mode) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ArrayFile.write(type, values, 0, count, mode, out);
    return out.toByteArray();
  }
}

package dev.crimp.qco;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.qco.QcoFile;
import dev.crimp.internal.qco.QcoWriter;

/**
 * Compresses one array to a q_compress file, exact to the bit, and reads files of both layouts. The
 * 2021 layout stores 16-bit integers as 32-bit ones, which can be read back as shorts. Booleans are
 * read as bytes, and timestamps as longs in the unit that {@link #columnType} gives.
 *
 * <p>Every method is thread-safe. To compress, {@code dst} must have room for {@link
 * #maxCompressedSize} bytes from {@code at}, any of which may be overwritten. Damaged input,
 * 128-bit integers, or values that the array asked for does not hold throw {@link CrimpException};
 * a range outside its array throws {@link IndexOutOfBoundsException}, and a type that does not suit
 * the array {@link IllegalArgumentException}. The format has no checksum: a changed value bit goes
 * unnoticed.
 *
 * <p>Once a thread is warm, compressing and decompressing into the caller's arrays allocate
 * nothing, except for 96-bit timestamps and for a 2021 file that starts like a final one.
 *
 * @see QcoModel
 * @see WrappedChunk
 */
public final class Qco {
  private Qco() {}

  /** Returns the most bytes that {@code count} values can take, with any options. */
  public static int maxCompressedSize(ValueType type, int count) {
    return QcoWriter.maxSize(type, count);
  }

  /** Returns the values compressed as {@code i16} with the default options. */
  public static byte[] compress(short[] values) {
    return compress(values, ValueType.I16, QcoOptions.DEFAULT);
  }

  /** Returns the values compressed as {@code i16} or {@code u16}. */
  public static byte[] compress(short[] values, ValueType type, QcoOptions options) {
    return new QcoWriter(type, values).write(options);
  }

  /** Compresses {@code count} values into {@code dst} and returns the size of the result. */
  public static int compress(
      short[] values, int from, int count, ValueType type, QcoOptions options, byte[] dst, int at) {
    return QcoWriter.write(type, values, from, count, options, dst, at);
  }

  /** Returns the values compressed as {@code i32} with the default options. */
  public static byte[] compress(int[] values) {
    return compress(values, ValueType.I32, QcoOptions.DEFAULT);
  }

  /** Returns the values compressed as {@code i32} or {@code u32}. */
  public static byte[] compress(int[] values, ValueType type, QcoOptions options) {
    return new QcoWriter(type, values).write(options);
  }

  /** Compresses {@code count} values into {@code dst} and returns the size of the result. */
  public static int compress(
      int[] values, int from, int count, ValueType type, QcoOptions options, byte[] dst, int at) {
    return QcoWriter.write(type, values, from, count, options, dst, at);
  }

  /** Returns the values compressed as {@code i64} with the default options. */
  public static byte[] compress(long[] values) {
    return compress(values, ValueType.I64, QcoOptions.DEFAULT);
  }

  /** Returns the values compressed as {@code i64} or {@code u64}. */
  public static byte[] compress(long[] values, ValueType type, QcoOptions options) {
    return new QcoWriter(type, values).write(options);
  }

  /** Compresses {@code count} values into {@code dst} and returns the size of the result. */
  public static int compress(
      long[] values, int from, int count, ValueType type, QcoOptions options, byte[] dst, int at) {
    return QcoWriter.write(type, values, from, count, options, dst, at);
  }

  /** Returns the values compressed as {@code f32} with the default options. */
  public static byte[] compress(float[] values) {
    return compress(values, QcoOptions.DEFAULT);
  }

  /** Returns the values compressed as {@code f32}. */
  public static byte[] compress(float[] values, QcoOptions options) {
    return new QcoWriter(ValueType.F32, values).write(options);
  }

  /** Compresses {@code count} values into {@code dst} and returns the size of the result. */
  public static int compress(
      float[] values, int from, int count, QcoOptions options, byte[] dst, int at) {
    return QcoWriter.write(ValueType.F32, values, from, count, options, dst, at);
  }

  /** Returns the values compressed as {@code f64} with the default options. */
  public static byte[] compress(double[] values) {
    return compress(values, QcoOptions.DEFAULT);
  }

  /** Returns the values compressed as {@code f64}. */
  public static byte[] compress(double[] values, QcoOptions options) {
    return new QcoWriter(ValueType.F64, values).write(options);
  }

  /** Compresses {@code count} values into {@code dst} and returns the size of the result. */
  public static int compress(
      double[] values, int from, int count, QcoOptions options, byte[] dst, int at) {
    return QcoWriter.write(ValueType.F64, values, from, count, options, dst, at);
  }

  /** Decompresses a file of booleans, as 0 and 1. */
  public static byte[] decompressBytes(byte[] src) {
    return (byte[]) QcoFile.open(src, 0, src.length).read(ValueType.BOOL);
  }

  /** Decompresses a file of 16-bit integers. */
  public static short[] decompressShorts(byte[] src) {
    return (short[]) QcoFile.open(src, 0, src.length).read(ValueType.I16);
  }

  /** Decompresses a file of 32-bit integers. */
  public static int[] decompressInts(byte[] src) {
    return (int[]) QcoFile.open(src, 0, src.length).read(ValueType.I32);
  }

  /** Decompresses a file of 64-bit integers or timestamps. */
  public static long[] decompressLongs(byte[] src) {
    return (long[]) QcoFile.open(src, 0, src.length).read(ValueType.I64);
  }

  /** Decompresses a file of {@code f32} values. */
  public static float[] decompressFloats(byte[] src) {
    return (float[]) QcoFile.open(src, 0, src.length).read(ValueType.F32);
  }

  /** Decompresses a file of {@code f64} values. */
  public static double[] decompressDoubles(byte[] src) {
    return (double[]) QcoFile.open(src, 0, src.length).read(ValueType.F64);
  }

  /** Decodes {@code length} bytes into {@code dst} and returns the number of values. */
  public static int decompress(byte[] src, int at, int length, byte[] dst, int to) {
    return QcoFile.read(src, at, length, dst, to);
  }

  /** Decodes {@code length} bytes into {@code dst} and returns the number of values. */
  public static int decompress(byte[] src, int at, int length, short[] dst, int to) {
    return QcoFile.read(src, at, length, dst, to);
  }

  /** Decodes {@code length} bytes into {@code dst} and returns the number of values. */
  public static int decompress(byte[] src, int at, int length, int[] dst, int to) {
    return QcoFile.read(src, at, length, dst, to);
  }

  /** Decodes {@code length} bytes into {@code dst} and returns the number of values. */
  public static int decompress(byte[] src, int at, int length, long[] dst, int to) {
    return QcoFile.read(src, at, length, dst, to);
  }

  /** Decodes {@code length} bytes into {@code dst} and returns the number of values. */
  public static int decompress(byte[] src, int at, int length, float[] dst, int to) {
    return QcoFile.read(src, at, length, dst, to);
  }

  /** Decodes {@code length} bytes into {@code dst} and returns the number of values. */
  public static int decompress(byte[] src, int at, int length, double[] dst, int to) {
    return QcoFile.read(src, at, length, dst, to);
  }

  /**
   * Returns the number of values. Only a very large one that the size makes unlikely is checked by
   * decoding.
   */
  public static int count(byte[] src) {
    return count(src, 0, src.length);
  }

  /** Returns the number of values in {@code length} bytes. */
  public static int count(byte[] src, int at, int length) {
    return QcoFile.open(src, at, length).count();
  }

  /** Returns the type of the values. */
  public static ValueType type(byte[] src) {
    return type(src, 0, src.length);
  }

  /** Returns the type of the values in {@code length} bytes. */
  public static ValueType type(byte[] src, int at, int length) {
    return QcoFile.open(src, at, length).type().valueType();
  }

  /** Returns the type, with the unit of a timestamp. */
  public static ColumnType columnType(byte[] src) {
    return columnType(src, 0, src.length);
  }

  /** Returns the type, with the unit of a timestamp, in {@code length} bytes. */
  public static ColumnType columnType(byte[] src, int at, int length) {
    return QcoFile.open(src, at, length).type();
  }
}

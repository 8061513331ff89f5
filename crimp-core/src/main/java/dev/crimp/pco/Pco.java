package dev.crimp.pco;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.pco.BitReader;
import dev.crimp.internal.pco.Standalone;
import dev.crimp.internal.pco.ValueReader;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * Compresses one array of numbers to a standalone Pco file and back, exact to the bit. Unsigned
 * values lie in the signed array of their size, and {@code f16} values as bits in a {@code
 * short[]}. A level is from 0 to 12; a higher one tries more bins and takes longer to compress.
 *
 * <p>Any thread may call these methods, and the work runs on the caller's. Damaged input, or values
 * that the array asked for does not hold, throw {@link CrimpException}; but the format has no
 * checksum, so some damage only changes values. A buffer that is too small throws {@link
 * IndexOutOfBoundsException}, and a type or level that does not suit {@link
 * IllegalArgumentException}.
 *
 * <p>Once a thread is warm, compressing and decompressing into the caller's arrays allocate
 * nothing.
 */
public final class Pco {
  /** The level of the calls that take none. */
  public static final int DEFAULT_LEVEL = 8;

  /** The highest level. */
  public static final int MAX_LEVEL = Standalone.MAX_LEVEL;

  private Pco() {}

  /** Compresses as i8 at the default level. */
  public static byte[] compress(byte[] values) {
    return compress(values, ValueType.I8, DEFAULT_LEVEL);
  }

  /** Compresses as i8 or u8 at the given level. */
  public static byte[] compress(byte[] values, ValueType type, int level) {
    return toNewArray(type, values, values.length, level);
  }

  /** Compresses a range into {@code dst} from {@code at}, and returns the bytes written. */
  public static int compress(
      byte[] values, int from, int count, ValueType type, int level, byte[] dst, int at) {
    return Standalone.write(type, values, from, count, level, dst, at);
  }

  /** Compresses as i16 at the default level. */
  public static byte[] compress(short[] values) {
    return compress(values, ValueType.I16, DEFAULT_LEVEL);
  }

  /** Compresses as i16, u16 or f16 at the given level. */
  public static byte[] compress(short[] values, ValueType type, int level) {
    return toNewArray(type, values, values.length, level);
  }

  /** Compresses a range into {@code dst} from {@code at}, and returns the bytes written. */
  public static int compress(
      short[] values, int from, int count, ValueType type, int level, byte[] dst, int at) {
    return Standalone.write(type, values, from, count, level, dst, at);
  }

  /** Compresses as i32 at the default level. */
  public static byte[] compress(int[] values) {
    return compress(values, ValueType.I32, DEFAULT_LEVEL);
  }

  /** Compresses as i32 or u32 at the given level. */
  public static byte[] compress(int[] values, ValueType type, int level) {
    return toNewArray(type, values, values.length, level);
  }

  /** Compresses a range into {@code dst} from {@code at}, and returns the bytes written. */
  public static int compress(
      int[] values, int from, int count, ValueType type, int level, byte[] dst, int at) {
    return Standalone.write(type, values, from, count, level, dst, at);
  }

  /** Compresses as i64 at the default level. */
  public static byte[] compress(long[] values) {
    return compress(values, ValueType.I64, DEFAULT_LEVEL);
  }

  /** Compresses as i64 or u64 at the given level. */
  public static byte[] compress(long[] values, ValueType type, int level) {
    return toNewArray(type, values, values.length, level);
  }

  /** Compresses a range into {@code dst} from {@code at}, and returns the bytes written. */
  public static int compress(
      long[] values, int from, int count, ValueType type, int level, byte[] dst, int at) {
    return Standalone.write(type, values, from, count, level, dst, at);
  }

  /** Compresses as f32 at the default level. */
  public static byte[] compress(float[] values) {
    return compress(values, DEFAULT_LEVEL);
  }

  /** Compresses as f32 at the given level. */
  public static byte[] compress(float[] values, int level) {
    return toNewArray(ValueType.F32, values, values.length, level);
  }

  /** Compresses a range into {@code dst} from {@code at}, and returns the bytes written. */
  public static int compress(float[] values, int from, int count, int level, byte[] dst, int at) {
    return Standalone.write(ValueType.F32, values, from, count, level, dst, at);
  }

  /** Compresses as f64 at the default level. */
  public static byte[] compress(double[] values) {
    return compress(values, DEFAULT_LEVEL);
  }

  /** Compresses as f64 at the given level. */
  public static byte[] compress(double[] values, int level) {
    return toNewArray(ValueType.F64, values, values.length, level);
  }

  /** Compresses a range into {@code dst} from {@code at}, and returns the bytes written. */
  public static int compress(double[] values, int from, int count, int level, byte[] dst, int at) {
    return Standalone.write(ValueType.F64, values, from, count, level, dst, at);
  }

  /** Decompresses i8 or u8 values. */
  public static byte[] decompressBytes(byte[] packed) {
    return (byte[]) open(packed, 0, packed.length).readAll(ValueType.I8);
  }

  /** Decompresses i16, u16 or f16 values. */
  public static short[] decompressShorts(byte[] packed) {
    return (short[]) open(packed, 0, packed.length).readAll(ValueType.I16);
  }

  /** Decompresses i32 or u32 values. */
  public static int[] decompressInts(byte[] packed) {
    return (int[]) open(packed, 0, packed.length).readAll(ValueType.I32);
  }

  /** Decompresses i64 or u64 values. */
  public static long[] decompressLongs(byte[] packed) {
    return (long[]) open(packed, 0, packed.length).readAll(ValueType.I64);
  }

  /** Decompresses f32 values. */
  public static float[] decompressFloats(byte[] packed) {
    return (float[]) open(packed, 0, packed.length).readAll(ValueType.F32);
  }

  /** Decompresses f64 values. */
  public static double[] decompressDoubles(byte[] packed) {
    return (double[]) open(packed, 0, packed.length).readAll(ValueType.F64);
  }

  /** Decompresses into {@code dst} from {@code to}, and returns the count of values. */
  public static int decompress(byte[] packed, int offset, int length, byte[] dst, int to) {
    return ValueReader.readAll(packed, offset, length, dst, to);
  }

  /** Decompresses into {@code dst} from {@code to}, and returns the count of values. */
  public static int decompress(byte[] packed, int offset, int length, short[] dst, int to) {
    return ValueReader.readAll(packed, offset, length, dst, to);
  }

  /** Decompresses into {@code dst} from {@code to}, and returns the count of values. */
  public static int decompress(byte[] packed, int offset, int length, int[] dst, int to) {
    return ValueReader.readAll(packed, offset, length, dst, to);
  }

  /** Decompresses into {@code dst} from {@code to}, and returns the count of values. */
  public static int decompress(byte[] packed, int offset, int length, long[] dst, int to) {
    return ValueReader.readAll(packed, offset, length, dst, to);
  }

  /** Decompresses into {@code dst} from {@code to}, and returns the count of values. */
  public static int decompress(byte[] packed, int offset, int length, float[] dst, int to) {
    return ValueReader.readAll(packed, offset, length, dst, to);
  }

  /** Decompresses into {@code dst} from {@code to}, and returns the count of values. */
  public static int decompress(byte[] packed, int offset, int length, double[] dst, int to) {
    return ValueReader.readAll(packed, offset, length, dst, to);
  }

  /** Returns a reader of a file. The bytes are not copied. */
  public static PcoReader reader(byte[] packed) {
    return reader(packed, 0, packed.length);
  }

  /** Returns a reader of the file in a slice. */
  public static PcoReader reader(byte[] packed, int offset, int length) {
    return new PcoReader(open(packed, offset, length));
  }

  /** Returns a reader of a stream. It may read past the file's end, and never closes the stream. */
  public static PcoReader reader(InputStream in) {
    return new PcoReader(new ValueReader(new BitReader(in)));
  }

  /** Returns the most bytes that {@code count} values of a number type can take, at any level. */
  public static int maxCompressedSize(ValueType type, int count) {
    long size = Standalone.maxSize(type, count);
    if (count < 0 || size > Integer.MAX_VALUE) {
      throw new IllegalArgumentException("no array holds " + count + " values of " + type);
    }
    return (int) size;
  }

  /** Returns the count of values. The format does not promise one, so this decodes them all. */
  public static int count(byte[] packed) {
    return count(packed, 0, packed.length);
  }

  /** Returns the count of values in a slice, by decoding them all. */
  public static int count(byte[] packed, int offset, int length) {
    return open(packed, offset, length).countAll();
  }

  /** Returns the type of the first value, or null for an empty file that states no type. */
  public static @Nullable ValueType type(byte[] packed) {
    return type(packed, 0, packed.length);
  }

  /** Like {@link #type(byte[])}, for a slice. */
  public static @Nullable ValueType type(byte[] packed, int offset, int length) {
    return open(packed, offset, length).type();
  }

  private static ValueReader open(byte[] packed, int offset, int length) {
    return new ValueReader(new BitReader(packed, offset, length));
  }

  private static byte[] toNewArray(ValueType type, Object values, int count, int level) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Standalone.write(type, values, 0, count, level, out);
    return out.toByteArray();
  }
}

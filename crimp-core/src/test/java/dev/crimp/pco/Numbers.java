package dev.crimp.pco;

import dev.crimp.ValueType;
import dev.crimp.internal.table.Values;
import java.io.ByteArrayOutputStream;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** Values of any type as words, and the public calls that take them. */
final class Numbers {
  static final List<ValueType> TYPES =
      Arrays.stream(ValueType.values()).filter(type -> type.isInteger() || type.isFloat()).toList();
  static final int SHAPES = 11;

  private Numbers() {}

  /** Returns values that lead the writer to each of its modes and deltas. */
  static long[] shape(int shape, ValueType type, int count, SplittableRandom random) {
    long[] pool = random.longs(97).toArray();
    long top = 1L << (8 * type.bytes() - 1);
    long[] edges = {0, 1, -1, top, top - 1, top + 1, bits(type, Double.POSITIVE_INFINITY)};
    IntToLongFunction value =
        switch (shape) {
          case 0 -> i -> random.nextLong();
          case 1 -> i -> pool[0];
          case 2 -> i -> edges[random.nextInt(edges.length)];
          case 3 -> i -> top - 300 + 3L * i + random.nextInt(3);
          case 4 -> i -> (long) i * i * i;
          case 5 -> i -> pool[i % pool.length] + i / pool.length;
          case 6 -> i -> pool[random.nextInt(pool.length)];
          case 7 -> i -> (random.nextLong() >> 40) * 20 + 3;
          case 8 ->
              i ->
                  i % 50 == 0 ? random.nextLong() : bits(type, random.nextInt(-9999, 9999) / 100.0);
          case 9 -> i -> random.nextLong() << (4 * type.bytes());
          default -> i -> random.nextLong() >> random.nextInt(64);
        };
    return IntStream.range(0, count).mapToLong(value).toArray();
  }

  private static long bits(ValueType type, double value) {
    return type == ValueType.F32
        ? Float.floatToRawIntBits((float) value)
        : Double.doubleToRawLongBits(value);
  }

  static byte[] raw(ValueType type, long[] words) {
    byte[] raw = new byte[words.length * type.bytes()];
    Values.toBytes(type, words, 0, raw, 0, type.bytes(), words.length);
    return raw;
  }

  static byte[] raw(ValueType type, Object array, int count) {
    long[] words = new long[count];
    Values.fromArray(type, array, 0, words, 0, count);
    return raw(type, words);
  }

  static byte[] compress(ValueType type, long[] words, int level) {
    Object array = Values.newArray(type, words.length);
    Values.toArray(words, 0, array, 0, words.length);
    return switch (type) {
      case F32 -> Pco.compress((float[]) array, level);
      case F64 -> Pco.compress((double[]) array, level);
      case I8, U8 -> Pco.compress((byte[]) array, type, level);
      case I32, U32 -> Pco.compress((int[]) array, type, level);
      case I64, U64 -> Pco.compress((long[]) array, type, level);
      default -> Pco.compress((short[]) array, type, level);
    };
  }

  /** Returns the little-endian values of a file. */
  static byte[] decompress(ValueType type, byte[] packed) {
    Object array =
        switch (type) {
          case F32 -> Pco.decompressFloats(packed);
          case F64 -> Pco.decompressDoubles(packed);
          case I8, U8 -> Pco.decompressBytes(packed);
          case I32, U32 -> Pco.decompressInts(packed);
          case I64, U64 -> Pco.decompressLongs(packed);
          default -> Pco.decompressShorts(packed);
        };
    return raw(type, array, Array.getLength(array));
  }

  /** Returns the little-endian values of a reader, read in pieces that end inside batches. */
  static byte[] drain(PcoReader reader) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int piece = 301;
    while (reader.remainingInChunk() > 0) {
      ValueType type = Objects.requireNonNull(reader.type());
      Object array = Values.newArray(type, piece);
      int count =
          switch (type) {
            case F32 -> reader.read((float[]) array, 0, piece);
            case F64 -> reader.read((double[]) array, 0, piece);
            case I8, U8 -> reader.read((byte[]) array, 0, piece);
            case I32, U32 -> reader.read((int[]) array, 0, piece);
            case I64, U64 -> reader.read((long[]) array, 0, piece);
            default -> reader.read((short[]) array, 0, piece);
          };
      out.writeBytes(raw(type, array, count));
    }
    return out.toByteArray();
  }
}

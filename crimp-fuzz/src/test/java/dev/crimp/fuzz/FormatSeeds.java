package dev.crimp.fuzz;

import dev.crimp.ValueType;
import dev.crimp.bp128.Bp128;
import dev.crimp.internal.pco.Standalone;
import dev.crimp.internal.table.Values;
import dev.crimp.testing.Shapes;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Sequences of many shapes and types, in each outside format for arrays. */
final class FormatSeeds {
  static final List<ValueType> TYPES =
      Stream.of(ValueType.values()).filter(type -> type.isInteger() || type.isFloat()).toList();

  private static final List<ValueType> INTEGERS =
      TYPES.stream().filter(ValueType::isInteger).toList();
  private static final int COUNT = 140;

  /** Values as words of a type. */
  @SuppressWarnings("ArrayRecordComponent")
  record Numbers(ValueType type, long[] words) {
    Object array() {
      Object array = Values.newArray(type, words.length);
      Values.toArray(words, 0, array, 0, words.length);
      return array;
    }

    byte[] raw() {
      byte[] bytes = new byte[words.length * type.bytes()];
      Values.toBytes(type, words, 0, bytes, 0, type.bytes(), words.length);
      return bytes;
    }
  }

  private FormatSeeds() {}

  /** Returns every shape, with the integer ones taking these types in turn. */
  static List<Numbers> numbers(int count, List<ValueType> integers) {
    List<Numbers> all = new ArrayList<>();
    for (Shapes.Shape shape : Shapes.all(count)) {
      ValueType type =
          switch (shape.domain()) {
            case F64 -> ValueType.F64;
            case F32 -> ValueType.F32;
            case F16 -> ValueType.F16;
            default -> integers.get(all.size() % integers.size());
          };
      all.add(new Numbers(type, shape.values()));
    }
    return all;
  }

  static List<byte[]> bp128() {
    List<byte[]> seeds = new ArrayList<>();
    for (int count : new int[] {0, 5, 128, 700}) {
      seeds.add(
          Bp128.compress(IntStream.range(0, count).map(i -> (i * i) >> (i / 128 * 4)).toArray()));
    }
    return seeds;
  }

  static List<byte[]> cascaded() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    List<String> schemes = List.of("2,1,1", "0,0,0", "1,0,0", "0,2,1", "3,3,0");
    for (Numbers numbers : numbers(COUNT, INTEGERS)) {
      if (numbers.type().isInteger()) {
        seeds.add(
            compress(numbers, "cascaded --scheme " + schemes.get(seeds.size() % schemes.size())));
      }
    }
    seeds.add(
        compress(
            new Numbers(ValueType.I64, LongStream.range(0, 9000).map(i -> i / 700).toArray()),
            "cascaded"));
    return seeds;
  }

  static List<byte[]> qco() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (Numbers numbers : numbers(COUNT, INTEGERS)) {
      if (numbers.type() != ValueType.F16) {
        seeds.add(compress(numbers, "qco --level 3"));
        seeds.add(compress(numbers, "qco --level 2 --format-version 2021"));
      }
    }
    return seeds;
  }

  static List<byte[]> pco() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (int count : new int[] {COUNT, 600}) {
      for (Numbers numbers : numbers(count, INTEGERS)) {
        seeds.add(compress(numbers, "pco"));
      }
    }
    return seeds.stream().filter(seed -> seed.length < 1500).toList();
  }

  private static byte[] compress(Numbers numbers, String format) throws IOException {
    String type = numbers.type().name();
    return Commands.run(
        "compress - --from raw --type " + type + " --format " + format, numbers.raw());
  }

  /**
   * A standalone chunk is a type, a count, the metadata and a page, whose start is searched for.
   */
  static List<byte[]> pcoWrapped() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (Numbers numbers : numbers(COUNT, INTEGERS)) {
      byte[] chunk = Standalone.chunk(numbers.type(), numbers.array(), 0, COUNT, 8);
      byte[] shape = {(byte) COUNT, 0, (byte) TYPES.indexOf(numbers.type())};
      for (int page = 4; ; page++) {
        byte[] seed =
            Pieces.join(
                List.of(
                    shape,
                    new byte[] {4, 1},
                    Arrays.copyOfRange(chunk, 4, page),
                    Arrays.copyOfRange(chunk, page, chunk.length)));
        if (Target.named("pco-wrapped").accepts(seed)) {
          seeds.add(seed);
          break;
        }
      }
    }
    return seeds;
  }

  /**
   * The project does not write this mode. Each seed has two ranges, and eight numbers of 5 bits.
   */
  static List<byte[]> qcoWrapped() {
    List<byte[]> seeds = new ArrayList<>();
    int[][] idsAndBits = {{1, 64}, {2, 64}, {3, 32}, {5, 64}, {6, 32}, {12, 16}, {14, 64}, {8, 96}};
    for (int[] type : idsAndBits) {
      for (int order = 0; order < (type[1] > 64 ? 1 : 3); order++) {
        // A 96-bit timestamp counts from 2^63 seconds before 1970.
        BigInteger least = BigInteger.valueOf(type[1] > 64 ? 1_000_000_000 : 0).shiftLeft(63);
        BigInteger bits = BigInteger.ONE.shiftLeft(15).add(BigInteger.TWO);
        for (int range = 0; range < 2; range++) {
          bits = bits.shiftLeft(type[1]).add(least).add(BigInteger.valueOf(16L * range));
          bits = bits.shiftLeft(type[1]).add(least).add(BigInteger.valueOf(16L * range + 15));
          bits = bits.shiftLeft(7).add(BigInteger.valueOf(4 + 2L * range));
        }
        byte[] marked = bits.shiftLeft(3).toByteArray();
        byte[] header = {'q', 'c', 'o', '!', (byte) type[0], (byte) (0x8A | order << 4)};
        byte[] page = Arrays.copyOf(new byte[] {1, -2, 3, -4, 5}, 5 + order * type[1] / 8);
        seeds.add(
            Pieces.join(
                List.of(
                    new byte[] {(byte) (8 + order)},
                    header,
                    Arrays.copyOfRange(marked, 1, marked.length),
                    page)));
      }
    }
    return seeds;
  }
}

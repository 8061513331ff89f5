package dev.crimp.internal.shape;

import dev.crimp.internal.codec.Domain;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/** Seeded cells of the kinds that blocks are made for. */
public final class Scenes {
  private Scenes() {}

  /** Returns values of which each follows its neighbour along every axis, to within 6. */
  public static double[] field(int[] shape, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] values = new double[Block.product(shape, 0, shape.length)];
    Arrays.setAll(values, cell -> random.nextDouble(-6, 6));
    for (int axis = 0; axis < shape.length; axis++) {
      int stride = Block.product(shape, axis + 1, shape.length);
      for (int cell = 0; cell < values.length; cell++) {
        values[cell] += cell / stride % shape[axis] > 0 ? 0.95 * values[cell - stride] : 0;
      }
    }
    return values;
  }

  /**
   * Returns packets of a head, repeated blocks of 16-bit ranges and a constant byte each, and a
   * tail.
   */
  static long[] packets(int count, int blocks, int beams, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long[] ranges = random.longs(beams, 3000, 50_000).toArray();
    LongStream.Builder bytes = LongStream.builder();
    for (int packet = 0; packet < count; packet++) {
      bytes.add(77).add(packet & 0xFF).add(200);
      for (int block = 0; block < blocks; block++) {
        int common = random.nextInt(-20, 21);
        for (int beam = 0; beam < beams; beam++) {
          ranges[beam] += common + random.nextInt(-1, 2);
          bytes.add(ranges[beam] & 0xFF).add(ranges[beam] >> 8 & 0xFF).add(beam * 37L & 0xFF);
        }
      }
      bytes.add(1).add(2);
    }
    return bytes.build().toArray();
  }

  /**
   * Returns the words of a field as one of several kinds of value, with the rare ones among them.
   */
  static Block block(int[] shape, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] field = field(shape, seed);
    int kind = (int) (seed % 9);
    Domain domain =
        kind < 3 ? Domain.INTEGER : kind < 6 ? Domain.F32 : kind < 8 ? Domain.F64 : Domain.F16;
    long[] words = new long[field.length];
    Arrays.setAll(words, cell -> word(kind, field[cell]));
    long[] rare = {0, Long.MIN_VALUE, -1, 1, Long.MAX_VALUE, domain.infinity()};
    int shift = domain == Domain.F32 ? 32 : domain == Domain.F16 ? 48 : 0;
    for (int left = random.nextBoolean() ? 12 : 0; left > 0; left--) {
      long word = rare[left % rare.length];
      words[random.nextInt(words.length)] =
          left % rare.length == 1 ? word >> shift : word << shift >> shift;
    }
    boolean[] nulls = random.nextInt(3) == 0 ? new boolean[words.length] : null;
    boolean filled = random.nextInt(3) == 0;
    for (int cell = 0; cell < words.length; cell++) {
      words[cell] = filled && cell % 97 < 30 ? word(kind, 3e4) : words[cell];
      if (nulls != null && (cell % 211 < 40 || random.nextInt(50) == 0)) {
        nulls[cell] = true;
        words[cell] = 0;
      }
    }
    return new Block(domain, words, nulls, shape);
  }

  private static long word(int kind, double value) {
    return switch (kind) {
      case 0 -> (long) value;
      case 1 -> Math.round(value) * 1000 + (1L << 40);
      case 2 -> Math.round(Math.rint(value) * 7.3);
      case 3 -> Float.floatToRawIntBits((float) value);
      case 4 -> Float.floatToRawIntBits((float) (Math.rint(value) / 100));
      case 5 -> Float.floatToRawIntBits((float) Math.cbrt(Math.rint(value)));
      case 6 -> Double.doubleToRawLongBits(value);
      case 7 -> Double.doubleToRawLongBits((float) value) + ((long) value & 1);
      default -> (short) (0x3C00 + (int) value % 0x3000);
    };
  }
}

package dev.crimp.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;
import org.junit.jupiter.api.Test;

/** Decoding in 32-bit lanes gives the bits that decoding in 64-bit lanes does. */
class NarrowLanesTest {
  private static final int COUNT = 20_000;

  private final SplittableRandom random = new SplittableRandom(3);

  /** The low half of 2^32 + 5 looks like a small integer, in every form of block. */
  @Test
  void integersThatOutgrowTheLanesAreNotTakenForTheirLowHalves() {
    List<IntToLongFunction> shapes =
        List.of(
            i -> random.nextInt(1000),
            i -> (1L << 32) + random.nextInt(1000),
            i -> (1 << 22) - 9000 + i + random.nextInt(3),
            i -> (i % 3000 == 77 ? 1L << 32 : 0) + random.nextInt(1000),
            i -> ((i / 1500L) << 32) + 7L * i + random.nextInt(3),
            i -> ((i / 50L) << 32) + i / 50L * 7919 % 100,
            i -> (long) i << 32);
    for (IntToLongFunction shape : shapes) {
      long[] integers = new long[COUNT];
      Arrays.setAll(integers, shape);
      ByteWriter out = new ByteWriter();
      new Decimal(1000, true).writeHeader(out);
      Sequence.write(integers, COUNT, Domain.INTEGER, Mode.FAST, out);
      Constant.write(0, out);
      float[] expected = new float[COUNT];
      for (int i = 0; i < COUNT; i++) {
        expected[i] = (float) ((double) integers[i] / 1000);
      }
      assertArrayEquals(expected, floats(out));
    }
  }

  @Test
  void aCorrectionThatComesLateIsKept() {
    float[] values = new float[COUNT];
    long[] words = new long[COUNT];
    for (int i = 0; i < COUNT; i++) {
      values[i] = i == COUNT - 1500 ? Float.NaN : (random.nextInt(200_000) - 100_000) / 100f;
      words[i] = Float.floatToRawIntBits(values[i]);
    }
    ByteWriter out = new ByteWriter();
    Sequence.write(words, COUNT, Domain.F32, Mode.FAST, out);
    assertThat(Sequence.parse(new ByteReader(out.toArray()), COUNT).describe())
        .startsWith("decimal(2) [");
    assertArrayEquals(values, floats(out));
  }

  private static float[] floats(ByteWriter sequence) {
    float[] floats = new float[COUNT];
    Sequence.readAll(new ByteReader(sequence.toArray()), COUNT, floats, 0);
    return floats;
  }
}

package dev.crimp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.table.Values;
import dev.crimp.testing.Shapes;
import java.io.DataInputStream;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

final class CrimpBlockTest {
  private static final long[] TIMES =
      LongStream.range(0, 120).map(i -> 1_700_000_000 + 15 * i).toArray();

  @Test
  void regularTimestampsAreTheExampleOfTheSpecification() {
    byte[] block = compress(new BlockCompressor(Mode.SMALL), TIMES);
    assertThat(HexFormat.ofDelimiter(" ").withUpperCase().formatHex(block))
        .isEqualTo("B1 78 0A E2 C3 9F D5 0C 00 1E");
    assertThat(CrimpBlock.count(block, 0, block.length)).isEqualTo(120);
    assertThat(CrimpBlock.type(block, 0, block.length)).isEqualTo(ValueType.I64);
  }

  @ParameterizedTest
  @EnumSource
  void anyValuesComeBackWhateverCameBefore(Mode mode) {
    BlockCompressor compressor = new BlockCompressor(mode);
    Random random = new Random(1);
    List<Shapes.Shape> shapes = new ArrayList<>();
    for (int count : new int[] {0, 1, 2, 3, 47, 64, 120, 700, 1000, 1025, 1400}) {
      shapes.addAll(Shapes.all(count));
    }
    for (int round = 0; round < 6; round++) {
      for (Shapes.Shape shape : shapes) {
        Object values = array(shape, round % 2 == 0);
        assertComesBack(compress(compressor, values), values);
      }
      Collections.shuffle(shapes, random);
    }
  }

  @Test
  void aPlanThatStopsFittingIsReplacedAtOnce() {
    BlockCompressor compressor = new BlockCompressor(Mode.SMALL);
    Random random = new Random(2);
    compress(compressor, random.ints(1000, 0, 999).mapToDouble(i -> i / 10.0).toArray());
    double[] finer = random.ints(1000, 0, 999_999).mapToDouble(i -> i / 1e4).toArray();
    assertThat(compress(compressor, finer))
        .isEqualTo(compress(new BlockCompressor(Mode.SMALL), finer))
        .hasSizeLessThan(2600);
  }

  @Test
  void aPlanIsKeptForAWhileAndThenSearchedForAgain() {
    BlockCompressor compressor = new BlockCompressor(Mode.SMALL);
    Random random = new Random(3);
    compress(compressor, random.longs(1000, 0, 1_000_000).toArray());
    long[] round = random.longs(1000, 0, 1000).map(i -> i * 997).toArray();
    int searched = compress(new BlockCompressor(Mode.SMALL), round).length;
    assertThat(compress(compressor, round).length).isGreaterThan(searched * 3 / 2);
    for (int i = 0; i < 32; i++) {
      compress(compressor, round);
    }
    assertThat(compress(compressor, round)).hasSize(searched);
  }

  @ParameterizedTest
  @EnumSource
  void aPlanForNoiseIsNotKeptForRegularValues(Mode mode) {
    Random random = new Random(5);
    List<IntToDoubleFunction> patterns =
        List.of(
            i -> i % 9 == 0 ? Double.NaN : i * 0.5,
            i -> random.nextInt(1000) / 1000.0,
            i -> random.nextFloat(),
            i -> i * 0.01);
    for (IntToDoubleFunction pattern : patterns) {
      BlockCompressor compressor = new BlockCompressor(mode);
      compress(compressor, random.doubles(120).toArray());
      double[] regular = new double[120];
      Arrays.setAll(regular, pattern);
      assertThat(compress(compressor, regular))
          .isEqualTo(compress(new BlockCompressor(mode), regular));
    }
    BlockCompressor compressor = new BlockCompressor(mode);
    compress(compressor, random.longs(120).toArray());
    long[] steps = random.longs(120, 0, 50).map(i -> i * 1000).toArray();
    assertThat(compress(compressor, steps)).isEqualTo(compress(new BlockCompressor(mode), steps));
  }

  @Test
  void rangesAndSlicesLeaveTheirSurroundingsAlone() {
    byte[] room = new byte[64];
    int length = new BlockCompressor(Mode.SMALL).compress(TIMES, 10, 3, room, 5);
    assertThat(Arrays.copyOf(room, 5)).containsOnly(0);
    assertThat(Arrays.copyOfRange(room, 5 + length, 64)).containsOnly(0);
    long[] back = new long[5];
    assertThat(CrimpBlock.decompress(room, 5, length, back, 1)).isEqualTo(3);
    assertThat(back).containsExactly(0, TIMES[10], TIMES[11], TIMES[12], 0);
  }

  @Test
  void badBlocksAndBuffersAreRefused() {
    BlockCompressor compressor = new BlockCompressor(Mode.SMALL);
    byte[] block = compress(compressor, TIMES);
    for (int length = 0; length <= block.length + 1; length += length == block.length - 1 ? 2 : 1) {
      byte[] other = Arrays.copyOf(block, length);
      assertThatThrownBy(() -> CrimpBlock.decompress(other, 0, other.length, new long[120], 0))
          .isInstanceOf(CrimpException.class);
    }
    byte[] file = Crimp.compress(TIMES);
    assertThatThrownBy(() -> CrimpBlock.count(file, 0, file.length))
        .hasMessageContaining("not a Crimp block");
    byte[] huge = HexFormat.of().parseHex("B18180400000");
    assertThatThrownBy(() -> CrimpBlock.count(huge, 0, huge.length))
        .hasMessageContaining("limit of 1048576");
    assertThatThrownBy(() -> CrimpBlock.decompress(block, 0, block.length, new double[120], 0))
        .hasMessageContaining("does not hold");
    assertThatThrownBy(() -> CrimpBlock.decompress(block, 0, block.length, new long[119], 0))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> compressor.compress(TIMES, 0, 120, new byte[5], 0))
        .isInstanceOf(IndexOutOfBoundsException.class);
    int[] tooMany = new int[CrimpBlock.MAX_COUNT + 1];
    assertThatThrownBy(() -> compressor.compress(tooMany, 0, tooMany.length, new byte[99], 0))
        .isInstanceOf(IllegalArgumentException.class);
  }

  /**
   * The file has each of {@link #goldenArrays} in both modes, after its length. Never replace it.
   */
  @Test
  void releasedBlocksStillGiveTheirValues() throws IOException {
    try (DataInputStream in =
        new DataInputStream(CrimpBlockTest.class.getResourceAsStream("/golden/blocks.bin"))) {
      for (Object values : goldenArrays()) {
        assertComesBack(in.readNBytes(in.readInt()), values);
        assertComesBack(in.readNBytes(in.readInt()), values);
      }
      assertThat(in.read()).isEqualTo(-1);
    }
  }

  static List<Object> goldenArrays() {
    Random random = new Random(4);
    int[] walk = new int[1100];
    double[] prices = new double[300];
    float[] levels = new float[200];
    Arrays.setAll(walk, i -> i == 0 ? -500 : walk[i - 1] + random.nextInt(1 + random.nextInt(9)));
    Arrays.setAll(prices, i -> i == 7 ? Double.NaN : random.nextInt(5000) / 100.0);
    for (int i = 0; i < levels.length; i++) {
      levels[i] = 1f / (random.nextInt(5) * 2 - 3);
    }
    return List.of(TIMES, new long[0], walk, prices, levels);
  }

  private static Object array(Shapes.Shape shape, boolean wide) {
    long[] words = shape.values();
    if (shape.domain() == Domain.F64) {
      return Arrays.stream(words).mapToDouble(Double::longBitsToDouble).toArray();
    } else if (shape.domain() == Domain.F32) {
      float[] floats = new float[words.length];
      for (int i = 0; i < words.length; i++) {
        floats[i] = Float.intBitsToFloat((int) words[i]);
      }
      return floats;
    }
    return wide ? words : Arrays.stream(words).mapToInt(word -> (int) word).toArray();
  }

  /** Compresses into a buffer of just the worst-case size. */
  static byte[] compress(BlockCompressor compressor, Object array) {
    byte[] room;
    int length;
    if (array instanceof int[] values) {
      room = new byte[CrimpBlock.maxCompressedSize(ValueType.I32, values.length)];
      length = compressor.compress(values, 0, values.length, room, 0);
    } else if (array instanceof long[] values) {
      room = new byte[CrimpBlock.maxCompressedSize(ValueType.I64, values.length)];
      length = compressor.compress(values, 0, values.length, room, 0);
    } else if (array instanceof float[] values) {
      room = new byte[CrimpBlock.maxCompressedSize(ValueType.F32, values.length)];
      length = compressor.compress(values, 0, values.length, room, 0);
    } else {
      double[] values = (double[]) array;
      room = new byte[CrimpBlock.maxCompressedSize(ValueType.F64, values.length)];
      length = compressor.compress(values, 0, values.length, room, 0);
    }
    return Arrays.copyOf(room, length);
  }

  private static void assertComesBack(byte[] block, Object values) {
    int count = CrimpBlock.count(block, 0, block.length);
    ValueType type = CrimpBlock.type(block, 0, block.length);
    Object back = Values.newArray(type, count);
    int given =
        switch (type) {
          case I32 -> CrimpBlock.decompress(block, 0, block.length, (int[]) back, 0);
          case I64 -> CrimpBlock.decompress(block, 0, block.length, (long[]) back, 0);
          case F32 -> CrimpBlock.decompress(block, 0, block.length, (float[]) back, 0);
          default -> CrimpBlock.decompress(block, 0, block.length, (double[]) back, 0);
        };
    assertThat(given).isEqualTo(Array.getLength(values));
    assertThat(words(type, back)).isEqualTo(words(type, values));
  }

  private static long[] words(ValueType type, Object array) {
    long[] words = new long[Array.getLength(array)];
    Values.fromArray(type, array, 0, words, 0, words.length);
    return words;
  }
}

package dev.crimp.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.kernel.Kernels;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.testing.Shapes;
import dev.crimp.testing.Shapes.Shape;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SequenceTest {
  @AfterEach
  void restoreKernels() {
    Kernels.use(null);
  }

  private static byte[] write(Shape shape, Mode mode) {
    ByteWriter out = new ByteWriter();
    Sequence.write(shape.values(), shape.values().length, shape.domain(), mode, out);
    return out.toArray();
  }

  private static Sequence parse(byte[] bytes, Shape shape) {
    ByteReader in = new ByteReader(bytes);
    Sequence sequence = Sequence.parse(in, shape.values().length);
    in.expectEnd("the sequence");
    return sequence;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 16, 127, 128, 129, 1023, 1024, 1025, 5000, 20_000})
  void everyShapeComesBackWithinTheWorstCase(int count) {
    for (Mode mode : Mode.values()) {
      for (Shape shape : Shapes.all(count)) {
        byte[] bytes = write(shape, mode);
        assertArrayEquals(shape.values(), parse(bytes, shape).toArray(), shape + " " + mode);
        int[] lowHalves = new int[count];
        parse(bytes, shape).readAll(lowHalves, 0);
        assertArrayEquals(
            Arrays.stream(shape.values()).mapToInt(v -> (int) v).toArray(), lowHalves);
        assertThat(bytes.length)
            .as("%s", shape)
            .isLessThanOrEqualTo(8 * count + Sequence.MAX_OVERHEAD);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void bothKernelSetsWriteAndReadTheSameBytes(Mode mode) {
    assertThat(Kernels.vector()).isNotNull();
    for (Shape shape : Shapes.all(4500)) {
      Kernels.use(Kernels.scalar());
      byte[] scalar = write(shape, mode);
      Kernels.use(Kernels.vector());
      assertArrayEquals(scalar, write(shape, mode), shape.toString());
      assertArrayEquals(shape.values(), parse(scalar, shape).toArray(), shape.toString());
    }
  }

  @ParameterizedTest
  @EnumSource
  void rangesCanBeReadInAnyOrder(Mode mode) {
    SplittableRandom random = new SplittableRandom(1);
    for (Shape shape : Shapes.all(6000)) {
      Sequence sequence = parse(write(shape, mode), shape);
      for (int i = 0; i < 20; i++) {
        int from = random.nextInt(6000);
        long[] range = new long[random.nextInt(i % 2 == 0 ? 2 : 6001 - from)];
        sequence.read(from, range.length, range, 0);
        assertArrayEquals(Arrays.copyOfRange(shape.values(), from, from + range.length), range);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "constant, constant, 0.01",
    "noise, raw, 64.01",
    "outliers, bitpack, 18.8",
    "ticks, factor(1000000) > delta > bitpack, 6.2",
    "runs, runs > bitpack, 1",
    "categories, dictionary(40) > bitpack, 6.3",
    "prices, decimal(2) > delta > bitpack, 6.2",
    "products, decimal(3) [rest: bitpack] > bitpack, 23",
    "float decimals, decimal(2) > bitpack, 18.2"
  })
  void fastFindsTheChainBehindTheData(String name, String chain, double bitsPerValue) {
    Shape shape = Shapes.named(name, 20_000);
    byte[] bytes = write(shape, Mode.FAST);
    assertThat(parse(bytes, shape).describe()).isEqualTo(chain);
    assertThat(bytes.length * 8.0 / 20_000).isLessThan(bitsPerValue);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "noise | raw | 64.01",
        "ticks | factor(1000000) > delta > bins | 6.0",
        "runs | runs( | 0.75",
        "sparse | sparse( | 0.06",
        "wave | linear | 3.8",
        "cycle | linear(period | 4.6",
        "bursts | contexts) | 5.8",
        "four digits | significant(4) > bins | 17.6",
        "sensor counts | scaled(4095 | 16",
        "fixed point | binary(40) | 21.05",
        "widened | binary(24) | 24.05",
        "products | decimal(3) [rest: | 21.5"
      })
  void smallFindsTheChainBehindTheData(String name, String step, double bitsPerValue) {
    Shape shape = Shapes.named(name, 20_000);
    byte[] bytes = write(shape, Mode.SMALL);
    assertThat(parse(bytes, shape).describe()).contains(step);
    assertThat(bytes.length * 8.0 / 20_000).isLessThan(bitsPerValue);
  }

  @ParameterizedTest
  @ValueSource(ints = {5001, 20_000})
  void sideContextsThatTellTheSizeOfEachValueSaveBits(int count) {
    SplittableRandom random = new SplittableRandom(5);
    byte[] sideContexts = new byte[count];
    long[] values = new long[count];
    for (int i = 0; i < count; i++) {
      sideContexts[i] = (byte) (random.nextInt(4) * 20);
      values[i] = random.nextInt(2 << (sideContexts[i] / 5));
    }
    ByteWriter out = new ByteWriter();
    Sequence.writeResiduals(values, count, sideContexts, out);
    assertArrayEquals(
        values, Sequence.parse(new ByteReader(out.toArray()), count, sideContexts).toArray());
    assertThat(out.size() * 8.0 / count)
        .isLessThan(7.4); // The entropy is 7, and 8.7 without side contexts.
  }

  /** The container's checksums stop such bytes first; this is the guard behind them. */
  @ParameterizedTest
  @EnumSource
  void alteredBytesGiveValuesOrOurException(Mode mode) {
    SplittableRandom random = new SplittableRandom(2);
    int refused = 0;
    for (Shape shape : Shapes.all(2100)) {
      byte[] good = write(shape, mode);
      for (int i = 0; i < 300; i++) {
        byte[] bad = good.clone();
        bad[random.nextInt(Math.min(bad.length, i % 2 == 0 ? 40 : bad.length))] =
            (byte) random.nextInt();
        try {
          assertThat(parse(bad, shape).toArray()).hasSize(2100);
        } catch (CrimpException e) {
          refused++;
        }
      }
    }
    assertThat(refused).isGreaterThan(300);
  }

  @Test
  void aChainOfTooManyStepsIsRefusedBeforeItIsDecoded() {
    assertThat(Sequence.parse(treeOfFactors(7), 3).toArray()).containsExactly(128, 128, 128);
    assertThatThrownBy(() -> Sequence.parse(treeOfFactors(8), 1 << 20))
        .isInstanceOf(CrimpException.class)
        .hasMessageContaining("more than 256 steps");
  }

  /** Returns a chain of {@code 2^(depth + 1) - 1} steps that adds up {@code 2^depth} ones. */
  private static ByteReader treeOfFactors(int depth) {
    ByteWriter out = new ByteWriter();
    writeTree(depth, out);
    return new ByteReader(out.toArray());
  }

  private static void writeTree(int depth, ByteWriter out) {
    if (depth == 0) {
      Constant.write(1, out);
    } else {
      new Factor(1).writeHeader(out);
      writeTree(depth - 1, out);
      writeTree(depth - 1, out);
    }
  }

  @Test
  void aDictionaryGivesUpOnValuesThatAllCollide() {
    // These are the values whose product with the hash's multiplier is 0, 1, 2 and so on.
    long inverse = 0xF1DE83E19937733DL;
    long[] values = new long[40_000];
    for (int i = 0; i < values.length; i++) {
      long mixed = (i % 5000) * inverse;
      values[i] = mixed ^ (mixed >>> 32);
    }
    Scratch scratch = Scratch.ofThread(0);
    int mark = scratch.mark();
    assertThat(Dictionary.build(values, values.length, 5000, 10_000, scratch)).isNull();
    scratch.release(mark);
  }
}

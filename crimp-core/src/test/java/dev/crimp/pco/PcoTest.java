package dev.crimp.pco;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.kernel.Kernels;
import dev.crimp.internal.pco.BitReader;
import dev.crimp.internal.pco.ValueReader;
import dev.crimp.testing.EachKernelSet;
import java.io.ByteArrayInputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PcoTest extends EachKernelSet {
  private final SplittableRandom random = new SplittableRandom(7);

  @Test
  void everyTypeShapeAndLevelComesBackWithinTheWorstCaseSize() {
    for (ValueType type : Numbers.TYPES) {
      for (int shape = 0; shape < Numbers.SHAPES; shape++) {
        for (int count : new int[] {0, 1, 2, 10, 257, 769, 1000 + random.nextInt(5000)}) {
          long[] words = Numbers.shape(shape, type, count, random);
          int level = random.nextInt(Pco.MAX_LEVEL + 1);
          byte[] packed = Numbers.compress(type, words, level);
          assertThat(Numbers.decompress(type, packed))
              .as("%d of %s in shape %d at level %d", count, type, shape, level)
              .isEqualTo(Numbers.raw(type, words));
          assertThat(packed.length).isLessThanOrEqualTo(Pco.maxCompressedSize(type, count));
          assertThat(Pco.type(packed)).isEqualTo(type);
        }
      }
    }
  }

  @Test
  void theWriterFindsTheStructureOfItsInput() {
    assertThat(chain(ValueType.I64, shape(4, ValueType.I64))).contains("delta(3)");
    assertThat(chain(ValueType.I64, shape(5, ValueType.I64))).contains("lookback");
    assertThat(chain(ValueType.U64, shape(6, ValueType.U64))).contains("dict(97)");
    assertThat(chain(ValueType.I32, shape(7, ValueType.I32))).contains("int-mult(20)");
    assertThat(chain(ValueType.F64, shape(8, ValueType.F64))).contains("float-mult(0.01)");
    assertThat(chain(ValueType.F64, shape(9, ValueType.F64))).contains("float-quant(32)");
    long[] angles =
        random
            .longs(9000, 0, 9000)
            .map(n -> Double.doubleToLongBits((double) n * Math.PI))
            .toArray();
    assertThat(chain(ValueType.F64, angles)).contains("float-mult(3.141593)");
  }

  private long[] shape(int shape, ValueType type) {
    return Numbers.shape(shape, type, 20_000, random);
  }

  private static String chain(ValueType type, long[] words) {
    byte[] packed = Numbers.compress(type, words, Pco.DEFAULT_LEVEL);
    ValueReader reader = new ValueReader(new BitReader(packed, 0, packed.length));
    return Objects.requireNonNull(reader.page()).describe();
  }

  @Test
  void theKernelsDoNotChangeTheBytes() {
    long[] words = shape(6, ValueType.F32);
    byte[] packed = Numbers.compress(ValueType.F32, words, Pco.DEFAULT_LEVEL);
    Kernels.use(Kernels.scalar());
    assertThat(Numbers.compress(ValueType.F32, words, Pco.DEFAULT_LEVEL)).isEqualTo(packed);
  }

  @Test
  void aLongArrayIsCutIntoEvenChunksAndStreamsBack() {
    long[] words = Numbers.shape(5, ValueType.I64, 300_000, random);
    PcoReader reader = Pco.reader(new ByteArrayInputStream(Pco.compress(words)));
    assertThat(reader.remainingInChunk()).isEqualTo(150_000);
    assertThat(Numbers.drain(reader)).isEqualTo(Numbers.raw(ValueType.I64, words));
    assertThat(reader.read(new long[1], 0, 1)).isEqualTo(-1);
  }

  @Test
  void callersBuffersAreTouchedOnlyInTheirRange() {
    int[] values = {9, 10, 11, 13, 16, 20, 9};
    byte[] buffer = new byte[100];
    Arrays.fill(buffer, (byte) -1);
    int size = Pco.compress(values, 1, 5, ValueType.U32, Pco.DEFAULT_LEVEL, buffer, 3);
    assertThat(HexFormat.of().formatHex(buffer, 2, 4 + size))
        .isEqualTo("ff70636f210301420104010104000000100050000000200010630a00ff");
    int[] back = {9, 0, 0, 0, 0, 0, 9};
    assertThat(Pco.decompress(buffer, 3, size, back, 1)).isEqualTo(5);
    assertThat(back).isEqualTo(values);
    assertThatThrownBy(() -> Pco.decompress(buffer, 3, size, back, 3))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void aWrongSizeHintChangesNothing() {
    byte[] packed =
        HexFormat.of()
            .parseHex("70636f210300ffffffffffffffff3f04010104000000100050000000200010630a00");
    assertThat(Pco.decompressInts(packed)).containsExactly(10, 11, 13, 16, 20);
  }

  @Test
  void aWrongTypeOrLevelIsNamed() {
    assertThatThrownBy(() -> Pco.decompressLongs(Pco.compress(new double[] {1})))
        .isInstanceOf(CrimpException.class)
        .hasMessageContaining("f64");
    assertThatThrownBy(() -> Pco.compress(new int[1], ValueType.U64, 8))
        .hasMessageContaining("does not hold u64");
    assertThatThrownBy(() -> Pco.compress(new float[1], 13)).hasMessageContaining("0 to 12");
  }
}

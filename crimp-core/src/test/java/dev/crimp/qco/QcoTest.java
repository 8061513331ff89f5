package dev.crimp.qco;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.qco.QcoFile;
import dev.crimp.internal.qco.QcoWriter;
import dev.crimp.internal.table.Values;
import dev.crimp.testing.EachKernelSet;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class QcoTest extends EachKernelSet {
  private static final List<QcoOptions> OPTIONS =
      List.of(
          QcoOptions.DEFAULT,
          QcoOptions.DEFAULT.withLevel(0),
          QcoOptions.DEFAULT.withLevel(12),
          QcoOptions.DEFAULT_2021,
          QcoOptions.DEFAULT_2021.withLevel(0));

  @ParameterizedTest
  @EnumSource(names = {"I16", "U16", "I32", "U32", "I64", "U64", "F32", "F64"})
  void everyShapeComesBackToTheBitFromTheWorstCaseBuffer(ValueType type) {
    for (int count : new int[] {0, 1, 2, 9, 100, 4500}) {
      for (long[] words : Shapes.of(count)) {
        Object values = Values.newArray(type, count);
        Values.toArray(words, 0, values, 0, count);
        Values.fromArray(type, values, 0, words, 0, count);
        for (QcoOptions options : OPTIONS) {
          byte[] buffer = new byte[3 + Qco.maxCompressedSize(type, count)];
          int size = new QcoWriter(type, values).write(options, buffer, 3);
          long[] back = new long[count];
          Values.fromArray(type, QcoFile.open(buffer, 3, size).read(type), 0, back, 0, count);
          assertThat(Arrays.mismatch(back, words))
              .as("%d values, %s", count, options)
              .isEqualTo(-1);
        }
      }
    }
  }

  @Test
  void runsOfMillionsAndSeveralChunksComeBack() {
    short[] values = new short[9_000_000];
    values[3] = -1;
    for (QcoOptions options : List.of(QcoOptions.DEFAULT, QcoOptions.DEFAULT_2021)) {
      byte[] packed = Qco.compress(values, ValueType.U16, options);
      assertThat(packed.length).isLessThan(300);
      assertThat(Arrays.mismatch(Qco.decompressShorts(packed), values)).isEqualTo(-1);
    }
  }

  @Test
  void codesThatWouldPassFifteenBitsComeBack() {
    long[] distinct = LongStream.range(0, 20).map(i -> i << 40).toArray();
    long[] trained = LongStream.range(0, 20_000).map(i -> distinct[(int) (i % 20)]).toArray();
    long[] values =
        LongStream.range(1, 1 << 20).map(i -> distinct[Long.numberOfTrailingZeros(i)]).toArray();
    byte[] packed = QcoModel.train(trained, ValueType.I64, 15).compress(values);
    assertThat(packed.length).isLessThan(values.length * 21 / 80);
    assertThat(Arrays.mismatch(Qco.decompressLongs(packed), values)).isEqualTo(-1);
  }

  @Test
  void aModelCompressesValuesUnlikeThoseItWasTrainedOn() {
    for (long[] trained : Shapes.of(700)) {
      QcoModel model = QcoModel.train(trained, ValueType.U64, 6);
      for (long[] values : Shapes.of(300)) {
        assertThat(Qco.decompressLongs(model.compress(values))).isEqualTo(values);
      }
    }
  }

  @Test
  void deltasAndDivisorsAreFound() {
    SplittableRandom random = new SplittableRandom(1);
    assertThat(Qco.compress(LongStream.range(0, 8000).map(i -> i * i).toArray()).length)
        .isLessThan(64);
    assertThat(Qco.compress(random.longs(8000, 0, 256).map(i -> i * 999).toArray()).length)
        .isLessThan(8100);
  }

  @Test
  void slicesAreRespected() {
    byte[] buffer = new byte[200];
    int size = Qco.compress(new float[] {1, 2, 3, 4}, 1, 2, QcoOptions.DEFAULT, buffer, 5);
    float[] back = {9, 9, 9, 9};
    assertThat(Qco.decompress(buffer, 5, size, back, 1)).isEqualTo(2);
    assertThat(back).containsExactly(9, 2, 3, 9);
    assertThatThrownBy(() -> Qco.decompress(buffer, 5, size, back, 3))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void anArrayThatCannotHoldTheValuesIsRefused() {
    byte[] packed = Qco.compress(new int[] {70_000}, ValueType.I32, QcoOptions.DEFAULT_2021);
    assertThatThrownBy(() -> Qco.decompressFloats(packed))
        .isInstanceOf(CrimpException.class)
        .hasMessageContaining("i32");
    assertThatThrownBy(() -> Qco.decompressShorts(packed))
        .isInstanceOf(CrimpException.class)
        .hasMessageContaining("70000");
  }
}

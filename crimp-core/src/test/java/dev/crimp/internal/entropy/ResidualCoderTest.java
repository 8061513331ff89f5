package dev.crimp.internal.entropy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ResidualCoderTest {
  private static byte[] write(long[] values) {
    ResidualCoder coder = ResidualCoder.encoder(5);
    for (int i = 0; i < values.length; i++) {
      coder.code(values[i], i % 5);
    }
    ByteWriter out = new ByteWriter();
    coder.finish(out);
    return out.toArray();
  }

  private static long[] read(byte[] bytes, int count) {
    ResidualCoder coder = ResidualCoder.decoder(new ByteReader(bytes), 5);
    return IntStream.range(0, count).mapToLong(i -> coder.code(0, i % 5)).toArray();
  }

  @Test
  void valuesOfEverySizeComeBack() {
    SplittableRandom random = new SplittableRandom(1);
    for (int bits = 0; bits < Long.SIZE; bits++) {
      long edge = 1L << bits;
      long[] values =
          LongStream.concat(
                  LongStream.of(edge, -edge, edge - 1, 1 - edge, edge + 1),
                  random.longs(bits * 50L).map(value -> value >> random.nextInt(Long.SIZE)))
              .toArray();
      assertThat(read(write(values), values.length)).isEqualTo(values);
    }
  }

  @Test
  void itComesNearTheEntropy() {
    SplittableRandom random = new SplittableRandom(2);
    long[] values =
        LongStream.generate(() -> Math.round(random.nextGaussian() * 4)).limit(200_000).toArray();
    byte[] bytes = write(values);
    assertThat(8.0 * bytes.length / values.length).isBetween(4.04, 4.09);
    assertThat(read(bytes, values.length)).isEqualTo(values);
  }

  @Test
  void aCodeThatEndsEarlyIsRefused() {
    assertThatThrownBy(() -> read(write(new long[] {1, 2}), 100_000))
        .isInstanceOf(CrimpException.class);
  }
}

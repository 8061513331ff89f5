package dev.crimp.internal.entropy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.internal.kernel.Scratch;
import dev.crimp.testing.Shapes;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class BinningTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 9, 300, 20_000})
  void everyValueLiesInItsBin(int count) {
    for (Shapes.Shape shape : Shapes.all(count)) {
      for (int groups : new int[] {1, 2, 16, 256}) {
        long[] values = shape.values();
        int[] binOf = new int[count];
        Bins bins = Binning.fit(values, count, groups, 24, 0, binOf, Scratch.FRESH);
        int[] counts = new int[bins.size()];
        IntStream.of(binOf).forEach(bin -> counts[bin]++);
        assertThat(bins.counts()).as("%s", shape).startsWith(counts);
        assertThat(
                IntStream.range(0, count)
                    .filter(
                        i ->
                            values[i] < bins.lower()[binOf[i]]
                                || values[i] > bins.upper()[binOf[i]]))
            .as("%s", shape)
            .isEmpty();
      }
    }
  }

  @Test
  void aFrequentValueAmongWideNoiseGetsABinOfItsOwn() {
    SplittableRandom random = new SplittableRandom(1);
    long[] values =
        random.longs(20_000, 0, 1L << 40).map(v -> v % 5 == 0 ? 987_654_321_012L : v).toArray();
    Bins bins =
        Binning.fit(values, values.length, 64, 40, 0, new int[values.length], Scratch.FRESH);
    assertThat(bins.bits() / values.length).isBetween(32.0, 33.5); // The entropy is 32.7.
  }
}

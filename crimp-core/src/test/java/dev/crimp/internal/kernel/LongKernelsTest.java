package dev.crimp.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.testing.EachKernelSet;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LongKernelsTest extends EachKernelSet {
  @Test
  void reductionsMatchTheirDefinitions() {
    for (long[] src : Samples.longs()) {
      int count = src.length - 1;
      long[] values = Arrays.copyOfRange(src, 1, src.length);
      if (count > 0) {
        long[] range = new long[2];
        kernels.longs().minMax(src, 1, count, range);
        Arrays.sort(values);
        assertThat(range).containsExactly(values[0], values[count - 1]);
      }
    }
  }

  @Test
  void transformsMatchTheirDefinitionsAndUndoInPlace() {
    for (long[] src : Samples.longs()) {
      int count = src.length - 1;
      long[] expected = new long[src.length];
      long[] work = src.clone();

      Arrays.setAll(expected, i -> i == 0 ? src[0] : src[i] - src[i - 1]);
      kernels.longs().delta(work, 1, src[0], work, 1, count);
      assertThat(work).isEqualTo(expected);
      kernels.longs().prefixSum(work, 1, src[0], work, 1, count);
      assertThat(work).isEqualTo(src);

      Arrays.setAll(expected, i -> src[i] < 0 ? -2 * src[i] - 1 : 2 * src[i]);
      kernels.longs().zigzag(work, 0, work, 0, src.length);
      assertThat(work).isEqualTo(expected);
      kernels.longs().unzigzag(work, 0, work, 0, src.length);
      assertThat(work).isEqualTo(src);

      Arrays.setAll(expected, i -> i < count ? src[i + 1] - 77 : src[i]);
      kernels.longs().add(src, 1, -77, work, 0, count);
      assertThat(work).isEqualTo(expected);
    }
  }

  @Test
  void runsAreMaximalAndJoinWithinTheirRange() {
    for (long[] src : Samples.longs()) {
      int count = src.length - 1;
      int runs =
          (int) IntStream.rangeClosed(1, count).filter(i -> i == 1 || src[i] != src[i - 1]).count();
      assertThat(kernels.longs().countRuns(src, 1, count)).isEqualTo(runs);
      long[] values = new long[count];
      int[] lengths = new int[count];
      assertThat(kernels.longs().splitRuns(src, 1, count, values, lengths)).isEqualTo(runs);
      long[] back = new long[src.length + 20];
      back[0] = src[0];
      kernels.longs().joinRuns(values, lengths, runs, back, 1, count);
      assertThat(back).isEqualTo(Arrays.copyOf(src, back.length));
    }
  }

  @Test
  void emptyRunsAddNothing() {
    long[] values = new long[90];
    int[] lengths = new int[90];
    Arrays.setAll(values, i -> i);
    Arrays.setAll(lengths, i -> i % 2 == 0 ? 2 : 0);
    long[] back = new long[90];
    kernels.longs().joinRuns(values, lengths, 90, back, 0, 90);
    Arrays.setAll(values, i -> i / 2 * 2L);
    assertThat(back).isEqualTo(values);
  }
}

package dev.crimp.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.testing.EachKernelSet;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class IntKernelsTest extends EachKernelSet {
  @Test
  void reductionsMatchTheirDefinitions() {
    for (int[] src : Samples.ints()) {
      int count = src.length - 1;
      int[] values = Arrays.copyOfRange(src, 1, src.length);
      assertThat(kernels.ints().sum(src, 1, count)).isEqualTo(Arrays.stream(values).sum());
      assertThat(kernels.ints().or(src, 1, count))
          .isEqualTo(Arrays.stream(values).reduce(0, (a, b) -> a | b));
      if (count > 0) {
        int[] range = new int[2];
        kernels.ints().minMax(src, 1, count, range);
        Arrays.sort(values);
        assertThat(range).containsExactly(values[0], values[count - 1]);
      }
    }
  }

  @Test
  void transformsMatchTheirDefinitionsAndUndoInPlace() {
    for (int[] src : Samples.ints()) {
      int count = src.length - 1;
      int[] expected = new int[src.length];
      int[] work = src.clone();

      Arrays.setAll(expected, i -> i == 0 ? src[0] : src[i] - src[i - 1]);
      kernels.ints().delta(work, 1, src[0], work, 1, count);
      assertThat(work).isEqualTo(expected);
      kernels.ints().prefixSum(work, 1, src[0], work, 1, count);
      assertThat(work).isEqualTo(src);

      Arrays.setAll(expected, i -> src[i] < 0 ? -2 * src[i] - 1 : 2 * src[i]);
      kernels.ints().zigzag(work, 0, work, 0, src.length);
      assertThat(work).isEqualTo(expected);
      kernels.ints().unzigzag(work, 0, work, 0, src.length);
      assertThat(work).isEqualTo(src);

      Arrays.setAll(expected, i -> i < count ? src[i + 1] - 77 : src[i]);
      kernels.ints().add(src, 1, -77, work, 0, count);
      assertThat(work).isEqualTo(expected);
    }
  }

  @Test
  void runsAreMaximalAndJoinWithinTheirRange() {
    for (int[] src : Samples.ints()) {
      int count = src.length - 1;
      int runs =
          (int) IntStream.rangeClosed(1, count).filter(i -> i == 1 || src[i] != src[i - 1]).count();
      assertThat(kernels.ints().countRuns(src, 1, count)).isEqualTo(runs);
      int[] values = new int[count];
      int[] lengths = new int[count];
      assertThat(kernels.ints().splitRuns(src, 1, count, values, lengths)).isEqualTo(runs);
      int[] back = new int[src.length + 20];
      back[0] = src[0];
      kernels.ints().joinRuns(values, lengths, runs, back, 1, count);
      assertThat(back).isEqualTo(Arrays.copyOf(src, back.length));
    }
  }

  @Test
  void emptyRunsAddNothing() {
    int[] values = new int[90];
    int[] lengths = new int[90];
    Arrays.setAll(values, i -> i);
    Arrays.setAll(lengths, i -> i % 2 == 0 ? 2 : 0);
    int[] back = new int[90];
    kernels.ints().joinRuns(values, lengths, 90, back, 0, 90);
    Arrays.setAll(values, i -> i / 2 * 2);
    assertThat(back).isEqualTo(values);
  }
}

package dev.crimp.internal.entropy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class CutSearchTest {
  private static final int COUNT = 2000;

  @Test
  void everyWayFindsTheLastCutThatIsNotAboveAValue() {
    SplittableRandom random = new SplittableRandom(3);
    int spread = 0;
    for (int round = 0; round < 200; round++) {
      long median = random.nextLong() >> random.nextInt(64);
      int narrowest = random.nextInt(64);
      long[] values = new long[COUNT];
      Arrays.setAll(values, i -> median + (random.nextLong() >> random.nextInt(narrowest, 64)));
      values[0] = Long.MIN_VALUE;
      values[round % 2 == 0 ? 1 : COUNT - 1] = Long.MAX_VALUE;
      long[] rising =
          Arrays.stream(values, 0, 1 + random.nextInt(100)).sorted().distinct().toArray();
      int groups = rising.length;
      long[] cuts = Arrays.copyOf(rising, groups + 1);
      int[] expected = new int[COUNT];
      Arrays.setAll(
          expected, i -> (int) Arrays.stream(rising).filter(cut -> cut <= values[i]).count() - 1);

      Scratch scratch = Scratch.ofThread(0);
      int mark = scratch.mark();
      int[] found = new int[COUNT];
      CutSearch.halving(values, COUNT, cuts, groups, found);
      assertThat(found).isEqualTo(expected);
      found = new int[COUNT];
      CutSearch.near(values, COUNT, cuts, groups, median >> 1, found, scratch);
      assertThat(found).isEqualTo(expected);
      found = new int[COUNT];
      if (CutSearch.spread(values, COUNT, cuts, groups, median, found, scratch)) {
        assertThat(found).isEqualTo(expected);
        spread++;
      }
      scratch.release(mark);
    }
    assertThat(spread).isGreaterThan(100);
  }
}

package dev.crimp.internal.cloud;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.CrimpException;
import dev.crimp.internal.limit.Limits;
import dev.crimp.io.Limit;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlaceSetTest {
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPlaceIsNewOnce(boolean wide) {
    PlaceSet places = new PlaceSet(wide);
    Set<List<Long>> expected = new HashSet<>();
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 50_000; i++) {
      long[] words = random.longs(3, -20, 20).map(word -> wide ? word << 30 : word).toArray();
      assertThat(places.add(words)).isEqualTo(expected.add(List.of(words[0], words[1], words[2])));
    }
  }

  @Test
  void placesFitIn30BytesEachAndTooManyAreRefusedWithTheCause() {
    System.setProperty(Limits.property(Limit.MEMORY), "6000000");
    try {
      PlaceSet places = new PlaceSet(false);
      fill(places, 200_000);
      assertThatThrownBy(() -> fill(places, 600_000))
          .isInstanceOf(CrimpException.class)
          .hasMessageContaining("finding duplicates among more than");
    } finally {
      System.clearProperty(Limits.property(Limit.MEMORY));
    }
  }

  private static void fill(PlaceSet places, int count) {
    for (int x = 0; x < count; x++) {
      places.add(new long[] {x, 0, 0});
    }
  }
}

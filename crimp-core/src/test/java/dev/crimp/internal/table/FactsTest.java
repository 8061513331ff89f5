package dev.crimp.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class FactsTest {
  @Test
  void aFactIsStoredAsTextBesideThoseThatAreUnknown() {
    Facts facts = new Facts(Map.of("later", "?")).with(Scaling.FACT.of("x"), new Scaling(0.5, 2));
    assertThat(facts.stored())
        .isEqualTo(Map.of("later", "?", "scale.x", "0x1.0p-1", "offset.x", "0x1.0p1"));
    assertThat(facts.get(Scaling.FACT.of("x"))).isEqualTo(new Scaling(0.5, 2));
    assertThat(facts.get(Scaling.FACT.of("y"))).isNull();
    assertThat(facts.withoutAny(Scaling.FACT).stored()).isEqualTo(Map.of("later", "?"));
  }

  @Test
  void aFactThatMakesNoSenseIsAbsent() {
    assertThat(new Facts(Map.of("width", "4", "height", "two")).get(Grid.FACT)).isNull();
    assertThat(new Facts(Map.of("width", "4")).get(Grid.FACT)).isNull();
  }
}

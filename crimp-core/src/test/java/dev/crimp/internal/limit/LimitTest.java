package dev.crimp.internal.limit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.CrimpException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LimitTest {
  @AfterEach
  void forgetSettings() {
    System.clearProperty("crimp.limit.expansion");
    System.clearProperty("crimp.limit.memory");
  }

  @Test
  void aFewBytesCannotClaimBillionsOfValues() {
    assertThatThrownBy(() -> Allocation.array(2_000_000_000, 8, 100, "the values", long[]::new))
        .isInstanceOf(CrimpException.class)
        .hasMessageContaining("16000000000 bytes for 100 stored, past the expansion limit");
    assertThatThrownBy(() -> Allocation.bytes(-1, 100, "the values"))
        .hasMessageContaining("more than an array holds");
  }

  @Test
  void aLimitCanBeRaisedAndLowered() {
    assertThatThrownBy(() -> Allocation.check(1 << 27, 1, 1, "it"))
        .hasMessageContaining("expansion=N");
    System.setProperty("crimp.limit.expansion", "1G");
    Allocation.check(1 << 27, 1, 1, "it");

    System.setProperty("crimp.limit.memory", "1k");
    assertThat(Allocation.bytes(1024, 1, "it")).hasSize(1024);
    assertThatThrownBy(() -> Allocation.bytes(1025, 1, "it"))
        .hasMessageContaining("memory limit of 1024");
    System.setProperty("crimp.limit.memory", "lots");
    assertThatThrownBy(() -> Allocation.bytes(1, 1, "it")).hasMessageContaining("'lots'");
  }
}

package dev.crimp.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class KernelsTest {
  @AfterEach
  void releaseKernels() {
    Kernels.use(null);
  }

  /** Without this, a fault in loading would quietly leave the vector kernels untested. */
  @Test
  void enoughWorkChangesToTheVectorKernels() {
    assumeTrue(System.getProperty("crimp.kernels") == null);
    assumeTrue(!System.getProperty("java.vm.info").contains("emulated-client"));
    assertThat(Kernels.get(1L << 30).name()).isEqualTo("vector");
    assertThat(Kernels.get(1).name()).isEqualTo("vector");
  }

  @Test
  void anOverrideHoldsWhateverTheWork() {
    Kernels.use(Kernels.scalar());
    assertThat(Kernels.get(1L << 30).name()).isEqualTo("scalar");
  }
}

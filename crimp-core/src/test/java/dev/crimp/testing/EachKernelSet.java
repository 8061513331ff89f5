package dev.crimp.testing;

import dev.crimp.internal.kernel.Kernels;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs a subclass's tests once on the scalar kernels and once on the vector ones. */
@ParameterizedClass
@MethodSource("dev.crimp.testing.EachKernelSet#kernelSets")
public abstract class EachKernelSet {
  @Parameter protected Kernels kernels;

  static Stream<Named<Kernels>> kernelSets() {
    return Stream.concat(Stream.of(Kernels.scalar()), Stream.ofNullable(Kernels.vector()))
        .map(set -> Named.of(set.name(), set));
  }

  @BeforeEach
  void useKernels() {
    Kernels.use(kernels);
  }

  @AfterEach
  void releaseKernels() {
    Kernels.use(null);
  }
}

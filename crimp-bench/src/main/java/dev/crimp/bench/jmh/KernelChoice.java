package dev.crimp.bench.jmh;

import dev.crimp.internal.kernel.Kernels;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Runs a subclass's benchmarks on each set of kernels. Scores are values per microsecond. */
@State(Scope.Thread)
@Fork(value = 1, jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public abstract class KernelChoice {
  @Param({"scalar", "vector"})
  public String kernelSet;

  /** Puts the named kernels in use, and fails rather than time others under their name. */
  final Kernels useKernels() {
    Kernels kernels = kernelSet.equals("scalar") ? Kernels.scalar() : Kernels.vector();
    Kernels.use(Objects.requireNonNull(kernels, "this JVM has no vector kernels"));
    return kernels;
  }
}

package dev.crimp.internal.kernel;

import dev.crimp.internal.platform.Machine;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Loads the vector kernels by name, so that nothing else links against the incubating module. */
final class VectorLoader {
  private static @Nullable Kernels loaded;

  private VectorLoader() {}

  /** Returns the vector kernels or null. A failure is not kept: the module may be loaded later. */
  static synchronized @Nullable Kernels load() {
    if (loaded == null && hasOptimizingCompiler()) {
      loaded = (Kernels) Machine.withVectors("dev.crimp.internal.kernel.VectorKernels");
    }
    return loaded;
  }

  /** HotSpot reports "emulated-client" when it is limited to its first compiler. */
  private static boolean hasOptimizingCompiler() {
    String vm = System.getProperty("java.vm.name", "").toLowerCase(Locale.ROOT);
    String mode = System.getProperty("java.vm.info", "");
    return vm.contains("server vm")
        && !mode.contains("interpreted")
        && !mode.contains("emulated-client");
  }
}

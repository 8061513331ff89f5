package dev.crimp.internal.kernel;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Loads the vector kernels by name, so that nothing else links against the incubating module. */
final class VectorLoader {
  private static @Nullable Kernels loaded;

  private VectorLoader() {}

  /** Returns the vector kernels or null. A failure is not kept: the module may be loaded later. */
  static synchronized @Nullable Kernels load() {
    if (loaded == null && hasOptimizingCompiler()) {
      try {
        // Not a look in the boot layer: a module that was loaded late is in no layer.
        Class<?> api = Class.forName("jdk.incubator.vector.IntVector");
        VectorLoader.class.getModule().addReads(api.getModule());
        Class<?> kernels = Class.forName("dev.crimp.internal.kernel.VectorKernels");
        loaded = (Kernels) kernels.getDeclaredMethod("create").invoke(null);
      } catch (ReflectiveOperationException | LinkageError e) {
        return null;
      }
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

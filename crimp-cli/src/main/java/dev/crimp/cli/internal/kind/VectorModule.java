package dev.crimp.cli.internal.kind;

import dev.crimp.internal.kernel.Kernels;

/**
 * Loads the Vector API while the program runs. Naming it on the command line would print a warning
 * and slow every start, and its code only pays once the JVM has spent a while compiling it.
 */
public final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";
  private static final long LARGE_INPUT = 256L << 20;
  private static final long LONG_WORK_NANOS = 1_000_000_000L;
  private static final long START = System.nanoTime();

  private static boolean tried;

  private VectorModule() {}

  /** Loads it for a large input, or once work is long and {@code done} is under a half or NaN. */
  static void loadIfWorthIt(long inputBytes, double done) {
    boolean muchLeft = Double.isNaN(done) || done < 0.5;
    if (muchLeft && (inputBytes >= LARGE_INPUT || System.nanoTime() - START > LONG_WORK_NANOS)) {
      load();
    }
  }

  /** Changes to the vector kernels if this JVM has them. */
  public static synchronized void load() {
    if (!tried) {
      tried = true;
      if (ModuleLayer.boot().findModule(NAME).isPresent() || loadLate()) {
        Kernels.enableVector();
      }
    }
  }

  private static boolean loadLate() {
    try {
      // The manifest of our jar exports this package to us.
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
      return true;
    } catch (ReflectiveOperationException e) {
      return false; // The scalar kernels give the same bytes.
    }
  }
}

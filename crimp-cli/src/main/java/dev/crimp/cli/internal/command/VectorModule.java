package dev.crimp.cli.internal.command;

import dev.crimp.internal.kernel.Kernels;

/**
 * Loads the Vector API while the program runs. Naming it on the command line would print a warning
 * and slow every start, and its code only pays once the JVM has spent a while compiling it.
 */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  /** Compiling takes seconds, and the kernels are only a small part of a whole command. */
  private static final double WORTH_IT_SECONDS = 60;

  /** Before this, the pace is that of code that is still being compiled. */
  private static final double SETTLED_SECONDS = 3;

  private static final long START = System.nanoTime();

  private static boolean tried;

  private VectorModule() {}

  /** Loads it if much work is left. With {@code done} as NaN, as much is left as was done. */
  static void loadIfWorthIt(double done, int threads) {
    double seconds = (double) (System.nanoTime() - START) / 1e9;
    double left = Double.isNaN(done) ? seconds : seconds * (1 - done) / done;
    boolean asked = System.getProperty("crimp.kernels", "").equals("vector");
    if (asked || (seconds > SETTLED_SECONDS && left * threads > WORTH_IT_SECONDS)) {
      load();
    }
  }

  /** Changes to the vector kernels if this JVM has them. */
  static synchronized void load() {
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

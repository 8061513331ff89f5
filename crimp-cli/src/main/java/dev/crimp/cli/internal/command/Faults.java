package dev.crimp.cli.internal.command;

import dev.crimp.cli.internal.io.Console;
import dev.crimp.cli.internal.io.Failure;
import java.io.IOException;

/** Reports what goes wrong during a command, and remembers the worst exit code. */
final class Faults {
  private final Console console;
  private final boolean debug;
  private int exitCode;
  private int count;

  /** Work that may fail. */
  interface Work {
    void run() throws IOException;
  }

  Faults(Console console, boolean debug) {
    this.console = console;
    this.debug = debug;
  }

  /**
   * Runs work, and reports a fault that names no file as a fault of {@code file}. Returns whether
   * no fault was reported meanwhile.
   */
  boolean guard(String file, Work work) {
    int before = count;
    try {
      work.run();
    } catch (IOException | RuntimeException | LinkageError | VirtualMachineError e) {
      Failure failure = Failure.of(file, e);
      count++;
      exitCode = Math.max(exitCode, failure.exitCode());
      console.tell("crimp: " + failure.getMessage());
      if (debug) {
        failure.printStackTrace(console.err());
      }
    }
    return count == before;
  }

  int exitCode() {
    return exitCode;
  }
}

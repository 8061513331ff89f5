package dev.crimp.cli;

import dev.crimp.cli.internal.command.Cli;
import dev.crimp.cli.internal.command.TrainingRun;
import dev.crimp.cli.internal.io.Console;
import dev.crimp.internal.io.Destination;

/** Starts the {@code crimp} command. */
public final class Main {
  private Main() {}

  /** Runs one command and exits with 0 (done), 1 (bad input or output) or 2 (bad command line). */
  public static void main(String[] args) {
    Runtime.getRuntime().addShutdownHook(new Thread(Destination::abandonAll));
    Console console = Console.system();
    boolean rehearsal = Boolean.getBoolean("crimp.rehearsal");
    System.exit(rehearsal ? TrainingRun.run(console) : Cli.run(console, args));
  }
}

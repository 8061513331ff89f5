package dev.crimp.cli.internal.command;

import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.io.Console;
import java.util.List;

/** A command line that is parsed once, since parsing takes longer than a run on a small input. */
public final class ParsedLine {
  private final String name;
  private final Arguments args;

  public ParsedLine(List<String> words) {
    name = words.get(0);
    args = Cli.command(name).syntax().parse(name, words.subList(1, words.size()));
  }

  /** Does what {@link Cli#run} does with {@code --debug}. */
  public int run(Console console) {
    Faults faults = new Faults(console, true);
    faults.guard(name, () -> Cli.run(Cli.command(name), new Session(args, console, faults)));
    return faults.exitCode();
  }
}

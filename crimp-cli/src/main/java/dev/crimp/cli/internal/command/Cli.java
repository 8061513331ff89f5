package dev.crimp.cli.internal.command;

import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.args.Requests;
import dev.crimp.cli.internal.io.Console;
import dev.crimp.cli.internal.io.Failure;
import dev.crimp.cli.internal.report.TextTable;
import dev.crimp.file.FileKind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Picks the command that a command line names, runs it, and gives the exit code. */
public final class Cli {
  static final List<String> COMMANDS =
      List.of("compress", "decompress", "cat", "info", "view", "verify", "bench", "sample");

  private Cli() {}

  /** Only the command that runs is built, which keeps the start quick. */
  static Command command(String name) {
    return switch (name) {
      case "compress" -> new Compress();
      case "decompress" -> new Decompress();
      case "cat" -> new Cat();
      case "info" -> new Info();
      case "view" -> new View();
      case "verify" -> new Verify();
      case "bench" -> new Bench();
      case "sample" -> new Sample();
      default ->
          throw Failure.usage(
              "'" + name + "' is not a command; they are " + String.join(", ", COMMANDS));
    };
  }

  /** Runs one command line and returns its exit code. */
  public static int run(Console console, String... line) {
    List<String> words = new ArrayList<>(List.of(line));
    Faults faults = new Faults(console, words.contains(Flag.DEBUG.toString()));
    String name = takeCommandName(words);
    faults.guard(name, () -> dispatch(name, words, console, faults));
    if (faults.exitCode() == Failure.BAD_USAGE && !name.isEmpty()) {
      console.tell("See 'crimp " + (COMMANDS.contains(name) ? name + " " : "") + "--help'.");
    }
    return faults.exitCode();
  }

  /** Options may come before the command's name. */
  private static String takeCommandName(List<String> words) {
    if (words.size() == 2 && words.get(0).equals("help")) {
      words.set(0, Flag.HELP.toString());
    }
    for (int i = 0; i < words.size(); i++) {
      if (COMMANDS.contains(words.get(i)) || (i == 0 && !words.get(i).startsWith("-"))) {
        return words.remove(i);
      }
    }
    return words.isEmpty() ? "" : words.get(0);
  }

  private static void dispatch(String name, List<String> words, Console console, Faults faults)
      throws IOException {
    switch (name) {
      case "" -> {
        console.err().print(overview());
        throw Failure.usage("a command is needed");
      }
      case "help", "--help", "-h" -> console.print(overview());
      case "--version", "-V" -> console.print("crimp " + version() + "\n");
      default -> {
        Command command = command(name);
        Arguments args = command.syntax().parse(name, words);
        if (args.has(Flag.HELP)) {
          console.print(command.syntax().help(name) + kinds());
        } else {
          run(command, new Session(args, console, faults));
        }
      }
    }
  }

  static void run(Command command, Session session) throws IOException {
    session.requests().check();
    if (session.requests().comparesWithNull()) {
      session.warn(
          Flag.WHERE.toString(),
          "a comparison with null is never true; write 'is null' or 'is not null'");
    }
    command.run(session);
  }

  private static String overview() {
    TextTable commands = new TextTable("lll");
    for (String name : COMMANDS) {
      commands.add("", name, command(name).syntax().summary());
    }
    return "Usage: crimp COMMAND FILE [OPTIONS]\nCompresses tables, arrays, point clouds and voxel models.\n\n"
        + commands
        + kinds()
        + "\n'crimp COMMAND --help' lists a command's options; 'crimp --version' the version.\n";
  }

  private static String kinds() {
    return "\nFormats: "
        + Requests.kinds(FileKind::isFormat)
        + "\nKinds of plain file: "
        + Requests.kinds(kind -> !kind.isFormat())
        + "\n";
  }

  private static String version() {
    return Objects.requireNonNullElse(Cli.class.getPackage().getImplementationVersion(), "unknown");
  }
}

package dev.crimp.cli.internal.command;

import dev.crimp.Mode;
import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.args.Requests;
import dev.crimp.file.FileKind;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Makes the release's completion script, for bash and zsh, from the syntax of the commands. */
public final class Completion {
  /** The options that take one of a few words. Any other value completes as a file name. */
  private static final Map<String, List<String>> CHOICES =
      Map.of(
          Flag.MODE.toString(), Stream.of(Mode.values()).map(Arguments::name).toList(),
          Flag.TYPE.toString(), words(Arguments.TYPE_NAMES),
          Flag.FORMAT.toString(), words(Requests.kinds(FileKind::isFormat)),
          Flag.TO.toString(), words(Requests.kinds(kind -> !kind.isFormat())),
          Flag.FROM.toString(), words(Requests.kinds(any -> true)));

  private Completion() {}

  /** Writes the script to the file that the one argument names. */
  public static void main(String[] args) throws IOException {
    Path file = Path.of(args[0]).toAbsolutePath();
    Files.createDirectories(file.getParent());
    Files.writeString(file, script());
  }

  private static String script() {
    CommandSpec crimp = CommandSpec.create().mixinStandardHelpOptions(true);
    for (String name : Cli.COMMANDS) {
      CommandSpec command = CommandSpec.create();
      for (OptionSpec option : Cli.command(name).syntax().options()) {
        command.addOption(option.arity().max() == 0 ? option : withValues(option));
      }
      command.addPositional(PositionalParamSpec.builder().index("0..*").type(File[].class).build());
      crimp.addSubcommand(name, command);
    }
    return AutoComplete.bash("crimp", new CommandLine(crimp));
  }

  private static OptionSpec withValues(OptionSpec option) {
    // The script names a variable after the label, so two options must not share one.
    OptionSpec.Builder spec = OptionSpec.builder(option.names()).paramLabel(option.longestName());
    List<String> choices = CHOICES.get(option.longestName());
    return choices == null
        ? spec.type(File.class).build()
        : spec.type(String.class).completionCandidates(choices).build();
  }

  private static List<String> words(String list) {
    return List.of(list.split(",? ", -1));
  }
}

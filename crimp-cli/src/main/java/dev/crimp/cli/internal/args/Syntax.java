package dev.crimp.cli.internal.args;

import dev.crimp.cli.internal.io.Failure;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/**
 * What one command accepts. It is given to picocli as a model, since reading annotations would
 * double picocli's share of the start-up time.
 *
 * @param operand what the help calls a file; it ends in dots if there may be several
 * @param flags its options beyond the common ones
 */
public record Syntax(String summary, String operand, List<Flag> flags) {
  static {
    // Every value is taken as a string; these would only load classes.
    System.setProperty("picocli.converters.excludes", "java.(sql|time|nio).*");
    System.setProperty("picocli.disable.closures", "true");
  }

  public static Syntax of(String summary, String operand, Flag... flags) {
    return new Syntax(summary, operand, List.of(flags));
  }

  public Syntax with(List<Flag> more) {
    List<Flag> all = new ArrayList<>(flags);
    all.addAll(more);
    return new Syntax(summary, operand, all);
  }

  /** Parses the words that follow the command's name. */
  public Arguments parse(String name, List<String> words) {
    ParseResult result;
    try {
      result = commandLine(name).parseArgs(words.toArray(new String[0]));
    } catch (CommandLine.ParameterException e) {
      throw Failure.usage(String.valueOf(e.getMessage()));
    }
    Map<Flag, String> values = new EnumMap<>(Flag.class);
    for (Flag flag : allFlags()) {
      OptionSpec option = result.matchedOption(flag.toString());
      if (option != null) {
        Object value = option.getValue();
        values.put(
            flag,
            value instanceof String[] each
                ? String.join(Arguments.REPEATS, each)
                : String.valueOf(value));
      }
    }
    return new Arguments(List.of(result.matchedPositionalValue(0, new String[0])), values);
  }

  public String help(String name) {
    return commandLine(name).getUsageMessage(CommandLine.Help.Ansi.OFF);
  }

  /** Returns every option that the command takes. */
  public List<OptionSpec> options() {
    List<OptionSpec> options = new ArrayList<>();
    for (Flag flag : allFlags()) {
      options.add(flag.toSpec());
    }
    return options;
  }

  private Set<Flag> allFlags() {
    Set<Flag> all = EnumSet.copyOf(Flag.COMMON);
    all.addAll(flags);
    return all;
  }

  private CommandLine commandLine(String name) {
    CommandSpec spec = CommandSpec.create().name("crimp " + name);
    spec.usageMessage()
        .description(summary + ". A - stands for standard input or output.", "")
        .customSynopsis("crimp " + name + " " + operand + " [OPTIONS]")
        .sortOptions(false);
    spec.parser().expandAtFiles(false).separator("=");
    boolean several = operand.endsWith("...");
    spec.addPositional(
        PositionalParamSpec.builder()
            .index(several ? "0..*" : "0")
            .arity(several ? "1..*" : "1")
            .required(true)
            .type(String[].class)
            .paramLabel(operand)
            .hidden(true)
            .build());
    for (OptionSpec option : options()) {
      spec.addOption(option);
    }
    return new CommandLine(spec);
  }
}

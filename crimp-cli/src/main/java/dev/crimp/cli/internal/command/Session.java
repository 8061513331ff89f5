package dev.crimp.cli.internal.command;

import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.args.Requests;
import dev.crimp.cli.internal.io.Console;
import dev.crimp.cli.internal.io.Failure;
import dev.crimp.cli.internal.io.NameEncoding;
import dev.crimp.cli.internal.io.Progress;
import dev.crimp.file.CrimpFiles;
import dev.crimp.file.DataFile;
import dev.crimp.file.ReadOptions;
import dev.crimp.internal.io.Destination;
import dev.crimp.io.Context;
import dev.crimp.io.Input;
import dev.crimp.io.Notice;
import dev.crimp.io.Option;
import dev.crimp.io.Output;
import dev.crimp.table.Loss;
import dev.crimp.table.Selection;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/** One run of a command: its arguments, its streams, and what has gone wrong so far. */
record Session(Arguments args, Console console, Faults faults) {
  /** Work on something that is open. */
  interface Work<T> {
    void run(T open) throws IOException;
  }

  Requests requests() {
    return new Requests(args);
  }

  Session with(Arguments other) {
    return new Session(other, console, faults);
  }

  /** Names a file, or standard input for {@code -}. */
  Input input(String name) {
    if (name.equals(Console.PIPE)) {
      return Input.of(console.in()).named(label(name));
    }
    NameEncoding.check(name);
    return Input.of(Path.of(name)).named(name);
  }

  /** Names several files as one table. One file that is merged is treated as any of several. */
  Input input(List<String> names) {
    if (names.size() == 1 && !(args.has(Flag.MERGE) && new File(names.get(0)).isFile())) {
      return input(names.get(0));
    } else if (names.contains(Console.PIPE)) {
      throw Failure.usage("standard input cannot be one of several inputs");
    }
    names.forEach(NameEncoding::check);
    return Input.of(names.stream().map(Path::of).toList());
  }

  private static String label(String name) {
    return name.equals(Console.PIPE) ? "standard input" : name;
  }

  String label(List<String> names) {
    return names.size() == 1 ? names.get(0) : input(names).name();
  }

  /** Names a file, or standard output for {@code -}. */
  Output output(String name) {
    if (Console.isStandardOutput(name)) {
      return Output.of(console.out()).named("standard output");
    }
    return forced(Output.of(Path.of(name)).named(name));
  }

  Output forced(Output output) {
    return args.has(Flag.FORCE) ? output.replacing() : output;
  }

  boolean isTerminal(Output output) {
    return output.stream().isPresent() && console.outIsTerminal();
  }

  /** Writes a file of the command's own, and returns its size. */
  long write(Output output, Work<OutputStream> work) throws IOException {
    return Destination.write(output, requests().context(), work::run);
  }

  /**
   * Does some work on an input, with a context that shows its progress and its notices. A fault is
   * reported against that input, and other files can go on.
   */
  void about(String name, Work<Context> work) {
    faults.guard(
        label(name),
        () -> {
          try (Progress progress = new Progress(console, args.has(Flag.QUIET))) {
            int threads = args.threads();
            work.run(
                requests()
                    .context()
                    .withProgress(
                        (fraction, bytes) -> {
                          progress.update(fraction, bytes);
                          VectorModule.loadIfWorthIt(fraction, threads);
                        })
                    .withNotices(this::tell));
          }
        });
  }

  /** Does the same once the input's kind is known and its header read. */
  void withFile(String name, Work<DataFile> work) {
    withFile(name, requests().reading(), work);
  }

  void withFile(String name, ReadOptions options, Work<DataFile> work) {
    withFiles(List.of(name), options, work);
  }

  void withFiles(List<String> names, ReadOptions options, Work<DataFile> work) {
    about(
        label(names),
        context -> {
          try (DataFile file = CrimpFiles.open(input(names), options, context)) {
            work.run(file);
            if (!file.damage().isEmpty()) {
              throw Failure.of(
                  file.name(),
                  "it is damaged; the output has the "
                      + (file.kind().isFormat() ? "chunks" : "messages")
                      + " that are whole");
            }
          }
        });
  }

  /** Returns how to read a file that is written anew, so that records at its end can be kept. */
  ReadOptions readingToRewrite() {
    Loss loss = requests().loss();
    boolean partial =
        args.selects() || loss.dropsNaN() || loss.dropsDuplicates() || loss.reorders();
    return requests().reading().with(Option.SEEK, partial);
  }

  Selection selection(DataFile file) {
    return requests().selection(args.has(Flag.COLUMNS) ? file.schema().names() : List.of());
  }

  /** A loss of values is told even when quiet. */
  private void tell(Notice notice) {
    switch (notice.code()) {
      case NOTE -> say(notice.file() + ": note: " + notice.message());
      case DAMAGE -> console.tell(notice.toString());
      default -> warn(notice.file(), notice.message());
    }
  }

  /** Writes a warning about a file to standard error, even when quiet. */
  void warn(String file, String warning) {
    console.tell(file + ": warning: " + warning);
  }

  /** Writes a line to standard error, unless told to be quiet. */
  void say(String line) {
    if (!args.has(Flag.QUIET)) {
      console.tell(line);
    }
  }
}

package dev.crimp.cli.internal.command;

import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.io.Console;
import dev.crimp.cli.internal.io.Failure;
import dev.crimp.cli.internal.io.Input;
import dev.crimp.cli.internal.io.Output;
import dev.crimp.cli.internal.kind.OpenFile;
import dev.crimp.internal.container.Damage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One run of a command: its arguments, its streams, and what has gone wrong so far. */
record Session(Arguments args, Console console, Faults faults) {
  /** Work on something that is open. */
  interface Work<T> {
    void run(T open) throws IOException;
  }

  /** Opens an input for some work. A fault is reported against it, and other files can go on. */
  void withInput(String name, Work<Input> work) {
    faults.guard(
        Input.label(name),
        () -> {
          try (Input input = Input.open(name, console)) {
            work.run(input);
          }
        });
  }

  /** Does the same, once the input's kind is known and its header read. */
  void withFile(String name, Work<OpenFile> work) {
    withInput(
        name,
        input -> {
          OpenFile file = new OpenFile(input, args, console);
          List<Damage> damage = file.table().damage();
          damage.forEach(fault -> console.tell(input.name() + ": " + fault));
          work.run(file);
          if (!damage.isEmpty()) {
            throw Failure.of(
                input.name(), "it is damaged; the output has the chunks that are whole");
          }
        });
  }

  /** Opens an output that is made from the file {@code source}, if from any. */
  Output create(String name, @Nullable Path source) {
    return Output.open(
        name, args.has(Flag.FORCE), source == null ? List.of() : List.of(source), console);
  }

  /** Opens an output that stands for an input, and that the folders {@code guards} protect too. */
  Output createFrom(Input input, String name, List<Path> guards) {
    List<Path> sources = new ArrayList<>(guards);
    sources.addAll(input.files());
    if (input.folder() != null) {
      sources.add(input.folder());
    }
    if (!args.selects() && !args.has(Flag.TOPIC)) {
      input.wantWhole();
    }
    Output output = Output.open(name, args.has(Flag.FORCE), sources, console);
    output.standFor(input);
    return output;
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

  /** Names the options that had no effect on a file, even when quiet. */
  void sayIdleOptions(OpenFile file) {
    file.idleOptions().forEach(idle -> console.tell(file.input().name() + ": warning: " + idle));
  }

  /** Says how a file was read. A loss of values is told even when quiet. */
  void sayNotes(OpenFile file) {
    for (String note : file.notes()) {
      say(file.input().name() + ": note: " + note);
    }
    for (String warning : file.warnings()) {
      console.tell(file.input().name() + ": warning: " + warning);
    }
    sayIdleOptions(file);
    if (file.leftOutValues()) {
      console.tell(
          file.input().name()
              + ": warning: the output leaves out values that are in no column, such as faces, unplaced"
              + " models, extra fields, over-long lines or trailing bytes; only the original, or a restored copy, has them");
    }
  }
}

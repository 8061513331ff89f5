package dev.crimp.cli.internal.command;

import dev.crimp.CrimpException;
import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.args.Syntax;
import dev.crimp.cli.internal.check.Discard;
import dev.crimp.cli.internal.io.Console;
import dev.crimp.cli.internal.io.Failure;
import dev.crimp.cli.internal.io.Input;
import dev.crimp.cli.internal.kind.Kind;
import dev.crimp.cli.internal.kind.OpenFile;
import dev.crimp.internal.container.Damage;
import dev.crimp.internal.container.RandomInput;
import dev.crimp.internal.container.Salvage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** {@code crimp verify}. */
final class Verify implements Command {
  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Decodes everything and checks every checksum",
            "FILE...",
            Flag.AGAINST,
            Flag.COLUMNS,
            Flag.ROWS,
            Flag.DROP_NAN,
            Flag.DROP_DUPLICATES)
        .with(Flag.READING);
  }

  @Override
  public void run(Session session) {
    Arguments args = session.args();
    String against = args.text(Flag.AGAINST);
    if (against == null && args.selects()) {
      throw Failure.usage("--columns and --rows pick a part of the file that --against names");
    } else if (Console.PIPE.equals(against) && args.files().size() > 1) {
      throw Failure.usage("standard input can be compared with only one file");
    } else if (Console.PIPE.equals(against) && args.files().contains(Console.PIPE)) {
      throw Failure.usage("standard input cannot be compared with itself");
    }
    Console console = session.console();
    Session whole =
        new Session(
            args.without(Flag.COLUMNS, Flag.ROWS, Flag.TOPIC, Flag.MESSAGE),
            console,
            session.faults());
    Session original = new Session(args.without(Flag.FROM), console, session.faults());
    new Jobs(session, true)
        .run(
            "verified",
            job ->
                whole.withInput(
                    job.input(),
                    input -> {
                      try {
                        OpenFile file = new OpenFile(input, whole.args(), console);
                        file.requireFormat();
                        String result =
                            against == null ? decode(file) : compare(file, against, original);
                        if (against == null) {
                          whole.sayIdleOptions(file);
                        }
                        if (file.kind() == Kind.CRIMP || against == null) {
                          Stream.of(Flag.DROP_NAN, Flag.DROP_DUPLICATES)
                              .filter(args::has)
                              .forEach(
                                  flag ->
                                      console.tell(
                                          input.name()
                                              + ": warning: "
                                              + flag
                                              + " had no effect: it is for comparing a format that does not record it"));
                        }
                        file.unread()
                            .forEach(part -> console.tell(input.name() + ": warning: " + part));
                        input.confirm();
                        if (!args.has(Flag.QUIET)) {
                          console.print(Console.printable(input.name() + ": ok, " + result) + "\n");
                        }
                      } catch (CrimpException e) {
                        listDamage(input, console);
                        throw e;
                      }
                    }));
  }

  /** Decoding stops at the first fault, so a second pass looks for all of them. */
  private static void listDamage(Input input, Console console) throws IOException {
    Path path = input.file();
    if (path == null
        || input.isGzipped()
        || (Kind.ofContent(input.head()) != Kind.CRIMP
            && Kind.ofFileName(input.name()) != Kind.CRIMP)) {
      return;
    }
    try (RandomInput bytes = RandomInput.open(path)) {
      List<Damage> damage = Salvage.of(bytes).damage();
      for (Damage fault : damage) {
        console.print(Console.printable(input.name() + ": " + fault) + "\n");
      }
      if (!damage.isEmpty()) {
        console.print("'crimp decompress --salvage' writes out the chunks that are whole.\n");
      }
    } catch (CrimpException nothingLeft) {
      // The first fault says it all.
    }
  }

  private static String decode(OpenFile file) throws IOException {
    Kind origin = file.origin();
    if (origin != null) {
      file.restore(origin, OutputStream.nullOutputStream());
    } else {
      file.run(file.selected(), new Discard());
    }
    return file.kind() == Kind.CRIMP || file.kind() == Kind.MCAP
        ? "every checksum matches"
        : "it decodes; " + file.kind() + " has no checksum";
  }

  private static String compare(OpenFile file, String against, Session session) throws IOException {
    try (Input original = open(against, session.console())) {
      if (original.folder() != null) {
        Folder.ofBag(session, original.folder());
      }
      return Comparison.check(file, original, session).against(original.name());
    }
  }

  private static Input open(String name, Console console) {
    try {
      return Input.open(name, console);
    } catch (IOException e) {
      throw Failure.of(name, e);
    }
  }
}

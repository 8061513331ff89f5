package dev.crimp.cli.internal.command;

import dev.crimp.CrimpException;
import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.args.Requests;
import dev.crimp.cli.internal.args.Syntax;
import dev.crimp.cli.internal.io.Console;
import dev.crimp.cli.internal.io.Failure;
import dev.crimp.file.CrimpFiles;
import dev.crimp.file.DataFile;
import dev.crimp.file.FileKind;
import dev.crimp.file.ReadOptions;
import dev.crimp.io.Context;
import dev.crimp.io.Input;
import dev.crimp.io.Option;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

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
            Flag.WHERE,
            Flag.DROP_NAN,
            Flag.DROP_DUPLICATES)
        .with(Flag.READING);
  }

  @Override
  public void run(Session session) {
    Arguments args = session.args();
    String against = args.text(Flag.AGAINST);
    if (against == null && args.selects()) {
      throw Failure.usage(
          "--columns, --rows and --where pick a part of the file that --against names");
    } else if (Console.PIPE.equals(against) && args.files().size() > 1) {
      throw Failure.usage("standard input can be compared with only one file");
    } else if (Console.PIPE.equals(against) && args.files().contains(Console.PIPE)) {
      throw Failure.usage("standard input cannot be compared with itself");
    }
    // With an original, the options say how that is read, but for --from.
    Session stored =
        against == null
            ? session.with(args.without(Flag.TOPIC, Flag.MESSAGE, Flag.TOPICS, Flag.TIME))
            : session.with(args.without(Flag.READING.toArray(Flag[]::new)));
    FileKind told = session.requests().kind(Flag.FROM, any -> true);
    ReadOptions reading = stored.with(stored.args().without(Flag.COLUMNS)).requests().reading();
    String entry = args.text(Flag.ENTRY);
    ReadOptions picking = entry == null ? reading : reading.with(Option.ENTRY, entry);
    ReadOptions options = told == null ? picking : picking.withKind(told);
    new Jobs(session, Folder.Wanted.COMPRESSED)
        .run(
            "verified",
            job ->
                session.about(
                    job.input(),
                    context -> verify(session, session.input(job.input()), options, context)));
  }

  private static void verify(Session session, Input input, ReadOptions options, Context context)
      throws IOException {
    String against = session.args().text(Flag.AGAINST);
    try (DataFile file = CrimpFiles.open(input, options, context)) {
      Arguments args = session.args().without(Flag.FROM);
      String entry = args.text(Flag.ENTRY);
      if (entry != null && against != null && new File(against).isDirectory()) {
        against = Path.of(against, entry).toString();
      }
      // The original is the entry itself, unless it has entries too.
      boolean picks =
          against != null
              && Names.says(against, "npz")
              && !Names.says(String.valueOf(entry), "npz");
      Requests original = new Requests(picks ? args : args.without(Flag.ENTRY));
      String result =
          against == null
              ? file.verify()
              : file.verify(
                  session.input(against),
                  original.reading(),
                  session.selection(file),
                  original.loss());
      for (Flag flag : List.of(Flag.DROP_NAN, Flag.DROP_DUPLICATES)) {
        if (session.args().has(flag) && (against == null || file.kind().equals(FileKind.CRIMP))) {
          session.warn(
              file.name(),
              flag + " had no effect: it is for comparing a format that does not record it");
        }
      }
      if (!session.args().has(Flag.QUIET)) {
        session.console().print(Console.printable(file.name() + ": ok, " + result) + "\n");
      }
    } catch (CrimpException e) {
      listDamage(input, context, session.console());
      throw e;
    }
  }

  /** Decoding stops at the first fault, so a second pass looks for all of them. */
  private static void listDamage(Input input, Context context, Console console) throws IOException {
    Path path = input.path().filter(Files::isRegularFile).orElse(null);
    if (path == null
        || !(FileKind.ofContent(path).equals(Optional.of(FileKind.CRIMP))
            || Names.says(input.name(), "crimp"))) {
      return;
    }
    try {
      List<String> damage = CrimpFiles.damage(input, context);
      damage.forEach(fault -> console.print(Console.printable(input.name() + ": " + fault) + "\n"));
      if (!damage.isEmpty()) {
        console.print("'crimp decompress --salvage' writes out the chunks that are whole.\n");
      }
    } catch (CrimpException nothingLeft) {
      // The first fault says it all.
    }
  }
}

package dev.crimp.cli.internal.command;

import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.args.Syntax;
import dev.crimp.cli.internal.io.Failure;
import dev.crimp.cli.internal.io.Output;
import dev.crimp.cli.internal.kind.FileNames;
import dev.crimp.cli.internal.kind.Kind;
import dev.crimp.cli.internal.kind.OpenFile;
import dev.crimp.cli.internal.report.Units;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** {@code crimp decompress}. */
final class Decompress implements Command {
  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Restores the original of each IN, or converts it to another kind of file",
            "IN...",
            Flag.OUTPUT,
            Flag.FORCE,
            Flag.SALVAGE,
            Flag.TO,
            Flag.DATA,
            Flag.ALLOW_LOSS,
            Flag.COLUMNS,
            Flag.ROWS,
            Flag.GUARD_FORMULAS)
        .with(Flag.READING);
  }

  @Override
  public void run(Session session) throws IOException {
    Kind told = Kind.ofOption(session.args(), Flag.TO, Kind.Role.PLAIN);
    if (BagFolders.convert(session, false)) {
      return;
    }
    String out = Jobs.namedOutput(session);
    Kind byName = out == null ? null : Kind.ofFileName(out);
    if (told == null && byName != null && byName.isFormat()) {
      throw Failure.usage(out + " names a compressed format, which 'crimp compress' writes");
    }
    Jobs jobs = new Jobs(session, true);
    Jobs.Naming naming =
        (job, name, file) ->
            told == null && job.isInFolder()
                ? ownName(name, file)
                : rename(name, file, told != null ? told : target(file, null));
    jobs.refuseClashes(naming);
    jobs.run(
        "decompressed",
        job -> {
          long start = System.nanoTime();
          session.withFile(
              job.input(),
              file -> {
                Kind named = out == null ? null : Kind.ofFileName(out, file.table().schema());
                Kind target = told != null ? told : target(file, named);
                if (out != null && !file.isVerbatim()) {
                  OutputNames.checkPlain(session, out, file, target);
                }
                try (Output output = jobs.create(job, file, naming)) {
                  if (FileNames.isGzip(output.name()) && !file.isVerbatim()) {
                    output.wrapInGzip();
                  }
                  write(session, file, target, output);
                  if (out != null && file.isVerbatim()) {
                    OutputNames.checkVerbatim(session, output);
                  }
                  output.commit();
                  if (named != null && file.isVerbatim()) {
                    session.say(
                        file.input().name() + ": note: it holds plain bytes; none is converted");
                  }
                  report(session, file, output, start);
                }
              });
        });
  }

  /** Returns the name that a folder's file had, unless it comes back as another kind of file. */
  private static String ownName(String name, OpenFile file) {
    Kind target = target(file, null);
    String stem = FileNames.withoutExtension(FileNames.withoutGzip(name));
    Kind left = Kind.ofFileName(stem);
    return left == target || isOriginal(file, target, left) ? stem : rename(name, file, target);
  }

  /** LAZ comes back as LAS, and one cloud of a bag as a message. */
  private static boolean isOriginal(OpenFile file, Kind target, @Nullable Kind byName) {
    return target == file.origin() && byName != Kind.LAZ && byName != Kind.MCAP;
  }

  private static Kind target(OpenFile file, @Nullable Kind byName) {
    // Plain bytes keep whatever extension they had, so it asks for no conversion.
    if (byName != null && !file.isVerbatim()) {
      return byName;
    }
    return file.usualTarget();
  }

  /** Drops the format's extension, and gives the target's unless what is left is the original's. */
  private static String rename(String name, OpenFile file, Kind target) {
    String inner = FileNames.withoutGzip(name);
    String stem = Kind.ofFileName(inner) == null ? inner : FileNames.withoutExtension(inner);
    if (stem.equals(name)) {
      return name + target.extension();
    } else if (file.isVerbatim()) {
      return stem;
    }
    stem = FileNames.withoutGzip(stem);
    Kind left = Kind.ofFileName(stem);
    boolean original = isOriginal(file, target, left);
    if (left == target || (original && !FileNames.extension(stem).isEmpty())) {
      return stem;
    }
    return (left == null ? stem : FileNames.withoutExtension(stem)) + target.extension();
  }

  private static void write(Session session, OpenFile file, Kind target, Output output)
      throws IOException {
    Arguments args = session.args();
    boolean text = target == Kind.CSV || target == Kind.TSV;
    if (args.has(Flag.GUARD_FORMULAS) && !text) {
      throw Failure.usage(Flag.GUARD_FORMULAS + " is for CSV and TSV, not " + target);
    } else if (args.has(Flag.DATA) && target != Kind.PCD && target != Kind.PLY) {
      throw Failure.usage(Flag.DATA + " is for PCD and PLY, not " + target);
    } else if (output.isTerminal() && !text) {
      throw Failure.usage(target + " data is not written to a terminal; name a file with -o");
    }
    file.decompress(target, output);
  }

  private static void report(Session session, OpenFile file, Output output, long start) {
    session.sayNotes(file);
    session.say(
        file.input().name()
            + " -> "
            + output.name()
            + ": "
            + Units.size(output.size())
            + " in "
            + Units.secondsSince(start));
  }
}

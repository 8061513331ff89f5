package dev.crimp.cli.internal.command;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.WriteOptions;
import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.args.Syntax;
import dev.crimp.cli.internal.io.Console;
import dev.crimp.cli.internal.io.Failure;
import dev.crimp.cli.internal.io.NameEncoding;
import dev.crimp.cli.internal.report.Units;
import dev.crimp.file.DataFile;
import dev.crimp.file.FileKind;
import dev.crimp.file.Plan;
import dev.crimp.file.Report;
import dev.crimp.internal.io.FileNames;
import dev.crimp.io.Option;
import dev.crimp.io.Output;
import dev.crimp.points.PointData;
import dev.crimp.table.Field;
import dev.crimp.table.Schema;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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
            Flag.MERGE,
            Flag.DATA,
            Flag.ALLOW_LOSS,
            Flag.UP,
            Flag.COLUMNS,
            Flag.ROWS,
            Flag.WHERE,
            Flag.GUARD_FORMULAS)
        .with(Flag.READING);
  }

  @Override
  public void run(Session session) throws IOException {
    FileKind told = session.requests().kind(Flag.TO, kind -> !kind.isFormat());
    boolean merges = session.args().has(Flag.MERGE);
    if (!merges && BagFolders.convert(session, null)) {
      return;
    }
    String out = merges ? session.args().text(Flag.OUTPUT) : Jobs.namedOutput(session);
    if (told == null && Names.saysFormat(out)) {
      throw Failure.usage(out + " names a compressed format, which 'crimp compress' writes");
    } else if (merges) {
      merge(session, told, out);
      return;
    }
    // A recorder that lost power leaves bags in a folder with no metadata.yaml.
    boolean takesPlain = told != null || session.args().has(Flag.SALVAGE);
    Jobs jobs =
        new Jobs(session, takesPlain ? Folder.Wanted.CONVERTIBLE : Folder.Wanted.COMPRESSED);
    Jobs.Naming naming =
        (job, name, file) ->
            session.args().has(Flag.ENTRY)
                ? rename(
                    Names.ofEntry(session, name) + FileKind.CRIMP.extension(),
                    file,
                    told != null ? told : file.restoredKind())
                : told == null && job.isInFolder() && file.kind().isFormat()
                    ? ownName(name, file)
                    : rename(name, file, told != null ? told : file.restoredKind());
    jobs.refuseClashes(naming);
    SharedSchemas shared = SharedSchemas.forConverting(session, jobs.inputs(), told);
    jobs.run(
        "decompressed",
        job -> {
          long start = System.nanoTime();
          session.withFile(
              job.input(),
              session.readingToRewrite(),
              file -> {
                FileKind named = named(out, file);
                // Plain bytes keep whatever extension they had, so it asks for no conversion.
                boolean verbatim = Names.isVerbatim(file) && !asksForMcap(session, out, file);
                if (file.restoredKind().equals(FileKind.FOLDER)
                    && (told == null ? named == null : told.equals(FileKind.FOLDER))) {
                  unpack(session, job, jobs, file, start);
                  return;
                }
                FileKind target =
                    told != null ? told : named != null && !verbatim ? named : file.restoredKind();
                if (out != null && !verbatim && !target.equals(FileKind.BYTES)) {
                  OutputNames.checkPlain(session, out, file, target);
                }
                Output output = jobs.output(job, file, naming);
                Report report =
                    shared.widen(job.input(), plan(session, file, target, output)).writeTo(output);
                if (out != null && verbatim) {
                  OutputNames.checkVerbatim(session, output);
                }
                if (named != null && verbatim && told == null) {
                  session.say(
                      file.name()
                          + ": note: it holds plain bytes; none is converted"
                          + (named.is("mcap") ? ", but --to mcap converts a bag" : ""));
                }
                summarise(session, file, output, report, start);
              });
        });
  }

  /** Returns whether a file that is named after a ROS 1 or SQLite bag goes to an MCAP file. */
  private static boolean asksForMcap(Session session, @Nullable String out, DataFile file) {
    String original =
        Objects.requireNonNullElse(
            session.args().text(Flag.ENTRY), FileNames.withoutExtension(file.name()));
    return out != null && Names.says(out, "mcap") && OutputNames.saysRosBag(original);
  }

  /** The one packed folder of a run goes to the folder that -o names, and any other beside. */
  private static void unpack(Session session, Jobs.Job job, Jobs jobs, DataFile file, long start)
      throws IOException {
    String out = session.args().text(Flag.OUTPUT);
    Output output;
    if (out != null && jobs.inputs().size() == 1 && !job.isInFolder()) {
      output = session.output(out);
    } else if (job.input().equals(Console.PIPE)) {
      throw Failure.usage("standard input holds a folder, which -o must name");
    } else {
      output = jobs.output(job, file, (same, name, open) -> rename(name, open, FileKind.FOLDER));
    }
    summarise(
        session, file, output, plan(session, file, FileKind.FOLDER, output).writeTo(output), start);
  }

  private static void merge(Session session, @Nullable FileKind told, @Nullable String out) {
    List<String> names = session.args().files();
    if (out == null || out.endsWith("/") || new File(out).isDirectory()) {
      throw Failure.usage(Flag.MERGE + " writes one file, which -o must name");
    } else if (names.contains(Console.PIPE)) {
      throw Failure.usage(Flag.MERGE + " is for files and folders, not standard input");
    }
    NameEncoding.check(out);
    long start = System.nanoTime();
    session.withFiles(
        names,
        session.requests().reading(),
        file -> {
          FileKind target =
              told != null
                  ? told
                  : Objects.requireNonNullElse(named(out, file), file.restoredKind());
          OutputNames.checkPlain(session, out, file, target);
          Output output = session.output(out);
          summarise(
              session, file, output, plan(session, file, target, output).writeTo(output), start);
        });
  }

  private static void summarise(
      Session session, DataFile file, Output output, Report report, long start) {
    session.say(
        file.name()
            + " -> "
            + output.name()
            + ": "
            + Units.size(report.outputBytes())
            + " in "
            + Units.secondsSince(start));
  }

  /** Returns the kind that the output's name asks for; {@code .bin} is a scan only for points. */
  private static @Nullable FileKind named(@Nullable String out, DataFile file) {
    FileKind kind = Names.kind(out);
    if (kind != null && kind.is("jsonl") && isJsonStoredAsCsv(file)) {
      return null;
    } else if (OutputNames.saysRosBag(out) && !file.isRecording()) {
      return null;
    }
    return kind != null && kind.is("kitti") && file.schema().kind() != Schema.Kind.POINTS
        ? null
        : kind;
  }

  /** The first release read JSON Lines as CSV, and such a file is restored, not converted. */
  private static boolean isJsonStoredAsCsv(DataFile file) {
    if (!file.kind().equals(FileKind.CRIMP)
        || file.origin().filter(origin -> origin.is("csv") || origin.is("tsv")).isEmpty()) {
      return false;
    }
    Field first = file.schema().fields().get(0);
    return Names.says(FileNames.withoutExtension(file.name()), "jsonl")
        || first.name().matches("(?s)\\s*[{\\[].*")
        || (first.name().equals("c0") && first.type().valueType() == ValueType.TEXT);
  }

  /** Returns the name that a folder's file had, unless it comes back as another kind of file. */
  private static String ownName(String name, DataFile file) {
    FileKind target = file.restoredKind();
    String stem = FileNames.withoutExtension(FileNames.withoutWrapper(name));
    return target.equals(Names.kind(stem)) || isOriginal(file, target, stem)
        ? stem
        : rename(name, file, target);
  }

  /** LAZ comes back as LAS, and one cloud of a bag as a message. */
  private static boolean isOriginal(DataFile file, FileKind target, String stem) {
    return file.origin().equals(Optional.of(target))
        && !Names.says(stem, "laz")
        && !Names.says(stem, "mcap")
        && !(target.is("cdr") && OutputNames.saysRosBag(stem));
  }

  /** Drops the format's extension, and gives the target's unless what is left is the original's. */
  private static String rename(String name, DataFile file, FileKind target) {
    String inner = FileNames.withoutWrapper(name);
    String stem = Names.kind(inner) == null ? inner : FileNames.withoutExtension(inner);
    if (stem.equals(name)) {
      return name + target.extension();
    } else if (target.equals(FileKind.BYTES) || target.equals(FileKind.FOLDER)) {
      return stem;
    }
    boolean original = file.kind().isFormat() && isOriginal(file, target, stem);
    // Only gzip is taken off unasked.
    stem = original && !FileNames.isGzip(stem) ? stem : FileNames.withoutWrapper(stem);
    FileKind left = Names.kind(stem);
    if (target.equals(left) || (original && !FileNames.extension(stem).isEmpty())) {
      return stem;
    }
    return (left == null ? stem : FileNames.withoutExtension(stem)) + target.extension();
  }

  private static Plan plan(Session session, DataFile file, FileKind target, Output output) {
    Arguments args = session.args();
    boolean text = target.writeOptions().contains(Option.GUARD_FORMULAS);
    if (args.has(Flag.GUARD_FORMULAS) && !text) {
      throw Failure.usage(Flag.GUARD_FORMULAS + " is for CSV and TSV, not " + target);
    } else if (args.has(Flag.DATA) && !target.writeOptions().contains(PointData.OPTION)) {
      throw Failure.usage(Flag.DATA + " is for PCD and PLY, not " + target);
    } else if (session.isTerminal(output) && !text) {
      throw Failure.usage(target + " data is not written to a terminal; name a file with -o");
    }
    WriteOptions options = session.requests().writing();
    Plan plan =
        file.plan(
            target,
            session.selection(file),
            session.isTerminal(output) ? options.with(Option.ESCAPE_CONTROLS, true) : options);
    if (plan.restores()
        && !file.isCompressed()
        && !file.isWrapped()
        && !args.has(Flag.ENTRY)
        && (target.equals(file.kind()) || !file.kind().is("npz"))) {
      throw new CrimpException(
          0,
          "this is not a compressed file, or its start is damaged; name a format that has no magic"
              + " number with --from");
    }
    return plan;
  }
}

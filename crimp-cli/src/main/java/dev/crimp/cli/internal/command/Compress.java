package dev.crimp.cli.internal.command;

import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.args.Syntax;
import dev.crimp.cli.internal.io.Failure;
import dev.crimp.cli.internal.io.Input;
import dev.crimp.cli.internal.io.Output;
import dev.crimp.cli.internal.kind.Bags;
import dev.crimp.cli.internal.kind.FileNames;
import dev.crimp.cli.internal.kind.Kind;
import dev.crimp.cli.internal.kind.OpenFile;
import dev.crimp.cli.internal.report.Units;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code crimp compress}. */
final class Compress implements Command {
  /** The options that only some formats take. */
  private static final List<Flag> FORMAT_FLAGS =
      List.of(
          Flag.MODE,
          Flag.SCHEME,
          Flag.FORMAT_VERSION,
          Flag.STAGE2,
          Flag.LEVEL,
          Flag.RESOLUTION,
          Flag.REORDER);

  /** The options that make no sense of plain bytes. */
  private static final List<Flag> READS_VALUES =
      List.of(
          Flag.FROM,
          Flag.TYPE,
          Flag.COLUMNS,
          Flag.ROWS,
          Flag.RESOLUTION,
          Flag.REORDER,
          Flag.DROP_NAN,
          Flag.DROP_DUPLICATES);

  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Compresses each IN to IN.crimp, and keeps IN",
            "IN...",
            Flag.OUTPUT,
            Flag.FORCE,
            Flag.FORMAT,
            Flag.SALVAGE,
            Flag.VERIFY,
            Flag.COLUMNS,
            Flag.ROWS,
            Flag.DROP_NAN,
            Flag.DROP_DUPLICATES)
        .with(FORMAT_FLAGS)
        .with(Flag.READING);
  }

  @Override
  public void run(Session session) throws IOException {
    String out = Jobs.namedOutput(session);
    Kind format = format(session.args(), out);
    if (format == Kind.CLOUDINI && BagFolders.convert(session, true)) {
      return;
    }
    Jobs jobs = new Jobs(session, false);
    Jobs.Naming naming = (job, name, file) -> name + extension(file, format);
    jobs.refuseClashes(naming);
    jobs.run(
        session.args().has(Flag.VERIFY) ? "compressed and verified" : "compressed",
        job -> {
          long start = System.nanoTime();
          Session own = format == Kind.CRIMP ? keepingName(session, job) : session;
          own.withFile(
              job.input(),
              file -> {
                try (Output output = jobs.create(job, file, naming)) {
                  String verdict = compress(own, file, format, output);
                  if (out != null) {
                    OutputNames.checkCompressed(own, out, file, format);
                  }
                  file.input().warnings().forEach(loss -> own.warn(file.input().name(), loss));
                  report(own, file, output, start, job.leavesFilesOut() ? "" : verdict);
                }
              });
        });
  }

  /**
   * Has a folder's file read as plain bytes if it could not come back under its name otherwise: a
   * LAZ file, which comes back as LAS, beside a LAS file of that name, or a {@code .gz} file that
   * is not gzip.
   */
  private static Session keepingName(Session session, Jobs.Job job) {
    Arguments args = session.args();
    if (!job.isInFolder() || READS_VALUES.stream().anyMatch(args::has)) {
      return session;
    }
    String name = job.input();
    String las = FileNames.withoutExtension(FileNames.withoutGzip(name)) + Kind.LAS.extension();
    if ((Kind.ofFileName(name) == Kind.LAZ && new File(las).exists())
        || (FileNames.isGzip(name) && !Input.isGzip(Path.of(name)))) {
      session.say(name + ": note: it is stored as plain bytes, to come back under its own name");
      return new Session(
          args.with(Flag.FROM, Kind.BYTES.toString()), session.console(), session.faults());
    }
    return session;
  }

  private static String extension(OpenFile file, Kind format) {
    return format.extension()
        + (format == Kind.CLOUDINI && Bags.isBag(file) ? Kind.MCAP.extension() : "");
  }

  private static Kind format(Arguments args, @Nullable String out) {
    Kind format = Kind.ofOption(args, Flag.FORMAT, Kind.Role.FORMAT);
    if (format == null) {
      if (out != null) {
        OutputNames.requireFormat(out);
      }
      Kind byName = out == null ? null : Kind.ofFileName(out);
      format = byName != null && byName.isFormat() ? byName : Kind.CRIMP;
    }
    for (Flag flag : FORMAT_FLAGS) {
      if (args.has(flag) && !format.adapter().ownFlags().contains(flag)) {
        throw Failure.usage(flag + " is not an option of the " + format + " format");
      }
    }
    format.adapter().checkOptions(args);
    return format;
  }

  /** Returns the end of the report, which says what was verified. */
  private static String compress(Session session, OpenFile file, Kind format, Output output)
      throws IOException {
    Path original = file.input().folder() != null ? file.input().folder() : file.input().file();
    Path draft = output.draft();
    boolean verify = session.args().has(Flag.VERIFY);
    if (output.isTerminal()) {
      throw Failure.usage("compressed data is not written to a terminal; name a file with -o");
    } else if (verify && session.args().has(Flag.SALVAGE)) {
      throw Failure.usage(
          "--verify cannot compare with a damaged file; run 'crimp verify' on the result");
    } else if (verify && (original == null || draft == null)) {
      throw Failure.usage("--verify reads the input and the result again, so both must be files");
    }
    file.convert(format, output);
    String verdict = "";
    if (verify && original != null && draft != null) {
      output.stream().flush();
      verdict =
          ", verified: " + Verification.run(session, file, original, format, draft, output.name());
    }
    output.sync();
    output.commit();
    return verdict;
  }

  private static void report(
      Session session, OpenFile file, Output output, long start, String verdict) {
    Input input = file.input();
    session.sayNotes(file);
    session.say(
        input.name()
            + " -> "
            + output.name()
            + ": "
            + Units.size(input.size())
            + (input.isGzipped() ? " gzipped" : "")
            + " -> "
            + Units.size(output.size())
            + " ("
            + Units.ratio(input.size(), output.size())
            + ") in "
            + Units.secondsSince(start)
            + verdict);
  }
}

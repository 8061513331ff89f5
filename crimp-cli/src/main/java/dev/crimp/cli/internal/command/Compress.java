package dev.crimp.cli.internal.command;

import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.args.Requests;
import dev.crimp.cli.internal.args.Syntax;
import dev.crimp.cli.internal.io.Failure;
import dev.crimp.cli.internal.report.Units;
import dev.crimp.file.CrimpFiles;
import dev.crimp.file.DataFile;
import dev.crimp.file.FileKind;
import dev.crimp.file.Plan;
import dev.crimp.file.Report;
import dev.crimp.internal.io.FileNames;
import dev.crimp.io.Option;
import dev.crimp.io.Output;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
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
          Flag.WHERE,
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
            Flag.PACK,
            Flag.REPACK,
            Flag.COLUMNS,
            Flag.ROWS,
            Flag.WHERE,
            Flag.DROP_NAN,
            Flag.DROP_DUPLICATES)
        .with(FORMAT_FLAGS)
        .with(Flag.READING);
  }

  @Override
  public void run(Session session) throws IOException {
    if (session.args().has(Flag.PACK)) {
      pack(session);
      return;
    }
    String out = Jobs.namedOutput(session);
    FileKind format = format(session, out);
    if (session.args().has(Flag.REPACK)
        && (!format.equals(FileKind.CRIMP)
            || session.args().selects()
            || session.args().cutsBag()
            || givesUp(session))) {
      throw Failure.usage(
          Flag.REPACK
              + " is for storing a whole file in .crimp; other work reads the content anyway");
    }
    if (format.is("cloudini") && BagFolders.convert(session, format)) {
      return;
    }
    Jobs jobs = new Jobs(session, Folder.Wanted.UNCOMPRESSED);
    if (session.args().has(Flag.REPACK)
        && jobs.inputs().stream().noneMatch(name -> mayRepack(session, name))) {
      throw idleRepack();
    }
    Jobs.Naming naming =
        (job, name, file) ->
            Names.ofEntry(session, name)
                + format.extension()
                + (format.is("cloudini") && file.isRecording() ? ".mcap" : "");
    jobs.refuseClashes(naming);
    SharedSchemas shared =
        SharedSchemas.forCompressing(
            session,
            jobs.inputs(),
            format,
            file ->
                !isRepackable(file)
                    || session.args().has(Flag.REPACK)
                    || session.args().selects()
                    || givesUp(session));
    jobs.run(
        session.args().has(Flag.VERIFY) ? "compressed and verified" : "compressed",
        job -> {
          long start = System.nanoTime();
          Session own =
              format.equals(FileKind.CRIMP) ? keepingName(unrounded(session, job), job) : session;
          own.withFile(
              job.input(),
              own.readingToRewrite(),
              file -> {
                Output output = jobs.output(job, file, naming);
                boolean idle = own.args().has(Flag.REPACK) && !isRepackable(file);
                if (idle && jobs.inputs().size() == 1) {
                  throw idleRepack();
                }
                Report report =
                    compress(
                        idle ? own.with(own.args().without(Flag.REPACK)) : own,
                        file,
                        format,
                        output,
                        plan -> shared.widen(file.name(), plan));
                if (out != null) {
                  OutputNames.checkCompressed(own, out, file, format);
                }
                own.say(
                    summary(file, output, report, start)
                        + report
                            .verification()
                            .filter(same -> !job.leavesFilesOut())
                            .map(same -> ", verified: " + same)
                            .orElse(""));
              });
        });
  }

  private static void pack(Session session) {
    String out = session.args().text(Flag.OUTPUT);
    String folder = Pack.folder(session, format(session, out));
    Output output = Pack.output(session, folder);
    long start = System.nanoTime();
    session.withFile(
        folder,
        session.requests().reading().withKind(FileKind.FOLDER),
        file -> {
          Report report = compress(session, file, FileKind.CRIMP, output, plan -> plan);
          session.say(
              summary(file, output, report, start)
                  + report.verification().map(same -> ", verified: " + same).orElse(""));
        });
  }

  private static boolean givesUp(Session session) {
    return Stream.of(Flag.RESOLUTION, Flag.REORDER, Flag.DROP_NAN, Flag.DROP_DUPLICATES)
        .anyMatch(session.args()::has);
  }

  static boolean isRepackable(DataFile file) {
    return (file.isWrapped() && !file.isGzipped())
        || ((file.isRecording() || file.isArchive()) && !file.kind().isFormat());
  }

  /** A pipe, or a bad file, shows what it is when its turn comes. */
  private static boolean mayRepack(Session session, String name) {
    if (!new File(name).isFile()) {
      return true;
    }
    Requests requests = session.requests();
    try (DataFile file =
        CrimpFiles.open(session.input(name), requests.reading(), requests.context())) {
      return isRepackable(file);
    } catch (IOException | RuntimeException bad) {
      return true;
    }
  }

  private static Failure idleRepack() {
    return Failure.usage(Flag.REPACK + " is for " + Option.REPACK.purpose());
  }

  /**
   * Has a folder's file read as plain bytes if it could not come back under its name otherwise: a
   * LAZ file, which comes back as LAS, beside a LAS file of that name, or a file that is named like
   * a wrapping which it lacks.
   */
  private static Session keepingName(Session session, Jobs.Job job) {
    Arguments args = session.args();
    if (!job.isInFolder() || READS_VALUES.stream().anyMatch(args::has)) {
      return session;
    }
    String name = job.input();
    String las = FileNames.withoutExtension(FileNames.withoutWrapper(name)) + ".las";
    if ((Names.says(name, "laz") && new File(las).exists())
        || (FileNames.isGzip(name) && OutputNames.lacksWrapping(Path.of(name)))) {
      session.say(name + ": note: it is stored as plain bytes, to come back under its own name");
      return session.with(args.with(Flag.FROM, FileKind.BYTES.toString()));
    }
    return session;
  }

  /** The description of a bag folder has nothing to round, and the bag is of no use without it. */
  private static Session unrounded(Session session, Jobs.Job job) {
    File file = new File(job.input());
    return job.isInFolder()
            && file.getName().equals("metadata.yaml")
            && Names.ofFolder(Objects.requireNonNullElse(file.getParent(), ".")) != null
        ? session.with(session.args().without(Flag.RESOLUTION))
        : session;
  }

  private static FileKind format(Session session, @Nullable String out) {
    FileKind format = session.requests().kind(Flag.FORMAT, FileKind::isFormat);
    if (format == null) {
      if (out != null) {
        OutputNames.requireFormat(out);
      }
      FileKind byName = Names.kind(out);
      format = byName != null && byName.isFormat() ? byName : FileKind.CRIMP;
    }
    for (Flag flag : FORMAT_FLAGS) {
      if (session.args().has(flag) && !takes(format, flag)) {
        throw Failure.usage(flag + " is not an option of the " + format + " format");
      }
    }
    format.check(session.requests().writing(), session.requests().context());
    return format;
  }

  private static boolean takes(FileKind format, Flag flag) {
    return switch (flag) {
      case MODE, REORDER -> format.equals(FileKind.CRIMP);
      case RESOLUTION -> format.equals(FileKind.CRIMP) || format.is("cloudini");
      default ->
          format.writeOptions().stream().anyMatch(option -> flag.toString().equals("--" + option));
    };
  }

  private static Report compress(
      Session session, DataFile file, FileKind format, Output output, UnaryOperator<Plan> widening)
      throws IOException {
    if (session.isTerminal(output)) {
      throw Failure.usage("compressed data is not written to a terminal; name a file with -o");
    }
    Plan plan =
        widening.apply(file.plan(format, session.selection(file), session.requests().writing()));
    return (session.args().has(Flag.VERIFY) ? plan.verified() : plan).writeTo(output);
  }

  private static String summary(DataFile file, Output output, Report report, long start) {
    return file.name()
        + " -> "
        + output.name()
        + ": "
        + Units.size(report.inputBytes())
        + (file.isGzipped() ? " gzipped" : "")
        + " -> "
        + Units.size(report.outputBytes())
        + " ("
        + Units.ratio(report.inputBytes(), report.outputBytes())
        + ") in "
        + Units.secondsSince(start);
  }
}

package dev.crimp.bench;

import dev.crimp.bench.commands.Child;
import dev.crimp.bench.commands.WholeCommands;
import dev.crimp.bench.results.Chart;
import dev.crimp.bench.results.Figure;
import dev.crimp.bench.results.Run;
import dev.crimp.bench.results.Setup;
import dev.crimp.bench.results.Sheet;
import dev.crimp.bench.results.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code bench} command. Its script passes the project's folder as {@code crimp.root}. */
@Command(
    name = "bench",
    description = "Measures Crimp beside its peers. Words that start with -X or -D go to the JVMs.",
    footer =
        "%nsizes, speeds, shapes and allocation take a FOLDER too, and run the report of that name.")
public final class Bench implements Callable<Integer> {
  private static final Path ROOT = Path.of(System.getProperty("crimp.root", "."));
  private static final Path RESULTS = ROOT.resolve("crimp-bench/target/results");
  private static final List<String> FIXED_FLAGS =
      List.of(
          "-Xms2g",
          "-XX:+UseParallelGC",
          "-XX:+AlwaysPreTouch",
          "--add-modules=jdk.incubator.vector");

  /** Each has a JVM of its own, so that one kind's profile does not shape another's code. */
  private enum Kind {
    blocks(0.03),
    columns(0.45),
    clouds(0.32),
    voxels(0.2);

    final double shareOfTime;

    Kind(double shareOfTime) {
      this.shareOfTime = shareOfTime;
    }
  }

  private final List<String> flags;

  @Option(names = "--help", usageHelp = true, scope = CommandLine.ScopeType.INHERIT, hidden = true)
  boolean help;

  private Bench(List<String> flags) {
    this.flags = flags;
  }

  public static void main(String[] args) {
    System.exit(run(args));
  }

  static int run(String... args) {
    List<String> words = new ArrayList<>(List.of(args));
    List<String> flags = words.stream().filter(word -> word.matches("-[XD].+")).toList();
    words.removeAll(flags);
    return new CommandLine(new Bench(flags))
        .setExecutionExceptionHandler(
            (e, command, parsed) -> {
              if (!(e instanceof IOException)) {
                throw e;
              }
              command.getErr().println("bench: " + e);
              return 1;
            })
        .execute(words.toArray(String[]::new));
  }

  @Override
  public Integer call() {
    CommandLine.usage(this, System.err);
    return 2;
  }

  @Command(description = "Times every codec on a corpus, beside its peer and its floor")
  void codecs(
      @Parameters(paramLabel = "FOLDER", description = "holds corpus/") Path folder,
      @Option(
              names = "--data",
              split = ",",
              paramLabel = "KIND",
              defaultValue = "blocks,columns,clouds,voxels",
              description = "of ${DEFAULT-VALUE}")
          List<Kind> kinds,
      @Option(
              names = "--seconds",
              paramLabel = "N",
              defaultValue = "110",
              description = "for all four kinds (${DEFAULT-VALUE})")
          double seconds,
      @Option(
              names = "--native",
              paramLabel = "FILE",
              description = "a table of native figures, or a program that prints one")
          @Nullable Path natives,
      @Option(names = "--out", paramLabel = "TSV") @Nullable Path out)
      throws IOException {
    if (!Files.isDirectory(folder.resolve("corpus"))) {
      throw new IOException(folder + " has no folder named corpus");
    }
    if (natives != null && !Files.isRegularFile(natives)) {
      throw new IOException(natives + " is not a file");
    }
    List<Figure> figures = new ArrayList<>();
    String kernels = "";
    for (Kind kind : kinds) {
      System.err.println("bench: timing " + kind);
      Run part = race(folder, kind, seconds * kind.shareOfTime, natives);
      figures.addAll(part.figures());
      kernels = part.notes().get(0);
    }
    Run run = new Run(Setup.notes(flags, kernels), figures);
    Tables.print(List.of(run), System.out);
    Tables.printFloors(run, System.out);
    out = out == null ? RESULTS.resolve(Setup.fileName(flags)) : out;
    run.write(out);
    System.err.println("bench: saved " + out);
  }

  private Run race(Path folder, Kind kind, double seconds, @Nullable Path natives)
      throws IOException {
    Path part = Files.createTempFile("crimp-bench", ".tsv");
    Path printed = Files.createTempFile("crimp-bench", ".tsv");
    try {
      List<String> jvm = new ArrayList<>(FIXED_FLAGS);
      if (kind == Kind.blocks) {
        // Calls wait for the compiler, so that priming ends with all of the peer's methods
        // compiled.
        jvm.add("-Xbatch");
        // Otherwise each packer's array lies in its cache lines by chance, which is worth a third.
        jvm.add("-XX:ObjectAlignmentInBytes=64");
      }
      jvm.addAll(flags);
      Child report =
          Child.java(
              jvm,
              Report.class,
              "speeds",
              folder,
              "--data",
              kind,
              "--seconds",
              seconds,
              "--save",
              part);
      if (natives != null && kind != Kind.blocks) {
        boolean program = Files.isExecutable(natives) && !natives.toString().endsWith(".tsv");
        if (program) {
          Child.of(natives.toAbsolutePath(), folder, kind).into(printed).run();
        }
        report.add("--native", program ? printed : natives);
      }
      report.run();
      return Run.read(part);
    } finally {
      Files.delete(part);
      Files.delete(printed);
    }
  }

  @Command(description = "Times whole commands on generated files, beside DuckDB and gzip")
  void commands(
      @Option(
              names = "--megabytes",
              paramLabel = "N",
              defaultValue = "1000",
              description = "of each large input (${DEFAULT-VALUE})")
          int megabytes,
      @Option(
              names = {"--table", "--csv"},
              split = ",",
              paramLabel = "FILE",
              description =
                  "real tables, CSV, JSON Lines or Parquet, to repeat in place of crimp sample;"
                      + " or an uncompressed MCAP bag, to time as it is")
          @Nullable List<Path> tables,
      @Option(
              names = "--only",
              split = ",",
              paramLabel = "PART",
              defaultValue = "csv,restore,growth,start",
              description = "of ${DEFAULT-VALUE}")
          List<WholeCommands.Part> parts,
      @Option(
              names = "--runs",
              paramLabel = "N",
              defaultValue = "2",
              description = "of which the best counts (${DEFAULT-VALUE})")
          int runs,
      @Option(names = "--out", paramLabel = "TSV") @Nullable Path out)
      throws IOException {
    if (megabytes < 1 || runs < 1) {
      throw new IOException("--megabytes and --runs start at 1");
    }
    Sheet sheet =
        WholeCommands.run(ROOT, flags, megabytes, tables == null ? List.of() : tables, parts, runs);
    sheet.print(System.out);
    out = out == null ? RESULTS.resolve("commands-" + Setup.fileName(flags)) : out;
    sheet.write(out);
    System.err.println("bench: saved " + out);
  }

  @Command(description = "Times a filter through the warm library, beside DuckDB over the Parquet")
  void filter(
      @Parameters(paramLabel = "PARQUET") Path parquet,
      @Parameters(paramLabel = "EXPR", description = "such as date >= '2001-06-30'")
          String condition,
      @Option(
              names = "--threads",
              paramLabel = "N",
              defaultValue = "1",
              description = "for both (${DEFAULT-VALUE})")
          int threads)
      throws IOException {
    if (threads < 1 || !Files.isRegularFile(parquet)) {
      throw new IOException("it takes a file, and --threads starts at 1");
    }
    List<String> jvm = new ArrayList<>(FIXED_FLAGS);
    jvm.addAll(flags);
    Path printed = Files.createTempFile("crimp-bench", ".md");
    try {
      Child.java(jvm, FilterRace.class, parquet, condition, threads).into(printed).run();
      System.out.print(Files.readString(printed));
    } finally {
      Files.delete(printed);
    }
  }

  @Command(
      description = "Prints saved results as Markdown: the first run in full, the rest beside it")
  void tables(@Parameters(paramLabel = "TSV", arity = "1..*") List<Path> files) throws IOException {
    List<Run> runs = new ArrayList<>();
    for (Path file : files) {
      Sheet sheet = Sheet.read(file);
      if (Run.holds(sheet)) {
        runs.add(Run.read(file));
      } else {
        sheet.print(System.out);
      }
    }
    if (!runs.isEmpty()) {
      Tables.print(runs, System.out);
    }
  }

  @Command(description = "Draws size against speed for each kind of data, beside a saved run")
  void charts(@Parameters(paramLabel = "TSV") Path file) throws IOException {
    Chart.write(Run.read(file), file.toAbsolutePath().resolveSibling(".").normalize())
        .forEach(System.out::println);
  }
}

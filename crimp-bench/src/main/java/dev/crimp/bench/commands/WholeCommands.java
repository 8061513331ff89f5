package dev.crimp.bench.commands;

import static dev.crimp.bench.results.Sheet.format;

import dev.crimp.bench.commands.Child.Cost;
import dev.crimp.bench.results.Setup;
import dev.crimp.bench.results.Sheet;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Times the {@code crimp} script from start to end, beside what a user would otherwise run. */
public final class WholeCommands {
  /** What can be timed, by the names that a user types. */
  public enum Part {
    csv,
    restore,
    growth,
    start
  }

  private static final long MEGABYTE = 1_000_000;
  private static final List<String> MODES = List.of("fast", "small");
  private static final int SAMPLED_ROWS = 20_000;
  private static final int SHORT_RUNS = 15;

  /** "No more memory", with room for the collector's sizing, which differs from run to run. */
  private static final double SAME_MEMORY = 1.1;

  /** The most of its peer's time that {@code fast} should take with two threads. */
  private static final double FAST_SHARE = 0.45;

  /** What two threads should gain, over what the machine gives two separate processes. */
  private static final double THREAD_GAIN = 0.9;

  private interface Generator {
    Path write(long size, Path target) throws IOException;
  }

  private final Path script;
  private final Path folder;
  private final List<String> flags;
  private final int runs;
  private final Sheet sheet;

  private WholeCommands(Path script, Path folder, List<String> flags, int runs, Sheet sheet) {
    this.script = script;
    this.folder = folder;
    this.flags = flags;
    this.runs = runs;
    this.sheet = sheet;
  }

  /** Works in a temporary folder, which takes up to four times the size of an input. */
  public static Sheet run(
      Path root, List<String> flags, int megabytes, List<Path> tables, List<Part> parts, int runs)
      throws IOException {
    List<String> names = tables.stream().map(table -> table.getFileName().toString()).toList();
    String input =
        format(
            "%,d MB of %s",
            megabytes, names.isEmpty() ? "`crimp sample`" : String.join(" and of ", names));
    Sheet sheet =
        Sheet.of(
            Setup.notes(flags, input, "best of " + runs),
            "Command",
            "Ours",
            "Against",
            "Theirs",
            "Ratio",
            "Target",
            "Result");
    Path folder = Files.createTempDirectory("crimp-bench");
    try {
      new WholeCommands(root.resolve("crimp"), folder, flags, runs, sheet)
          .run(megabytes * MEGABYTE, tables, parts);
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
    return sheet;
  }

  private void run(long size, List<Path> tables, List<Part> parts) throws IOException {
    // The first call builds the tool.
    crimp("--version").run();
    size = parts.stream().allMatch(part -> part == Part.start) ? MEGABYTE : size;
    Path table = folder.resolve("table.csv");
    if (tables.isEmpty()) {
      crimp("sample", table, "--count", SAMPLED_ROWS).run();
      crimp("sample", table, "-f", "--count", size * SAMPLED_ROWS / Files.size(table)).run();
      time(table, "", size, parts);
    }
    for (int i = 0; i < tables.size(); i++) {
      String name = tables.get(i).getFileName().toString().replaceFirst("\\.[^.]*$", "");
      if (tables.get(i).toString().endsWith(".mcap")) {
        besideZstd(tables.get(i), name);
        continue;
      } else if (DuckDbConversion.isLines(tables.get(i).toString())) {
        Path lines = CsvInputs.repeatLines(tables.get(i), size, folder.resolve("table.jsonl"));
        double ours = best(compress(lines, "fast", packed(0)).add("--threads", 2), runs).seconds();
        atMost(
            name + ": JSON Lines, `fast`",
            "%.2f s",
            ours,
            "DuckDB to Parquet",
            duckDb(lines, 2),
            1);
        continue;
      }
      CsvInputs.repeat(asCsv(tables.get(i)), size, table);
      time(
          table,
          tables.size() > 1 ? name + ": " : "",
          size,
          i == 0
              ? parts
              : parts.stream().filter(Set.of(Part.csv, Part.restore)::contains).toList());
    }
  }

  private Path asCsv(Path table) throws IOException {
    if (!DuckDbConversion.isParquet(table.toString())) {
      return table;
    }
    Path csv = folder.resolve("real.csv");
    Child.java(List.of(), DuckDbConversion.class, table, csv, 1).run();
    return csv;
  }

  private void time(Path table, String label, long size, List<Part> parts) throws IOException {
    for (Part part : parts) {
      System.err.println("bench: timing " + label + part);
      switch (part) {
        case csv -> besideDuckDb(table, label);
        case restore -> besideGzip(table, label);
        case start ->
            besideEmptyProgram(CsvInputs.repeat(table, MEGABYTE, folder.resolve("short.csv")));
        case growth -> {
          growth("CSV", size, "csv", (bytes, target) -> CsvInputs.repeat(table, bytes, target));
          growth("Bag", size, "mcap", LidarInputs::bag);
          growth("LAS", size, "las", LidarInputs::las);
        }
      }
    }
  }

  private void besideDuckDb(Path table, String label) throws IOException {
    double[] theirs = {duckDb(table, 1), duckDb(table, 2)};
    for (String mode : MODES) {
      double[] most = mode.equals("fast") ? new double[] {1, FAST_SHARE} : new double[] {2, 1};
      double[] ours = new double[2];
      for (int i = 0; i < 2; i++) {
        ours[i] = best(compress(table, mode, packed(i)).add("--threads", i + 1), runs).seconds();
        String name = format("Compress, `%s`, %s", mode, i == 0 ? "one thread" : "two threads");
        atMost(label + name, "%.2f s", ours[i], "DuckDB to Parquet", theirs[i], most[i]);
      }
      requireSame(packed(0), packed(1), "two threads wrote other bytes than one");
      double gain = ours[0] / ours[1];
      double separateGain = 2 * ours[0] / twoAtOnce(table, mode);
      sheet.add(
          label + "Gain of two threads, `" + mode + "`",
          format("%.2f times", gain),
          "Two one-thread runs at once",
          format("%.2f times", separateGain),
          format("%.2f", gain / separateGain),
          "at least " + THREAD_GAIN,
          gain / separateGain >= THREAD_GAIN ? "met" : "short");
    }
  }

  private void besideZstd(Path bag, String name) throws IOException {
    Path printed = folder.resolve("seconds.txt");
    Child.java(List.of(), ZstdCommand.class, bag, folder.resolve("bag.zst")).into(printed).run();
    double theirs = Double.parseDouble(Files.readString(printed));
    for (String mode : MODES) {
      double ours = best(compress(bag, mode, packed(0)).add("--threads", 2), runs).seconds();
      String label = name + ": bag, `" + mode + "`";
      atMost(
          label, "%.2f s", ours, "zstd level 3, one thread", theirs, mode.equals("fast") ? 1 : 4);
    }
  }

  private double twoAtOnce(Path table, String mode) throws IOException {
    Child one = compress(table, mode, packed(0)).add("--threads", 1);
    Child other = compress(table, mode, packed(1)).add("--threads", 1);
    double best = Double.MAX_VALUE;
    for (int i = 0; i < runs; i++) {
      best = Math.min(best, Child.together(one, other));
    }
    return best;
  }

  private double duckDb(Path table, int threads) throws IOException {
    Path printed = folder.resolve("seconds.txt");
    Path parquet = folder.resolve("table.parquet");
    double best = Double.MAX_VALUE;
    for (int i = 0; i < runs; i++) {
      Child.java(List.of(), DuckDbConversion.class, table, parquet, threads).into(printed).run();
      best = Math.min(best, Double.parseDouble(Files.readString(printed)));
      Files.delete(parquet);
    }
    return best;
  }

  /** Both write to standard output, which is a new file, so neither waits for the disk. */
  private void besideGzip(Path table, String label) throws IOException {
    Path zipped = folder.resolve("table.csv.gz");
    Path back = folder.resolve("back.csv");
    Child.of("gzip", "-c", table).into(zipped).run();
    double theirs = restore(Child.of("gzip", "-dc", zipped), back);
    for (String mode : MODES) {
      compress(table, mode, packed(0)).run();
      double ours = restore(crimp("decompress", packed(0), "-q", "-o", "-"), back);
      requireSame(table, back, "the table did not come back");
      double most = mode.equals("fast") ? FAST_SHARE : 1;
      atMost(label + "Restore, `" + mode + "`", "%.2f s", ours, "`gzip -d`", theirs, most);
    }
    Files.delete(back);
    Files.delete(zipped);
  }

  private double restore(Child child, Path back) throws IOException {
    double best = Double.MAX_VALUE;
    for (int i = 0; i < runs; i++) {
      Files.deleteIfExists(back);
      best = Math.min(best, child.into(back).run().seconds());
    }
    return best;
  }

  private void growth(String name, long size, String extension, Generator generator)
      throws IOException {
    Path input = folder.resolve("growing." + extension);
    Cost tenth = best(compress(generator.write(size / 10, input), "fast", packed(0)), runs);
    Cost whole = best(compress(generator.write(size, input), "fast", packed(0)), runs);
    Files.delete(input);
    String against = "A tenth of it";
    atMost(name + ", `fast`: time", "%.2f s", whole.seconds(), against, tenth.seconds(), 11);
    atMost(
        name + ", `fast`: peak memory",
        "%,.0f MB",
        whole.peakMegabytes(),
        against,
        tenth.peakMegabytes(),
        SAME_MEMORY);
  }

  private void besideEmptyProgram(Path table) throws IOException {
    // On a class path of its own, since opening our jars takes time.
    String name = EmptyProgram.class.getName();
    Path copy = folder.resolve(name.replace('.', '/') + ".class");
    Files.createDirectories(copy.resolveSibling(".").normalize());
    try (InputStream in = EmptyProgram.class.getResourceAsStream("EmptyProgram.class")) {
      Files.write(copy, in.readAllBytes());
    }
    double theirs = Double.MAX_VALUE;
    double ours = Double.MAX_VALUE;
    for (int i = 0; i < SHORT_RUNS; i++) {
      theirs = Math.min(theirs, Child.of(Child.java(), "-cp", folder, name).run().seconds());
      ours = Math.min(ours, compress(table, "fast", packed(0)).run().seconds());
    }
    atMost("Compress 1 MB, `fast`", "%.3f s", ours, "An empty Java program", theirs, 8);
  }

  private void atMost(
      String name, String unit, double ours, String peer, double theirs, double most) {
    double ratio = ours / theirs;
    sheet.add(
        name,
        format(unit, ours),
        peer,
        format(unit, theirs),
        format("%.2f", ratio),
        ("at most " + most).replaceFirst("\\.0$", ""),
        Double.isNaN(ratio) ? "not known" : ratio <= most ? "met" : "short");
  }

  /** Returns the least time and the most memory. */
  private static Cost best(Child child, int times) throws IOException {
    Cost best = child.run();
    for (int i = 1; i < times; i++) {
      Cost next = child.run();
      best =
          new Cost(
              Math.min(best.seconds(), next.seconds()),
              Math.max(best.peakMegabytes(), next.peakMegabytes()));
    }
    return best;
  }

  private static void requireSame(Path one, Path other, String fault) throws IOException {
    if (Files.mismatch(one, other) >= 0) {
      throw new IOException(fault);
    }
  }

  private Path packed(int number) {
    return folder.resolve(number + ".crimp");
  }

  private Child compress(Path input, String mode, Path output) {
    return crimp("compress", input, "-q", "-f", "--mode", mode, "-o", output);
  }

  private Child crimp(Object... words) {
    return Child.of(script.toAbsolutePath())
        .add(words)
        .environment("JAVA_HOME", System.getProperty("java.home"))
        .environment("JAVA_OPTS", String.join(" ", flags));
  }
}

package dev.crimp.bench;

import dev.crimp.Mode;
import dev.crimp.bench.results.Run;
import dev.crimp.internal.kernel.Kernels;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** Prints the sizes or the speeds of every codec on a corpus, as Markdown tables. */
public final class Report {
  private static final String USAGE =
      "usage: Report sizes|speeds|shapes|allocation FOLDER [--each] [--only CODEC,...] [--data KIND,...] [--seconds N]"
          + " [--save TSV [--native TSV]]";

  private final List<String> args;
  private final Corpus corpus;
  private final boolean eachFile;
  private final Predicate<String> codecs;
  private final Predicate<String> kinds;

  private Report(List<String> args) {
    this.args = args;
    corpus = new Corpus(Path.of(args.get(1)));
    eachFile = args.contains("--each");
    codecs = filter(option(args, "--only", ""));
    kinds = filter(option(args, "--data", ""));
  }

  public static void main(String[] args) throws IOException {
    switch (args.length < 2 ? "" : args[0]) {
      case "sizes" -> new Report(List.of(args)).sizes();
      case "speeds" -> new Report(List.of(args)).speeds();
      case "shapes" -> new Report(List.of(args)).shapes();
      case "allocation" -> new Report(List.of(args)).allocation();
      default -> {
        System.err.println(USAGE);
        System.exit(2);
      }
    }
  }

  private static String option(List<String> args, String name, String fallback) {
    int at = args.indexOf(name);
    return at < 0 || at + 1 == args.size() ? fallback : args.get(at + 1);
  }

  private static Predicate<String> filter(String names) {
    return name -> names.isEmpty() || List.of(names.split(",", -1)).contains(name);
  }

  private void sizes() throws IOException {
    if (codecs.test("pco") && kinds.test("columns")) {
      PcoSizes.columns(corpus).print(eachFile, System.out);
    }
    for (Mode mode : Mode.values()) {
      if (codecs.test(mode.name().toLowerCase(Locale.ROOT))) {
        if (kinds.test("columns")) {
          TableSizes.columns(corpus, mode).print(eachFile, System.out);
        }
        if (kinds.test("distributions") && mode == Mode.SMALL) {
          TableSizes.distributions(corpus, mode).print(eachFile, System.out);
        }
        if (kinds.test("clouds")) {
          CloudSizes.of(corpus, mode, false).print(eachFile, System.out);
          CloudSizes.of(corpus, mode, true).print(eachFile, System.out);
        }
        if (kinds.test("reordered") && mode == Mode.SMALL) {
          CloudSizes.reordered(corpus).print(eachFile, System.out);
          CloudSizes.coordinates(corpus).print(eachFile, System.out);
        }
        if (kinds.test("voxels")) {
          VoxelCodecs.sizes(corpus, mode).print(eachFile, System.out);
        }
        if (kinds.test("arrays")) {
          TableSizes.arrays(corpus, mode).print(eachFile, System.out);
        }
        if (kinds.test("tables")) {
          TableSizes.tables(corpus, mode).print(eachFile, System.out);
        }
      }
    }
  }

  private void shapes() throws IOException {
    Kernels.enableVector();
    double seconds = Double.parseDouble(option(args, "--seconds", "30")) / 2;
    ShapeSpeeds.arrays(corpus.files("arrays", ".npy"), seconds, System.out);
    ShapeSpeeds.frames(corpus.files("recordings", ""), seconds, System.out);
  }

  private void allocation() throws IOException {
    Kernels.enableVector();
    Allocations allocations = new Allocations();
    if (kinds.test("columns")) {
      for (Path file : corpus.files("columns", ".npy")) {
        BufferCalls.add(NumberArray.read(file), allocations, codecs);
      }
    }
    if (kinds.test("clouds")) {
      for (Path file : corpus.files("clouds", "")) {
        BufferCalls.add(Cloud.read(file), allocations, codecs);
      }
    }
    allocations.run(Double.parseDouble(option(args, "--seconds", "20")));
    allocations.print(eachFile, System.out);
  }

  private void speeds() throws IOException {
    Kernels.enableVector();
    Race race = new Race();
    // Only on request, since its yardstick is another.
    if (args.contains("--data") && kinds.test("blocks")) {
      for (Path file : corpus.files("columns", ".npy")) {
        Blocks.enter(NumberArray.read(file), race, codecs);
      }
    }
    if (kinds.test("columns")) {
      for (Path file : corpus.files("columns", ".npy")) {
        new ColumnCodecs(race, codecs).enter(NumberArray.read(file));
      }
    }
    if (kinds.test("clouds")) {
      for (Path file : corpus.files("clouds", "")) {
        CloudCodecs.enter(Cloud.read(file), race, codecs);
      }
    }
    if (kinds.test("voxels")) {
      for (Path file : corpus.files("voxels", "")) {
        VoxelCodecs.enter(file, race, codecs);
      }
    }
    race.run(Double.parseDouble(option(args, "--seconds", "40")));
    race.print(eachFile, System.out);
    if (args.contains("--save")) {
      Baselines natives =
          args.contains("--native")
              ? Baselines.read(Path.of(option(args, "--native", "")))
              : new Baselines(List.of());
      String kernels = Kernels.get().name() + " kernels, " + Blocks.vectorBits() + "-bit vectors";
      new Run(List.of(kernels), race.figures(natives)).write(Path.of(option(args, "--save", "")));
    }
  }
}

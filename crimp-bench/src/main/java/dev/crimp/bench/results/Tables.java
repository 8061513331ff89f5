package dev.crimp.bench.results;

import dev.crimp.bench.results.Figure.Source;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The Markdown tables of the documentation. A pair of figures is for encoding, then decoding. */
public final class Tables {
  /** Speeds that rise by more than this late in a run were not warm, or the machine was busy. */
  private static final double MOST_LATE_GAIN = 1.1;

  private Tables() {}

  /** Prints the first run in full and, if there are more, the ratios of all side by side. */
  public static void print(List<Run> runs, PrintStream out) {
    targets(runs.get(0)).print(out);
    if (runs.size() > 1) {
      sideBySide(runs).print(out);
    }
    speeds(runs.get(0)).print(out);
    for (Run run : runs) {
      remarks(run).forEach(remark -> out.println("- " + run.name() + ": " + remark));
    }
  }

  /** Prints how each ratio stands to its floor, for whoever works on the codecs. */
  public static void printFloors(Run run, PrintStream out) {
    floors(run).print(out);
  }

  static Sheet floors(Run run) {
    Sheet sheet = Sheet.of(List.of(), "Ours", "Ratio", "Floor", "Result");
    forEachPair(
        run,
        (target, ours, peer) ->
            sheet.add(
                title(ours),
                ratios(ours, peer),
                BigDecimal.valueOf(target.encode()) + ", " + BigDecimal.valueOf(target.decode()),
                target.verdict(ours, peer)));
    return sheet;
  }

  static Sheet targets(Run run) {
    Sheet sheet = Sheet.of(run.notes(), "Ours", "MB/s", "Against", "MB/s", "Ratio");
    forEachPair(
        run,
        (target, ours, peer) ->
            sheet.add(title(ours), speeds(ours), peer.title(), speeds(peer), ratios(ours, peer)));
    return sheet;
  }

  private interface Pair {
    void accept(Target target, Figure ours, Figure peer);
  }

  /** Visits each of our codecs whose peer was timed in the same run. */
  private static void forEachPair(Run run, Pair pair) {
    for (Target target : Target.ALL) {
      target
          .ours(run)
          .ifPresent(ours -> target.peer(run).ifPresent(peer -> pair.accept(target, ours, peer)));
    }
  }

  static Sheet sideBySide(List<Run> runs) {
    List<String> columns = new ArrayList<>(List.of("Over the peer"));
    runs.forEach(run -> columns.add(run.name()));
    Sheet sheet = new Sheet(List.of(), columns, new ArrayList<>());
    for (Target target : Target.ALL) {
      Optional<Figure> any = runs.stream().flatMap(run -> target.ours(run).stream()).findFirst();
      if (any.isPresent()) {
        List<String> row = new ArrayList<>(List.of(title(any.get())));
        for (Run run : runs) {
          row.add(
              target
                  .ours(run)
                  .flatMap(ours -> target.peer(run).map(peer -> ratios(ours, peer)))
                  .orElse("-"));
        }
        sheet.rows().add(row);
      }
    }
    return sheet;
  }

  private static Sheet speeds(Run run) {
    Sheet sheet = Sheet.of(List.of(), "Data", "Codec", "Share of raw size", "MB/s", "Over zstd");
    for (Figure figure : run.figures()) {

      sheet.add(
          figure.files()
              + " "
              + figure
                  .data()
                  .replace("blocks", "columns, in blocks")
                  .replace("voxels", "voxel models"),
          figure.title(),
          Sheet.format("%.3f", figure.size()),
          speeds(figure),
          run.find(figure.data(), "zstd", Source.JVM).map(zstd -> ratios(figure, zstd)).orElse(""));
    }
    return sheet;
  }

  private static List<String> remarks(Run run) {
    List<String> remarks = new ArrayList<>();
    Optional<Figure> kernel = run.find("blocks", "kernel", Source.JVM);
    Optional<Figure> copy = run.find("blocks", "arraycopy", Source.JVM);
    if (kernel.isPresent() && copy.isPresent()) {
      String share = ratio(kernel.get().decode() / copy.get().decode());
      remarks.add("unpacking runs at " + share + " times the speed of `System.arraycopy`.");
    }
    List<String> rising =
        run.figures().stream()
            .filter(f -> f.lateGain() > MOST_LATE_GAIN)
            .map(Tables::title)
            .toList();
    if (!rising.isEmpty()) {
      remarks.add("still gaining speed in the last third: " + String.join("; ", rising) + ".");
    }
    return remarks;
  }

  private static String title(Figure figure) {
    boolean everywhere = List.of("fast", "small", "zstd", "lz4").contains(figure.codec());
    return figure.title() + (everywhere ? ", " + figure.data() : "");
  }

  private static String speeds(Figure figure) {
    return Sheet.format("%,.0f / %,.0f", figure.encode(), figure.decode());
  }

  private static String ratios(Figure ours, Figure peer) {
    return ratio(ours.encode() / peer.encode()) + ", " + ratio(ours.decode() / peer.decode());
  }

  /** Rounds down, so that a near miss never reads as a draw. */
  private static String ratio(double ratio) {
    MathContext digits = new MathContext(ratio < 1 ? 2 : 3, RoundingMode.DOWN);
    return BigDecimal.valueOf(ratio).round(digits).toPlainString();
  }
}

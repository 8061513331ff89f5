package dev.crimp.bench;

import dev.crimp.bench.results.Figure;
import dev.crimp.bench.results.Figure.Source;
import dev.crimp.internal.kernel.Kernels;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Times codecs beside a yardstick on one thread. Every round runs every codec on every file, so the
 * compiler sees the whole mix and a noisy moment hits all alike. The best time counts.
 */
final class Race {
  private static final int PLANNED_ROUNDS = 24;
  private static final int LEAST_ROUNDS = 4;
  private static final CompilationMXBean COMPILER = ManagementFactory.getCompilationMXBean();

  /** The share of a round's time above which the compiler counts as being at work. */
  private static final double BUSY_COMPILER = 0.3;

  private record Entry(String data, Entrant entrant, Entrant yardstick, String peer) {
    double ofPeer(Baselines table, String column) {
      return table.get(peer + "\t" + entrant.file, column);
    }
  }

  private final Map<String, List<Entry>> byCodec = new LinkedHashMap<>();
  private final Set<Entrant> all = new LinkedHashSet<>();

  /**
   * Enters a codec on a file.
   *
   * @param data names the set of files that the codec runs on
   * @param yardstick zstd or a plain copy, on the same raw bytes; entrants may share one
   * @param peer the native reference's name in the table of native figures, or empty if there is
   *     none
   */
  void enter(String data, Entrant entrant, Entrant yardstick, String peer) {
    byCodec
        .computeIfAbsent(data + "\t" + entrant.codec, codec -> new ArrayList<>())
        .add(new Entry(data, entrant, yardstick, peer));
    all.addAll(List.of(entrant, yardstick));
  }

  /**
   * Rounds end by the clock, since one pass of a slow codec over a file outlasts its share. A run
   * goes on for up to twice its time while the compiler is still at work.
   */
  void run(double seconds) throws IOException {
    long total = (long) (seconds * 1e9);
    long share = Math.max(1, total / PLANNED_ROUNDS / 2 / Math.max(1, all.size()));
    long start = System.nanoTime();
    long end = total;
    for (int round = 0;
        !all.isEmpty() && (round < LEAST_ROUNDS || System.nanoTime() - start < end);
        round++) {
      long compiled = COMPILER.getTotalCompilationTime();
      long before = System.nanoTime();
      for (Entrant entrant : all) {
        entrant.run(share);
      }
      long now = System.nanoTime();
      if ((double) (COMPILER.getTotalCompilationTime() - compiled) * 1e6
          > BUSY_COMPILER * (double) (now - before)) {
        end = Math.max(end, Math.min(2 * total, now - start + total / 5));
      }
      if (round < LEAST_ROUNDS / 2 || now - start < end * 2 / 3) {
        all.forEach(Entrant::markWarm);
      }
    }
    all.forEach(Entrant::check);
  }

  /**
   * Returns the means of each codec, yardstick and peer.
   *
   * @param natives the peers' sizes and speeds on this machine
   */
  List<Figure> figures(Baselines natives) {
    Map<String, Figure> figures = new LinkedHashMap<>();
    for (List<Entry> entries : byCodec.values()) {
      Figure yardstick = timed(entries, Entry::yardstick);
      Function<String, Double> direct =
          name -> Means.geometric(entries, e -> e.ofPeer(natives, name));
      for (Figure figure :
          List.of(
              yardstick,
              timed(entries, Entry::entrant),
              peer(
                  entries,
                  direct.apply("bytes") / direct.apply("raw_bytes"),
                  direct.apply("encode_mb_s"),
                  direct.apply("decode_mb_s")))) {
        if (figure.encode() > 0 && figure.decode() > 0) {
          figures.putIfAbsent(figure.data() + figure.codec() + figure.source(), figure);
        }
      }
    }
    return List.copyOf(figures.values());
  }

  private static Figure timed(List<Entry> entries, Function<Entry, Entrant> which) {
    List<Entrant> entrants = entries.stream().map(which).toList();
    return new Figure(
        entries.get(0).data,
        entrants.get(0).codec.replaceFirst(",.*", ""),
        Source.JVM,
        entrants.size(),
        Means.geometric(entrants, Entrant::shareOfRaw),
        Means.geometric(entrants, Entrant::encodeSpeed),
        Means.geometric(entrants, Entrant::decodeSpeed),
        Means.geometric(entrants, Entrant::lateGain));
  }

  private static Figure peer(List<Entry> entries, double size, double encode, double decode) {
    Entry first = entries.get(0);
    return new Figure(
        first.data, first.peer, Source.NATIVE, entries.size(), size, encode, decode, Double.NaN);
  }

  void print(boolean eachFile, PrintStream out) {
    out.printf(
        Locale.ROOT,
        "%nJava %s, %s kernels%n%n",
        Runtime.version().feature(),
        Kernels.get().name());
    String yardstick = all.stream().skip(1).map(second -> second.codec).findFirst().orElse("zstd");
    out.println(
        "| Codec | Files | Size / zstd | Encode MB/s | Decode MB/s | Encode / zstd | Decode / zstd |"
            .replace("zstd", yardstick));
    out.println("| --- | --- | ---: | ---: | ---: | ---: | ---: |");
    for (List<Entry> entries : byCodec.values()) {
      for (Entry entry : eachFile ? entries : List.<Entry>of()) {
        out.println(row(entry.entrant.file, List.of(entry)));
      }
      out.println(row(String.valueOf(entries.size()), entries));
    }
  }

  private static String row(String files, List<Entry> entries) {
    double encode = overYardstick(entries, Entrant::encodeSpeed);
    double decode = overYardstick(entries, Entrant::decodeSpeed);
    return String.format(
        Locale.ROOT,
        "| %s | %s | %.3f | %.0f | %.0f | %.2f | %.2f |",
        entries.get(0).entrant.codec,
        files,
        overYardstick(entries, Entrant::shareOfRaw),
        Means.geometric(entries, e -> e.entrant.encodeSpeed()),
        Means.geometric(entries, e -> e.entrant.decodeSpeed()),
        encode,
        decode);
  }

  private static double overYardstick(List<Entry> entries, ToDoubleFunction<Entrant> figure) {
    return Means.geometric(
        entries, e -> figure.applyAsDouble(e.entrant) / figure.applyAsDouble(e.yardstick));
  }
}

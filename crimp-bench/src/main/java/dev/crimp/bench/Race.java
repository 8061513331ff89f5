package dev.crimp.bench;

import dev.crimp.internal.kernel.Kernels;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/**
 * Times codecs beside zstd on one thread. Every round runs every codec on every file, so the
 * compiler sees the whole mix and a noisy moment hits all alike. The best time counts.
 */
final class Race {
  private static final int ROUNDS = 10;
  private static final int LEAST_ROUNDS = 4;

  private final Map<String, List<Entrant>> byCodec = new LinkedHashMap<>();
  private final Map<Entrant, Entrant> yardsticks = new LinkedHashMap<>();
  private final Map<String, String> peers = new LinkedHashMap<>();

  /**
   * Enters a codec on a file.
   *
   * @param yardstick zstd on the same raw bytes; entrants may share one
   * @param peer the native reference's name in {@code speed.tsv}, or empty if there is none
   */
  void enter(Entrant entrant, Entrant yardstick, String peer) {
    byCodec.computeIfAbsent(entrant.codec, codec -> new ArrayList<>()).add(entrant);
    yardsticks.put(entrant, yardstick);
    peers.put(entrant.codec, peer);
  }

  void run(double seconds) throws IOException {
    List<Entrant> all = new ArrayList<>(yardsticks.keySet());
    all.addAll(yardsticks.values().stream().distinct().toList());
    long nanos = (long) (seconds * 1e9 / ROUNDS / 2 / Math.max(1, all.size()));
    // One pass of a slow codec over a large file outlasts its share, so rounds also end by the
    // clock.
    long end = System.nanoTime() + (long) (2 * seconds * 1e9);
    for (int round = 0;
        round < LEAST_ROUNDS || (round < ROUNDS && System.nanoTime() < end);
        round++) {
      for (Entrant entrant : all) {
        entrant.run(nanos);
      }
    }
    all.forEach(Entrant::check);
  }

  void print(Baselines speeds, boolean eachFile, PrintStream out) {
    out.printf(
        Locale.ROOT,
        "%nJava %s, %s kernels%n%n",
        Runtime.version().feature(),
        Kernels.get().name());
    out.println(
        "| Codec | Files | Size / zstd | Encode MB/s | Decode MB/s | Encode / zstd | Decode / zstd | Encode / peer | Decode / peer |");
    out.println("| --- | --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: |");
    byCodec.forEach(
        (codec, entrants) -> {
          for (Entrant entrant : eachFile ? entrants : List.<Entrant>of()) {
            out.println(row(entrant.file, List.of(entrant), speeds));
          }
          out.println(row(String.valueOf(entrants.size()), entrants, speeds));
        });
  }

  private String row(String files, List<Entrant> entrants, Baselines speeds) {
    String codec = entrants.get(0).codec;
    String peer = peers.getOrDefault(codec, "");
    double encode = overYardstick(entrants, Entrant::encodeSpeed);
    double decode = overYardstick(entrants, Entrant::decodeSpeed);
    return String.format(
        Locale.ROOT,
        "| %s | %s | %.3f | %.0f | %.0f | %.2f | %.2f | %s | %s |",
        codec,
        files,
        overYardstick(entrants, Entrant::bytes),
        Means.geometric(entrants, Entrant::encodeSpeed),
        Means.geometric(entrants, Entrant::decodeSpeed),
        encode,
        decode,
        Means.ratio(
            encode
                / Means.geometric(
                    entrants, e -> speeds.get(peer + "\t" + e.file, "encode_vs_zstd3"))),
        Means.ratio(
            decode
                / Means.geometric(
                    entrants, e -> speeds.get(peer + "\t" + e.file, "decode_vs_zstd3"))));
  }

  private double overYardstick(List<Entrant> entrants, ToDoubleFunction<Entrant> figure) {
    return Means.geometric(
        entrants,
        e ->
            figure.applyAsDouble(e)
                / figure.applyAsDouble(Objects.requireNonNull(yardsticks.get(e))));
  }
}

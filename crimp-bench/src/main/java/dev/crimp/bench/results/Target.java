package dev.crimp.bench.results;

import dev.crimp.bench.results.Figure.Source;
import java.util.List;
import java.util.Optional;

/** How many times as fast as a peer one of our codecs must be, at the least. */
record Target(String data, String ours, String peer, double encode, double decode) {
  private static final String FASTEST_PACKER = "fastpfor";

  static final List<Target> ALL =
      List.of(
          new Target("u32 columns", "bp128", "packsimd", 2, 3),
          new Target("blocks", "kernel", FASTEST_PACKER, 1, 1.2),
          new Target("integer columns", "cascaded", "zstd", 2, 2),
          new Target("columns", "fast", "zstd", 4, 7),
          new Target("columns", "pco", "pco", 1.25, 1.2),
          new Target("columns", "small", "pco", 1.25, 1.5),
          new Target("columns", "pco-1000", "pco-1000", 1, 1.1),
          new Target("columns", "small-1000", "pco-1000", 1, 1.1),
          new Target("columns", "block-1000", "pco-1000", 3, 1.1),
          new Target("columns", "qco", "qco", 1, 1),
          new Target("clouds", "cloudini-zstd", "cloudini-zstd", 1.5, 1.5),
          new Target("clouds", "cloudini-lz4", "cloudini-lz4", 1, 1),
          new Target("clouds", "fast", "cloudini-zstd", 1.5, 4),
          new Target("clouds", "small", "draco-sequential", 0.5, 1),
          new Target("voxels", "flvc", "flvc", 1, 1),
          new Target("voxels", "fast", "flvc", 1.5, 1));

  Optional<Figure> ours(Run run) {
    return run.find(data, ours, Source.JVM);
  }

  /** Returns the peer as it was timed on the run's machine. */
  Optional<Figure> peer(Run run) {
    return switch (peer) {
      case "zstd" -> run.find(data, peer, Source.JVM);
      case FASTEST_PACKER ->
          run.figures().stream()
              .filter(figure -> figure.codec().startsWith(FASTEST_PACKER))
              .reduce(Target::fastest);
      default -> run.find(data, peer, Source.NATIVE);
    };
  }

  /** Each direction takes the packer that is best at it. */
  private static Figure fastest(Figure a, Figure b) {
    return new Figure(
        a.data(),
        FASTEST_PACKER + "-at its fastest",
        Source.JVM,
        a.files(),
        a.size(),
        Math.max(a.encode(), b.encode()),
        Math.max(a.decode(), b.decode()),
        Double.NaN);
  }

  String verdict(Figure figure, Figure other) {
    boolean encodes = figure.encode() >= encode * other.encode();
    boolean decodes = figure.decode() >= decode * other.decode();
    return encodes ? decodes ? "met" : "short: decode" : decodes ? "short: encode" : "short: both";
  }
}

package dev.crimp.bench.results;

import java.util.List;
import java.util.Locale;

/**
 * The geometric means of one codec over a set of files. NaN stands for what is not known.
 *
 * @param data names the set of files; figures with the same one can be divided
 * @param size the compressed bytes over the raw bytes
 * @param encode millions of raw bytes a second, as is {@code decode}
 * @param lateGain how much the last third of the run still raised the speeds, as a factor
 */
public record Figure(
    String data,
    String codec,
    Source source,
    int files,
    double size,
    double encode,
    double decode,
    double lateGain) {
  static final List<String> COLUMNS =
      List.of(
          "data", "codec", "source", "files", "size", "encode_mb_s", "decode_mb_s", "late_gain");

  /** How a figure was come by. */
  public enum Source {
    /** Timed in the JVM. */
    JVM,
    /** A native peer, timed by an outside program. */
    NATIVE
  }

  static Figure parse(List<String> cells) {
    return new Figure(
        cells.get(0),
        cells.get(1),
        Source.valueOf(cells.get(2).toUpperCase(Locale.ROOT)),
        Integer.parseInt(cells.get(3)),
        Double.parseDouble(cells.get(4)),
        Double.parseDouble(cells.get(5)),
        Double.parseDouble(cells.get(6)),
        Double.parseDouble(cells.get(7)));
  }

  List<String> cells() {
    return List.of(
        data,
        codec,
        source.name().toLowerCase(Locale.ROOT),
        String.valueOf(files),
        Sheet.format("%.4f", size),
        Sheet.format("%.1f", encode),
        Sheet.format("%.1f", decode),
        Sheet.format("%.3f", lateGain));
  }

  /** Returns the name for a reader, with Markdown's marks for code. */
  String title() {
    return switch (codec) {
      case "fast", "small" -> "`" + codec + "`";
      case "zstd" -> "zstd level 3";
      case "lz4" -> "LZ4";
      case "bp128" -> "BP128";
      case "cascaded" -> "Cascaded 2,1,1";
      case "pco" -> source == Source.JVM ? "Pco" : "Rust Pco";
      case "pco-1000" -> (source == Source.JVM ? "Pco" : "Rust Pco") + ", 1,000 values a call";
      case "small-1000" -> "`small`, 1,000 values a call";
      case "block-1000" -> "`BlockCompressor`, 1,000 values a call";
      case "qco" -> source == Source.JVM ? "qco" : "Rust q_compress";
      case "qco-2021" -> "qco 2021";
      case "qco0" -> "Rust q_compress 2021";
      case "cloudini-zstd" -> source == Source.JVM ? "Cloudini zstd" : "C++ Cloudini zstd";
      case "cloudini-lz4" -> source == Source.JVM ? "Cloudini LZ4" : "C++ Cloudini LZ4";
      case "draco-sequential" -> "Draco sequential";
      case "flvc" -> source == Source.JVM ? "FLVC" : "C++ FLVC";
      case "kernel" -> "Kernel of `fast`";
      case "arraycopy" -> "`System.arraycopy`";
      default -> codec.replace("fastpfor-", "JavaFastPFOR ");
    };
  }
}

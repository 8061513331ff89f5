package dev.crimp.bench;

import dev.crimp.Mode;
import dev.crimp.columnar.internal.parquet.ParquetFile;
import dev.crimp.internal.container.ArrayFile;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.container.RandomInput;
import dev.crimp.internal.convert.OpenFile;
import dev.crimp.internal.table.Pipeline;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.Input;
import dev.crimp.tables.internal.csv.CsvOptions;
import dev.crimp.tables.internal.csv.CsvSource;
import dev.crimp.tables.internal.npy.NpySource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** The sizes of whole {@code .crimp} files, as {@code crimp compress} writes them. */
final class TableSizes {
  private TableSizes() {}

  static SizeTable columns(Corpus corpus, Mode mode) throws IOException {
    SizeTable table =
        new SizeTable(
            title("columns", mode), corpus.baselines("columns"), "pco8", "parquet_zstd19", "zstd3");
    for (Path file : corpus.files("columns", ".npy")) {
      try (InputStream in = Files.newInputStream(file)) {
        byte[] packed = compress(NpySource.open(in, note -> {}), mode);
        table.add(Corpus.name(file), packed.length, ContainerFile.of(packed).describe(0).codec());
      }
    }
    return table;
  }

  static SizeTable arrays(Corpus corpus, Mode mode) throws IOException {
    SizeTable table =
        new SizeTable(title("arrays", mode), corpus.baselines("arrays"), "best_peer", "today");
    for (Path file : corpus.files("arrays", ".npy")) {
      try (InputStream in = Files.newInputStream(file)) {
        byte[] packed = compress(NpySource.open(in, note -> {}), mode);
        table.add(Corpus.name(file), packed.length, ContainerFile.of(packed).describe(0).codec());
      }
    }
    return table;
  }

  static SizeTable tables(Corpus corpus, Mode mode) throws IOException {
    SizeTable table =
        new SizeTable(
            title("tables", mode),
            corpus.baselines("tables"),
            "pco_table",
            "parquet_zstd19",
            "gzip9");
    for (Path file : corpus.files("tables", ".csv")) {
      try (InputStream in = Files.newInputStream(file)) {
        table.add(
            Corpus.name(file), compress(CsvSource.open(in, CsvOptions.DEFAULT), mode).length, "");
      }
    }
    for (Path file : corpus.files("tables", ".parquet")) {
      try (RandomInput in = RandomInput.open(file)) {
        table.add(
            Corpus.name(file),
            compress(ParquetFile.open(in, column -> true).source(), mode).length,
            "");
      }
    }
    return table;
  }

  /** Takes a set of files of any kind: {@code mixed} or {@code nested}. */
  static SizeTable awkward(Corpus corpus, String set) throws IOException {
    SizeTable table = new SizeTable(title(set, Mode.SMALL), corpus.baselines(set), "best_peer");
    for (Path file : corpus.files(set, "")) {
      try (OpenFile in = OpenFile.of(Input.of(file))) {
        table.add(Corpus.name(file), compress(in.table().source(), Mode.SMALL).length, "");
      }
    }
    return table;
  }

  static SizeTable distributions(Corpus corpus, Mode mode) throws IOException {
    SizeTable table =
        new SizeTable(
            title("distributions", mode),
            corpus.baselines("distributions"),
            "entropy_bytes",
            "pco_bytes");
    for (String name : Distributions.names()) {
      byte[] packed = compress(Distributions.generate(name), mode);
      table.add(name, packed.length, ContainerFile.of(packed).describe(0).codec());
    }
    return table;
  }

  static byte[] compress(NumberArray array, Mode mode) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ArrayFile.write(array.type(), array.javaArray(), 0, array.count(), mode, out);
    return out.toByteArray();
  }

  private static String title(String kind, Mode mode) {
    return mode.name().toLowerCase(Locale.ROOT) + ", " + kind;
  }

  static byte[] compress(TableSource source, Mode mode) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Pipeline.run(
        source,
        new ContainerWriter(source.schema(), mode, out),
        Runtime.getRuntime().availableProcessors());
    return out.toByteArray();
  }
}

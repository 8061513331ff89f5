package dev.crimp.bench;

import dev.crimp.internal.pco.BitReader;
import dev.crimp.internal.pco.PageReader;
import dev.crimp.internal.pco.Standalone;
import dev.crimp.internal.pco.ValueReader;
import dev.crimp.pco.Pco;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;

/** The sizes of {@code .pco} files at the default level, beside the reference's. */
final class PcoSizes {
  private PcoSizes() {}

  static SizeTable columns(Corpus corpus) throws IOException {
    SizeTable table = new SizeTable("pco, columns", corpus.baselines("columns"), "pco8", "pco12");
    for (Path file : corpus.files("columns", ".npy")) {
      NumberArray column = NumberArray.read(file);
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      Standalone.write(
          column.type(), column.javaArray(), 0, column.count(), Pco.DEFAULT_LEVEL, out);
      PageReader first = new ValueReader(new BitReader(out.toByteArray(), 0, out.size())).page();
      table.add(column.file(), out.size(), first == null ? "" : first.describe());
    }
    return table;
  }
}

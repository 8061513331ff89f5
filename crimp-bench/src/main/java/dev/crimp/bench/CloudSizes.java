package dev.crimp.bench;

import dev.crimp.Mode;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.convert.OpenFile;
import dev.crimp.internal.role.Axes;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.transform.Losses;
import dev.crimp.io.Input;
import dev.crimp.table.Loss;
import dev.crimp.table.Selection;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** The sizes of whole {@code .crimp} files of clouds, their headers included. */
final class CloudSizes {
  private CloudSizes() {}

  static SizeTable of(Corpus corpus, Mode mode, boolean lossless) throws IOException {
    String title =
        mode.name().toLowerCase(Locale.ROOT) + ", clouds, " + (lossless ? "lossless" : "1 mm");
    Baselines baselines = corpus.baselines("clouds");
    SizeTable table =
        lossless
            ? new SizeTable(title, baselines, "cloudini_zstd_lossless", "zstd_19")
            : new SizeTable(
                title, baselines, "cloudini_zstd_1mm_tuned", "laz_1mm", "draco_seq_1mm");
    for (Path file : corpus.files("clouds", "")) {
      if (!hasFaces(file)) {
        byte[] packed = compress(file, mode, lossless, false);
        table.add(Corpus.name(file), packed.length, chains(packed));
      }
    }
    return table;
  }

  static SizeTable reordered(Corpus corpus) throws IOException {
    SizeTable table =
        new SizeTable("small, clouds, 1 mm, reordered", corpus.baselines("clouds"), "draco_kd_1mm");
    for (Path file : corpus.files("clouds", "")) {
      if (!hasFaces(file)) {
        table.add(Corpus.name(file), compress(file, Mode.SMALL, false, true).length, "");
      }
    }
    return table;
  }

  /** The finite points' x, y and z alone, in any order, which is what G-PCC is given. */
  static SizeTable coordinates(Corpus corpus) throws IOException {
    SizeTable table =
        new SizeTable("small, x y z, 1 mm, reordered", corpus.baselines("gpcc"), "gpcc");
    Loss loss = Loss.NONE.withResolution(0.001).droppingNaN().reordering();
    for (Path file : corpus.files("clouds", "")) {
      try (OpenFile open = OpenFile.of(Input.of(file))) {
        Axes axes = Axes.require(open.schema());
        TableSource source = open.uniform(Selection.ALL.columnsAt(axes.x(), axes.y(), axes.z()));
        byte[] packed = TableSizes.compress(Losses.apply(source, loss), Mode.SMALL);
        table.add(Corpus.name(file), packed.length, "");
      }
    }
    return table;
  }

  /** A mesh is left out, because the peers' sizes do not count its faces. */
  private static boolean hasFaces(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return Pattern.compile("element face [1-9]")
          .matcher(new String(in.readNBytes(4096), StandardCharsets.ISO_8859_1))
          .find();
    }
  }

  static byte[] compress(Path file, Mode mode, boolean lossless, boolean reorder)
      throws IOException {
    Loss loss = lossless ? Loss.NONE : Loss.NONE.withResolution(0.001);
    try (OpenFile open = OpenFile.of(Input.of(file))) {
      TableSource source = open.table().source();
      return TableSizes.compress(Losses.apply(source, reorder ? loss.reordering() : loss), mode);
    }
  }

  private static String chains(byte[] packed) throws IOException {
    ContainerFile file = ContainerFile.of(packed);
    StringJoiner chains = new StringJoiner("<br>");
    for (int column = 0; column < file.schema().fields().size(); column++) {
      ContainerFile.Description stored = file.describe(column);
      chains.add(
          file.schema().fields().get(column).name() + " " + stored.bytes() + ": " + stored.codec());
    }
    return chains.toString();
  }
}

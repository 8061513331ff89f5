package dev.crimp.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.crimp.Mode;
import dev.crimp.internal.container.ArrayFile;
import dev.crimp.internal.table.Values;
import dev.crimp.testing.SharedFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Sizes do not depend on the machine, so unlike speeds they are held by tests. */
class SizeTargetsTest {
  private static Corpus corpus() {
    return new Corpus(SharedFiles.path("corpus").getParent());
  }

  @Test
  void fastTablesBeatParquetWithZstd19() throws IOException {
    assertThat(TableSizes.tables(corpus(), Mode.FAST).mean("parquet_zstd19")).isLessThan(0.78);
  }

  @Test
  void smallColumnsBeatPcoAndNoneLosesToIt() throws IOException {
    SizeTable sizes = TableSizes.columns(corpus(), Mode.SMALL);
    assertThat(sizes.mean("pco8")).isLessThan(0.88);
    assertThat(sizes.largest("pco8")).isLessThan(1.02);
  }

  @Test
  void everyCorpusColumnComesBackInEveryMode() throws IOException {
    for (Path file : corpus().files("columns", ".npy")) {
      for (Mode mode : Mode.values()) {
        NumberArray column = NumberArray.read(file);
        assertComesBack(column, TableSizes.compress(column, mode));
      }
    }
  }

  @Test
  void smallIsNearTheEntropyOfEveryDistribution() throws IOException {
    for (Map<String, String> row : SharedFiles.table("baselines/distributions.tsv")) {
      NumberArray values = Distributions.generate(row.get("name"));
      assertThat(SharedFiles.sha256(values.rawBytes())).isEqualTo(row.get("sha256"));
      byte[] packed = TableSizes.compress(values, Mode.SMALL);
      assertThat((double) packed.length)
          .as(values.file())
          .isLessThan(1.015 * Long.parseLong(row.get("entropy_bytes")) + 100);
      assertComesBack(values, packed);
    }
  }

  private static void assertComesBack(NumberArray values, byte[] packed) {
    Object array = new ArrayFile(packed, 0, packed.length).read(values.type());
    long[] words = new long[values.count()];
    Values.fromArray(values.type(), array, 0, words, 0, words.length);
    assertArrayEquals(values.words(), words, values.file());
  }
}

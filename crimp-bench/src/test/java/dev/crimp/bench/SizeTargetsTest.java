package dev.crimp.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.crimp.Mode;
import dev.crimp.WriteOptions;
import dev.crimp.file.CrimpFiles;
import dev.crimp.file.DataFile;
import dev.crimp.file.FileKind;
import dev.crimp.internal.container.ArrayFile;
import dev.crimp.internal.table.Values;
import dev.crimp.io.Input;
import dev.crimp.io.Option;
import dev.crimp.io.Output;
import dev.crimp.table.Selection;
import dev.crimp.testing.SharedFiles;
import dev.crimp.voxels.VoxelModel;
import dev.crimp.voxels.internal.files.VoxelFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Sizes do not depend on the machine, so unlike speeds they are held by tests. */
class SizeTargetsTest {
  private static Corpus corpus() {
    return new Corpus(SharedFiles.path("corpus").getParent());
  }

  @Test
  void fastTablesBeatParquetWithZstd19() throws IOException {
    assertThat(TableSizes.tables(corpus(), Mode.FAST).mean("parquet_zstd19")).isLessThan(0.75);
  }

  @Test
  void smallTablesBeatPcoOnEachColumnAndNoneLosesToIt() throws IOException {
    SizeTable sizes = TableSizes.tables(corpus(), Mode.SMALL);
    assertThat(sizes.mean("pco_table")).isLessThan(0.72);
    assertThat(sizes.largest("pco_table")).isLessThan(1);
  }

  @Test
  void awkwardTablesBeatTheBestGeneralToolAndNoneComesNearIt() throws IOException {
    SizeTable sizes = TableSizes.awkward(corpus(), "mixed");
    assertThat(sizes.mean("best_peer")).isLessThan(0.65);
    assertThat(sizes.largest("best_peer")).isLessThan(0.95);
  }

  @Test
  void nestedTablesBeatTheBestGeneralTool() throws IOException {
    assertThat(TableSizes.awkward(corpus(), "nested").mean("best_peer")).isLessThan(0.72);
  }

  @Test
  void smallColumnsBeatPcoAndNoneLosesToIt() throws IOException {
    SizeTable sizes = TableSizes.columns(corpus(), Mode.SMALL);
    assertThat(sizes.mean("pco8")).isLessThan(0.88);
    assertThat(sizes.largest("pco8")).isLessThan(1.02);
  }

  @Test
  void smallArraysBeatTheBestPeerAndNoneGrewSinceTheFirstRelease() throws IOException {
    SizeTable sizes = TableSizes.arrays(corpus(), Mode.SMALL);
    assertThat(sizes.mean("best_peer")).isLessThan(0.92);
    assertThat(sizes.largest("today")).isLessThan(1);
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

  @Test
  void smallCloudsTakeAThirdOfCloudiniAndBeatLaz() throws IOException {
    SizeTable rounded = CloudSizes.of(corpus(), Mode.SMALL, false);
    assertThat(rounded.mean("cloudini_zstd_1mm_tuned")).isLessThan(0.37);
    assertThat(rounded.largest("cloudini_zstd_1mm_tuned")).isLessThan(1);
    assertThat(rounded.mean("laz_1mm")).isLessThan(0.65);
    SizeTable lossless = CloudSizes.of(corpus(), Mode.SMALL, true);
    assertThat(lossless.mean("cloudini_zstd_lossless")).isLessThan(0.32);
    assertThat(lossless.largest("cloudini_zstd_lossless")).isLessThan(1);
  }

  @Test
  void fastCloudsBeatCloudini() throws IOException {
    assertThat(CloudSizes.of(corpus(), Mode.FAST, false).mean("cloudini_zstd_1mm_tuned"))
        .isLessThan(0.8);
  }

  @Test
  void coordinatesInAnyOrderBeatGpcc() throws IOException {
    SizeTable sizes = CloudSizes.coordinates(corpus());
    assertThat(sizes.mean("gpcc")).isLessThan(0.85);
    assertThat(sizes.largest("gpcc")).isLessThan(1.15);
  }

  @Test
  void anAerialSurveyBeatsLaz() throws IOException {
    Path survey = SharedFiles.path("corpus/clouds/aerial-autzen.las");
    assertThat((double) CloudSizes.compress(survey, Mode.SMALL, true, false).length)
        .isLessThan(0.85 * corpus().baselines("clouds").get(Corpus.name(survey), "laz_1mm"));
  }

  @Test
  void voxelsAreSeveralTimesSmallerThanFlvc() throws IOException {
    SizeTable small = VoxelCodecs.sizes(corpus(), Mode.SMALL);
    assertThat(1 / small.mean("flvc6&flvc9")).isGreaterThan(6.5);
    assertThat(1 / small.largest("flvc6&flvc9")).isGreaterThan(2.2);
    assertThat(1 / VoxelCodecs.sizes(corpus(), Mode.FAST).mean("flvc6&flvc9")).isGreaterThan(4);
  }

  @Test
  void everyCorpusModelComesBackInEveryMode() throws IOException {
    for (Path file : corpus().files("voxels", "")) {
      VoxelModel model = VoxelFiles.read(file);
      for (Mode mode : Mode.values()) {
        assertThat(VoxelCodecs.decompress(VoxelCodecs.compress(model, mode)).equals(model))
            .as("%s", file)
            .isTrue();
      }
    }
  }

  @Test
  void bagsTakeUnderHalfOfMcapWithZstdAndNoneLosesToXz() throws IOException {
    List<Map<String, String>> bags =
        SharedFiles.table("baselines/recordings.tsv").stream()
            .filter(row -> row.get("class").equals("bag"))
            .toList();
    double product = 1;
    for (Map<String, String> bag : bags) {
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      try (DataFile file =
          CrimpFiles.open(Input.of(SharedFiles.path("corpus/recordings/" + bag.get("file"))))) {
        file.plan(FileKind.CRIMP, Selection.ALL, WriteOptions.DEFAULT.with(Option.REPACK, true))
            .writeTo(Output.of(packed));
      }
      assertThat(packed.size()).as(bag.get("file")).isLessThan(Integer.parseInt(bag.get("xz9")));
      product *= packed.size() / Double.parseDouble(bag.get("mcap_zstd"));
    }
    assertThat(bags).hasSize(5);
    assertThat(Math.pow(product, 1.0 / bags.size())).isLessThan(0.43);
  }

  private static void assertComesBack(NumberArray values, byte[] packed) {
    Object array = new ArrayFile(packed, 0, packed.length).read(values.type());
    long[] words = new long[values.count()];
    Values.fromArray(values.type(), array, 0, words, 0, words.length);
    assertArrayEquals(values.words(), words, values.file());
  }
}

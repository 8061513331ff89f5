package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.cloudini.Cloudini;
import dev.crimp.cloudini.CloudiniHeader;
import dev.crimp.cloudini.CloudiniOptions;
import dev.crimp.cloudini.CloudiniOptions.Compression;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class CloudiniCommandTest extends CommandFixture {
  private static final String ORGANISED = "vectors/cloudini/v5-organised-nan.cldn";

  @Test
  void theFlagsReachTheHeaderAndTheGridIsKept() throws IOException {
    copyShared(ORGANISED, "in.cldn");
    ok(
        "compress @in.cldn -o @out.cldn --resolution 0.01 --resolution z=0.5 --stage2 lz4 --format-version 3 --verify");
    CloudiniHeader header = Cloudini.header(bytes("out.cldn"));
    assertThat(header.options())
        .isEqualTo(
            CloudiniOptions.DEFAULT
                .withVersion(3)
                .withCompression(Compression.LZ4)
                .withResolution(0.01f)
                .withResolution("z", 0.5f));
    assertThat(header.height())
        .isEqualTo(Cloudini.header(bytes("in.cldn")).height())
        .isGreaterThan(1);
  }

  @Test
  void withoutAResolutionEveryValueIsExact() throws IOException {
    copyShared("vectors/cloudini/v5-all-lossless.cldn", "in.cldn");
    ok("compress @in.cldn -o @mid.crimp");
    ok("compress @mid.crimp --format cloudini");
    assertThat(Cloudini.decompress(bytes("mid.crimp.cldn")))
        .isEqualTo(Cloudini.decompress(bytes("in.cldn")));
  }

  @Test
  void rawOutputHasThePointsAtTheirOwnSize() throws IOException {
    for (String name : List.of("v5-padded", "v5-unordered", "v1-all-lossy-zstd")) {
      copyShared("vectors/cloudini/" + name + ".cldn", "in.cldn");
      copyShared("vectors/cloudini/expected/" + name + ".raw", "expected.raw");
      assertThat(ok("decompress @in.cldn --to raw -o -").bytes()).isEqualTo(bytes("expected.raw"));
      ok("compress @in.cldn -f -o @out.cldn");
      assertThat(Cloudini.decompress(bytes("out.cldn"))).isEqualTo(bytes("expected.raw"));
    }
  }

  @Test
  void droppedPointsAreVerifiedToo() throws IOException {
    copyShared(ORGANISED, "in.cldn");
    ok("compress @in.cldn -o @out.cldn --drop-nan --resolution 0.01 --verify");
    assertThat(Cloudini.header(bytes("out.cldn")).pointCount())
        .isLessThan(Cloudini.header(bytes("in.cldn")).pointCount());
  }

  @Test
  void theLossOfALasScaleIsSaid() throws IOException {
    copyShared("corpus/clouds/aerial-autzen.las", "in.las");
    assertThat(ok("compress @in.las -o @out.cldn --verify").err()).contains("scale 0.01");
  }

  @Test
  void aCloudWithNoPointsKeepsItsFields() throws IOException {
    copyShared("vectors/cloudini/v2-empty-lz4.cldn", "in.cldn");
    ok("compress @in.cldn -o @out.cldn");
    assertThat(ok("cat @out.cldn").out()).startsWith("x,y,z").hasLineCount(1);
  }

  @Test
  void whatTheFormatCannotHoldIsRefusedByName() throws IOException {
    write("t.csv", TABLE);
    assertThat(fails(1, "compress @t.csv -o @t.cldn")).contains("no point cloud");
    write("far.csv", "x,y,z\n1.5,2.5,3.5\n1.5,1e300,3.5\n");
    assertThat(fails(1, "compress @far.csv -o @t.cldn --resolution 0.001"))
        .contains("field y of point 1");
    assertThat(fails(2, "compress @far.csv -o @t.cldn --stage2 gzip"))
        .contains("none, lz4 or zstd");
    assertThat(fails(2, "compress @far.csv -o @t.cldn --format-version 1")).contains("2 to 5");
    assertThat(fails(2, "compress @far.csv --stage2 lz4")).contains("--stage2");
  }

  @Test
  void benchTimesBothSecondStages() throws IOException {
    copyShared(ORGANISED, "in.cldn");
    assertThat(ok("bench @in.cldn --format cloudini --resolution 0.01 --seconds 0").out())
        .containsPattern("cloudini +zstd")
        .containsPattern("cloudini +lz4");
  }
}

package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.testing.SharedFiles;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CloudFilesTest extends CommandFixture {
  private static final String FOLDER = "vectors/cloud-files/";

  private void copy(String name) throws IOException {
    copyShared(FOLDER + name, name);
  }

  private byte[] raw(String name) {
    return ok("decompress @" + name + " --to raw -o -").bytes();
  }

  static List<Map<String, String>> vectors() throws IOException {
    return SharedFiles.table(FOLDER + "index.tsv");
  }

  @ParameterizedTest
  @MethodSource("vectors")
  void eachVectorIsCompressedVerifiedAndRestored(Map<String, String> row) throws IOException {
    String name = row.get("file");
    copy(name);
    if (row.get("expect").equals("refuse")) {
      fails(1, "compress @" + name);
      return;
    }
    ok("compress @" + name + " --mode fast --verify");
    assertThat(ok("info --json @" + name + ".crimp").out())
        .containsPattern("\"kind\": ?\"points\"")
        .containsPattern("\"rows\": ?" + row.get("points") + ",");
    byte[] original = bytes(name);
    Files.delete(folder.resolve(name));
    ok("decompress @" + name + ".crimp");
    String back = name.replace(".laz", ".las");
    if (back.equals(name) && !name.startsWith("compressed")) {
      assertThat(Arrays.mismatch(bytes(back), original)).isEqualTo(-1);
    }
    if (!name.contains("padding")) {
      assertThat(SharedFiles.sha256(raw(back))).isEqualTo(row.get("points_sha256"));
    }
  }

  @Test
  void rawRecordsKeepTheirSizeWithZerosForPadding() throws IOException {
    copy("made-binary-padding.pcd");
    byte[] records = raw("made-binary-padding.pcd");
    assertThat(records).hasSize(128 * 48);
    assertThat(Arrays.copyOfRange(records, 23, 48)).containsOnly(0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "b.pcd --data ascii",
        "b.pcd --data binary_compressed",
        "b.ply",
        "b.ply --data ascii",
        "b.ply --data binary_big_endian"
      })
  void everyBitSurvivesAConversion(String target) throws IOException {
    for (String name :
        List.of("made-binary-rgb-nan-bits.pcd", "ascii-count4.pcd", "ascii-no-points.pcd")) {
      if (name.contains("rgb") && target.contains("ply")) {
        continue; // PLY has a field for each channel.
      }
      copy(name);
      assertThat(ok("decompress -q -f @" + name + " -o @" + target).err()).isEmpty();
      assertThat(raw(target.substring(0, 5))).isEqualTo(raw(name));
    }
  }

  @Test
  void pcdKeepsItsGridViewpointAndCounts() throws IOException {
    Map<String, String> kept =
        Map.of(
            "compressed-organised.pcd", "WIDTH 4\nHEIGHT 2\n",
            "compressed-viewpoint.pcd", "VIEWPOINT 0 0 -2 0 1 0 0\n",
            "ascii-count4.pcd", "COUNT 1 1 1 4\n");
    for (Map.Entry<String, String> file : kept.entrySet()) {
      copy(file.getKey());
      assertThat(ok("decompress @" + file.getKey() + " --data ascii -o -").out())
          .contains(file.getValue());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"v12-f3.las", "v14-f7.las", "v13-f4-waveform.las", "v14-f3-extra-bytes.laz"})
  void lasBecomesRealCoordinatesAndIntegersAgain(String name) throws IOException {
    copy(name);
    ok("decompress @" + name + " -o @b.pcd");
    assertThat(text("b.pcd")).contains("FIELDS x y z intensity returns", "SIZE 8 8 8 2 1");
    assertThat(ok("decompress -q @b.pcd -o @c.las").err()).isEmpty();
    String names = ok("cat @" + name).out().lines().findFirst().orElseThrow();
    assertThat(ok("cat @c.las").out()).startsWith(names + "\n");
    // The colour has had 8 bits on the way.
    String columns = " --columns " + names.replace(",red,green,blue", "");
    List<String> before = ok("cat @" + name + columns).out().lines().toList();
    List<String> after = ok("cat @c.las" + columns).out().lines().toList();
    assertThat(after).hasSameSizeAs(before).startsWith(before.get(0));
    for (int row = 1; row < before.size(); row++) {
      String[] wanted = before.get(row).split(",", 4);
      String[] found = after.get(row).split(",", 4);
      assertThat(found[3]).isEqualTo(wanted[3]);
      for (int axis = 0; axis < 3; axis++) {
        double error = Double.parseDouble(found[axis]) - Double.parseDouble(wanted[axis]);
        assertThat(error).isBetween(-2e-9, 2e-9);
      }
    }
  }

  @Test
  void lasHeadersStateTheirBoundsAndOtherFieldsGoIntoExtraBytes() throws IOException {
    write("a.xyz", "x y z intensity\n207628.825 7691239.553 1 0.5\n207630 7691240 -2 7\n");
    assertThat(ok("decompress -q @a.xyz -o @a.las").err()).isEmpty();
    ByteBuffer header = ByteBuffer.wrap(bytes("a.las")).order(ByteOrder.LITTLE_ENDIAN);
    assertThat(header.getDouble(131)).isEqualTo(0.001);
    assertThat(List.of(header.getDouble(211), header.getDouble(219))).containsExactly(1.0, -2.0);
    assertThat(ok("cat @a.las --columns Y,intensity_extra").out()).contains("7691239.553,0.5\n");
  }

  @Test
  void textStaysFloat64UnlessTheUserAsks() throws IOException {
    write("a.xyz", "207628.825 7691239.553 1\n");
    assertThat(ok("decompress @a.xyz --to pcd --data ascii -o -").out())
        .contains("SIZE 8 8 8\n", "207628.825 7691239.553 1");
    Result narrowed = ok("decompress -q @a.xyz --to pcd --type f32 -o -");
    assertThat(narrowed.out()).contains("SIZE 4 4 4\n");
    assertThat(narrowed.err()).contains("warning: values are rounded to f32", "y 0.053");
  }

  @ParameterizedTest
  @CsvSource({
    "le-colour-faces.ply, b.pcd, such as faces",
    "count-too-small.pts, b.xyz, in no column",
    "v12-f2.las, b.ply, coordinate system",
    "v12-f3.las, b.bin, rounded to f32",
    "binary-tall.pcd, b.bin, leaves out rgb",
    "binary-tall.pcd, b.bin, 'intensity'",
    "binary-organised.pcd, b.las, rounded to LAS"
  })
  void aConversionWarnsOfWhatItLoses(String name, String target, String loss) throws IOException {
    copy(name);
    assertThat(ok("decompress -q @" + name + " -o @" + target).err()).contains("warning", loss);
  }

  @Test
  void whatATargetCannotHoldIsRefusedByName() throws IOException {
    copy("made-ascii-nan.pcd");
    write("t.csv", TABLE);
    assertThat(fails(1, "decompress @made-ascii-nan.pcd -o @b.las")).contains("'x' has NaN");
    assertThat(fails(2, "decompress @made-ascii-nan.pcd -o @b.laz")).contains("not written");
    assertThat(fails(1, "decompress @t.csv -o @b.ply")).contains("'city' is text");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ply", "las", "bin", "xyz", "pts"})
  void aCloudWithNoPointsBecomesAnyKind(String extension) throws IOException {
    copy("compressed-no-points.pcd");
    ok("decompress @compressed-no-points.pcd -o @b." + extension);
    ok("compress --verify @b." + extension);
    assertThat(ok("cat @b." + extension + ".crimp").out()).matches("(?i)x,y,z.*\n");
  }

  @Test
  void headersDoNotDependOnTheLocale() throws IOException {
    write("a.xyz", "1234.5 2 3\n".repeat(1500));
    Locale usual = Locale.getDefault();
    for (String kind : List.of("pcd --data ascii", "ply --data ascii", "las", "pts")) {
      byte[] expected = ok("decompress @a.xyz -o - --to " + kind).bytes();
      try {
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        stdin = ok("decompress @a.xyz -o - --to " + kind).bytes();
        assertThat(stdin).isEqualTo(expected);
        assertThat(ok("cat - --from " + kind.substring(0, 3)).out()).contains("\n1234.5,2");
      } finally {
        Locale.setDefault(usual);
      }
    }
  }

  @Test
  void aBinFileIsAScanOnlyIfItLooksLikeOne() throws IOException {
    write("noise.bin", noise(4000));
    assertThat(ok("compress --verify @noise.bin").err()).contains("plain bytes");
    write("a.bin", ints(IntStream.range(0, 6).map(i -> Float.floatToIntBits(i + 0.5f)).toArray()));
    assertThat(fails(1, "compress @a.bin")).contains("--fields");
    assertThat(ok("cat @a.bin --fields x,y,z").out())
        .isEqualTo("x,y,z\n0.5,1.5,2.5\n3.5,4.5,5.5\n");
    ok("compress --verify @a.bin --type f32");
    ok("decompress @a.bin.crimp -o @b.bin");
    assertThat(bytes("b.bin")).isEqualTo(bytes("a.bin"));
  }

  @Test
  void aPlotShowsTheCloudFromAbove() throws IOException {
    write("a.xyz", "0 0 0\n10 5 1\n");
    ok("compress @a.xyz");
    ok("info @a.xyz.crimp --plot @a.png");
    BufferedImage image = ImageIO.read(folder.resolve("a.png").toFile());
    int low = image.getRGB(24, image.getHeight() - 24);
    int high = image.getRGB(image.getWidth() - 25, 62);
    assertThat(List.of(low & 0xFFFFFF, high & 0xFFFFFF)).containsExactly(0x3B5BDB, 0xF7703A);
  }
}

package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The options of {@code compress} that give something up on purpose. */
class LossyOptionsTest extends CommandFixture {
  private static final String KITTI = "scan.bin";
  private static final String POINTS = "5 5 5\n1 2 3\nnan 0 0\n1.001 2 3\n5 5 5\n0 0 0\n";

  static Stream<String> clouds() {
    return Stream.of(
        "made-ascii-nan.pcd",
        "binary-rgb-float.pcd",
        "compressed-viewpoint.pcd",
        "le-colour-faces.ply",
        "v14-f6-evlr.las",
        "normals.xyz",
        "intensity-colour.pts",
        KITTI);
  }

  private void copy(String name) throws IOException {
    if (name.equals(KITTI)) {
      copy("le-colour-faces.ply");
      ok("decompress @le-colour-faces.ply -o @" + KITTI);
    } else {
      copyShared("vectors/cloud-files/" + name, name);
    }
  }

  /** Compresses a file, and puts what comes back by default in its place. */
  private void roundTrip(String name, String options) throws IOException {
    ok("compress --verify @" + name + " " + options);
    Files.delete(folder.resolve(name));
    ok("decompress @" + name + ".crimp");
  }

  private List<String> rows(String name, String columns) {
    return ok("cat @" + name + " --columns " + columns).out().lines().skip(1).toList();
  }

  /** Returns the real x, y and z of every point in turn. */
  private double[] coordinates(String name) {
    String input = name + (name.equals(KITTI) ? " --from kitti" : "");
    byte[] file = ok("decompress @" + input + " --columns x,y,z --to pcd --type f64 -o -").bytes();
    double[] values = new double[3 * rows(name, "x").size()];
    int size = values.length * Double.BYTES;
    ByteBuffer points = ByteBuffer.wrap(file, file.length - size, size);
    points.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(values);
    return values;
  }

  private List<String> points(String name) {
    double[] values = coordinates(name);
    return IntStream.range(0, values.length / 3)
        .mapToObj(i -> Arrays.toString(Arrays.copyOfRange(values, 3 * i, 3 * i + 3)))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("clouds")
  void aRoundedCloudComesBackWithinHalfAStep(String name) throws IOException {
    copy(name);
    double[] before = coordinates(name);
    roundTrip(name, "--resolution 0.25");
    double[] after = coordinates(name);
    assertThat(after).hasSameSizeAs(before);
    for (int i = 0; i < before.length; i++) {
      assertThat(after[i]).isCloseTo(before[i], within(0.125));
    }
  }

  @ParameterizedTest
  @MethodSource("clouds")
  void aReorderedCloudComesBackAsItsKindWithTheSamePoints(String name) throws IOException {
    copy(name);
    List<String> before = points(name);
    roundTrip(name, "--reorder");
    assertThat(points(name)).containsExactlyInAnyOrderElementsOf(before);
  }

  @ParameterizedTest
  @MethodSource("clouds")
  void someFieldsOfACloudComeBackAsItsKind(String name) throws IOException {
    copy(name);
    double[] before = coordinates(name);
    roundTrip(name, "--columns x,y,z");
    assertThat(Arrays.mismatch(coordinates(name), before)).isEqualTo(-1);
  }

  @ParameterizedTest
  @MethodSource("clouds")
  void allTheOptionsTogetherAreVerifiedAgainstTheOriginal(String name) throws IOException {
    copy(name);
    String options = " --columns x,y,z --resolution 0.1 --reorder --drop-nan --drop-duplicates";
    ok("compress --verify -o @a.crimp @" + name + options);
    assertThat(ok("verify @a.crimp --columns x,y,z --against @" + name).out())
        .contains("within its resolution", "after the same sorting and dropping", "largest errors");
    ok("decompress @a.crimp");
    assertThat(files()).contains("a" + name.substring(name.lastIndexOf('.')));
  }

  @Test
  void theGridOutlivesAChoiceOfColumnsButNotOfRows() throws IOException {
    copy("binary-organised.pcd");
    String height = text("binary-organised.pcd").replaceAll("(?s).*?(HEIGHT \\d+\n).*", "$1");
    assertThat(height).isNotEqualTo("HEIGHT 1\n");
    ok("compress @binary-organised.pcd -o @a.crimp --columns x,y,z");
    assertThat(ok("decompress @a.crimp -o -").out()).contains("FIELDS x y z\n", height);
    ok("compress @a.crimp -o @b.crimp --rows 1:");
    assertThat(ok("decompress @b.crimp -o -").out()).contains("HEIGHT 1\n");
  }

  @Test
  void aCloudWithoutItsCoordinatesComesBackAsATable() throws IOException {
    copy("v12-f3.las");
    ok("compress @v12-f3.las -o @a.crimp --columns intensity");
    ok("decompress @a.crimp");
    assertThat(text("a.csv")).startsWith("intensity\n");
  }

  @Test
  void eachDropLeavesOutOnlyWhatItNames() throws IOException {
    write("a.xyz", POINTS);
    ok("compress --verify @a.xyz -o @nan.crimp --drop-nan");
    assertThat(rows("nan.crimp", "x")).hasSize(5).doesNotContain("NaN", "nan");
    ok("compress --verify @a.xyz -o @twice.crimp --drop-duplicates");
    assertThat(numbers("twice.crimp", "y")).containsExactly(5, 2, 0, 2, 0);
    ok("compress --verify @twice.crimp -o @both.crimp --drop-nan");
    assertThat(numbers("both.crimp", "y")).containsExactly(5, 2, 2, 0);
    ok("compress --verify @a.xyz -o @near.crimp --drop-nan --drop-duplicates --resolution 0.1");
    assertThat(numbers("near.crimp", "x")).containsExactly(5, 1, 0);
  }

  @Test
  void aThinnedCloudiniFileVerifiesWhenToldWhatWasDropped() throws IOException {
    write("a.xyz", POINTS);
    ok("compress --verify @a.xyz -o @a.cldn --drop-nan --drop-duplicates");
    assertThat(fails(1, "verify @a.cldn --against @a.xyz")).contains("row 2");
    ok("verify @a.cldn --against @a.xyz --drop-nan --drop-duplicates");
  }

  private double[] numbers(String name, String column) {
    return rows(name, column).stream().mapToDouble(Double::parseDouble).toArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--reorder"})
  void anOriginalOutsideTheBoundFailsToVerify(String option) throws IOException {
    write("a.xyz", "1.04 2 3\n");
    write("b.xyz", "1.06 2 3\n");
    ok("compress @a.xyz --resolution 0.1 " + option);
    assertThat(ok("verify @a.xyz.crimp --against @a.xyz").out()).contains("x 0.04, y 0, z 0");
    assertThat(fails(1, "verify @a.xyz.crimp --against @b.xyz")).contains("column 'x'");
  }

  @Test
  void projectedCoordinatesStayWithinAMillimetreStep() throws IOException {
    copy("compressed-projected.pcd");
    double[] before = coordinates("compressed-projected.pcd");
    assertThat(before[1]).isGreaterThan(5e6);
    roundTrip("compressed-projected.pcd", "--resolution 0.001");
    assertThat(coordinates("compressed-projected.pcd")).containsExactly(before, within(0.0005001));
  }

  @Test
  void aPackedColourIsNeverRounded() throws IOException {
    String name = "made-binary-rgb-nan-bits.pcd";
    copy(name);
    String colours = "decompress @" + name + " --columns rgb --to raw -o -";
    byte[] before = ok(colours).bytes();
    assertThat(fails(1, "compress --resolution rgb=1 @" + name)).contains("packed colour");
    roundTrip(name, "--resolution 0.001");
    assertThat(ok(colours).bytes()).isEqualTo(before);
  }

  @Test
  void roundingKeepsFacesAndTheOtherOptionsWarnOfThem() throws IOException {
    copy("le-colour-faces.ply");
    assertThat(ok("compress -q @le-colour-faces.ply -o @a.crimp --resolution 0.1").err()).isEmpty();
    assertThat(ok("decompress @a.crimp -o -").bytes()).hasSameSizeAs(bytes("le-colour-faces.ply"));
    for (String option : List.of("--reorder", "--drop-nan", "--columns x,y,z")) {
      assertThat(ok("compress -q -f @le-colour-faces.ply " + option).err()).contains("faces");
    }
  }

  @Test
  void theLossOfLasRecordsIsWarnedOf() throws IOException {
    copy("v11-f1-390-vlrs.las");
    assertThat(ok("decompress -q @v11-f1-390-vlrs.las -o @out.pcd").err())
        .contains("warning", "variable-length records");
  }

  @Test
  void aRoundedCsvColumnKeepsItsDialectAndNulls() throws IOException {
    write("t.csv", "id;t;u\r\n1;1,23456;0,125\r\n2;;NA\r\n3;-7,89123;2,375\r\n");
    roundTrip("t.csv", "--resolution t=0.01");
    assertThat(text("t.csv")).matches("id;t;u\r\n1;1,230*;0,125\r\n2;;NA\r\n3;-7,890*;2,375\r\n");
  }

  @Test
  void aStepThatCannotApplyIsRefused() throws IOException {
    write("t.csv", TABLE);
    assertThat(fails(2, "compress @t.csv --resolution 0")).contains("positive number");
    assertThat(fails(1, "compress @t.csv --resolution 0.1")).contains("FIELD=R");
    assertThat(fails(1, "compress @t.csv --resolution cost=1")).contains("no field 'cost'");
    assertThat(fails(1, "compress @t.csv --resolution city=1")).contains("is text");
    assertThat(fails(1, "compress @t.csv --reorder")).contains("no point cloud");
  }
}

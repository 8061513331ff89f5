package dev.crimp.points.internal;

import static dev.crimp.points.internal.Clouds.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.CrimpException;
import dev.crimp.internal.convert.OpenFile;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Grid;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.Input;
import dev.crimp.points.internal.file.Gaps;
import dev.crimp.points.internal.pcd.PcdData;
import dev.crimp.points.internal.pcd.PcdFile;
import dev.crimp.testing.SharedFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people and other programs write them. */
class CloudInputsTest {
  private static final String PCD = "FIELDS x y z\nSIZE 8 8 8\nTYPE F F F\nPOINTS 2\nDATA ascii\n";

  private static ByteBuffer view(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static double[] doubles(String name, byte[] file) throws IOException {
    byte[] points = Clouds.points(Clouds.open(name, file));
    double[] values = new double[points.length / Double.BYTES];
    view(points).asDoubleBuffer().get(values);
    return values;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5 2 3\n4 -5.25 6\n",
        "1.5 2 3\r4 -5.25 6",
        "1.5,2,3\r\n4,-5.25,6\r\n\r\n",
        "1.5, 2, 3\n4 , -5.25 ,6,\n",
        "1,5;2;3\n4;-5,25;6\n",
        "1,5 2 3\n4 -5,25 6\n",
        "   1.5     2     3  \n     4 -5.25     6\n",
        "\t1.5\t2 \t3\n\n# a remark\n4 -525e-2 +6 # another\n",
        "\"1.5\",\"2\",\"3\"\n,,\n\"4\",\"-5.25\",\"6\"\n"
      })
  void everySpellingGivesTheSamePointsAndComesBack(String rows) throws IOException {
    for (String header : List.of("", "\uFEFF", "Survey of 2024\nX Y Z\n", "//X,Y,Z\n2\n", PCD)) {
      byte[] file = utf8(header + rows);
      assertThat(doubles("a.xyz", file)).as(header).containsExactly(1.5, 2, 3, 4, -5.25, 6);
      assertThat(Clouds.restored("a.xyz", file)).as(header).isEqualTo(file);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "1 2 3/4 5/@line 2: a point has 3 values, and this has 2",
        "x y z/1 2 3//4 5 6 7/@line 4: a point has 3 values, and this has more",
        "1 2 3/4 five 6/@line 2, field 2: \"five\"",
        "1,234.5 2 3/@line 1, field 1: \"1,234.5\"",
        "3/1 2 3/@it counts 3 points and holds 1",
        "Dear Ann,/how are you?/@no row of numbers"
      })
  void whatIsNoPointIsRefusedWithItsPlace(String lines, String message) {
    assertThatThrownBy(() -> doubles("a.xyz", utf8(lines.replace('/', '\n'))))
        .isInstanceOf(CrimpException.class)
        .hasMessageContaining(message);
  }

  @Test
  void ptsWithSeveralScansGivesThemAll() throws IOException {
    byte[] file = utf8("1\n1 2 3\n\n2\n4 5 6\n7 8 9\n");
    assertThat(doubles("a.pts", file)).containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9);
    assertThat(Clouds.restored("a.pts", file)).isEqualTo(file);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r", "\r\n"})
  void exactlyOneLineEndFollowsABinaryHeader(String end) throws IOException {
    String header =
        "ply/format binary_little_endian 1.0/element vertex 2/property uchar x/end_header/";
    byte[] file = utf8(header.replace("/", end) + "\n\r");
    assertThat(Clouds.points(Clouds.open("a.ply", file))).containsExactly('\n', '\r');
  }

  @Test
  void columnsThatLostTheirSpellingArePrintedInTheShortestDigits() throws IOException {
    TableSource source =
        Clouds.open("a.pcd", utf8(PCD + "0.10\t2.50\t3.00\r\n4.00\t5.00\t6.25\r\n"));
    Batch batch = Clouds.batches(source).get(0);
    PointRecords records = new PointRecords(PointRecords.packed(source.schema()));
    List<Column> bare = records.decode(records.encode(batch), 0, 2).columns();
    byte[] lines = Gaps.print(new Batch(2, bare, batch.sideData())).toArray();
    assertThat(new String(lines, StandardCharsets.UTF_8))
        .matches("0.1\t2.5\t3(.0)?\r\n.*\t6.25\r\n");
  }

  @Test
  void lasCountsAre64Bit() throws IOException {
    byte[] file = Clouds.vector("v14-f7.las");
    view(file).putLong(247, (1L << 32) + 829);
    assertThatThrownBy(() -> Clouds.points(Clouds.open("a.las", file)))
        .hasMessageContaining("counts 4294968125 points and holds 829");
  }

  @Test
  void lasExtraBytesHaveTheirDescribedNames() throws IOException {
    Schema schema = Clouds.open("a.las", Clouds.vector("v14-f3-extra-bytes.las")).schema();
    assertThat(schema.fields().stream().map(field -> field.name() + ":" + field.type()))
        .contains("Colors_2:u16", "Intensity:u32", "Time:u64");
  }

  @ParameterizedTest
  @ValueSource(strings = {"v12-f3", "v14-f3-extra-bytes", "v14-f6-evlr"})
  void lazBecomesALasFileWithItsExtendedRecords(String stem) throws IOException {
    byte[] twin = Clouds.vector(stem + ".las");
    byte[] las = Clouds.restored("a.laz", Clouds.vector(stem + ".laz"));
    int start = view(las).getInt(96);
    assertThat(Arrays.copyOfRange(las, start, las.length))
        .isEqualTo(Arrays.copyOfRange(twin, view(twin).getInt(96), twin.length));
    assertThat(view(las).getInt(100)).as("VLRs").isEqualTo(view(twin).getInt(100));
    if (stem.endsWith("evlr")) {
      assertThat(view(las).getLong(235)).isEqualTo(las.length - 76);
    }
  }

  /** Layers are coded apart, so a chunk without one is a valid chunk in which it is constant. */
  @ParameterizedTest
  @CsvSource({"9,30,6", "10,36,2", "11,38,1"})
  void anEmptyLazLayerRepeatsTheFirstPoint(int layer, int offset, int width) throws IOException {
    int recordSize = 41;
    int layers = 14;
    byte[] file = Clouds.vector("v14-f8-extra-bytes.laz");
    byte[] expected = Clouds.points(Clouds.open("a.laz", file));
    ByteBuffer bytes = view(file);
    int first = bytes.getInt(96) + Long.BYTES;
    int sizes = first + recordSize + Integer.BYTES;
    int start = sizes + Integer.BYTES * layers;
    for (int i = 0; i < layer; i++) {
      start += bytes.getInt(sizes + Integer.BYTES * i);
    }
    int end = start + bytes.getInt(sizes + Integer.BYTES * layer);
    bytes.putInt(sizes + Integer.BYTES * layer, 0).putLong(first - Long.BYTES, -1);
    System.arraycopy(file, end, file, start, file.length - end);
    file[first + offset] = 77;
    expected[offset] = 77;
    for (int at = offset; at < expected.length; at += recordSize) {
      System.arraycopy(expected, offset, expected, at, width);
    }
    assertThat(Arrays.mismatch(Clouds.points(Clouds.open("a.laz", file)), expected)).isEqualTo(-1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aLargeGridIsReadInWholeRowsAndSurvivesLzf(boolean random) throws IOException {
    byte[] points = new byte[1000 * 600 * 5];
    new SplittableRandom(1).nextBytes(points);
    for (int i = 0; !random && i < points.length; i++) {
      points[i] = (byte) (i % 7001 < 5000 ? i % 5 : points[i % 997]);
    }
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write(utf8("FIELDS x i\nSIZE 4 1\nTYPE F U\nWIDTH 1000\nHEIGHT 600\nDATA binary\n"));
    file.write(points);
    byte[] compressed =
        Clouds.write(
            Clouds.open("a.pcd", file.toByteArray()),
            (schema, out) -> PcdFile.writer(schema, PcdData.BINARY_COMPRESSED, out));
    assertThat(compressed.length).isLessThan(random ? points.length * 21 / 20 : points.length / 4);
    TableSource source = Clouds.open("a.pcd", compressed);
    assertThat(Grid.of(source.schema())).isEqualTo(new Grid(1000, 600));
    assertThat(Clouds.batches(source).stream().map(Batch::rows)).containsExactly(300_000, 300_000);
    assertThat(Arrays.mismatch(Clouds.points(Clouds.open("a.pcd", compressed)), points))
        .isEqualTo(-1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theFacesOfARegularMeshTakeAlmostNoRoom(boolean text) throws IOException {
    int faces = 50_000;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(utf8("ply\nformat " + (text ? "ascii" : "binary_little_endian") + " 1.0\n"));
    out.write(utf8("element vertex 0\nproperty float x\nelement face " + faces + "\n"));
    out.write(utf8("property list uchar int vertex_indices\nend_header\n"));
    for (int i = 0; i < faces; i++) {
      out.write(
          text
              ? utf8("3 " + i + " " + (i + 1) + " " + (i + 500) + " \n")
              : view(new byte[13]).put((byte) 3).putInt(i).putInt(i + 1).putInt(i + 500).array());
    }
    byte[] file = out.toByteArray();
    assertThat(Clouds.compress("a.ply", file).length).isLessThan(1000);
    assertThat(Arrays.mismatch(Clouds.restored("a.ply", file), file)).isEqualTo(-1);
  }

  @Test
  void nuScenesIsKnownByItsRingsUnderAnyName() throws IOException {
    Map.of("nuscenes-32ring.pcd.bin", 5, "kitti-hdl64.bin", 4)
        .forEach((name, fields) -> assertThat(fieldsOfScan(name)).isEqualTo(fields));
  }

  private static int fieldsOfScan(String name) {
    try (InputStream in = Files.newInputStream(SharedFiles.path("corpus/clouds/" + name))) {
      return OpenFile.of(Input.of(in).named("scan.bin")).schema().fields().size();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

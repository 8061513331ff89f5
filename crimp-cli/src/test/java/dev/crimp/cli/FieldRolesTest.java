package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.CrimpReader;
import dev.crimp.file.CrimpFiles;
import dev.crimp.file.DataFile;
import dev.crimp.io.Input;
import dev.crimp.table.Batch;
import dev.crimp.table.BatchReader;
import dev.crimp.table.Filter;
import dev.crimp.table.Selection;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Coordinates, returns, classes and the other fields keep their meaning between formats. */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer wraps a whole array.
class FieldRolesTest extends LasFixture {
  private static final String APART =
      "return_number,number_of_returns,classification,withheld,synthetic";

  /**
   * Return 1 of 2 of class 2, return 2 of 2 of class 2 and withheld, 1 of 1 of class 5 and
   * synthetic.
   */
  private void las(int format) throws IOException {
    int size = format == 1 ? 28 : 30;
    int[][] bytes =
        format == 1
            ? new int[][] {{0x11, 2, 0}, {0x12, 130, 0}, {0x09, 37, 0}}
            : new int[][] {{0x21, 0, 2}, {0x22, 4, 2}, {0x11, 1, 5}};
    ByteBuffer points = view(new byte[3 * size]);
    for (int i = 0; i < bytes.length; i++) {
      points.putInt(i * size, 100 * i);
      for (int b = 0; b < 3; b++) {
        points.put(i * size + 14 + b, (byte) bytes[i][b]);
      }
    }
    write("a.las", join(header(format, size, 3), points.array()));
    ok("compress @a.las");
  }

  private List<String> rows(String arguments) {
    return ok("cat " + arguments).out().lines().skip(1).toList();
  }

  private static List<Double> xs(BatchReader reader) throws IOException {
    List<Double> found = new ArrayList<>();
    try (reader) {
      for (Batch batch = reader.next(); batch != null; batch = reader.next()) {
        for (int row = 0; row < batch.rows(); row++) {
          found.add(batch.column(0).getDouble(row));
        }
      }
    }
    return found;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 6})
  void conversionsSeeThePackedFieldsApart(int format) throws IOException {
    las(format);
    for (String input : List.of("a.las", "a.las.crimp")) {
      for (String kind : List.of("csv", "parquet", "ply", "pcd")) {
        ok("decompress -f @" + input + " -o @b." + kind);
        assertThat(rows("@b." + kind + " --columns " + APART))
            .containsExactly("1,2,2,0,0", "2,2,2,1,0", "1,1,5,0,1");
        ok("decompress -f @b." + kind + " -o @b.las");
        assertThat(ok("cat @b.las").out()).isEqualTo(ok("cat @a.las").out());
      }
    }
  }

  @Test
  void theStoredColumnsStay() throws IOException {
    las(1);
    for (String input : List.of("@a.las", "@a.las.crimp")) {
      assertThat(ok("cat " + input).out())
          .startsWith(
              "X,Y,Z,intensity,returns,classification,scan_angle,user_data,source_id,gps_time\n")
          .contains(",18,130,");
      assertThat(ok("info " + input).out()).doesNotContain("return_number");
      assertThat(
              ok("decompress " + input + " --columns classification,withheld --to csv -o -").out())
          .isEqualTo("classification,withheld\n2,0\n2,1\n5,0\n");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 6})
  void filtersSeeThemApart(int format) throws IOException {
    las(format);
    ok(
        "compress @a.las --columns X,Y,Z,returns,classification"
            + (format == 1 ? "" : ",flags")
            + " -o @part.crimp --verify");
    Map<String, List<Double>> expected =
        Map.of(
            "return_number = 1", List.of(0.0, 2.0),
            "classification = 2", List.of(0.0, 1.0),
            "classification > 2 and synthetic = 1", List.of(2.0),
            "number_of_returns = 2 and not withheld = 1", List.of(0.0));
    for (String name : List.of("a.las", "a.las.crimp", "part.crimp")) {
      for (Map.Entry<String, List<Double>> test : expected.entrySet()) {
        try (DataFile file = CrimpFiles.open(Input.of(folder.resolve(name)))) {
          assertThat(xs(file.scan(Selection.ALL.columns("X").where(Filter.parse(test.getKey())))))
              .as("%s: %s", name, test.getKey())
              .isEqualTo(test.getValue());
        }
      }
    }
  }

  @Test
  void severalFilesAreTakenApartAsOneIs() throws IOException {
    las(1);
    String both = "@a.las @a.las.crimp ";
    assertThat(rows(both + "--columns classification --where classification=2"))
        .containsExactly("2", "130", "2", "130");
    assertThat(rows(both + "--columns withheld,X --where return_number=2"))
        .containsExactly("1,1.0", "1,1.0");
    ok("decompress " + both + "--merge -o @b.parquet");
    assertThat(rows("@b.parquet --columns classification --where withheld=1"))
        .containsExactly("2", "2");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 6})
  void fieldsThatWereChosenApartArePackedAgain(int format) throws IOException {
    las(format);
    ok("compress @a.las --columns X,Y,Z," + APART + " -o @b.crimp --verify");
    ok("decompress @b.crimp -o @b.las");
    String packed = " --columns returns,classification,withheld";
    assertThat(rows("@b.las" + packed)).isEqualTo(rows("@a.las" + packed));
  }

  @Test
  void theBoundsOfAPackedByteAreNotThoseOfItsFields() throws IOException {
    las(1);
    ok("compress @a.las --rows 1:3 -o @b.crimp");
    try (CrimpReader reader = CrimpReader.open(folder.resolve("b.crimp"))) {
      Selection x = Selection.ALL.columns("X");
      assertThat(xs(reader.scan(x.where(Filter.parse("classification = 2"))))).containsExactly(1.0);
      assertThat(xs(reader.scan(x.unscaled().where(Filter.parse("classification = 130")))))
          .containsExactly(100.0);
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 0, -5, 1, '18,130,-5'", "9, 1, 0.6, 6, '146,2,100'"})
  void fieldsUnderOtherNamesFindTheirPlace(
      int returns, int overlap, String angle, int format, String packed) throws IOException {
    write(
        "a.csv",
        "X,Y,Z,Intensity,ReturnNumber,NumberOfReturns,Classification,Withheld,Overlap,"
            + "ScanAngleRank,UserData,PointSourceId,GpsTime\n"
            + ("1,2,3,4,2," + returns + ",2,1," + overlap + "," + angle + ",6,7,8.5\n"));
    assertThat(ok("decompress -q @a.csv -o @b.las").err()).isEmpty();
    assertThat(bytes("b.las")[104]).isEqualTo((byte) format);
    assertThat(bytes("b.las")).hasSize(format == 1 ? 227 + 28 : HEADER + 30);
    assertThat(view(bytes("b.las")).getInt(format == 1 ? 115 : 263))
        .as("second returns")
        .isEqualTo(1);
    assertThat(
            rows(
                "@b.las --columns returns,classification,scan_angle,intensity,user_data,source_id,gps_time,withheld"))
        .containsExactly(packed + ",4,6,7,8.5,1");
    assertThat(ok("decompress @a.csv --to pcd -o -").out()).contains("FIELDS x y z intensity ");
  }

  @Test
  void ptsHasItsColumnsInTheirPlaces() throws IOException {
    write("a.pts", "1\n1.5 2.5 3.5 -1200 200 30 10\n");
    assertThat(ok("cat @a.pts").out()).startsWith("x,y,z,intensity,red,green,blue\n");
    write("a.pts", "1\n1.5 2.5 3.5 200 30 10\n");
    assertThat(ok("cat @a.pts").out()).startsWith("x,y,z,red,green,blue\n");
    write("a.pts", "1\n1.5 2.5 3.5 0.6 -0.8 0\n");
    assertThat(ok("cat @a.pts").out()).startsWith("x,y,z,c3,c4,c5\n");
    write("a.csv", "blue,green,red,ring,z,y,x,intensity\n10,30,200,9,3,2,1,77\n");
    assertThat(ok("decompress -q @a.csv -o @b.pts").err()).contains("no place for ring");
    assertThat(text("b.pts")).isEqualTo("1\n1 2 3 77 200 30 10\n");
  }

  @Test
  void aPtsFileThatWasStoredWithoutNamesStillHasAColour() throws IOException {
    write("a.pts", "1\n1.5 2.5 3.5 -1200 200 30 10\n");
    ok("compress @a.pts --fields x,y,z,c3,c4,c5,c6");
    ok("decompress @a.pts.crimp -o @b.ply");
    assertThat(rows("@b.ply --columns red,green,blue")).containsExactly("200,30,10");
  }

  @Test
  void anArrayOfPointsGetsNames() throws IOException {
    String header =
        "{'descr': '<i4', 'fortran_order': False, 'shape': (2, 4), }".concat(" ".repeat(58)) + "\n";
    write(
        "a.npy",
        join(
            new byte[] {(byte) 0x93},
            ascii("NUMPY\1\0v\0" + header),
            ints(1, 2, 3, 4, 5, 6, 7, 8)));
    assertThat(ok("decompress @a.npy -o @b.ply").err()).contains("--fields");
    assertThat(ok("cat @b.ply").out()).startsWith("x,y,z,c3\n1,2,3,4\n");
    ok("compress @a.npy --fields intensity,x,y,z --verify");
    ok("decompress @a.npy.crimp -o @b.las");
    assertThat(rows("@b.las --columns X,intensity")).containsExactly("2.0,1", "6.0,5");
    ok("decompress @a.npy.crimp -o @b.npy");
    assertThat(bytes("b.npy")).isEqualTo(bytes("a.npy"));
    assertThat(fails(2, "cat @a.npy --fields x,y")).contains("each of the 4 columns");
  }

  @Test
  void namesDoNotReplaceThoseOfAHeader() throws IOException {
    write("a.xyz", "x y z ring\n1 2 3 4\n");
    ok("decompress @a.xyz --fields ring,x,y,z -o @b.bin");
    assertThat(view(bytes("b.bin")).getFloat(0)).isEqualTo(4);
    fails(2, "cat @a.xyz --fields ring,x,y,z");
    write("a.xyz", "1 2 3 4\n");
    ok("compress @a.xyz --fields ring,x,y,z --columns x,y,z --verify");
    assertThat(rows("@a.xyz.crimp")).containsExactly("2,3,4");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void theHierarchyOfCopcIsLeftOut(int others) throws IOException {
    byte[] laszip =
        view(new byte[40])
            .put(0, (byte) 3)
            .putInt(12, -1)
            .put(32, (byte) 1)
            .put(34, (byte) 10)
            .put(36, (byte) 30)
            .put(38, (byte) 3)
            .array();
    byte[] info = vlr("copc", 1, view(new byte[160]).putLong(40, 1000).array());
    byte[] before = others > 1 ? evlr("surveyor", 1, ascii("first")) : new byte[0];
    byte[] after = others > 0 ? evlr("surveyor", 2, ascii("last")) : new byte[0];
    byte[] file =
        withEvlrs(
            header(6 | 0x80, 30, 0, info, vlr("laszip encoded", 22204, laszip)),
            before,
            evlr("copc", 1000, new byte[32]),
            after);
    write("a.laz", view(file).putInt(243, others + 1).array());
    ok("compress @a.laz --verify");
    for (String input : List.of("@a.laz", "@a.laz.crimp", "@a.laz --rows 0:1")) {
      assertThat(ok("decompress -qf " + input + " -o @b.las").err()).isEmpty();
      byte[] las = bytes("b.las");
      assertThat(Arrays.copyOfRange(las, HEADER, las.length)).isEqualTo(join(before, after));
      assertThat(view(las).getLong(235)).isEqualTo(others == 0 ? 0 : HEADER);
      assertThat(view(las).getInt(243)).isEqualTo(others);
    }
    // The first release stored the LAS file with the hierarchy in it.
    byte[] stale = withEvlrs(header(6, 30, 0), before, evlr("copc", 1000, new byte[32]), after);
    write("stale.las", view(stale).putInt(243, others + 1).array());
    ok("compress @stale.las");
    ok("verify @stale.las.crimp --against @a.laz");
  }

  @Test
  void lazIsRefusedWithTheCause() throws IOException {
    las(1);
    assertThat(fails(2, "decompress @a.las.crimp -o @b.laz")).contains("no encoder");
    assertThat(fails(2, "compress @a.las -o @b.laz")).contains("no encoder");
  }

  @Test
  void aModelIsTurnedOnlyOnRequest() throws IOException {
    write("a.csv", "x,y,z\n0,0,0\n0,0,5\n1,2,0\n");
    ok("decompress @a.csv -o @a.vox");
    assertThat(ok("decompress @a.vox -o @b.qb").err()).contains("z is up in vox", "--up z");
    assertThat(rows("@b.qb")).isEqualTo(rows("@a.vox"));
    assertThat(ok("decompress -f @a.vox -o @b.qb --up z").err()).doesNotContain("--up");
    assertThat(rows("@b.qb --columns x,y,z")).containsExactlyInAnyOrder("0,0,2", "0,5,2", "1,0,0");
    ok("decompress @b.qb -o @b.vox --up y");
    assertThat(rows("@b.vox")).isEqualTo(rows("@a.vox"));
    ok("decompress -f @a.vox -o @b.vox --up x");
    assertThat(rows("@b.vox --columns x,y,z")).containsExactlyInAnyOrder("5,0,0", "0,0,0", "5,2,1");
    for (String idle : List.of("c.ply --up z", "c.vl32 --up z", "c.vox --up z", "c.qb --up w")) {
      assertThat(fails(2, "decompress @a.vox -o @" + idle)).contains("--up");
    }
  }
}

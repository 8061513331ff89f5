package dev.crimp.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is kept, named and verified when a file is written anew. */
class RewritingTest extends CommandFixture {
  private static final String POINTS =
      "9.1234 2.5678 3.3333\n1.0449 5.4321 6.7777\n4.5551 0.1111 0.9999\n";
  private static final String PLY =
      "ply\nformat ascii 1.0\n%s\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\nend_header\n"
          + POINTS;

  @ParameterizedTest
  @CsvSource({"ply, comment crs EPSG:2056", "ply, obj_info site 7", "xyz, # crs EPSG:2056"})
  void commentsAreKeptOrNamed(String kind, String line) throws IOException {
    write("a." + kind, kind.equals("ply") ? PLY.replace("%s", line) : line + "\n" + POINTS);
    assertThat(ok("compress @a." + kind + " -o @o.crimp --reorder --verify").err())
        .doesNotContain("warning");
    ok("decompress @o.crimp -o @b." + kind);
    assertThat(text("b." + kind)).contains(line + "\n");
    assertThat(ok("decompress @o.crimp -o @b.pcd").err()).contains("warning", line);
    assertThat(ok("cat @o.crimp").err()).isEmpty();
  }

  @Test
  void commentsOfPcdAreKeptOrNamed() throws IOException {
    write(
        "a.pcd",
        "# crs EPSG:2056\nVERSION 0.7\nFIELDS x y z\nSIZE 4 4 4\nTYPE F F F\nCOUNT 1 1 1\nWIDTH 3\nHEIGHT 1\nPOINTS 3\nDATA ascii\n"
            + POINTS);
    assertThat(ok("compress @a.pcd -o @o.crimp --reorder --verify").err())
        .doesNotContain("warning");
    ok("decompress @o.crimp -o @b.pcd");
    assertThat(new String(bytes("b.pcd"), ISO_8859_1)).contains("# crs EPSG:2056\n");
    assertThat(ok("decompress @o.crimp -o @b.ply").err()).contains("warning", "# crs EPSG:2056");
  }

  @Test
  void boilerplateIsNotNamed() throws IOException {
    write("a.ply", PLY.replace("%s", "comment PCL generated"));
    assertThat(ok("decompress @a.ply -o @b.pcd").err()).doesNotContain("warning");
  }

  @Test
  void titleIsNamed() throws IOException {
    write("t.csv", "Prices in spring\n" + TABLE);
    assertThat(ok("compress @t.csv --rows 0:2 --verify").err())
        .contains("leaves out the 1 line(s) above", "; not kept: what the warnings name");
    write("u.csv", TABLE);
    assertThat(ok("compress @u.csv --rows 0:2 --verify").err()).doesNotContain("warning");
  }

  @Test
  void shapeIsNamed() throws IOException {
    String header = "{'descr': '|u1', 'fortran_order': False, 'shape': (2, 3, 4), }\n";
    write(
        "m.npy",
        ("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header + "a".repeat(24))
            .getBytes(ISO_8859_1));
    assertThat(ok("compress @m.npy --rows 0:2").err()).contains("not the shape (2, 3, 4)");
  }

  @Test
  void reorderedVoxelsVerify() throws IOException {
    write("v.csv", "x,y,z\n0,0,0\n3,0,0\n0,3,1\n1,0,3\n0,1,2\n2,2,0\n");
    ok("decompress @v.csv -o @v.vl32");
    ok("compress @v.vl32 --reorder --verify");
  }

  @ParameterizedTest
  @CsvSource({"--resolution 0.01 --reorder", "--resolution 0.001 --reorder", "--reorder"})
  void roundedInputVerifies(String options) throws IOException {
    write("a.ply", PLY.replace("%s", "comment"));
    ok("compress @a.ply -o @a.cldn --resolution 0.001");
    ok("compress @a.cldn -o @o.crimp --verify " + options);
  }

  @Test
  void swappedAxesOfPtsComeBackInTheirPlaces() throws IOException {
    write("a.pts", "3\n" + POINTS);
    ok("compress @a.pts --columns z,y,x --verify");
    ok("decompress @a.pts.crimp -o @b.pts");
    assertThat(ok("cat @b.pts").out().replace(".0", ""))
        .isEqualTo(ok("cat @a.pts").out().replace(".0", ""));
  }

  @Test
  void originalWithUnreadBytesIsNotOk() throws IOException {
    write("v.csv", "x,y,z\n0,0,0\n1,1,1\n");
    ok("decompress @v.csv -o @v.binvox");
    ok("compress @v.binvox -o @o.crimp");
    ok("verify @o.crimp --against @v.binvox");
    byte[] whole = bytes("v.binvox");
    write("tail.binvox", ByteBuffer.allocate(whole.length + 4).put(whole).putInt(-1).array());
    assertThat(fails(1, "verify @o.crimp --against @tail.binvox"))
        .contains("tail.binvox cannot be verified");
  }

  @ParameterizedTest
  @CsvSource({
    "compress, o.e57, true",
    "compress, o.txt, true",
    "compress, o.dat, false",
    "decompress, o.xlsx, true",
    "decompress, o.json.gz, true",
    "decompress, o.txt, false"
  })
  void nameOfAnotherFormatWarns(String command, String name, boolean warns) throws IOException {
    write("t.csv", TABLE);
    ok("compress @t.csv -o @t.crimp");
    String err =
        ok(command + (command.equals("compress") ? " @t.csv" : " @t.crimp") + " -o @" + name).err();
    assertThat(err.contains("its name says otherwise")).as(err).isEqualTo(warns);
  }

  @ParameterizedTest
  @CsvSource({"--rows 1:3", "--columns c"})
  void partOfCategoriesVerifies(String options) throws IOException {
    copyShared("vectors/user-inputs/categories/days.parquet", "d.parquet");
    ok("compress @d.parquet --verify " + options);
  }

  @Test
  void partOfParquetVerifies() throws IOException {
    write("t.csv", TABLE);
    ok("decompress @t.csv -o @t.parquet");
    assertThat(ok("compress @t.parquet --columns city,id --verify").err())
        .contains("and metadata")
        .doesNotContain("warning");
  }

  @ParameterizedTest
  @CsvSource({"9007199254740993, 1", "9007199254740994, 0", "1e20, 0"})
  void lateLongIntegersAreNamedOnce(String cell, int warnings) throws IOException {
    write("a.xyz", "1.5 2.5 3.5 7.5\n".repeat(80_000) + "1.5 2.5 3.5 " + cell + "\n");
    ok("compress @a.xyz -o @a.crimp");
    for (String input : List.of("@a.crimp", "@a.xyz")) {
      assertThat(
              ok("decompress " + input + " -o @b.pcd --force")
                  .err()
                  .lines()
                  .filter(line -> line.contains("rounds its longest integers")))
          .hasSize(warnings);
    }
  }
}

package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.crimp.CrimpReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnarFilesTest extends CommandFixture {
  private static final String VECTORS = "vectors/table-files/";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "parquet/alltypes_plain.snappy.parquet",
        "arrow/decimal.arrow",
        "arrow/primitive.arrows",
        "arrow/big_endian.arrow"
      })
  void aFileComesBackUnderItsNameAndAsAnyOtherKind(String vector) throws IOException {
    String name = vector.substring(vector.indexOf('/') + 1);
    copyShared(VECTORS + vector, name);
    String values = ok("cat @" + name).out();
    byte[] start = Arrays.copyOf(bytes(name), 4);
    ok("compress --verify @" + name);
    ok("decompress --force @" + name + ".crimp");
    assertThat(bytes(name)).startsWith(start);
    assertThat(ok("cat @" + name).out()).isEqualTo(values);
    for (String other : List.of("t.PARQUET", "t.arrow", "t.arrows", "t.feather", "t.parquet.gz")) {
      ok("decompress @" + name + ".crimp -o @" + other);
      assertThat(ok("verify @" + name + ".crimp --against @" + other).out())
          .contains("same values");
    }
    assertThat(text("t.arrow")).startsWith("ARROW1");
    assertThat(text("t.feather")).startsWith("ARROW1");
    assertThat(bytes("t.arrows")).startsWith(-1, -1, -1, -1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "arrow", "arrows"})
  void contentTellsTheKindAlsoInAPipeAndInGzip(String kind) throws IOException {
    write("t.csv", "code,city,day\n0870,\"Paris, TX\",2024-02-29\n1200,,2024-03-01\n");
    byte[] file = ok("decompress @t.csv -o - --to " + kind).bytes();
    for (byte[] content : List.of(file, gzip(file))) {
      stdin = content;
      assertThat(ok("cat -").out()).isEqualTo(text("t.csv"));
    }
    write("wrong.csv", file);
    assertThat(ok("info --json @wrong.csv").out())
        .contains('"' + kind.replace("arrows", "arrow") + '"', "text", "date");
  }

  @Test
  void aStreamNamedAsAFileStaysAStream() throws IOException {
    copyShared(VECTORS + "arrow/primitive.arrows", "t.arrow");
    ok("compress @t.arrow");
    ok("decompress --force @t.arrow.crimp");
    assertThat(bytes("t.arrow")).startsWith(-1, -1, -1, -1);
  }

  @Test
  void aTypeThatSettlesInTheLastRowIsTheColumnsType() throws IOException {
    write("t.csv", "a,b\n" + "12345678901,1234567890\n".repeat(200_000) + "007,2.5\n");
    ok("decompress @t.csv -o @t.parquet");
    assertThat(ok("cat @t.parquet --rows 199999:").out())
        .isEqualTo("a,b\n12345678901,1234567890.0\n007,2.5\n");
  }

  @Test
  void aNestedColumnIsReadOrLeftOut() throws IOException {
    copyShared(VECTORS + "parquet/datapage_v2.snappy.parquet", "t.parquet");
    assertThat(ok("cat @t.parquet --columns a,E --rows 0:2").out())
        .isEqualTo("a,e\nabc,\"[1,2,3]\"\nabc,\n");
    ok("compress @t.parquet --columns c,a --rows 1:3 --verify -o @part.crimp");
    ok("decompress @part.crimp");
    assertThat(ok("cat @part.parquet").out()).isEqualTo("c,a\n3.0,abc\n4.0,abc\n");
    ok("compress @t.parquet --from bytes --verify");
  }

  @Test
  void binaryPrintsAsHexadecimalAndGoesInNoArray() throws IOException {
    copyShared(VECTORS + "parquet/lz4_raw_compressed.parquet", "t.parquet");
    assertThat(ok("cat @t.parquet --rows 0:1").out()).endsWith("1593604800,616263,42.0\n");
    assertThat(fails(1, "decompress @t.parquet -o @t.npy")).contains("'c1' is binary");
    copyShared(VECTORS + "arrow/decimal.arrow", "d.arrow");
    assertThat(fails(1, "decompress @d.arrow --columns f35 --rows 0:17 -o @t.npy"))
        .contains("'f35'");
  }

  @Test
  void anotherWideDecimalIsADifference() throws IOException {
    copyShared(VECTORS + "arrow/decimal.arrow", "d.arrow");
    ok("compress @d.arrow --columns f35 --rows 0:8 -o @a.crimp");
    ok("decompress @d.arrow --columns f35 --rows 1:9 -o @b.parquet");
    assertThat(fails(1, "verify @a.crimp --against @b.parquet")).contains("differs", "f35");
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "parquet", "arrow"})
  void aResolutionRoundsOneColumnAndKeepsNullsNanAndInfinities(String kind) throws IOException {
    List<String> special = List.of("", "NaN", "Infinity", "-Infinity", "1e300");
    SplittableRandom random = new SplittableRandom(3);
    StringBuilder table = new StringBuilder("speed,exact\n");
    for (int row = 0; row < 2000; row++) {
      table.append(
          row % 100 < special.size() ? special.get(row % 100) : random.nextDouble(-50, 50));
      table.append(',').append(random.nextDouble(1, 2)).append('\n');
    }
    write("t.csv", table.toString());
    if (!kind.equals("csv")) {
      ok("decompress @t.csv -o @t." + kind);
    }
    ok("compress @t." + kind + " -o @exact.crimp");
    ok("compress @t." + kind + " -o @near.crimp --resolution speed=0.01");
    assertThat(bytes("near.crimp").length).isLessThan(bytes("exact.crimp").length * 7 / 10);
    assertThat(ok("verify @near.crimp --against @t." + kind).out())
        .contains("within its resolution");
    ok("decompress @near.crimp -o @back." + kind);
    ok("compress @back." + kind + " -o @back.crimp");
    try (CrimpReader exact = CrimpReader.of(bytes("exact.crimp"));
        CrimpReader back = CrimpReader.of(bytes("back.crimp"))) {
      assertThat(back.column(1).doubles(0, 2000)).isEqualTo(exact.column(1).doubles(0, 2000));
      assertThat(back.column(0).nulls(0, 5)).containsExactly(true, false, false, false, false);
      assertThat(back.column(0).nulls(0, 2000)).isEqualTo(exact.column(0).nulls(0, 2000));
      assertThat(back.column(0).doubles(1, 5))
          .containsExactly(Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 1e300);
      double[] before = exact.column(0).doubles(0, 2000);
      double[] after = back.column(0).doubles(0, 2000);
      assertThat(after).isNotEqualTo(before);
      for (int row = 0; row < before.length; row++) {
        assertThat(after[row]).isCloseTo(before[row], within(0.005 + 1e-12));
      }
    }
  }

  @Test
  void threadsChangeNoByte() throws IOException {
    copyShared("corpus/tables/flights-3m.parquet", "t.parquet");
    String line =
        "decompress @t.parquet --columns origin --rows 0:600000 -o - --to parquet --threads ";
    assertThat(ok(line + 4).bytes()).isEqualTo(ok(line + 1).bytes());
  }
}

package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.WriteOptions;
import dev.crimp.file.CrimpFiles;
import dev.crimp.file.DataFile;
import dev.crimp.file.FileKind;
import dev.crimp.io.Input;
import dev.crimp.io.Output;
import dev.crimp.io.RandomAccess;
import dev.crimp.table.Batch;
import dev.crimp.table.BatchReader;
import dev.crimp.table.Filter;
import dev.crimp.table.Selection;
import dev.crimp.testing.SharedFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Picking rows by a condition or from the end, and showing them on a terminal. */
class WhereTest extends CommandFixture {
  /** Lets a tilde stand for a blank inside a word. */
  @Override
  String[] words(String line) {
    return Stream.of(super.words(line)).map(word -> word.replace('~', ' ')).toArray(String[]::new);
  }

  @ParameterizedTest
  @ValueSource(strings = {"t.csv", "t.csv.crimp", "t.parquet", "t.arrow"})
  void everyKindOfTableGivesTheSameRows(String name) throws IOException {
    write("t.csv", TABLE);
    ok("compress @t.csv");
    ok("decompress @t.csv -o @t.parquet");
    ok("decompress @t.csv -o @t.arrow");
    String cat = "cat @" + name + " --columns city,id ";
    assertThat(ok(cat + "--where price<0~or~price~is~null").out())
        .isEqualTo("city,id\n\"Paris, TX\",2\nZürich,3\n");
    assertThat(ok(cat + "--where not~price<0").out()).isEqualTo("city,id\nOslo,1\n");
    assertThat(ok(cat + "--where id>7").out()).isEqualTo("city,id\n");
    assertThat(ok(cat + "--rows -1:").out()).isEqualTo("city,id\nZürich,3\n");
    assertThat(ok(cat + "--rows -0:").out()).isEqualTo("city,id\n");
    assertThat(ok(cat + "--rows -9:").out().lines()).hasSize(4);
    assertThat(ok(cat + "--rows -2: --where id<>3").out()).isEqualTo("city,id\n\"Paris, TX\",2\n");
  }

  @Test
  void aBadConditionIsAWrongCommandLine() throws IOException {
    write("t.csv", TABLE);
    write("noise.dat", noise(4000));
    ok("compress @t.csv");
    assertThat(fails(2, "cat @t.csv --where id>>1")).contains("--where", "character 4");
    for (String name : List.of("@t.csv", "@t.csv.crimp")) {
      assertThat(fails(2, "cat " + name + " --where id>1~and~prise<2"))
          .contains("character 10", "the nearest is 'price'");
      assertThat(fails(2, "compress " + name + " -o @o.crimp --where id='x'"))
          .contains("character 4");
      assertThat(fails(2, "cat " + name + " --columns cty")).contains("the nearest is 'city'");
    }
    assertThat(fails(2, "compress @noise.dat --where id>1")).contains("plain bytes");
    fails(2, "verify @t.csv.crimp --where id>1");
    fails(2, "cat @t.csv --rows -2:5");
  }

  @Test
  void aValueIsReadAsTheTypeOfAllTheRowsAndAPipeHasATail() throws IOException {
    StringBuilder text = new StringBuilder("n,code\n");
    for (int row = 0; row < 1_200_000; row++) {
      text.append(row).append(",7\n");
    }
    stdin = (text + "-1,A1\n").getBytes(StandardCharsets.UTF_8);
    assertThat(ok("cat - --where code='A1'").out()).isEqualTo("n,code\n-1,A1\n");
    assertThat(ok("cat - --rows -2:").out()).isEqualTo("n,code\n1199999,7\n-1,A1\n");
    stdin = ok("compress - --mode fast").bytes();
    assertThat(ok("cat - --rows -1200000: --columns n").out())
        .startsWith("n\n1\n2\n")
        .endsWith("\n-1\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "NA", "7"})
  void aColumnThatStartsEmptyOrWholeIsComparedAsNumbers(String first) throws IOException {
    write("t.csv", "id,gust\n" + ("0," + first + "\n").repeat(50) + "1,30.5\n2,4.25\n3,100\n");
    assertThat(ok("cat @t.csv --columns id --where gust>30.25").out()).isEqualTo("id\n1\n3\n");
    Selection strong = Selection.ALL.columns("id").where(Filter.parse("gust > 30.25"));
    try (DataFile file = CrimpFiles.open(Input.of(bytes("t.csv")));
        BatchReader reader = file.scan(strong)) {
      List<Long> ids = new ArrayList<>();
      for (Batch batch = reader.next(); batch != null; batch = reader.next()) {
        for (int row = 0; row < batch.rows(); row++) {
          ids.add(batch.column(0).getLong(row));
        }
      }
      assertThat(ids).containsExactly(1L, 3L);
    }
  }

  @Test
  void aFilteredFileIsVerifiedAgainstTheSameRows() throws IOException {
    write("t.csv", TABLE);
    assertThat(ok("compress @t.csv --where id>=2 --verify").err()).contains("the other rows");
    ok("verify @t.csv.crimp --against @t.csv --where id>=2");
    ok("verify @t.csv.crimp --against @t.csv --rows -2:");
    fails(1, "verify @t.csv.crimp --against @t.csv --where id<=2");
    ok("compress @t.csv -o @none.crimp --where id>9 --verify");
    assertThat(ok("cat @none.crimp").out()).isEqualTo("id,price,city\n");
  }

  @Test
  void aBoxIsInRealCoordinates() throws IOException {
    write("p.csv", "x,y,z\n1000.25,5.5,1.5\n1001.75,6.5,2.5\n1003.25,7.5,3.5\n");
    ok("decompress @p.csv -o @p.las");
    ok("compress @p.las");
    String box = " --where x~between~1001~and~1004~and~y<7";
    for (String name : List.of("@p.las", "@p.las.crimp")) {
      ok("compress " + name + box + " -f -o @box.crimp --verify");
      ok("decompress @box.crimp -f -o @box.las");
      assertThat(ok("cat @box.las --columns x,y,z").out()).endsWith("Z\n1001.75,6.5,2.5\n");
      ok("verify @box.crimp --against @p.las" + box);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"@d/p.las", "@p.crimp", "@d", "@d --rows 0:3", "@d/p.las @p.crimp --rows :3"})
  void aPointOnTheBoundaryIsInside(String input) throws IOException {
    write("d/.p.csv", "x,y,z\n1,1,0.01\n2,1,428.15\n3,1,428.16\n");
    ok("decompress @d/.p.csv -o @d/p.las");
    ok("compress @d/p.las -o @p.crimp");
    String printed = ok("cat @d --columns z").out().lines().toList().get(2);
    assertThat(printed).isEqualTo("428.15000000000003");
    for (String z : List.of("428.15", printed)) {
      String cat = "cat " + input + " --columns x --where z";
      assertThat(ok(cat + "=" + z).out().lines()).hasSize(2);
      assertThat(ok(cat + "<=" + z).out().lines()).hasSize(3);
      assertThat(ok(cat + ">" + z).out().lines()).hasSize(2);
    }
  }

  @Test
  void aComparisonWithNullGetsAWarning() throws IOException {
    write("t.csv", TABLE);
    for (String test : List.of("price=NULL", "null<>price", "price~not~in~(1,null)")) {
      assertThat(ok("cat @t.csv --where " + test).err()).contains("write 'is null'");
    }
    assertThat(ok("cat @t.csv --where price~is~null~or~city='=~null'").err()).isEmpty();
  }

  @Test
  void anEmptyColumnIsComparedAsTheTypeThatItIsGiven() throws IOException {
    write("t.csv", "id,a\n1,\n2,\n");
    assertThat(ok("cat @t.csv --schema a=f64 --where a>3").out()).isEqualTo("id,a\n");
  }

  @Test
  void theConditionThatLasSuggestsLeavesOutWhatItCannotHold() throws IOException {
    write("p.xyz", "1.5 2 3\nnan nan nan\n-inf 1 1\n4.5 5 6\n");
    String message = fails(1, "decompress @p.xyz -o @p.las");
    String condition = message.replaceAll("(?s).*--where \"(.*)\".*", "$1");
    ok("decompress @p.xyz -o @p.las --where " + condition.replace(' ', '~'));
    assertThat(ok("cat @p.las --columns x").out()).endsWith("\n1.5\n4.5\n");
  }

  @Test
  void bricksOutsideABoxAreNotRead() throws IOException {
    ByteBuffer voxels = ByteBuffer.allocate(16 * 1_200_000);
    for (int i = 0; i < 1_200_000; i++) {
      voxels.putInt(i / 400).putInt(i / 20 % 20).putInt(i % 20).putInt(0xFF000000 | i % 5);
    }
    write("v.vl32", voxels.array());
    ok("compress @v.vl32 --mode fast");
    byte[] damaged = bytes("v.vl32.crimp");
    damaged[damaged.length / 2] ^= 1;
    write("v.crimp", damaged);
    fails(1, "decompress @v.crimp -o @all.vl32");
    ok("decompress @v.crimp -o @box.vl32 --where x<2~and~z=3");
    assertThat(bytes("box.vl32")).hasSize(16 * 2 * 20);
    ok("compress @v.vl32.crimp -o @box.crimp --where x<2~and~z=3 --verify");
    ok("verify @box.crimp --against @box.vl32");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fast", "small"})
  void theLastDayOfFlightsTakesUnderOneTwentiethOfTheFile(String mode) throws IOException {
    ok(
        "compress "
            + SharedFiles.path("corpus/tables/flights-3m.parquet")
            + " -o @f.crimp --mode "
            + mode);
    byte[] packed = bytes("f.crimp");
    AtomicLong read = new AtomicLong();
    RandomAccess counted =
        new RandomAccess() {
          @Override
          public long size() {
            return packed.length;
          }

          @Override
          public void read(long position, byte[] into, int at, int length) {
            read.addAndGet(length);
            System.arraycopy(packed, (int) position, into, at, length);
          }
        };
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (DataFile file = CrimpFiles.open(Input.of(counted))) {
      file.plan(
              FileKind.named("csv"),
              Selection.ALL.where(Filter.parse("date >= '2001-06-30'")),
              WriteOptions.DEFAULT)
          .writeTo(Output.of(out));
    }
    assertThat(out.toString(StandardCharsets.UTF_8).lines().count() - 1).isEqualTo(15632);
    assertThat(read.get()).isLessThan(packed.length / 20);
  }

  @Test
  void aTerminalGetsAlignedColumnsAndAPipeGetsCsv() throws IOException {
    String table = "n,code,note\n1,007,\"a, b\"\n1000,A,\"\"\n,東京,\"two\nlines\"\n";
    write("t.csv", table);
    assertThat(ok("cat @t.csv").out()).isEqualTo(table);
    terminal = true;
    assertThat(ok("cat @t.csv").out().lines())
        .containsExactly(
            "   n  code  note",
            "----  ----  ------------",
            "   1  007   a, b",
            "1000  A     \"\"",
            "      東京  two\\x0alines");
  }

  @Test
  void aLaterRowWidensItsColumn() throws IOException {
    write("t.csv", "n,m\n" + "1,2\n".repeat(2000) + "12345,2\n");
    terminal = true;
    assertThat(ok("cat @t.csv").out()).startsWith("n  m\n-  -\n1  2\n").endsWith("12345  2\n");
  }
}

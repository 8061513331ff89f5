package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.ColumnType;
import dev.crimp.CrimpWriter;
import dev.crimp.ValueType;
import dev.crimp.WriteOptions;
import dev.crimp.file.CrimpFiles;
import dev.crimp.file.DataFile;
import dev.crimp.file.FileKind;
import dev.crimp.file.ReadOptions;
import dev.crimp.io.Context;
import dev.crimp.io.Input;
import dev.crimp.io.Output;
import dev.crimp.table.Batch;
import dev.crimp.table.BatchReader;
import dev.crimp.table.Filter;
import dev.crimp.table.Schema;
import dev.crimp.table.Selection;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Several files as one table, and one schema for files with one header. */
class MergeTest extends CommandFixture {
  private static final List<String> DAYS =
      List.of(
          "id,temp,rain\n1,20.5,\n2,21.5,\n",
          "id,temp,rain\n3,20.25,0.1\n4,21.5,1.68\n",
          "id,temp,rain\n5,20,0\n6,21,0\n");
  private static final String ALL_DAYS =
      "id,temp,rain\n1,20.5,\n2,21.5,\n3,20.25,0.1\n4,21.5,1.68\n5,20,0\n6,21,0\n";

  private void writeDays() throws IOException {
    for (int day = 0; day < 3; day++) {
      write("in/d" + day + ".csv", DAYS.get(day));
    }
  }

  private List<String> types(String name) throws IOException {
    try (DataFile file = CrimpFiles.open(Input.of(folder.resolve(name)))) {
      return file.schema().fields().stream().map(field -> field.type().toString()).toList();
    }
  }

  private void parquet(String name, Schema schema, Object... row) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (CrimpWriter out = CrimpWriter.create(Output.of(packed), schema, WriteOptions.DEFAULT)) {
      out.writeRow(row);
      out.finish();
    }
    stdin = packed.toByteArray();
    write(name, ok("decompress - --to parquet").bytes());
  }

  @Test
  void filesWithOneHeaderGetOneSchemaAndComeBackTheSame() throws IOException {
    writeDays();
    write("in/other.csv", "id,name\n1,a\n");
    write(
        "in/broken.csv.gz",
        Arrays.copyOf(
            gzip(("id,temp,rain\n" + "1,2,3\n".repeat(90_000)).getBytes(StandardCharsets.UTF_8)),
            600));
    assertThat(run("compress @in -o @out --verify").err())
        .contains("4 files done, 0 left out, 1 failed");
    ok("decompress @out -o @back");
    for (int day = 0; day < 3; day++) {
      assertThat(types("out/d" + day + ".csv.crimp")).containsExactly("i64", "f64", "f64");
      assertThat(text("back/d" + day + ".csv")).isEqualTo(DAYS.get(day));
    }
    assertThat(ok("cat @out/d0.csv.crimp @out/d1.csv.crimp @out/d2.csv.crimp").out())
        .isEqualTo(ALL_DAYS);
    assertThat(ok("cat @out/d1.csv.crimp --where rain=0.1 --columns id").out())
        .isEqualTo("id\n3\n");
  }

  @Test
  void partsOfFilesAndConversionsShareTheirTypesToo() throws IOException {
    writeDays();
    ok("compress @in -o @part --columns rain,temp --verify");
    for (int day = 0; day < 3; day++) {
      ok("compress @in/d" + day + ".csv -o @apart/");
    }
    ok("decompress @apart -o @converted --to parquet");
    ok("decompress @in/d0.csv @in/d1.csv @in/d2.csv -o @direct --to arrow");
    for (int day = 0; day < 3; day++) {
      assertThat(types("part/d" + day + ".csv.crimp")).containsExactly("f64", "f64");
      assertThat(types("converted/d" + day + ".parquet")).containsExactly("i64", "f64", "f64");
      assertThat(types("direct/d" + day + ".arrow")).containsExactly("i64", "f64", "f64");
    }
    assertThat(ok("cat @converted --columns rain").out()).endsWith("0.1\n1.68\n0.0\n0.0\n");
    assertThat(ok("cat @apart").out()).isEqualTo(ALL_DAYS);
    assertThat(ok("info @apart --json").out()).contains("\"rows\": 6").doesNotContain("\"none\"");
  }

  @Test
  void numbersThatNoTypeHoldsBecomeTextWithANote() throws IOException {
    write("in/a.csv", "id,n\n1,9007199254740993\n");
    write("in/b.csv", "id,n\n2,0.50\n");
    assertThat(ok("compress @in -o @out --verify").err()).contains("column 'n' is text");
    assertThat(types("out/a.csv.crimp")).containsExactly("i64", "text");
    Result merged = ok("cat @in");
    assertThat(merged.out()).isEqualTo("id,n\n1,9007199254740993\n2,0.50\n");
    assertThat(merged.err()).contains("column 'n' is text");
  }

  @Test
  void aFolderIsSelectedAndMergedAsOneTable() throws IOException {
    writeDays();
    assertThat(ok("cat @in").out()).isEqualTo(ALL_DAYS);
    assertThat(ok("cat @in --rows 1:4 --where temp<21 --columns id").out()).isEqualTo("id\n3\n");
    assertThat(ok("cat @in --rows -3: --columns id").out()).isEqualTo("id\n4\n5\n6\n");
    assertThat(ok("info @in/d0.csv @in/d1.csv").out()).contains("4 rows", "2 files as one table");
    ok("decompress @in --merge -o @all.csv");
    assertThat(text("all.csv")).isEqualTo(ALL_DAYS);
    ok("decompress @in/d2.csv @in/d0.csv --merge -o @two.parquet");
    assertThat(ok("cat @two.parquet --columns temp").out())
        .isEqualTo("temp\n20.0\n21.0\n20.5\n21.5\n");
    fails(2, "decompress @in --merge");
    ok("decompress @in/d0.csv --merge -o @one.csv");
    assertThat(text("one.csv")).isEqualTo(ok("cat @in/d0.csv").out());
    fails(2, "decompress - --merge -o @piped.csv");
    fails(2, "cat @in/d0.csv -");
    assertThat(fails(1, "decompress @in --merge -f -o @in/d1.csv")).contains("is the input");
  }

  @Test
  void folderNamesBecomeColumns() throws IOException {
    Schema schema = Schema.builder().i32("v").build();
    parquet("in/y=2020/day=2020-01-31/zip=007/p.parquet", schema, 1);
    parquet("in/y=2021/day=2021-02-01/zip=a%2Fb+c/p.parquet", schema, 2);
    parquet("in/y=2021/day=__HIVE_DEFAULT_PARTITION__/zip=12/p.parquet", schema, 3);
    write("in/_SUCCESS", "");
    write("in/.p.parquet.crc", "x");
    write("in/_temporary/0/p.parquet", "x");
    Result all = ok("cat @in");
    assertThat(all.out())
        .isEqualTo("v,y,day,zip\n1,2020,2020-01-31,007\n2,2021,2021-02-01,a/b+c\n3,2021,,12\n");
    assertThat(all.err()).isEmpty();
    assertThat(types("in")).containsExactly("i32", "i64", "date", "text");
    assertThat(ok("cat @in --columns y").out()).isEqualTo("y\n2020\n2021\n2021\n");
    assertThat(ok("cat @in --where zip='007' --columns v").out()).isEqualTo("v\n1\n");
    assertThat(ok("cat @in --where v>2 --columns zip").out()).isEqualTo("zip\n12\n");
    String first = "in/y=2020/day=2020-01-31/zip=007/p.parquet";
    byte[] damaged = bytes(first);
    Arrays.fill(damaged, 4, 24, (byte) 0xFF);
    write(first, damaged);
    assertThat(fails(1, "cat @in")).contains(first);
    assertThat(ok("cat @in --where y>2020 --columns v").out()).isEqualTo("v\n2\n3\n");
  }

  @Test
  void statedTypesWidenExactly() throws IOException {
    parquet(
        "a.parquet",
        Schema.builder()
            .add("n", ColumnType.of(ValueType.U32))
            .add("d", ColumnType.decimal(9, 2))
            .i64("w")
            .f32("f")
            .build(),
        4_000_000_000L,
        new BigDecimal("1.25"),
        Long.MAX_VALUE,
        0.5f);
    parquet(
        "b.parquet",
        Schema.builder()
            .f64("f")
            .add("n", ColumnType.of(ValueType.I8))
            .add("d", ColumnType.decimal(5, 3))
            .add("w", ColumnType.decimal(4, 1))
            .build(),
        0.1,
        -1,
        new BigDecimal("0.001"),
        new BigDecimal("0.5"));
    ok("decompress @a.parquet @b.parquet --merge -o @c.parquet");
    assertThat(types("c.parquet")).containsExactly("i64", "decimal(10,3)", "decimal(20,1)", "f64");
    assertThat(ok("cat @c.parquet").out())
        .isEqualTo("n,d,w,f\n4000000000,1.250,9223372036854775807.0,0.5\n-1,0.001,0.5,0.1\n");
  }

  @Test
  void otherHeadersAreNamedAndCopiesAreNotCountedTwice() throws IOException {
    writeDays();
    ok("compress @in");
    write("in/README.md", "Weather");
    Result once = ok("cat @in");
    assertThat(once.out()).isEqualTo(ALL_DAYS);
    assertThat(once.err()).contains("d0.csv.crimp is left out", "README.md is left out");
    write("in/e.csv", "id,heat,rain\n7,1,1\n");
    assertThat(fails(1, "cat @in"))
        .contains("in/e.csv", "in/d0.csv", "lacks 'temp' and adds 'heat'");
    assertThat(fails(1, "cat @in/d0.csv @absent.csv")).contains("absent.csv: no such file");
  }

  @Test
  void cloudsAreMergedInRealCoordinates() throws IOException {
    write("a.csv", "x,y,z\n1000.25,5.5,1.5\n");
    write("b.csv", "x,y,z\n-70000.125,6.5,2.5\n");
    ok("decompress @a.csv -o @a.las");
    ok("decompress @b.csv -o @b.las");
    assertThat(ok("decompress @a.las @b.las --merge -o @c.las").err())
        .contains("nothing of their headers");
    assertThat(ok("cat @c.las --columns x").out()).isEqualTo("X\n1000.25\n-70000.125\n");
  }

  @Test
  void theLibraryScansAndCompressesManyFiles() throws IOException {
    List<Path> paths = new ArrayList<>();
    for (int i = 0; i < 60; i++) {
      write("f" + i + ".csv", "n,m\n" + i + ",1\n");
      paths.add(folder.resolve("f" + i + ".csv"));
    }
    List<Long> found = new ArrayList<>();
    try (DataFile table =
        CrimpFiles.open(Input.of(paths), ReadOptions.DEFAULT, Context.DEFAULT.withThreads(4))) {
      try (BatchReader scan = table.scan(Selection.ALL.where(Filter.parse("n in (3, 41)")))) {
        for (Batch batch; (batch = scan.next()) != null; ) {
          long[] values = new long[batch.rows()];
          batch.column("n").copyTo(0, values.length, values, 0);
          Arrays.stream(values).forEach(found::add);
        }
      }
      table.plan(FileKind.CRIMP).verified().writeTo(Output.of(folder.resolve("all.crimp")));
    }
    assertThat(found).containsExactly(3L, 41L);
    assertThat(ok("cat @all.crimp").out().lines()).hasSize(61);
  }

  @Test
  void whatTheHeadersHeldIsNamedOnce() throws IOException {
    write("a.csv", "id,n\n1,2\n3,4\n");
    write("b.csv", "Station 7\nid,n\n5,6\n7,8\n");
    write("c.csv", "Station 8\nid,n\n9,10\n11,12\n");
    assertThat(ok("decompress @a.csv @a.csv --merge -o @plain.parquet").err())
        .doesNotContain("warning");
    assertThat(ok("decompress @a.csv @b.csv @c.csv --merge -o @all.csv --quiet").err())
        .containsOnlyOnce("warning")
        .contains("b.csv, the output leaves out the 1 line(s) above the table");
  }

  @Test
  void aFolderIsAnOriginalOfValuesAndNotOfBytes() throws IOException {
    write("in/a.csv", "id,n\n1,2\n");
    write("in/b.csv", "id,n\n3,4\n");
    write("empty.dat", "");
    ok("decompress @in --merge -o @all.csv");
    ok("compress @all.csv @empty.dat @in/a.csv -o @out");
    assertThat(ok("verify @out/all.csv.crimp --against @in").out()).contains("the same values");
    assertThat(fails(1, "verify @out/a.csv.crimp --against @in")).contains("rows");
    fails(1, "verify @out/empty.dat.crimp --against @in");
  }
}

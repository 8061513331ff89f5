package dev.crimp.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.ColumnType;
import dev.crimp.CrimpWriter;
import dev.crimp.WriteOptions;
import dev.crimp.io.Output;
import dev.crimp.table.Schema;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What each command does with lists, structs and maps. */
class NestedCommandsTest extends CommandFixture {
  private static final String POINTS =
      """
      {"x":1,"y":2,"z":3,"l":[1,2],"s":{"a":1.26,"t":[4]}}
      {"x":2,"y":2,"z":3,"l":[3,4],"s":{"a":2.5,"t":[]}}
      """;

  private void table(String name, String type, Object cell) throws IOException {
    Schema schema = Schema.builder().add("v", ColumnType.parse(type)).build();
    try (CrimpWriter out =
        CrimpWriter.create(Output.of(folder.resolve(name)), schema, WriteOptions.DEFAULT)) {
      out.writeRow(new Object[] {cell});
      out.finish();
    }
  }

  @Test
  void whatIsEmptyInOneFileTakesTheTypeOfAnother() throws IOException {
    write("a.jsonl", "{\"l\":[],\"s\":{\"n\":null,\"e\":{}}}\n");
    write("b.jsonl", "{\"l\":[1],\"s\":{\"n\":2,\"e\":{\"k\":true}}}\n");
    assertThat(ok("decompress @a.jsonl @b.jsonl --merge -o - --to jsonl").out())
        .isEqualTo(
            """
            {"l":[],"s":{"n":null,"e":{"k":null}}}
            {"l":[1],"s":{"n":2,"e":{"k":true}}}
            """);
  }

  @Test
  void nestedIntegersWidenExactly() throws IOException {
    table("a.crimp", "struct(n list(i32),f f32)", Map.of("n", List.of(-1), "f", 0.5f));
    table("b.crimp", "struct(n list(i64),f f64)", Map.of("n", List.of(Long.MAX_VALUE), "f", 0.1));
    assertThat(ok("info @a.crimp @b.crimp --json").out()).contains("struct(n list(i64),f f64)");
    assertThat(ok("cat @a.crimp @b.crimp --columns v.n").out())
        .isEqualTo("v.n\n[-1]\n[9223372036854775807]\n");
  }

  @Test
  void aNoteNamesTheFieldThatMergingMakesText() throws IOException {
    write("a.jsonl", "{\"s\":{\"n\":1}}\n");
    write("b.jsonl", "{\"s\":{\"n\":\"x\"}}\n");
    Result result = ok("cat @a.jsonl @b.jsonl --columns s.n");
    assertThat(result.out()).isEqualTo("s.n\n1\nx\n");
    assertThat(result.err()).contains("column 's.n' is text");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ".crimp"})
  void aKeyThatAWholeFileLacksIsNull(String stored) throws IOException {
    write("a.jsonl", "{\"id\":1,\"s\":{\"n\":5}}\n");
    write("b.jsonl", "{\"late\":true,\"id\":2}\n");
    ok("compress @a.jsonl @b.jsonl");
    String both = " @a.jsonl" + stored + " @b.jsonl" + stored;
    assertThat(ok("cat" + both + " --columns id,s.n,late").out())
        .isEqualTo("id,s.n,late\n1,5,\n2,,true\n");
    assertThat(ok("cat" + both + " --columns id --where s.n=5").out()).isEqualTo("id\n1\n");
    assertThat(ok("cat" + both + " --columns late --where id=2").out()).isEqualTo("late\ntrue\n");
    assertThat(ok("info" + both).out()).contains("2 rows and 3 columns");
    write("c.csv", "id\n3\n");
    assertThat(fails(1, "cat" + both + " @c.csv")).contains("lacks 's'");
  }

  @Test
  void aPartOfJsonLinesHasTheValuesOfTheWhole() throws IOException {
    String lines =
        """
        {"a":1,"big":12345678901234567890123,"l":[{"v":1},{"v":"x"}],"t":"1"}
        {"a":{"b":"x"},"big":1,"l":[],"t":"[2]"}
        """;
    write("a.jsonl", lines + "{\"a\":null}\n");
    ok("compress @a.jsonl");
    assertThat(ok("decompress @a.jsonl.crimp --rows 0:2 -o -").out()).isEqualTo(lines);
    assertThat(ok("decompress @a.jsonl.crimp --rows 0:1 --columns l.v -o -").out())
        .isEqualTo("{\"l.v\":[1,\"x\"]}\n");
  }

  @Test
  void aStringStaysOneBesideJsonOfTheSamePath() throws IOException {
    String lines = "{\"a.b\":\"1\",\"a\":{\"b\":1}}\n{\"a.b\":\"2\",\"a\":{\"b\":\"x\"}}\n";
    write("a.jsonl", lines);
    assertThat(ok("decompress @a.jsonl --rows 0:1 -o -").out()).startsWith("{\"a.b\":\"1\",");
  }

  @Test
  void listsOfOneLengthBecomeAnArray() throws IOException {
    write("a.jsonl", "{\"m\":[[1,2,3],[4,5,6]]}\n{\"m\":[[7,8,9],[10,11,12]]}\n");
    ok("decompress @a.jsonl -o @a.npy --type i32");
    assertThat(new String(bytes("a.npy"), ISO_8859_1)).contains("'<i4'", "(2, 2, 3)");
    assertThat(bytes("a.npy")).endsWith(ints(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12));
    ok("decompress @a.jsonl -o @a.npz --type i32");
    ok("decompress @a.npz --entry m -o @m.npy");
    assertThat(bytes("m.npy")).isEqualTo(bytes("a.npy"));

    write("ragged.jsonl", "{\"m\":[1]}\n{\"m\":[2,3]}\n");
    assertThat(fails(1, "decompress @ragged.jsonl -o @r.npy")).contains("lists of 1 and of 2");
    write("null.jsonl", "{\"m\":[1]}\n{\"m\":null}\n");
    assertThat(fails(1, "decompress @null.jsonl -o @r.npy")).contains("null lists");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "decompress -o @o.npy",
        "decompress -o @o.raw --type f32",
        "decompress -o @o.pcd",
        "decompress -o @o.las",
        "decompress -o @o.vox",
        "compress -o @o.cldn",
        "compress -o @o.pco --columns l",
        "compress -o @o.qco --columns l --type i32",
        "compress --reorder",
        "compress --drop-nan",
        "compress --drop-duplicates"
      })
  void whatHoldsNoListNamesTheColumn(String command) throws IOException {
    write("p.jsonl", POINTS);
    assertThat(fails(1, command + " @p.jsonl")).contains("column 'l'", "list");
  }

  @Test
  void benchTimesNestedColumns() throws IOException {
    write("p.jsonl", POINTS);
    assertThat(ok("bench @p.jsonl --seconds 0").out()).contains("small", "zstd");
    assertThat(ok("bench @p.jsonl --seconds 0 --columns l").out()).doesNotContain("pco");
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "arrow"})
  void fieldsThatAreTakenOutVerify(String kind) throws IOException {
    table("t.crimp", "struct(a f64,m map(text,i32))", Map.of("a", 1.26, "m", Map.of("k", 1)));
    ok("decompress @t.crimp -o @t." + kind);
    ok("compress @t." + kind + " --columns v.a,v.m --resolution v.a=0.5 --verify -o @r.crimp");
    assertThat(ok("cat @r.crimp").out()).isEqualTo("v.a,v.m\n1.5,\"{\"\"k\"\":1}\"\n");
    assertThat(fails(1, "compress @t." + kind + " --resolution v.a=0.5")).contains("--columns");
  }

  @Test
  void nestedValuesAreComparedWhateverTheirWidth() throws IOException {
    table("t.crimp", "struct(n list(i16))", Map.of("n", List.of(1, 2)));
    write("same.jsonl", "{\"v\":{\"n\":[1,2]}}\n");
    write("other.jsonl", "{\"v\":{\"n\":[1,3]}}\n");
    ok("verify @t.crimp --against @same.jsonl");
    assertThat(fails(1, "verify @t.crimp --against @other.jsonl")).contains("row 0 of column 'v'");
  }

  @Test
  void askingForBytesRestoresWhatTheFirstReleaseKeptAsBytes() throws IOException {
    write("t.csv", "a,b\n1,2\n");
    ok("decompress @t.csv -o @t.npz");
    write("j.jsonl", "{ \"a\": [1] }\n");
    for (String name : List.of("t.npz", "j.jsonl")) {
      ok("compress @" + name);
      ok("decompress @" + name + ".crimp --to bytes -o " + folder + "/back/");
      assertThat(bytes("back/" + name)).isEqualTo(bytes(name));
    }
    assertThat(ok("decompress @t.npz.crimp -o @t.zip").err()).doesNotContain("warning");
    assertThat(bytes("t.zip")).isEqualTo(bytes("t.npz"));
  }

  @Test
  void anArrayOfTextIsTakenOutOfAPlainNpz() throws IOException {
    write("t.csv", TABLE);
    ok("decompress @t.csv -o @t.npz");
    ok("decompress @t.npz --entry city -o @city.npy");
    assertThat(new String(bytes("city.npy"), ISO_8859_1)).contains("NUMPY", "'<U9'");
  }

  @Test
  void typesAreNotGivenToJsonLines() throws IOException {
    write("p.jsonl", POINTS);
    assertThat(fails(2, "cat @p.jsonl --schema x=f32")).contains("read as jsonl");
  }
}

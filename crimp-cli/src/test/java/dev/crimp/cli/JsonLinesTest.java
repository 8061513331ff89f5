package dev.crimp.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.CrimpReader;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** JSON Lines through the command. */
class JsonLinesTest extends CommandFixture {
  private static final String ROWS =
      """
      {"id":1,"at":{"x":1.50},"tags":["a"]}
      {"tags":[],"id":2}
      {"id":3,"at":{"x":2,"y":null},"late":true}
      """;

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
  }

  /** Stores a file as t.crimp, checks that it comes back, and returns the notes. */
  private String store(String text) throws IOException {
    write("t.jsonl", text);
    String notes = ok("compress @t.jsonl -f --mode fast -o @t.crimp").err();
    assertThat(ok("decompress @t.crimp -o -").bytes()).isEqualTo(bytes("t.jsonl"));
    return notes;
  }

  private String types() throws IOException {
    try (CrimpReader reader = CrimpReader.open(folder.resolve("t.crimp"))) {
      return reader.schema().fields().stream()
          .map(field -> field.name() + " " + field.type())
          .collect(Collectors.joining(", "));
    }
  }

  @Test
  void keysBecomeTypedColumns() throws IOException {
    store(ROWS);
    assertThat(types()).isEqualTo("id i64, at struct(x f64,y text), tags list(text), late bool");
    assertThat(ok("cat @t.jsonl --columns id --where late=true").out()).isEqualTo("id\n3\n");
    assertThat(ok("decompress @t.crimp --rows 1: --to jsonl -o -").out())
        .isEqualTo(
            """
            {"id":2,"at":null,"tags":[],"late":null}
            {"id":3,"at":{"x":2.0,"y":null},"tags":null,"late":true}
            """);
  }

  @Test
  void itIsKnownByItsContentInAPipeAndInGzip() throws IOException {
    String text = "\uFEFF" + ROWS.replace("\n", "\r\n\r\n").strip();
    write("t", text);
    write("t.ndjson.gz", gzip(bytes("t")));
    for (String input : List.of("@t", "@t.ndjson.gz", "-")) {
      stdin = gzip(bytes("t"));
      ok("compress " + input + " -f -o @t.crimp");
      assertThat(types()).startsWith("id i64, at struct");
      assertThat(ok("decompress @t.crimp -o -").out()).isEqualTo(text);
    }
  }

  @Test
  void aTableThatOnlyStartsLikeJsonIsCsv() throws IOException {
    for (String first : List.of("[id]", "[1]", "[\"" + "a".repeat(600) + "\"]")) {
      write("t.txt", first + ",b\n1,2\n3,4\n");
      assertThat(ok("cat @t.txt --columns b").out()).isEqualTo("b\n2\n4\n");
    }
  }

  @Test
  void aConversionWarnsOfWhatNoColumnHolds() throws IOException {
    assertThat(store("{\"a\":1}\n{\"b\":\n{\"a\":2}")).contains("line 2 is not JSON");
    assertThat(ok("cat @t.crimp").out()).isEqualTo("a\n1\n2\n");
    assertThat(ok("cat @t.crimp").err()).contains("warning", "not JSON");
    store("{\"a\":1,\"b\":5,\"\\u0061\":2}");
    assertThat(ok("cat @t.crimp").out()).isEqualTo("a,b\n2,5\n");
    assertThat(ok("cat @t.crimp").err()).contains("warning", "repeated key");
    write("l.jsonl", "{\"a\":\"é\\ud800\"}".getBytes(ISO_8859_1));
    assertThat(ok("cat @l.jsonl").out()).isEqualTo("a\né\uFFFD\n");
    assertThat(ok("cat @l.jsonl").err()).contains("warning", "broken characters");
    store(ROWS + "\n \n");
    assertThat(ok("cat @t.crimp").err()).isEmpty();
  }

  @Test
  void everyDigitAndEveryTypeIsSeen() throws IOException {
    String notes =
        store(
            """
            {"u":18446744073709551615,"f":1,"long":0.5,"any":"1"}
            {"u":1,"f":2e3,"long":9007199254740993,"any":1}
            [true]
            """);
    assertThat(notes).contains("'any' have several types", "'long' have more digits");
    assertThat(types()).isEqualTo("u u64, f f64, long text, any text, value list(bool)");
    assertThat(ok("cat @t.crimp --columns long,any,value").out())
        .isEqualTo("long,any,value\n0.5,\"\"\"1\"\"\",\n9007199254740993,1,\n,,[true]\n");
  }

  @Test
  void idsAsKeysBecomeAMap() throws IOException {
    for (int count : new int[] {100, 40_000}) {
      store(lines(count, i -> "{\"n\":1,\"by\":{\"u%d\":{\"x\":%d,\"y\":true}}}".formatted(i, i)));
      assertThat(types()).isEqualTo("n i64, by map(text,struct(x i64,y bool))");
      assertThat(ok("cat @t.crimp --rows 99:100").out()).contains("u99", ":99,");
    }
    store(lines(100, i -> "{\"u%d\":%d}".formatted(i, i)));
    assertThat(types()).isEqualTo("entries map(text,i64)");
  }

  @Test
  void sparseRowsAreCutIntoBatchesThatFit() throws IOException {
    store(lines(9000, i -> "{\"id\":\"x\",\"k%d\":%d}".formatted(i % 1000, i)));
    assertThat(ok("cat @t.crimp --columns k999 --rows 8998:").out()).isEqualTo("k999\n\n8999\n");
  }

  @Test
  void deepNestingEndsInJsonText() throws IOException {
    assertThat(store("[".repeat(200_000) + "]".repeat(200_000))).contains("nest too deeply");
    assertThat(types()).isEqualTo("value " + "list(".repeat(64) + "text" + ")".repeat(64));
  }

  @Test
  void whatIsNoTableIsKeptAsPlainBytes() throws IOException {
    assertThat(store("[" + "0,".repeat(2_200_000) + "0]\n")).contains("too many for one row");
    assertThat(fails(1, "cat @t.jsonl")).contains("too many for one row");
    assertThat(store("{\n \"a\": [\n  1\n ]\n}\n")).contains("most of its lines are not JSON");
    assertThat(store("")).contains("plain bytes");
    write("t.jsonl", ROWS + "[\"" + "a".repeat(9_000_000) + "\"]\n");
    assertThat(fails(1, "cat @t.jsonl --limit line=1m")).contains("line limit");
  }

  @Test
  void stringsOfDigitsAndTimesCostWhatTheyDoInCsv() throws IOException {
    IntFunction<String> time =
        i -> Instant.ofEpochSecond(1_700_000_000L + 7L * i + i * i % 5).toString();
    write("a.csv", "id,at\n" + lines(5000, i -> "%06d,%s".formatted(3 * i + i % 3, time.apply(i))));
    store(
        lines(
            5000, i -> "{\"id\":\"%06d\",\"at\":\"%s\"}".formatted(3 * i + i % 3, time.apply(i))));
    assertThat(types()).isEqualTo("id text, at text");
    ok("compress @a.csv --mode fast");
    assertThat(bytes("t.crimp").length).isLessThan(bytes("a.csv.crimp").length + 60);
    assertThat(ok("cat @t.crimp").out()).isEqualTo(text("a.csv"));
  }

  @Test
  void eachPositionOfAShortListIsCodedOnItsOwn() throws IOException {
    write("t.jsonl", places(2000));
    ok("compress @t.jsonl --verify");
    assertThat(ok("info @t.jsonl.crimp --json").out()).contains("planes(3)\"");
  }

  /** Returns lines with references, patterns, positions, and every sort of odd spelling. */
  private static String places(int count) {
    Random random = new Random(1);
    return lines(
        count,
        i -> {
          String name = Long.toString(random.nextLong() >>> 30, 36) + " Bay";
          int id = random.nextInt(1 << 30);
          String line =
              "{\"id\":%d,\"name\":\"%s\",\"links\":[\"/wiki/%s\",\"/map/%d\"],\"code\":\"A-%04d/%08x\",\"at\":[%s,%s,%s],\"note\":\"%dkm to %s\"%s}";
          String odd =
              i % 50 == 7
                  ? " ,\"by\": {}, \"v\":\"\\u00e9\\/é\",\"v\":\"\\u00e9é\", \"w\":"
                      + (i < 50 ? "1" : "[]")
                  : "";
          return line.formatted(
                  id,
                  name,
                  name.replace(' ', '_'),
                  id,
                  i,
                  random.nextInt(),
                  degrees(-120, random),
                  degrees(30, random),
                  i % 9 == 0 ? "null" : random.nextInt(1 << random.nextInt(9)) + ".50",
                  1 + random.nextInt(900),
                  Long.toString(random.nextLong() >>> 50, 26).replaceAll("\\d", "z"),
                  odd)
              + (i == 3 ? "\r\nno JSON\n\n[1]" : "");
        });
  }

  private static String degrees(int least, Random random) {
    String thirds = List.of("", "3333", "6667").get(random.nextInt(3));
    return "%d.%03d%s".formatted(least + 30 * random.nextInt(2), random.nextInt(1000), thirds);
  }

  @Test
  void aStoredFileStillGivesItsLines() throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/golden/v2/jsonl-templates.crimp")) {
      write("t.crimp", in.readAllBytes());
    }
    assertThat(ok("decompress @t.crimp -o -").out()).isEqualTo(places(400));
  }

  @Test
  void anyTableBecomesJsonLines() throws IOException {
    write("t.csv", "n,n,day,code\n1,x\"y,2024-02-29,007\n,z,,010\n");
    assertThat(ok("decompress @t.csv -o @t.jsonl").err()).contains("'n_2'");
    assertThat(text("t.jsonl"))
        .isEqualTo(
            """
            {"n":1,"n_2":"x\\"y","day":"2024-02-29","code":"007"}
            {"n":null,"n_2":"z","day":null,"code":"010"}
            """);
  }

  @Test
  void linesThatWereStoredAsCsvAreRestoredAndNotConverted() throws IOException {
    write("t.jsonl", lines(9, i -> "{\"id\":%d,\"a\":2}".formatted(i)));
    ok("compress @t.jsonl --from csv");
    write("other.crimp", bytes("t.jsonl.crimp"));
    for (String stored : List.of("@t.jsonl.crimp", "@other.crimp")) {
      ok("decompress " + stored + " -f -o @back.jsonl");
      assertThat(text("back.jsonl")).isEqualTo(text("t.jsonl"));
      assertThat(ok("verify " + stored + " --against @t.jsonl").out()).contains("same bytes");
    }
  }

  @Test
  void aLogBesideOtherTablesIsNoPartOfThem() throws IOException {
    write("in/a.csv", "n\n1\n");
    write("in/log.jsonl", ROWS);
    assertThat(ok("cat @in").out()).isEqualTo("n\n1\n");
    assertThat(ok("cat @in").err()).contains("log.jsonl is left out");
  }
}

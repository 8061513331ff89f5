package dev.crimp.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.CrimpReader;
import dev.crimp.ValueType;
import dev.crimp.WriteOptions;
import dev.crimp.internal.container.Chunk;
import dev.crimp.internal.container.ContainerFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Lists, structs and maps, as a program meets them. */
class NestedTest {
  private static final Schema SCHEMA =
      Schema.builder()
          .i64("id")
          .add("pose", ColumnType.parse("struct(x f64, \"a b\" text, at struct(day date))"))
          .add("hits", ColumnType.parse("list(struct(range f32,tags list(text)))"))
          .add("counts", ColumnType.parse("map(i32,list(u8,2))"))
          .build();

  private static byte[] file() throws IOException {
    Batch batch =
        Batch.builder(SCHEMA)
            .addRow(
                1,
                Map.of(
                    "x", 1.5, "a b", "q\"\n\u009b", "at", Map.of("day", LocalDate.of(2024, 2, 29))),
                List.of(List.of(Float.NaN, List.of("u")), Map.of("range", 0.1f)),
                Map.of(7, new byte[] {-1, 2}))
            .addRow(2, null, null, null)
            .addRow(3, Map.of("x", -4), Arrays.asList((Object) null), Map.of())
            .build();
    return Tables.write(batch, WriteOptions.DEFAULT);
  }

  private static List<List<Object>> rows(byte[] file, Selection selection) throws IOException {
    return Tables.rows(CrimpReader.of(file).scan(selection));
  }

  @Test
  void valuesComeBackAsObjectsAndAsJson() throws IOException {
    CrimpReader in = CrimpReader.of(file());

    assertThat(in.schema()).isEqualTo(SCHEMA);
    assertThat(rows(file(), Selection.ALL.columns("counts")))
        .extracting(row -> row.get(0))
        .containsExactly(Map.of(7L, List.of(255L, 2L)), null, Map.of());
    assertThat(in.column("pose").strings(0, 3))
        .containsExactly(
            "{\"x\":1.5,\"a b\":\"q\\\"\\n\\u009b\",\"at\":{\"day\":\"2024-02-29\"}}",
            null,
            "{\"x\":-4.0,\"a b\":null,\"at\":null}");
    assertThat(in.column("hits").strings(0, 3))
        .containsExactly(
            "[{\"range\":NaN,\"tags\":[\"u\"]},{\"range\":0.1,\"tags\":null}]", null, "[null]");
    assertThat(in.column("counts").strings(0, 1)).containsExactly("{\"7\":[255,2]}");
    assertThatThrownBy(() -> in.column("hits").longs(0, 1)).isInstanceOf(CrimpException.class);
  }

  @Test
  void aPathIsAColumnAndAFilterTestsIt() throws IOException {
    assertThat(rows(file(), Selection.ALL.columns("pose.x", "hits.range")))
        .containsExactly(
            List.of(1.5, List.of(Float.NaN, 0.1f)),
            Arrays.asList(null, null),
            List.of(-4.0, Arrays.asList((Object) null)));
    assertThat(rows(file(), Selection.ALL.columns("id").where(Filter.parse("pose.x < 0"))))
        .containsExactly(List.of(3L));
    assertThat(rows(file(), Selection.ALL.columns("id").where(Filter.isNull("pose.at.day"))))
        .containsExactly(List.of(2L), List.of(3L));
    assertThatThrownBy(() -> rows(file(), Selection.ALL.where(Filter.parse("hits = 1"))))
        .hasMessageContaining("cannot be compared");
    assertThatThrownBy(() -> rows(file(), Selection.ALL.columns("pose.y")))
        .hasMessageContaining("the nearest is 'pose.x'");
  }

  @Test
  void aFieldThatIsLeftOutIsNotRead() throws IOException {
    byte[] file = file();
    Chunk chunk = ContainerFile.of(file).chunks().get(0);
    long text = chunk.partsOffset();
    for (int node = 0; node < 5; node++) {
      text += chunk.columnBytes(node);
    }
    file[(int) text] ^= 1;
    Selection narrow =
        Selection.ALL.columns("pose").narrowedTo(List.of(ColumnType.parse("struct(x f64)")));

    assertThatThrownBy(() -> rows(file, Selection.ALL)).hasMessageContaining("pose.a b");
    assertThat(rows(file, Selection.ALL.columns("pose.x")).get(0)).containsExactly(1.5);
    assertThat(rows(file, narrow).get(0)).containsExactly(Map.of("x", 1.5));
  }

  @Test
  void aRowThatDoesNotFitIsLeftOutWhole() {
    Schema schema = Schema.builder().add("a", ColumnType.parse("list(i8)")).build();
    Batch.Builder builder = Batch.builder(schema);
    assertThatThrownBy(() -> builder.addRow(List.of(1, 2, 300))).hasMessageContaining("300");

    Column column = builder.addRow(List.of(5)).build().column(0);
    assertThat(column.get(0)).isEqualTo(List.of(5L));
    assertThat(column.child(0).rows()).isEqualTo(1);
  }

  @Test
  void theSpecificationsWorkedFileHoldsWhatItSays() throws IOException {
    String page = Files.readString(Path.of("../docs/formats/crimp/README.md"));
    String hex =
        page.substring(page.indexOf("## A file, byte by byte"))
            .lines()
            .filter(line -> line.startsWith("| `"))
            .map(line -> line.split("`", -1)[1].replace(" ", ""))
            .collect(Collectors.joining());

    assertThat(rows(HexFormat.of().parseHex(hex), Selection.ALL))
        .containsExactly(List.of(7L, List.of(10L, 200L)), List.of(7L, List.of(33L)));
  }

  private static Batch lists(int rows, int length) {
    ColumnType type = ColumnType.parse("list(i32)");
    int[] counts = new int[rows];
    Arrays.fill(counts, length);
    int[] values = new int[rows * length];
    Arrays.setAll(values, i -> i);
    Column child = Column.of(type.children().get(0), values);
    return Batch.of(
        Schema.builder().add("a", type).build(), Column.nested(type, counts, null, List.of(child)));
  }

  @Test
  void longListsAreCutIntoChunksByTheirValues() throws IOException {
    byte[] file = Tables.write(lists(3, 3_000_000), WriteOptions.DEFAULT);

    assertThat(ContainerFile.of(file).chunks()).hasSize(3);
    Column last = CrimpReader.of(file).scan(Selection.ALL.lastRows(1)).next().column(0);
    assertThat(last.child(0).getLong(last.end(0) - 1)).isEqualTo(8_999_999);
    assertThatThrownBy(() -> Tables.write(lists(1, 9_000_000), WriteOptions.DEFAULT))
        .hasMessageContaining("more nested values than a chunk can hold");
  }

  @Test
  void theDeepestTypeComesBackAndADeeperOneIsRefused() throws IOException {
    ColumnType type = ColumnType.of(ValueType.I64);
    Object value = 9L;
    for (int depth = 0; depth < 1000; depth++) {
      type = ColumnType.list(type);
      value = List.of(value);
    }
    Batch batch = Batch.builder(Schema.builder().add("a", type).build()).addRow(value).build();

    assertThat(CrimpReader.of(Tables.write(batch, WriteOptions.DEFAULT)).column(0).strings(0, 1))
        .containsExactly("[".repeat(1000) + 9 + "]".repeat(1000));
    ColumnType deepest = type;
    assertThatThrownBy(() -> ColumnType.list(deepest)).hasMessageContaining("depth");
  }
}

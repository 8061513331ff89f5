package dev.crimp.columnar.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.ColumnType;
import dev.crimp.CrimpWriter;
import dev.crimp.ValueType;
import dev.crimp.WriteOptions;
import dev.crimp.columnar.internal.table.Entry;
import dev.crimp.columnar.internal.table.Layout;
import dev.crimp.file.CrimpFiles;
import dev.crimp.file.DataFile;
import dev.crimp.file.FileKind;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.Input;
import dev.crimp.io.Notice;
import dev.crimp.io.Output;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** DuckDB, which shares no code with us, reads our Parquet and writes some for us to read. */
class DuckDbTest {
  private static Connection database;

  @TempDir Path folder;
  private List<Notice> notices = List.of();

  @BeforeAll
  static void connect() throws SQLException {
    Properties settings = new Properties();
    settings.setProperty("autoinstall_known_extensions", "false");
    settings.setProperty("autoload_known_extensions", "false");
    settings.setProperty("threads", "1");
    database = DriverManager.getConnection("jdbc:duckdb:", settings);
    execute("SET TimeZone = 'UTC'");
  }

  @AfterAll
  static void disconnect() throws SQLException {
    database.close();
  }

  private static void execute(String sql) throws SQLException {
    try (Statement statement = database.createStatement()) {
      statement.execute(sql);
    }
  }

  private static List<String> query(String sql) throws SQLException {
    List<String> values = new ArrayList<>();
    try (Statement statement = database.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      while (result.next()) {
        values.add(result.getString(1));
      }
    }
    return values;
  }

  private String convert(dev.crimp.table.Schema schema, Object[]... rows) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (CrimpWriter out = CrimpWriter.create(Output.of(packed), schema, WriteOptions.DEFAULT)) {
      for (Object[] row : rows) {
        out.writeRow(row);
      }
      out.finish();
    }
    try (DataFile file = CrimpFiles.open(Input.of(packed.toByteArray()))) {
      notices =
          file.plan(FileKind.named("parquet"))
              .writeTo(Output.of(folder.resolve("c.parquet")))
              .notices();
    }
    return quoted("c.parquet");
  }

  @Test
  void repeatedNamesBecomeUnique() throws IOException, SQLException {
    String file =
        convert(
            dev.crimp.table.Schema.builder().i32("a").i32("a").i32("a_1").i32("a").build(),
            new Object[] {1, 2, 3, 4});
    assertThat(query("SELECT name FROM parquet_schema(" + file + ") OFFSET 1"))
        .containsExactly("a", "a_2", "a_1", "a_3");
    assertThat(query("SELECT a_2 * 10 + a_3 FROM " + file)).containsExactly("24");
    assertThat(notices).singleElement().asString().contains("column 2 is named 'a_2'");
  }

  @Test
  void localTimesHaveTheirLegacyAnnotationAndStayLocal() throws IOException, SQLException {
    String file =
        convert(
            dev.crimp.table.Schema.builder()
                .add("a", ColumnType.time(3))
                .add("b", ColumnType.time(6))
                .add("c", ColumnType.timestamp(3, ""))
                .add("d", ColumnType.timestamp(6, ""))
                .add("e", ColumnType.timestamp(9, ""))
                .build(),
            new Object[] {1L, 1L, 1L, 1L, 1L});
    assertThat(query("SELECT converted_type FROM parquet_schema(" + file + ") OFFSET 1"))
        .containsExactly(
            "TIME_MILLIS", "TIME_MICROS", "TIMESTAMP_MILLIS", "TIMESTAMP_MICROS", null);
    assertThat(query("SELECT typeof(b) || ' ' || typeof(d) FROM " + file))
        .containsExactly("TIME TIMESTAMP");
  }

  @Test
  void floatsStateTheirCountOfNaNs() throws IOException {
    convert(
        dev.crimp.table.Schema.builder().f32("a").f64("b").i32("c").build(),
        new Object[] {Float.NaN, 1.0, 1},
        new Object[] {null, 2.0, 2},
        new Object[] {Float.NaN, null, 3},
        new Object[] {1f, null, 3});
    byte[] file = Files.readAllBytes(folder.resolve("c.parquet"));
    int length = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getInt(file.length - 8);
    var footer =
        org.apache.parquet.format.Util.readFileMetaData(
            new ByteArrayInputStream(file, file.length - 8 - length, length));
    assertThat(footer.row_groups.get(0).columns)
        .map(column -> column.meta_data.statistics)
        .map(facts -> facts.isSetNan_count() ? facts.nan_count : -1)
        .containsExactly(2L, 0L, -1L);
  }

  private String quoted(String name) {
    return "'" + folder.resolve(name).toString().replace("'", "''") + "'";
  }

  private String save(byte[] parquet) throws IOException {
    Files.write(folder.resolve("ours.parquet"), parquet);
    return quoted("ours.parquet");
  }

  private byte[] theirs(String select, String options) throws SQLException, IOException {
    execute(
        "COPY ("
            + select
            + ") TO "
            + quoted("theirs.parquet")
            + " (FORMAT parquet"
            + options
            + ")");
    return Files.readAllBytes(folder.resolve("theirs.parquet"));
  }

  private static void assertReads(Rows rows, String file) throws SQLException {
    for (int i = 0; i < rows.schema().fields().size(); i++) {
      ColumnType type = rows.type(i);
      String name = rows.schema().fields().get(i).name();
      String cell = type.valueType() == ValueType.BINARY ? "hex(" + name + ")" : name + "::VARCHAR";
      assertThat(
              query("SELECT " + cell + " FROM " + file).stream()
                  .map(text -> Rows.printed(text, type))
                  .toList())
          .as("%s", type)
          .isEqualTo(rows.comparableCells(i));
    }
  }

  @Test
  void itFindsTheSameValuesInOurParquet() throws Exception {
    Rows rows = Rows.ofEveryType(300, 3);
    assertReads(rows, save(rows.toParquet()));
  }

  @Test
  void ourStatisticsHideNoRowFromAFilter() throws Exception {
    Rows rows = Rows.ofEveryType(12, 6);
    String file = save(rows.toParquet());
    execute("CREATE OR REPLACE TABLE whole AS FROM " + file);
    for (Field field : rows.schema().fields()) {
      String c = field.name();
      String type = query("SELECT typeof(" + c + ") FROM whole").get(0);
      for (String value :
          query("SELECT unnest([min(" + c + "), max(" + c + ")])::VARCHAR FROM whole")) {
        String filter = " WHERE " + c + " = '" + value.replace("'", "''") + "'::" + type;
        assertThat(query("SELECT count(*) FROM " + file + filter))
            .as(filter)
            .isEqualTo(query("SELECT count(*) FROM whole" + filter))
            .doesNotContain("0");
      }
    }
    assertThat(
            query(
                "SELECT stats_min_value FROM parquet_metadata("
                    + file
                    + ") WHERE path_in_schema = 'c0'"))
        .hasSize(6)
        .doesNotContainNull();
  }

  @Test
  void weReadItsParquetInEveryCodecAndBothVersions() throws Exception {
    String select = "FROM " + save(Rows.ofEveryType(200, 1).toParquet());
    Rows plain = Rows.read(theirs(select, ", COMPRESSION uncompressed"));
    assertReads(plain, quoted("theirs.parquet"));
    for (String codec : List.of("snappy", "gzip", "zstd", "brotli", "lz4_raw")) {
      for (String version : List.of("V1", "V2, DICTIONARY_SIZE_LIMIT 0")) {
        Rows.read(theirs(select, ", COMPRESSION " + codec + ", PARQUET_VERSION " + version))
            .assertSameAs(plain);
      }
    }
  }

  @Test
  void schemaAndMetadataComeBack() throws Exception {
    byte[] original =
        theirs(
            "SELECT 12345678901234567890123.456789::DECIMAL(29,6) d, '2024-02-29 01:02:03.123456789'::TIMESTAMP_NS n,"
                + " '2024-02-29 01:02:03+00'::TIMESTAMPTZ z, '00112233-4455-6677-8899-aabbccddeeff'::UUID u, '{}'::JSON j",
            ", FIELD_IDS {d: 7, j: 9}, KV_METADATA {owner: 'Zoë', raw: '\\xFF\\x00'::BLOB}");
    Rows stored = Rows.read(original).throughCrimp();
    assertThat(stored.schema().fields())
        .extracting(field -> field.type().toString())
        .containsExactly("decimal(29,6)", "timestamp(9)", "timestamp(6,UTC)", "binary", "text");
    String ours = save(stored.toParquet());
    for (String facts :
        List.of(
            "SELECT t::VARCHAR FROM (SELECT * EXCLUDE file_name FROM parquet_schema(%s) OFFSET 1) t",
            "SELECT hex(key) || hex(value) FROM parquet_kv_metadata(%s)",
            "SELECT t::VARCHAR FROM %s t")) {
      assertThat(query(facts.replace("%s", ours)))
          .isNotEmpty()
          .isEqualTo(query(facts.replace("%s", quoted("theirs.parquet"))));
    }
    Rows arrow = Rows.read(stored.toArrow(false));
    assertThat(Layout.of(arrow.schema()).metadata())
        .containsExactlyInAnyOrder(
            new Entry("owner", "Zo\u00c3\u00ab"), new Entry("raw", "\u00ff\0"));
    assertThat(
            query(
                "SELECT concat_ws(' ', field_id, logical_type) FROM parquet_schema("
                    + save(arrow.toParquet())
                    + ") WHERE name IN ('u', 'j')"))
        .containsExactly("UUIDType()", "9 JsonType()");
  }

  @Test
  void nestedValuesPassBothWays() throws Exception {
    String select =
"""
SELECT CASE WHEN range % 7 > 0 THEN [{a: nullif(range % 5, 0), b: range(range % 4)}, NULL][1:range % 3] END l,
  CASE WHEN range % 3 > 0 THEN {m: MAP {'k' || range % 9: [range, NULL], 'z': NULL}, t: 't' || range} END s,
  to_days(range::INT) i
FROM range(150000)""";
    Path ours = folder.resolve("nested.parquet");
    for (String version : List.of("V1", "V2")) {
      Rows rows = Rows.read(theirs(select, ", PARQUET_VERSION " + version));
      assertThat(rows.type(0)).hasToString("list(struct(a i64,b list(i64)))");
      assertThat(rows.type(1)).hasToString("struct(m map(text,list(i64)),t text)");
      Files.write(ours, rows.throughCrimp().toParquet());
      assertThat(query("SELECT r::TEXT FROM '" + ours + "' r"))
          .isEqualTo(query("SELECT r::TEXT FROM (" + select + ") r"));
    }
  }

  @Test
  void batchesDoNotFollowRowGroupsAndMayBeDecodedInAnyOrder() throws Exception {
    String select = "SELECT nullif(range % 1000, 7) n, 't' || range % 11 t FROM range(600000)";
    for (String size : List.of("1000000", "4096")) {
      TableSource source =
          Rows.open(theirs(select, ", ROW_GROUP_SIZE " + size), true, name -> true).source();
      List<Supplier<Batch>> tasks = List.of(source.next(), source.next(), source.next());
      assertThat(source.next()).isNull();
      for (int index : new int[] {2, 0, 1}) {
        Batch batch = tasks.get(index).get();
        assertThat(batch.rows()).isEqualTo(index < 2 ? 1 << 18 : 600_000 - (2 << 18));
        Column numbers = batch.columns().get(0);
        Column texts = batch.columns().get(1);
        assertThat(texts.texts().count()).isEqualTo(11);
        int first = index << 18;
        assertThat(
                IntStream.range(0, batch.rows())
                    .filter(
                        row ->
                            (numbers.isNull(row) ? 7 : numbers.values()[row])
                                    != (first + row) % 1000
                                || !texts
                                    .texts()
                                    .string((int) texts.values()[row])
                                    .equals("t" + (first + row) % 11))
                    .count())
            .isZero();
      }
    }
  }
}

package dev.crimp.spark;

import static dev.crimp.spark.LocalSpark.files;
import static dev.crimp.spark.LocalSpark.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.internal.container.ContainerFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.Trigger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WriteTest {
  private final SparkSession spark = LocalSpark.session();
  @TempDir Path folder;

  private String out() {
    return folder.resolve("out").toString();
  }

  private Dataset<Row> read() {
    return spark.read().format("crimp").load(out());
  }

  private ContainerFile onlyPart() throws IOException {
    List<String> parts =
        files(Path.of(out())).stream().filter(name -> name.endsWith(".crimp")).toList();
    assertThat(parts).hasSize(1);
    return ContainerFile.open(Path.of(out(), parts.get(0)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fast", "SMALL"})
  void everyTypeComesBackWithItsExtremesAndNulls(String mode) {
    spark.conf().set("spark.sql.timeType.enabled", true);
    Dataset<Row> table =
        spark.sql(
            """
            SELECT id, if(id % 2 = 0, true, nullif(id % 3 = 0, true)) b,
              array(-128Y, 127Y, null)[id % 3] i8, array(-32768S, 32767S, null)[id % 3] i16,
              array(-2147483648, 2147483647, null)[id % 3] i32, nullif(xxhash64(id), xxhash64(7L)) i64,
              array(float('nan'), -0.0F, float('-inf'), 1.4E-45F, null)[id % 5] f32,
              array(double('nan'), -0.0D, double('inf'), id / 7, null)[id % 5] f64,
              array(-9999999.99, 0.01, null)[id % 3] narrow,
              array(-9999999999999999999999999999.9999999999, 1.5, null)[id % 3] wide,
              cast(id AS decimal(30, 4)) wide_but_small,
              array(date'0001-01-01', date'1582-10-10', date'9999-12-31', null)[id % 4] d,
              array(timestamp'1000-01-01 00:00:00.000001', timestamp'2024-03-31 02:30:00', null)[id % 3] ts,
              array(timestamp_ntz'1969-12-31 23:59:59.999999', null)[id % 2] ntz,
              TIME_OF_DAY t,
              array('', 'Zoë, "🙂"', string(id), null)[id % 4] `a.b c`,
              array(x'', x'00FEFF', null)[id % 3] bin, cast(null AS string) nothing
            FROM range(0, 5000, 1, 1)
            """
                .replace(
                    "TIME_OF_DAY",
                    LocalSpark.hasTimeType()
                        ? "cast(array(time'23:59:59.999', null)[id % 2] AS time(3))"
                        : "0"));
    spark.conf().set("spark.sql.codegen.wholeStage", mode.equals("fast"));
    table.write().format("crimp").option("mode", mode).save(out());

    assertThat(read().schema().catalogString()).isEqualTo(table.schema().catalogString());
    assertThat(cells(read())).isEqualTo(cells(table));
  }

  /** Boxed floats are equal only if their signs are, unlike those in a {@link Row}. */
  private static List<List<Object>> cells(Dataset<Row> table) {
    return table.collectAsList().stream()
        .map(
            row ->
                IntStream.range(0, row.size())
                    .mapToObj(
                        i ->
                            row.get(i) instanceof byte[] bytes
                                ? Arrays.toString(bytes)
                                : row.get(i))
                    .toList())
        .toList();
  }

  @Test
  void theModeIsSmallUnlessFastIsAskedFor() throws IOException {
    Dataset<Row> table = spark.range(0, 5000, 1, 1).selectExpr("bigint(randn(1) * 20) n");
    List<String> chains = new ArrayList<>();
    for (Map<String, String> options :
        List.of(Map.<String, String>of(), Map.of("mode", "small"), Map.of("MODE", "fast"))) {
      table.write().format("crimp").mode("overwrite").options(options).save(out());
      try (ContainerFile file = onlyPart()) {
        chains.add(file.describe(0).codec());
      }
    }
    assertThat(chains.get(0)).isEqualTo(chains.get(1)).isNotEqualTo(chains.get(2));
    assertThatThrownBy(() -> table.write().format("crimp").option("mode", "tiny").save(out() + 2))
        .hasMessageContainingAll("tiny", "fast or small");
  }

  @Test
  void saveModesAndPartitionedFoldersWork() throws IOException {
    Dataset<Row> table = spark.range(0, 4, 1, 1).selectExpr("id", "array('a/b', null)[id % 2] key");
    table.write().format("crimp").partitionBy("key").save(out());
    assertThatThrownBy(() -> table.write().format("crimp").save(out()))
        .hasMessageContaining("PATH_ALREADY_EXISTS");
    table.write().format("crimp").mode("ignore").save(out());
    table.where("id = 0").write().format("crimp").partitionBy("key").mode("append").save(out());
    assertThat(rows(read())).containsExactly("0|a/b", "0|a/b", "1|null", "2|a/b", "3|null");

    table
        .where("id = 1")
        .write()
        .format("crimp")
        .partitionBy("key")
        .mode("overwrite")
        .option("partitionOverwriteMode", "dynamic")
        .save(out());
    for (String name : files(Path.of(out(), "key=a%2Fb"))) {
      Files.writeString(Path.of(out(), "key=a%2Fb", name), "a pruned folder is not opened");
    }
    assertThat(rows(read().where("key IS NULL"))).containsExactly("1|null");

    table.where("id < 0").write().format("crimp").mode("overwrite").save(out());
    assertThat(read().columns()).containsExactly("id", "key");
    assertThat(rows(read())).isEmpty();
  }

  @Test
  void sqlTablesAreWrittenAndRead() {
    spark.sql(
        "CREATE TABLE trips (id BIGINT, city VARCHAR(9), y INT) USING crimp OPTIONS (mode 'fast') PARTITIONED BY (y)");
    spark.sql("INSERT INTO trips VALUES (1, 'Oslo', 2023), (2, null, 2024), (3, 'Lima', 2024)");
    for (boolean batches : new boolean[] {true, false}) {
      spark.conf().set("spark.sql.codegen.wholeStage", batches);
      assertThat(rows(spark.sql("SELECT *, right(_metadata.file_name, 6) FROM trips WHERE id > 1")))
          .containsExactly("2|null|2024|.crimp", "3|Lima|2024|.crimp");
    }
    spark.sql("DROP TABLE trips");
  }

  @ParameterizedTest
  @ValueSource(strings = {"array(INTERVAL 1 DAY)", "map(1, null)", "INTERVAL 1 DAY", "null"})
  void anUnsupportedTypeIsRefusedByNameBeforeAnyTask(String value) {
    Dataset<Row> table =
        spark.range(1).selectExpr("string(raise_error('a task ran')) a", value + " AS odd");
    assertThatThrownBy(() -> table.write().format("crimp").save(out()))
        .isInstanceOf(AnalysisException.class)
        .hasMessageContainingAll("crimp", "`odd`");
    assertThat(Path.of(out())).doesNotExist();
  }

  @Test
  void aStreamIsWrittenAndRead() throws Exception {
    String in = folder.resolve("in").toString();
    spark.range(0, 3, 1, 1).write().format("crimp").save(in);
    spark
        .readStream()
        .format("crimp")
        .schema("id BIGINT")
        .load(in)
        .writeStream()
        .format("crimp")
        .option("checkpointLocation", folder.resolve("state").toString())
        .trigger(Trigger.AvailableNow())
        .start(out())
        .awaitTermination();
    assertThat(rows(read())).containsExactly("0", "1", "2");
  }

  @Test
  void aJobThatFailsLeavesNothing() throws IOException {
    Dataset<Row> table =
        spark
            .range(0, 600_000, 1, 2)
            .selectExpr("if(id = 599999, raise_error('on purpose'), id) id");
    assertThatThrownBy(() -> table.write().format("crimp").option("mode", "fast").save(out()))
        .hasStackTraceContaining("on purpose");
    assertThat(files(folder)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "1, 300000, string(id), 262144",
    "70, 20000, id, 16384",
    "1, 20, 'repeat(md5(string(id)), 32768)', 16"
  })
  void aChunkEndsAtALimitOfRowsCellsOrText(int columns, int rows, String value, int chunkRows)
      throws IOException {
    spark
        .range(0, rows, 1, 1)
        .selectExpr(
            IntStream.range(0, columns).mapToObj(i -> value + " AS c" + i).toArray(String[]::new))
        .write()
        .format("crimp")
        .option("mode", "fast")
        .save(out() + "/key=k");
    try (ContainerFile file = onlyPart()) {
      assertThat(file.rows()).isEqualTo(rows);
      assertThat(file.chunks().get(0).rows()).isEqualTo(chunkRows);
    }
    assertThat(read().selectExpr("sum(hash(c0, key))").first())
        .isEqualTo(spark.range(rows).selectExpr("sum(hash(" + value + ", 'k'))").first());
  }
}

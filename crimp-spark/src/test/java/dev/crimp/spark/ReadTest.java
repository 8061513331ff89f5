package dev.crimp.spark;

import static dev.crimp.spark.CountedFileSystem.reads;
import static dev.crimp.spark.LocalSpark.rows;
import static dev.crimp.spark.StoredFiles.doubles;
import static dev.crimp.spark.StoredFiles.texts;
import static dev.crimp.spark.StoredFiles.words;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Column;
import dev.crimp.spark.CountedFileSystem.Reads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.ExplainMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReadTest {
  private final SparkSession spark = LocalSpark.session();
  @TempDir Path folder;

  private DataFrameReader reader() {
    return spark.read().format("crimp");
  }

  private String file(String name, String columnNames, Column... columns) throws IOException {
    return StoredFiles.write(
        folder.resolve(name), List.of(columnNames.split(",", -1)), List.of(List.of(columns)));
  }

  /** Ten chunks of 10,000 rows: an ascending id, and 800,000 bytes of noise. */
  private Path tenChunks() throws IOException {
    Random random = new Random(1);
    ColumnType i64 = ColumnType.of(ValueType.I64);
    List<List<Column>> chunks = new ArrayList<>();
    for (long first = 0; first < 100_000; first += 10_000) {
      chunks.add(
          List.of(
              Column.of(i64, 10_000, LongStream.range(first, first + 10_000).toArray(), null),
              Column.of(i64, 10_000, random.longs(10_000).toArray(), null)));
    }
    return Path.of(StoredFiles.write(folder.resolve("ten.crimp"), List.of("id", "noise"), chunks));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "crimp"})
  void onlyTheColumnsAndChunksThatAQueryNeedsAreRead(String v1Sources) throws IOException {
    spark.conf().set("spark.sql.sources.useV1SourceList", v1Sources);
    Dataset<Row> table = reader().load(CountedFileSystem.uri(tenChunks()));
    long ends = 40 << 10;
    assertThat(reads(() -> assertThat(table.count()).isEqualTo(100_000)))
        .isEqualTo(new Reads(2, ends));
    assertThat(reads(() -> table.selectExpr("sum(id)").first()).bytes())
        .isBetween(ends + 1, ends + 10_000);

    List<List<String>> answers = new ArrayList<>();
    Reads skipping = reads(() -> answers.add(rows(table.where("ID IN (25000, 25001)"))));
    Reads whole = reads(() -> answers.add(rows(table.where("abs(id) IN (25000, 25001)"))));
    assertThat(skipping.bytes()).isBetween(ends + 80_000, ends + 90_000);
    assertThat(whole.bytes()).isGreaterThan(800_000);
    assertThat(answers.get(0)).hasSize(2).isEqualTo(answers.get(1));
    // The two ends of the file, and one request for both columns of each chunk.
    assertThat(List.of(skipping.requests(), whole.requests())).containsExactly(3L, 12L);
  }

  @Test
  void aPathIsReadByAColumnarV2ScanThatShowsItsFilters() throws IOException {
    Dataset<Row> table = reader().load(tenChunks().toString());
    assertThat(table.where("id < 5").queryExecution().executedPlan().toString())
        .contains("ColumnarToRow", "BatchScan crimp");
    assertThat(
            table
                .where("id < 5")
                .queryExecution()
                .explainString(ExplainMode.fromString("formatted")))
        .contains("PushedFilters: [IsNotNull(id), LessThan(id,5)]");
    // Scans that differ only in their filters must not be taken for each other.
    assertThat(
            rows(
                table
                    .where("id < 2")
                    .select("id")
                    .repartition(1)
                    .union(table.where("id > 99998").select("id").repartition(1))))
        .containsExactly("0", "1", "99999");
  }

  @ParameterizedTest
  @ValueSource(ints = {30_000, 250_000})
  void aFileIsSplitAcrossTasksAndEachRowIsReadOnce(int splitBytes) throws IOException {
    spark.conf().set("spark.sql.files.maxPartitionBytes", splitBytes);
    assertThat(
            rows(
                reader()
                    .load(tenChunks().toString())
                    .selectExpr("id", "spark_partition_id() task")
                    .selectExpr("count(*)", "sum(id)", "size(collect_set(task))")))
        .containsExactly("100000|4999950000|" + (splitBytes < 80_000 ? 10 : 4));
  }

  @Test
  void typesThatSparkLacksTakeTheNextThatHoldsThem() throws IOException {
    Dataset<Row> table =
        reader()
            .load(
                file(
                    "a.crimp",
                    "u8,u16,u32,u64,f16,d",
                    words(ValueType.U8, 255L),
                    words(ValueType.U16, 65535L),
                    words(ValueType.U32, 0xFFFFFFFFL),
                    words(ValueType.U64, -1L),
                    words(ValueType.F16, (long) (short) 0xBE00),
                    words(ColumnType.decimal(2, 5), -12L)));
    assertThat(table.schema().toDDL())
        .isEqualTo("u8 SMALLINT,u16 INT,u32 BIGINT,u64 DECIMAL(20,0),f16 FLOAT,d DECIMAL(5,5)");
    assertThat(rows(table))
        .containsExactly("255|65535|4294967295|18446744073709551615|-1.5|-0.00012");

    String huge =
        file("b.crimp", "id,huge", words(ValueType.I8, 1L), words(ColumnType.decimal(50, 0), 1L));
    assertThatThrownBy(() -> reader().load(huge))
        .hasMessageContainingAll("\"huge\"", "38 digits", "b.crimp");
    assertThat(rows(reader().schema("id INT").load(huge))).containsExactly("1");
  }

  @Test
  void timesOfAnyScaleAreReadInMicrosecondsOrAsNanoseconds() throws IOException {
    String path =
        file(
            "a.crimp",
            "s,ns,t",
            words(ColumnType.timestamp(0, "Europe/Oslo"), 86_400L),
            words(ColumnType.timestamp(9, ""), -1L),
            words(ColumnType.time(3), 3_600_001L));
    assertThat(rows(reader().load(path)))
        .containsExactly("1970-01-02T00:00:00Z|1969-12-31T23:59:59.999999|PT1H0.001S");
    assertThat(rows(reader().schema("s BIGINT, ns BIGINT, t BIGINT").load(path)))
        .containsExactly("86400000000000|-1|3600001000000");
    spark.conf().set("spark.sql.timeType.enabled", true);
    assertThat(rows(reader().load(path).select("t")))
        .containsExactly(LocalSpark.hasTimeType() ? "01:00:00.001" : "PT1H0.001S");

    String far = file("far.crimp", "far", words(ColumnType.timestamp(0, ""), Long.MAX_VALUE / 2));
    assertThatThrownBy(() -> rows(reader().load(far)))
        .hasStackTraceContaining("\"far\" has a value that is too far");
  }

  @Test
  void emptyAndRepeatedNamesAreMadeDistinct() throws IOException {
    Column[] columns =
        LongStream.range(0, 5).mapToObj(i -> words(ValueType.I64, i)).toArray(Column[]::new);
    String path = file("a.crimp", ",a,A,a,a_3", columns);
    assertThat(reader().load(path).columns()).containsExactly("_c0", "a", "A_2", "a_3_", "a_3");
    assertThat(rows(reader().load(path).select("a_3", "a_3_", "a_2", "_c0")))
        .containsExactly("4|3|2|0");
    spark.conf().set("spark.sql.caseSensitive", true);
    assertThat(reader().load(path).columns()).containsExactly("_c0", "a", "A", "a_3_", "a_3");
  }

  @Test
  void columnsAreMatchedByNameAndAMissingOneIsNull() throws IOException {
    file(
        "a.crimp",
        "id,x",
        words(ValueType.I32, 1L),
        words(ValueType.F32, (long) Float.floatToIntBits(0.5f)));
    file("b.crimp", "note,X,ID", texts("new"), doubles(0.1), words(ValueType.I64, 1L << 40));
    Dataset<Row> merged = reader().option("mergeSchema", true).load(folder.toString());
    assertThat(merged.schema().toDDL()).isEqualTo("id BIGINT,x DOUBLE,note STRING");
    assertThat(rows(merged)).containsExactly("1099511627776|0.1|new", "1|0.5|null");
    assertThat(rows(merged.where("note IS NULL"))).containsExactly("1|0.5|null");
    spark.conf().set("spark.sql.caseSensitive", true);
    assertThat(rows(reader().load(folder.toString()))).containsExactly("1|0.5", "null|null");
  }

  @Test
  void aTypeThatDiffersIsAnErrorThatNamesTheColumnAndFile() throws IOException {
    file("a.crimp", "id", words(ValueType.I32, 1L));
    file("b.crimp", "id", texts("one"));
    assertThatThrownBy(() -> reader().option("mergeSchema", true).load(folder.toString()))
        .hasMessageContainingAll("\"id\" is INT in", "a.crimp and STRING in", "b.crimp");
    assertThatThrownBy(() -> rows(reader().load(folder.toString())))
        .rootCause()
        .hasMessageContainingAll(
            "b.crimp", "column \"id\" is text and cannot be read as INT; it can be read as STRING");
  }

  @Test
  void aDamagedOrMissingFileIsAnErrorUnlessSparkIsToldToIgnoreIt() throws IOException {
    file("z.crimp", "id,noise", words(ValueType.I64, -1L), words(ValueType.I64, 0L));
    Path path = tenChunks();
    Dataset<Row> strict = reader().load(folder.toString());
    Dataset<Row> tolerant = reader().option("ignoreMissingFiles", true).load(folder.toString());
    byte[] bytes = Files.readAllBytes(path);
    bytes[20_000] ^= 1;
    Files.write(path, bytes);
    assertThatThrownBy(() -> rows(strict))
        .hasMessageContaining("ten.crimp")
        .hasStackTraceContaining("column \"noise\" of chunk 0");

    Files.write(path, Arrays.copyOf(bytes, 1000));
    assertThatThrownBy(() -> rows(strict))
        .hasStackTraceContaining("shorter than when its folder was listed");
    assertThatThrownBy(() -> reader().load(folder.toString()))
        .hasMessageContainingAll("ten.crimp", "cut short");
    assertThat(rows(reader().option("ignoreCorruptFiles", true).load(folder.toString())))
        .containsExactly("-1|0");

    Files.delete(path);
    assertThatThrownBy(() -> rows(strict)).hasStackTraceContaining("FileNotFoundException");
    assertThat(rows(tolerant)).containsExactly("-1|0");
  }
}

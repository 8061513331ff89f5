package dev.crimp.spark.internal;

import static dev.crimp.spark.StoredFiles.doubles;
import static dev.crimp.spark.StoredFiles.texts;
import static dev.crimp.spark.StoredFiles.words;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.WideDecimals;
import dev.crimp.internal.text.CellRules;
import dev.crimp.internal.text.Cells;
import dev.crimp.internal.text.NumberMarks;
import dev.crimp.internal.text.TableParser;
import dev.crimp.spark.LocalSpark;
import dev.crimp.spark.StoredFiles;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.spark.paths.SparkPath;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.execution.datasources.DataSourceStrategy$;
import org.apache.spark.sql.execution.datasources.PartitionedFile;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.Not;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import scala.Option;

/**
 * Spark evaluates each condition on every row, and no chunk with a row that it accepts may be
 * skipped. Where a chunk's bounds are exact and it has no gaps, no other chunk may be read.
 */
class SkippingTest {
  private static final List<String> COMPARISONS = List.of("=", "<", "<=", ">", ">=", "<=>");
  private static final String LONG = "0123456789abcdef";

  private final SparkSession spark = LocalSpark.session();
  @TempDir Path folder;

  @Test
  void floatsWithNanZerosAndNulls() throws IOException {
    double nan = Double.NaN;
    List<String> conditions =
        conditions("double('nan')", "0.0D", "-0.0D", "1.0D", "double('inf')", "double('-inf')");
    check(
        true,
        conditions,
        doubles(nan, Double.longBitsToDouble(-1)),
        doubles(nan, null),
        doubles(-0.0),
        doubles(0.0, -0.0),
        doubles(0.0, nan),
        doubles(1.0, null),
        doubles(null, null),
        doubles(Double.NEGATIVE_INFINITY, nan),
        doubles(Double.POSITIVE_INFINITY));
    check(
        true,
        conditions("float('nan')", "0.0F", "-1.5F"),
        words(ValueType.F16, 0x7E00L),
        words(ValueType.F16, (long) (short) 0x8000, null),
        words(ValueType.F16, (long) (short) 0xBE00, 0x7E00L));
  }

  @Test
  void unsignedNumbersPastTheSignBit() throws IOException {
    check(
        true,
        conditions(
            "0BD", "9223372036854775807BD", "9223372036854775808BD", "18446744073709551615BD"),
        words(ValueType.U64, 0L),
        words(ValueType.U64, Long.MAX_VALUE, Long.MIN_VALUE),
        words(ValueType.U64, -1L, null));
    check(
        true,
        conditions("127S", "128S", "255S"),
        words(ValueType.U8, 127L, 128L),
        words(ValueType.U8, 255L));
  }

  @Test
  void textInByteOrderAndPastThePrefixThatIsKept() throws IOException {
    List<String> conditions = conditions("''", "'a'", "'é'", "'🙂'", "'\uFB01'");
    conditions.addAll(List.of("startswith(`a.b`, 'a')", "startswith(`a.b`, 'é')"));
    check(
        true,
        conditions,
        texts(""),
        texts("a", null),
        texts("ab", "ac"),
        texts("b"),
        texts("éa"),
        texts("🙂"),
        texts("\uFB01"));

    conditions =
        conditions(
            "'" + LONG + "'",
            "'" + LONG + "m'",
            "'" + LONG + "zz'",
            "'" + LONG.substring(0, 15) + "é'",
            "'1'");
    conditions.addAll(List.of("startswith(`a.b`, '" + LONG + "z')", "startswith(`a.b`, '0')"));
    check(
        false,
        conditions,
        texts(LONG),
        texts(LONG + "a", LONG + "m"),
        texts("0", LONG + "zz"),
        texts(LONG.substring(0, 15) + "é"),
        texts("1"),
        texts((String) null));
  }

  @Test
  void timesThatAreRescaled() throws IOException {
    ColumnType nanos = ColumnType.timestamp(9, "UTC");
    check(
        true,
        conditions("timestamp_micros(-1)", "timestamp_micros(0)", "timestamp_micros(1)"),
        words(nanos, -1L),
        words(nanos, 1L, 999L),
        words(nanos, 1000L, null));
    ColumnType seconds = ColumnType.timestamp(0, "");
    check(
        true,
        conditions("timestamp_ntz'1970-01-01 00:00:01'", "timestamp_ntz'1970-01-01 00:00:01.5'"),
        words(seconds, 1L),
        words(seconds, 2L));
    check(
        true,
        conditions("INTERVAL '0:00:01' HOUR TO SECOND"),
        words(ColumnType.time(1), 10L),
        words(ColumnType.time(1), 11L));
  }

  @Test
  void datesThatTheOldCalendarLacks() throws IOException {
    spark.conf().set("spark.sql.datetime.java8API.enabled", false);
    long lost = LocalDate.of(1582, 10, 10).toEpochDay();
    check(
        false,
        conditions("date'1582-10-10'", "date'1970-01-02'"),
        words(ValueType.DATE, lost),
        words(ValueType.DATE, lost + 5),
        words(ValueType.DATE, 1L));
  }

  @Test
  void decimalsInWordsAndInBytes() throws IOException {
    ColumnType type = ColumnType.decimal(30, 2);
    check(
        false,
        conditions("1.50", "1000000000000000000000000000.00"),
        words(type, 150L),
        words(type, -1L, null),
        WideDecimals.of(type, 2, new BigInteger[] {BigInteger.TEN.pow(29), null}));
  }

  @Test
  void chunksThatWereStoredAsAnotherType() throws IOException {
    Column integers = parsed("9", "10", "NA");
    check(
        false,
        conditions("9.0D", "9.5D", "10.0D", "11.0D"),
        integers,
        parsed("9.50", ""),
        parsed("1.1e1", "nan"));
    // The null words of the chunks of numbers read as text.
    check(
        false,
        conditions("'9'", "'10'", "'NA'", "'x'"),
        integers,
        parsed("x", "y"),
        parsed("NA"),
        parsed(""),
        parsed("007"));
  }

  /** Returns a chunk of a CSV file, the only source whose chunks differ in type. */
  private static Column parsed(String... cells) {
    int[] bounds = new int[2 * cells.length];
    StringBuilder text = new StringBuilder("a header of some length\n");
    for (int row = 0; row < cells.length; row++) {
      bounds[2 * row] = text.length();
      bounds[2 * row + 1] = text.append(cells[row]).append('\n').length();
    }
    byte[] padded = text.append(" ".repeat(Long.BYTES)).toString().getBytes(StandardCharsets.UTF_8);
    CellRules rules =
        new CellRules((byte) ',', false, NumberMarks.POINT, null, StandardCharsets.UTF_8);
    return TableParser.parse(new Cells(padded, bounds, cells.length, 1), rules).get(0).column();
  }

  @Test
  void andAndOrAroundWhatIsNotUnderstood() throws IOException {
    List<String> parts =
        List.of("`a.b` < 'c'", "`a.b` IS NULL", "`a.b` = 'e'", "contains(`a.b`, 'x')");
    List<String> conditions = new ArrayList<>();
    for (String left : parts) {
      for (String right : parts) {
        conditions.add(left + " AND NOT " + right);
        conditions.add(left + " OR " + right);
      }
    }
    check(
        false,
        conditions,
        texts("a", "bx"),
        texts("b", null),
        texts("dx", "e"),
        texts("e"),
        texts("x"));
  }

  private static List<String> conditions(String... literals) {
    List<String> conditions = new ArrayList<>(List.of("`a.b` IS NULL", "`a.b` IS NOT NULL"));
    for (String literal : literals) {
      COMPARISONS.forEach(comparison -> conditions.add("`a.b` " + comparison + " " + literal));
    }
    conditions.add("`a.b` IN (" + literals[0] + ", " + literals[literals.length - 1] + ")");
    conditions.add("`a.b` IN (" + literals[0] + ", null)");
    return conditions;
  }

  private void check(boolean exact, List<String> conditions, Column... chunks) throws IOException {
    List<List<Column>> numbered = new ArrayList<>();
    for (Column chunk : chunks) {
      long[] index = new long[chunk.rows()];
      Arrays.fill(index, numbered.size());
      numbered.add(
          List.of(Column.of(ColumnType.of(ValueType.I32), index.length, index, null), chunk));
    }
    Path path = folder.resolve("table.crimp");
    spark.conf().set("spark.sql.codegen.wholeStage", false);
    spark.conf().set("spark.sql.codegen.factoryMode", "NO_CODEGEN");
    Dataset<Row> table =
        spark
            .read()
            .format("crimp")
            .load(StoredFiles.write(path, List.of("chunk", "a.b"), numbered));
    Dataset<Row> truths =
        table.selectExpr(
            Stream.concat(conditions.stream(), Stream.of("chunk")).toArray(String[]::new));
    List<Row> rows = truths.collectAsList();
    Project optimized = (Project) truths.queryExecution().optimizedPlan();
    Settings settings = Settings.of(spark, CaseInsensitiveStringMap.empty());
    int skipped = 0;
    for (int i = 0; i < conditions.size(); i++) {
      Expression condition = ((Alias) optimized.projectList().apply(i)).child();
      Option<Filter> filter = DataSourceStrategy$.MODULE$.translateFilter(condition, true);
      assertThat(filter.isDefined() || !exact).as("Spark pushes %s", condition).isTrue();
      for (boolean truth : filter.isDefined() ? List.of(true, false) : List.<Boolean>of()) {
        Filter pushed = truth ? filter.get() : new Not(filter.get());
        Set<Integer> needed = new TreeSet<>();
        for (Row row : rows) {
          if (Objects.equals(row.get(i), truth)) {
            needed.add(row.getInt(conditions.size()));
          }
        }
        Set<Integer> read =
            chunksRead(
                path,
                new ReaderFactory(
                    settings, table.schema(), new StructType(), List.of(pushed), Long.MAX_VALUE));
        assertThat(read).as("%s", pushed).containsAll(needed);
        // NOT IN looks at each value alone, so a chunk of two listed values is read.
        if (exact && (truth || !conditions.get(i).contains(" IN "))) {
          assertThat(read).as("%s", pushed).isEqualTo(needed);
        }
        skipped += chunks.length - read.size();
      }
    }
    assertThat(skipped).isPositive();
  }

  private static Set<Integer> chunksRead(Path path, ReaderFactory factory) throws IOException {
    long size = Files.size(path);
    PartitionedFile split =
        new PartitionedFile(
            InternalRow.empty(),
            SparkPath.fromUri(path.toUri()),
            0,
            size,
            new String[0],
            0,
            size,
            PartitionedFile.apply$default$8());
    Set<Integer> read = new TreeSet<>();
    try (PartitionReader<InternalRow> reader = factory.buildReader(split)) {
      while (reader.next()) {
        read.add(reader.get().getInt(0));
      }
    }
    return read;
  }
}

package dev.crimp.spark;

import static dev.crimp.spark.LocalSpark.rows;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Spark writes Parquet, the command compresses it, and Spark must see the same in both. */
class ParquetIT {
  private final SparkSession spark = LocalSpark.session();
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "INT96, CORRECTED, CORRECTED",
    "INT96, LEGACY, CORRECTED",
    "INT96, CORRECTED, LEGACY",
    "TIMESTAMP_MILLIS, LEGACY, CORRECTED"
  })
  void datesAndInstantsAreThoseOfTheParquet(String type, String dates, String int96)
      throws Exception {
    spark.conf().set("spark.sql.session.timeZone", "America/New_York");
    spark.conf().set("spark.sql.parquet.outputTimestampType", type);
    spark.conf().set("spark.sql.parquet.datetimeRebaseModeInWrite", dates);
    spark.conf().set("spark.sql.parquet.int96RebaseModeInWrite", int96);
    Path written = folder.resolve("parquet");
    spark
        .sql(
            """
            SELECT date(t) day, timestamp(t) instant, to_timestamp_ntz(t) wall, timestamp(if(t > '2', t, null)) recent
            FROM VALUES ('1000-01-01 00:00:00'), ('1850-06-01 08:00:00'), ('2024-07-01 12:00:00.5'), (null) AS times(t)
            """)
        .coalesce(1)
        .write()
        .parquet(written.toString());
    Path original = written.resolve(LocalSpark.files(written).get(1));
    String compressed = folder.resolve("t.crimp").toString();
    Path restored = folder.resolve("back.parquet");
    crimp("compress", original.toString(), "-o", compressed);
    crimp("decompress", compressed, "-o", restored.toString());

    Dataset<Row> parquet = spark.read().parquet(original.toString());
    Dataset<Row> crimp = spark.read().format("crimp").load(compressed);
    assertThat(crimp.schema()).isEqualTo(parquet.schema());
    assertThat(rows(crimp)).isEqualTo(rows(parquet)).anyMatch(row -> row.startsWith("1000-01-01|"));
    assertThat(rows(spark.read().parquet(restored.toString()))).isEqualTo(rows(parquet));
    for (String condition :
        List.of(
            "day = date'1000-01-01'",
            "instant <= timestamp'1000-01-01 00:00:00'",
            "recent = timestamp'2024-07-01 12:00:00.5'")) {
      assertThat(rows(crimp.where(condition))).as(condition).hasSize(1);
    }
    String[] ends = {"min(day)", "min(instant)", "max(instant)", "min(wall)"};
    assertThat(rows(crimp.selectExpr(ends))).isEqualTo(rows(parquet.selectExpr(ends)));
  }

  private void crimp(String... arguments) throws Exception {
    Jvm.crimp(List.of(arguments), folder.resolve("crimp.log"));
  }
}

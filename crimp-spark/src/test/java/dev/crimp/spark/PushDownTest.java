package dev.crimp.spark;

import static dev.crimp.spark.CountedFileSystem.reads;
import static dev.crimp.spark.LocalSpark.rows;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.ExplainMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PushDownTest {
  private final SparkSession spark = LocalSpark.session();
  @TempDir Path folder;

  private Dataset<Row> read() {
    return spark.read().format("crimp").load(CountedFileSystem.uri(folder));
  }

  private static String plan(Dataset<Row> query) {
    return query.queryExecution().explainString(ExplainMode.fromString("formatted"));
  }

  @Test
  void aggregatesAreThoseThatSparkFindsInTheRows() {
    Dataset<Row> table =
        spark.sql(
            """
            SELECT id, nullif(id % 3, 2) k, id % 2 = 0 b, if(id % 3 = 0, null, -id) n,
              array(double('nan'), id / 7, double('-inf'))[id % 3] f, float('nan') nan,
              if(id = 4, 1e25BD, id / 8BD) wide, timestamp_seconds(id) t, int(null) nothing, string(id) s
            FROM range(0, 30, 1, 2)
            """);
    table.write().format("crimp").mode("append").partitionBy("k").save(folder.toString());
    table.createOrReplaceTempView("plain");
    spark
        .read()
        .format("crimp")
        .schema(table.schema().add("absent", "int"))
        .load(folder.toString())
        .createOrReplaceTempView("stored");
    StringBuilder all = new StringBuilder("count(*)");
    for (String column : List.of("id", "b", "n", "f", "nan", "t", "nothing")) {
      all.append(", count(?), min(?), max(?)".replace("?", column));
    }
    for (String query :
        List.of(
            "SELECT " + all + " FROM ?",
            "SELECT k, " + all + " FROM ? GROUP BY k",
            "SELECT count(*), min(wide), max(wide), count(n), max(f) FROM ? WHERE k = 1",
            "SELECT count(*), count(id), min(id) FROM ? WHERE k = 7",
            "SELECT k, count(*) FROM ? WHERE k = 7 GROUP BY k",
            "SELECT DISTINCT k FROM ?")) {
      Dataset<Row> pushed = spark.sql(query.replace("?", "stored"));
      assertThat(plan(pushed)).contains("PushedAggregation");
      assertThat(rows(pushed)).as(query).isEqualTo(rows(spark.sql(query.replace("?", "plain"))));
    }
    assertThat(rows(spark.sql("SELECT count(absent), max(absent) FROM stored")))
        .containsExactly("0|null");
    for (String query :
        List.of(
            "SELECT count(*), max(id) FROM ? WHERE id < 9",
            "SELECT count(DISTINCT b) FROM ?",
            "SELECT max(s), min(k) FROM ?",
            "SELECT b, max(id) FROM ? GROUP BY b",
            "SELECT (SELECT min(id) FROM ?), (SELECT max(id) FROM ?)")) {
      assertThat(rows(spark.sql(query.replace("?", "stored"))))
          .as(query)
          .isEqualTo(rows(spark.sql(query.replace("?", "plain"))));
    }
  }

  @Test
  void aggregatesReadTheFooterAloneAndALimitOneChunk() {
    spark
        .range(0, 600_000, 1, 1)
        .selectExpr("id", "hash(id) noise")
        .write()
        .format("crimp")
        .mode("append")
        .option("mode", "fast")
        .save(folder.toString());
    Dataset<Row> table = read();
    assertThat(
            reads(
                    () ->
                        assertThat(rows(table.selectExpr("max(id)", "count(noise)")))
                            .containsExactly("599999|600000"))
                .bytes())
        .isLessThan(100_000);
    assertThat(plan(table.limit(5000))).contains("PushedLimit: 5000");
    assertThat(reads(() -> assertThat(rows(table.limit(5000))).hasSize(5000)).bytes())
        .isLessThan(1_200_000);
    assertThat(rows(table.where("id % 299999 = 1").limit(2).select("id")))
        .containsExactly("1", "300000");
    spark.conf().set("spark.sql.files.maxPartitionBytes", 500_000);
    assertThat(read().count()).isEqualTo(600_000);
  }
}

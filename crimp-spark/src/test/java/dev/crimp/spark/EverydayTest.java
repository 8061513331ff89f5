package dev.crimp.spark;

import static dev.crimp.spark.LocalSpark.files;
import static dev.crimp.spark.LocalSpark.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Passes each place where the source meets Spark. The build runs it on older releases too. */
class EverydayTest {
  private final SparkSession spark = LocalSpark.session();
  @TempDir Path folder;

  @Test
  void aFolderIsWrittenFilteredAndSummedUp() {
    String out = folder.resolve("out").toString();
    spark
        .range(0, 6, 1, 1)
        .selectExpr("id", "concat('n', id) name", "date_from_unix_date(int(id)) day", "id % 2 odd")
        .write()
        .format("crimp")
        .partitionBy("odd")
        .save(out);
    Dataset<Row> table = spark.read().format("crimp").option("mergeSchema", true).load(out);
    assertThat(rows(table.where("name > 'n3' AND odd = 1"))).containsExactly("5|n5|1970-01-06|1");
    assertThat(rows(table.selectExpr("count(*)", "max(day)"))).containsExactly("6|1970-01-06");
    assertThat(rows(table.limit(2))).hasSize(2);
  }

  @Test
  void aCatalogTableGivesItsRowsWhereSparkTakesNoBatches() {
    Dataset<Row> wide =
        spark
            .range(0, 3, 1, 1)
            .selectExpr(
                IntStream.range(0, 101)
                    .mapToObj(i -> "id + " + i + " c" + i)
                    .toArray(String[]::new));
    wide.write().format("crimp").saveAsTable("wide");
    assertThat(rows(spark.sql("SELECT * FROM wide"))).isEqualTo(rows(wide));
    spark.conf().set("spark.sql.codegen.wholeStage", false);
    assertThat(rows(spark.sql("SELECT c7 FROM wide"))).containsExactly("7", "8", "9");
    spark.sql("DROP TABLE wide");
  }

  @Test
  void anAddedColumnIsNullInTheOldFiles() {
    spark.sql("CREATE TABLE grown (id INT) USING crimp");
    spark.sql("INSERT INTO grown VALUES (1)");
    spark.sql("ALTER TABLE grown ADD COLUMNS (note STRING)");
    spark.sql("INSERT INTO grown VALUES (2, 'new')");
    assertThat(rows(spark.table("grown"))).containsExactly("1|null", "2|new");
    spark.sql("DROP TABLE grown");
  }

  @Test
  void anOverwriteThatIsRefusedDeletesNothing() throws IOException {
    String out = folder.resolve("out").toString();
    Dataset<Row> table = spark.range(0, 2, 1, 1).toDF();
    table.write().format("crimp").save(out);
    List<String> before = files(folder);

    assertThatThrownBy(
            () -> table.write().format("crimp").mode("overwrite").option("Mode", "fsat").save(out))
        .hasMessageContainingAll("fsat", "fast or small");
    assertThatThrownBy(
            () ->
                spark.sql(
                    "INSERT OVERWRITE DIRECTORY '"
                        + out
                        + "' USING crimp OPTIONS (mode 'fsat') SELECT 1 id"))
        .hasMessageContaining("fsat");
    assertThatThrownBy(
            () ->
                table
                    .selectExpr("INTERVAL '1:00:00' HOUR TO SECOND gap")
                    .write()
                    .format("crimp")
                    .mode("overwrite")
                    .save(out))
        .hasMessageContaining("`gap`");
    assertThat(files(folder)).isEqualTo(before);
  }
}

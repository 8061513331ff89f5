package dev.crimp.spark;

import static dev.crimp.spark.LocalSpark.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WideningTest {
  private final SparkSession spark = LocalSpark.session();
  @TempDir Path folder;

  private DataFrameReader write(String... values) {
    for (String value : values) {
      spark
          .sql("SELECT explode(array(" + value + ", null)) v")
          .write()
          .format("crimp")
          .mode("append")
          .save(folder.toString());
    }
    return spark.read().format("crimp");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "-128Y; 9223372036854775807L; BIGINT",
        "-2147483648; 1.25; DECIMAL(12,2)",
        "-99999.9; 0.001; DECIMAL(8,3)",
        "-9223372036854775808L; 0.0000000001; DECIMAL(29,10)",
        "-12345678901234567890123.5; 0.25; DECIMAL(25,2)",
        "-9007199254740993L; 0.5F; DOUBLE",
        "-1234567890123456.78; 0.1D; DOUBLE",
        "-0.3; 0.1D; DOUBLE",
        "-12345678901234567890123.1; 0.1D; DOUBLE"
      })
  void filesMeetInACommonTypeWithTheValuesOfACast(String less, String more, String type) {
    Dataset<Row> merged = write(less, more).option("mergeSchema", true).load(folder.toString());
    assertThat(merged.schema().toDDL()).isEqualTo("v " + type);
    String least = "cast(" + less + " AS " + type + ")";
    String greatest = "cast(" + more + " AS " + type + ")";
    assertThat(rows(merged))
        .isEqualTo(
            rows(spark.sql("SELECT explode(array(" + least + ", " + greatest + ", null, null))")));
    assertThat(rows(merged.where("v = " + least))).isEqualTo(rows(spark.sql("SELECT " + least)));
    assertThat(rows(merged.selectExpr("min(v)", "max(v)")))
        .isEqualTo(rows(spark.sql("SELECT " + least + ", " + greatest)));
  }

  @Test
  void noDigitIsDropped() {
    DataFrameReader reader = write("1" + "0".repeat(36) + "BD", "0.125");
    assertThatThrownBy(() -> reader.option("mergeSchema", true).load(folder.toString()))
        .hasMessageContainingAll("DECIMAL(37,0)", "DECIMAL(3,3)");
    assertThatThrownBy(() -> rows(reader.schema("v DECIMAL(38,1)").load(folder.toString())))
        .hasStackTraceContaining("cannot be read as DECIMAL(38,1)");
  }
}

package dev.crimp.spark;

import dev.crimp.testing.Manual;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualTest {
  @Test
  void theExamplesCompile(@TempDir Path folder) throws IOException {
    Manual.compile(
        Manual.ROOT.resolve("docs/spark.md"),
        "import org.apache.spark.sql.*;",
        "static SparkSession spark; static Dataset<Row> trips;",
        folder);
  }
}

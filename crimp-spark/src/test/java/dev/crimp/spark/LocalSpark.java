package dev.crimp.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The one local session of the tests. It listens on loopback alone, and Spark stops it at exit. */
public final class LocalSpark {
  private static SparkSession shared;

  private LocalSpark() {}

  static SparkSession.Builder builder(String master) {
    return SparkSession.builder()
        .master(master)
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.ui.enabled", false)
        .config("spark.sql.session.timeZone", "UTC")
        .config("spark.sql.warehouse.dir", temporaryFolder().toString());
  }

  /** Returns a folder that Spark deletes at exit. */
  static Path temporaryFolder() {
    return org.apache.spark.util.Utils.createTempDir().toPath();
  }

  /** Returns a session whose settings the caller may change. */
  public static synchronized SparkSession session() {
    if (shared == null) {
      // One task at a time, so that none is still running when a job has failed.
      shared =
          builder("local[1]")
              .config("spark.sql.shuffle.partitions", 1)
              .config("spark.sql.adaptive.enabled", false)
              .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
              .config("spark.sql.artifact.isolation.enabled", false)
              .config("spark.sql.datetime.java8API.enabled", true)
              .config("spark.hadoop.fs.counted.impl", CountedFileSystem.class.getName())
              .getOrCreate();
    }
    SparkSession session = shared.newSession();
    SparkSession.setActiveSession(session);
    return session;
  }

  /** Returns whether this Spark has the type TIME. */
  static boolean hasTimeType() {
    return org.apache.spark.package$.MODULE$.SPARK_VERSION().compareTo("4.1") >= 0;
  }

  /** Returns each row as its values joined by bars, sorted. */
  static List<String> rows(Dataset<Row> table) {
    return table.collectAsList().stream().map(row -> row.mkString("|")).sorted().toList();
  }

  /** Returns all files under a folder, relative to it, but for Hadoop's checksums of them. */
  static List<String> files(Path folder) throws IOException {
    if (!Files.exists(folder)) {
      return List.of();
    }
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile)
          .filter(file -> !isChecksumOfSibling(file))
          .map(file -> folder.relativize(file).toString())
          .sorted()
          .toList();
    }
  }

  private static boolean isChecksumOfSibling(Path file) {
    String name = file.getFileName().toString();
    return name.matches("\\..+\\.crc")
        && Files.exists(file.resolveSibling(name.substring(1, name.length() - ".crc".length())));
  }
}

package dev.crimp.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The program that {@link PackagedIT} submits. It knows of Crimp only by the format's name. */
public final class ClusterJob {
  static final long ROWS = 600_000;

  private ClusterJob() {}

  /** Takes the folder to write, and a folder for notes on what happened. */
  public static void main(String[] args) throws IOException {
    String out = args[0];
    String notes = args[1];
    SparkSession spark = SparkSession.builder().getOrCreate();
    FilterFunction<Long> failsOnce =
        id -> {
          // By its last row, the task has written a whole chunk to its file.
          if (id == ROWS - 1 && TaskContext.get().attemptNumber() == 0) {
            try (Stream<Path> files = Files.walk(Path.of(out))) {
              Files.write(
                  Path.of(notes, "at-failure"),
                  files.map(Path::toString).filter(name -> name.endsWith(".crimp")).toList());
            }
            Files.writeString(Path.of(notes, "executor"), "" + ProcessHandle.current().pid());
            throw new IllegalStateException("on purpose");
          }
          return true;
        };
    spark
        .range(0, ROWS, 1, 2)
        .filter(failsOnce)
        .selectExpr(
            "id",
            "concat('city ', id % 3) city",
            "id / 4 fare",
            "date_from_unix_date(int(id % 2)) day")
        .write()
        .format("crimp")
        .option("mode", "fast")
        .save(out);
    Row answer =
        spark
            .read()
            .format("crimp")
            .load(out)
            .where("id >= 1")
            .selectExpr("count(*)", "sum(id)", "max(city)")
            .first();
    Files.writeString(Path.of(notes, "answer"), answer.mkString("|"));
    spark.stop();
  }
}

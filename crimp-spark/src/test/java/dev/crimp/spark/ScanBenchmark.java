package dev.crimp.spark;

import dev.crimp.internal.kernel.Kernels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Times queries over a Parquet table after Spark has rewritten it as Parquet with zstd and as
 * Crimp. The queries are for the columns of {@code flights-3m}: date, delay, distance, origin,
 * destination.
 */
public final class ScanBenchmark {
  private static final List<String> FORMS = List.of("parquet", "fast", "small");
  private static final List<String> QUERIES =
      List.of(
          "SELECT max(date), sum(delay), sum(distance), sum(hash(origin, destination)) FROM %s",
          "SELECT avg(delay), sum(distance) FROM %s",
          "SELECT origin, count(*), avg(delay) FROM %s GROUP BY origin",
          "SELECT count(*), sum(delay) FROM %s WHERE distance > 1000");

  private ScanBenchmark() {}

  /**
   * Takes the table's path and, optionally, the seconds to take in all. After writing, two fifths
   * of the rest warm up.
   */
  public static void main(String[] args) throws IOException {
    long start = System.nanoTime();
    SparkSession spark =
        LocalSpark.builder("local[1]").config("spark.sql.shuffle.partitions", 1).getOrCreate();
    Path folder = LocalSpark.temporaryFolder();
    Dataset<Row> table = spark.read().parquet(args[0]).coalesce(1);
    for (String form : FORMS) {
      String format = form.equals("parquet") ? form : "crimp";
      Path path = folder.resolve(form);
      table
          .write()
          .format(format)
          .option("compression", "zstd")
          .option("mode", form)
          .save(path.toString());
      spark.read().format(format).load(path.toString()).createOrReplaceTempView(form);
      long bytes = 0;
      for (String file : LocalSpark.files(path)) {
        bytes += Files.size(path.resolve(file));
      }
      System.out.printf(Locale.ROOT, "%-8s %,d bytes%n", form, bytes);
    }
    Duration left =
        Duration.ofSeconds(args.length > 1 ? Long.parseLong(args[1]) : 90)
            .minusNanos(System.nanoTime() - start);
    rounds(spark, left.multipliedBy(2).dividedBy(5));
    report(rounds(spark, left.multipliedBy(3).dividedBy(5)));

    spark.stop();
  }

  /** Returns, for each round, the milliseconds by query and form. */
  private static List<double[][]> rounds(SparkSession spark, Duration time) {
    List<double[][]> rounds = new ArrayList<>();
    for (long start = System.nanoTime();
        rounds.isEmpty() || System.nanoTime() - start < time.toNanos(); ) {
      double[][] millis = new double[QUERIES.size()][FORMS.size()];
      for (int query = 0; query < QUERIES.size(); query++) {
        Set<Set<Row>> answers = new HashSet<>();
        for (int turn = 0; turn < FORMS.size(); turn++) {
          int form = (turn + rounds.size()) % FORMS.size();
          long before = System.nanoTime();
          List<Row> answer =
              spark.sql(QUERIES.get(query).formatted(FORMS.get(form))).collectAsList();
          millis[query][form] = (System.nanoTime() - before) / 1e6;
          answers.add(Set.copyOf(answer));
        }
        if (answers.size() != 1) {
          throw new AssertionError("the answers differ: " + QUERIES.get(query));
        }
      }
      rounds.add(millis);
    }
    return rounds;
  }

  private static void report(List<double[][]> rounds) {
    System.out.printf(
        Locale.ROOT,
        "Median ms of %d rounds, and the ratio to Parquet; %s kernels%n%8s %14s %14s%n",
        rounds.size(),
        Kernels.get().name(),
        FORMS.get(0),
        FORMS.get(1),
        FORMS.get(2));
    double[] total = new double[FORMS.size()];
    for (int query = 0; query < QUERIES.size(); query++) {
      double[] medians = new double[FORMS.size()];
      for (int form = 0; form < FORMS.size(); form++) {
        medians[form] = median(rounds, query, form);
        total[form] += medians[form];
      }
      print(medians, QUERIES.get(query).formatted("t"));
    }
    print(total, "all queries");
  }

  private static double median(List<double[][]> rounds, int query, int form) {
    return rounds.stream()
        .mapToDouble(round -> round[query][form])
        .sorted()
        .toArray()[rounds.size() / 2];
  }

  private static void print(double[] millis, String what) {
    System.out.printf(
        Locale.ROOT,
        "%8.0f %8.0f %5.2f %8.0f %5.2f  %s%n",
        millis[0],
        millis[1],
        millis[1] / millis[0],
        millis[2],
        millis[2] / millis[0],
        what);
  }
}

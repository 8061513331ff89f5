package dev.crimp.bench;

import dev.crimp.CrimpReader;
import dev.crimp.Mode;
import dev.crimp.WriteOptions;
import dev.crimp.bench.results.Sheet;
import dev.crimp.file.CrimpFiles;
import dev.crimp.file.DataFile;
import dev.crimp.file.FileKind;
import dev.crimp.io.Context;
import dev.crimp.io.Input;
import dev.crimp.io.Output;
import dev.crimp.table.Batch;
import dev.crimp.table.BatchReader;
import dev.crimp.table.Filter;
import dev.crimp.table.Selection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Times a filter through the library on a {@code fast} file, in turns with DuckDB over the Parquet
 * that it was made from. Each opens its file, and decodes every column of the rows that pass.
 * DuckDB gives back only their count and a hash of each column, so that its driver is not what is
 * timed.
 */
public final class FilterRace {
  private static final int WARM_ROUNDS = 300;
  private static final int ROUNDS = 100;

  private interface Side {
    long rows() throws IOException, SQLException;
  }

  private FilterRace() {}

  /** Takes the Parquet file, the condition and the number of threads, and prints a table. */
  public static void main(String[] args) throws IOException, SQLException {
    int threads = Integer.parseInt(args[2]);
    Path packed = Files.createTempFile("crimp-bench", ".crimp");
    ExecutorService executor = Executors.newFixedThreadPool(threads);
    Properties settings = new Properties();
    settings.setProperty("threads", args[2]);
    settings.setProperty("autoinstall_known_extensions", "false");
    settings.setProperty("autoload_known_extensions", "false");
    try (DataFile parquet = CrimpFiles.open(Input.of(Path.of(args[0])));
        Connection database = DriverManager.getConnection("jdbc:duckdb:", settings);
        Statement sql = database.createStatement()) {
      parquet
          .plan(FileKind.CRIMP, Selection.ALL, WriteOptions.DEFAULT.withMode(Mode.FAST))
          .writeTo(Output.of(packed).replacing());
      Context context = Context.DEFAULT.withExecutor(executor).withThreads(threads);
      String query =
          "SELECT count(*), max(hash(COLUMNS(*))) FROM read_parquet('%s') WHERE %s"
              .formatted(args[0].replace("'", "''"), args[1]);
      Sheet sheet =
          Sheet.of(
              List.of(args[1] + ", on " + threads + " thread(s)"),
              "reader",
              "rows",
              "best ms",
              "median ms");
      race(
          List.of("Crimp `fast`", "DuckDB"),
          List.of(() -> scan(packed, args[1], context), () -> count(sql, query)),
          sheet);
      sheet.print(System.out);
    } finally {
      executor.shutdown();
      Files.delete(packed);
    }
  }

  private static void race(List<String> names, List<Side> sides, Sheet sheet)
      throws IOException, SQLException {
    long rows = sides.get(0).rows();
    double[][] times = new double[sides.size()][ROUNDS];
    for (int round = -WARM_ROUNDS; round < ROUNDS; round++) {
      for (int side = 0; side < sides.size(); side++) {
        long start = System.nanoTime();
        if (sides.get(side).rows() != rows) {
          throw new IOException(names.get(side) + " does not find " + rows + " rows");
        }
        times[side][Math.max(0, round)] = (double) (System.nanoTime() - start) / 1e6;
      }
    }
    for (int side = 0; side < sides.size(); side++) {
      Arrays.sort(times[side]);
      sheet
          .rows()
          .add(
              List.of(
                  names.get(side),
                  String.valueOf(rows),
                  Sheet.format("%.2f", times[side][0]),
                  Sheet.format("%.2f", times[side][ROUNDS / 2])));
    }
  }

  private static long scan(Path packed, String condition, Context context) throws IOException {
    long rows = 0;
    try (CrimpReader file = CrimpReader.open(Input.of(packed), context);
        BatchReader scan = file.scan(Selection.ALL.where(Filter.parse(condition)))) {
      for (Batch batch; (batch = scan.next()) != null; ) {
        rows += batch.rows();
      }
    }
    return rows;
  }

  private static long count(Statement sql, String query) throws SQLException {
    try (ResultSet result = sql.executeQuery(query)) {
      result.next();
      return result.getLong(1);
    }
  }
}

package dev.crimp.bench.commands;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;

/**
 * Has DuckDB convert CSV or JSON Lines to Parquet with zstd, and prints the seconds. They leave out
 * the start of the JVM and the driver, which a user of DuckDB's own program does not wait for.
 */
public final class DuckDbConversion {
  private static final String TO_PARQUET =
      "COPY (FROM read_csv(%s, nullstr = ['', 'NA'])) TO %s (FORMAT parquet, COMPRESSION zstd)";
  private static final String FROM_LINES =
      "COPY (FROM read_json(%s)) TO %s (FORMAT parquet, COMPRESSION zstd)";
  private static final String TO_CSV = "COPY (FROM read_parquet(%s)) TO %s (FORMAT csv)";

  private DuckDbConversion() {}

  static boolean isParquet(String file) {
    return file.endsWith(".parquet");
  }

  static boolean isLines(String file) {
    return file.endsWith(".jsonl");
  }

  /** Takes the input, the output and the number of threads. A Parquet input becomes CSV. */
  public static void main(String[] args) throws SQLException {
    Properties settings = new Properties();
    settings.setProperty("threads", args[2]);
    settings.setProperty("autoinstall_known_extensions", "false");
    settings.setProperty("autoload_known_extensions", "false");
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:", settings);
        Statement statement = connection.createStatement()) {
      long start = System.nanoTime();
      statement.execute(
          (isParquet(args[0]) ? TO_CSV : isLines(args[0]) ? FROM_LINES : TO_PARQUET)
              .formatted(quoted(args[0]), quoted(args[1])));
      System.out.println((double) (System.nanoTime() - start) / 1e9);
    }
  }

  private static String quoted(String text) {
    return "'" + text.replace("'", "''") + "'";
  }
}

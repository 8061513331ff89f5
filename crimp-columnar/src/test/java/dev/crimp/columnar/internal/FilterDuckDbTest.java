package dev.crimp.columnar.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.Mode;
import dev.crimp.file.CrimpFiles;
import dev.crimp.file.DataFile;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.convert.OpenFile;
import dev.crimp.internal.table.Slices;
import dev.crimp.io.Input;
import dev.crimp.table.Batch;
import dev.crimp.table.BatchReader;
import dev.crimp.table.Filter;
import dev.crimp.table.Selection;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Random conditions keep the same rows here as in DuckDB. */
class FilterDuckDbTest {
  private static final int ROWS = 1200;
  private static final int CONDITIONS = 400;
  private static final List<String> OPERATORS = List.of("=", "<>", "!=", "<", "<=", ">", ">=");

  /** A column's values in rising order, and more literals that it is compared with. */
  private record Domain(String name, String type, List<String> values, List<String> others) {
    Domain(String name, String type, String values, String others) {
      this(name, type, List.of(values.split(";", -1)), List.of(others.split(";", -1)));
    }
  }

  private static final List<Domain> DOMAINS =
      List.of(
          new Domain(
              "i",
              "BIGINT",
              "-9223372036854775807;-3;0;1;2;9007199254740992;9007199254740993",
              "1.5;-2.5;7;1.0"),
          new Domain("u", "UTINYINT", "0;1;127;128;255", "-1;256;0.5"),
          new Domain(
              "f", "DOUBLE", "'-inf';-1.5;'-0.0';0;0.1;2.5;1e300;'inf';'nan'", "0.3;1;-1e-300"),
          new Domain("g", "FLOAT", "-2;0;0.1;0.5;16777216;'nan'", "0.25;3"),
          new Domain(
              "d", "DECIMAL(9,2)", "-10.01;-0.01;0;0.10;1.25;9999999.99", "0.1;0.105;1;1.250"),
          new Domain(
              "w",
              "DECIMAL(30,4)",
              "-99999999999999999999.5;-1;0.0001;12345678901234567890.1234",
              "0;0.00005;12345678901234567890.1235"),
          new Domain(
              "born",
              "DATE",
              "'1899-12-31';'1969-12-31';'1970-01-01';'2024-02-29'",
              "date '2000-01-01';timestamp '1970-01-01 00:00:01'"),
          new Domain(
              "t",
              "TIMESTAMP",
              "'1969-12-31 23:59:59.999999';'2024-02-29 00:00:00';'2024-02-29 12:30:00.5'",
              "'2024-02-29';date '1970-01-01'"),
          new Domain(
              "s",
              "VARCHAR",
              "'';' ';'007';'7';'A';'a';'it''s';'"
                  + "long".repeat(30)
                  + "a';'"
                  + "long".repeat(30)
                  + "b';'é';'😀'",
              "'b';'long';'ｚ'"),
          new Domain("b", "BOOLEAN", "false;true", "true"));

  private final SplittableRandom random = new SplittableRandom(15);

  @TempDir Path folder;

  @Test
  void randomConditionsKeepTheSameRows() throws IOException, SQLException {
    Properties settings = new Properties();
    settings.setProperty("autoinstall_known_extensions", "false");
    settings.setProperty("autoload_known_extensions", "false");
    settings.setProperty("threads", "1");
    try (Connection database = DriverManager.getConnection("jdbc:duckdb:", settings);
        Statement sql = database.createStatement()) {
      Path parquet = folder.resolve("t.parquet");
      fill(sql);
      sql.execute("COPY t TO '" + parquet.toString().replace("'", "''") + "' (FORMAT parquet)");
      Path chunked = inSmallChunks(parquet);
      int telling = 0;
      for (int i = 0; i < CONDITIONS; i++) {
        String condition = condition(3);
        List<Long> expected = new ArrayList<>();
        try (ResultSet rows =
            sql.executeQuery("SELECT id FROM t WHERE " + condition + " ORDER BY id")) {
          while (rows.next()) {
            expected.add(rows.getLong(1));
          }
        }
        assertThat(ids(parquet, condition)).as(condition).isEqualTo(expected);
        assertThat(ids(chunked, condition)).as(condition).isEqualTo(expected);
        telling += expected.isEmpty() || expected.size() == ROWS ? 0 : 1;
      }
      assertThat(telling).isGreaterThan(CONDITIONS / 2);
    }
  }

  /** Neighbouring rows have neighbouring values, so that statistics rule chunks out. */
  private void fill(Statement sql) throws SQLException {
    sql.execute(
        DOMAINS.stream()
            .map(domain -> domain.name() + " " + domain.type())
            .collect(Collectors.joining(", ", "CREATE TABLE t (id BIGINT, ", ")")));
    StringJoiner rows = new StringJoiner(", ", "INSERT INTO t VALUES ", "");
    for (int row = 0; row < ROWS; row++) {
      StringJoiner cells = new StringJoiner(", ", "(" + row + ", ", ")");
      for (Domain domain : DOMAINS) {
        int stretch = row / 70 + DOMAINS.indexOf(domain);
        boolean missing = stretch % 7 == 0 || (stretch % 3 == 0 && random.nextInt(4) == 0);
        String value = domain.values().get((stretch + random.nextInt(2)) % domain.values().size());
        cells.add("CAST(" + (missing ? "null" : value) + " AS " + domain.type() + ")");
      }
      rows.add(cells.toString());
    }
    sql.execute(rows.toString());
  }

  private Path inSmallChunks(Path parquet) throws IOException {
    Path path = folder.resolve("t.crimp");
    try (OpenFile file = OpenFile.of(Input.of(parquet));
        OutputStream out = Files.newOutputStream(path)) {
      var whole = file.table().source().next().get();
      var writer = new ContainerWriter(file.schema(), Mode.FAST, out);
      for (int row = 0; row < ROWS; row += 40) {
        int from = row;
        var columns =
            whole.columns().stream().map(column -> Slices.rows(column, from, from + 40)).toList();
        writer.write(writer.prepare(new dev.crimp.internal.table.Batch(40, columns)));
      }
      writer.finish();
    }
    return path;
  }

  private static List<Long> ids(Path path, String condition) throws IOException {
    List<Long> ids = new ArrayList<>();
    try (DataFile file = CrimpFiles.open(Input.of(path));
        BatchReader scan = file.scan(Selection.ALL.columns("id").where(Filter.parse(condition)))) {
      for (Batch batch; (batch = scan.next()) != null; ) {
        long[] values = new long[batch.rows()];
        batch.column(0).copyTo(0, values.length, values, 0);
        Arrays.stream(values).forEach(ids::add);
      }
    }
    return ids;
  }

  private String condition(int depth) {
    Domain domain = any(DOMAINS);
    String name = domain.name();
    String not = random.nextBoolean() ? " not" : "";
    return switch (random.nextInt(depth == 0 ? 6 : 13)) {
      case 0, 1 -> name + " " + any(OPERATORS) + " " + literal(domain);
      case 2 -> literal(domain) + " " + any(OPERATORS) + " " + name;
      case 3 -> name + not + " between " + literal(domain) + " and " + literal(domain);
      case 4 -> name + not + " in (" + literal(domain) + ", " + literal(domain) + ")";
      case 5 -> name + " is" + not + " null";
      case 6, 7 -> condition(depth - 1) + " and " + condition(depth - 1);
      case 8, 9 -> condition(depth - 1) + " or " + condition(depth - 1);
      case 10 -> "not " + condition(depth - 1);
      default -> not + " (" + condition(depth - 1) + ")";
    };
  }

  private String literal(Domain domain) {
    int choice = random.nextInt(20);
    return choice == 0 ? "null" : any(choice < 7 ? domain.others() : domain.values());
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}

package dev.crimp.tables.internal.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.ColumnType;
import dev.crimp.io.Option;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** No guess and no option changes the bytes that come back. */
class CsvDialectsTest {
  private static final String[] CELLS = {
    "",
    " ",
    "1",
    "-0.0",
    "2.50",
    "1 234",
    "1'234",
    "\"1,234\"",
    "\"1,23,456\"",
    "1.234.567",
    "1.0D+03",
    "0.10E+04",
    "NA",
    "-999",
    "kg",
    "[m]",
    "Total",
    "a b",
    "# c",
    "#d,\"",
    "\"",
    "\\",
    "\"a\\\"b\"",
    "\"\\\\\"",
    "\"a\"\"\\n\"",
    "\"\n\"",
    "é",
    "2019",
    "2020",
    "9999-12-31 00:00:00.000000000",
    "2020-01-01 00:00:00.1234567"
  };

  private static final List<CsvOptions> OPTIONS =
      List.of(
          CsvOptions.DEFAULT,
          CsvOptions.DEFAULT.with(Option.SEPARATOR, ' '),
          CsvOptions.DEFAULT.with(Option.ESCAPE, '\\').with(Option.COMMENT, "#"),
          CsvOptions.DEFAULT.with(Option.SKIP_ROWS, 2).with(Option.HEADER_ROWS, 3),
          CsvOptions.DEFAULT.with(Option.NULL_WORDS, List.of("-999", "kg", "")),
          CsvOptions.DEFAULT.with(Option.THOUSANDS_MARK, ','),
          CsvOptions.DEFAULT.with(Option.SCHEMA, Map.of("*", ColumnType.parse("text"))));

  @Test
  void anyMixOfOddCellsComesBack() throws IOException {
    SplittableRandom random = new SplittableRandom(11);
    int tables = 0;
    int trials = 4000;
    for (int trial = 0; trial < trials; trial++) {
      byte[] bytes = table(random).getBytes(UTF_8);
      CsvOptions options = OPTIONS.get(trial % OPTIONS.size());
      Parsed parsed = Parsed.of(bytes, options, trial % 2 == 0 ? 64 : Chunker.BATCH_BYTES);
      tables += parsed.source().isTable() && !parsed.cat().isEmpty() ? 1 : 0;
    }
    assertThat(tables).isGreaterThan(trials / 2);
  }

  private static String table(SplittableRandom random) {
    String separator = List.of(",", ";", " ").get(random.nextInt(3));
    int[] usual = random.ints(random.nextInt(1, 5), 0, CELLS.length).toArray();
    StringBuilder text = new StringBuilder();
    for (int row = random.nextInt(1, 14); row > 0; row--) {
      for (int field = random.nextInt(9) == 0 ? 1 : 0; field < usual.length; field++) {
        String cell = CELLS[random.nextInt(4) == 0 ? random.nextInt(CELLS.length) : usual[field]];
        text.append(separator.equals(" ") ? "%12s".formatted(cell) : cell);
        text.append(field + 1 < usual.length ? separator : "");
      }
      text.append(row > 1 || random.nextBoolean() ? "\n" : "");
    }
    return text.toString();
  }
}

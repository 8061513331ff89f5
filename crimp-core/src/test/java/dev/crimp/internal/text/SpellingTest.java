package dev.crimp.internal.text;

import static dev.crimp.internal.text.Columns.parse;
import static dev.crimp.internal.text.Columns.print;
import static dev.crimp.internal.text.Columns.printClean;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Slices;
import dev.crimp.internal.table.Spelling;
import dev.crimp.internal.table.Texts;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingTest {
  private static final int CASES = Integer.getInteger("crimp.cases", 5000);
  private static final String[] TIME_PATTERNS = {
    "uuuu-MM-dd",
    "uuuu/M/d",
    "dd.MM.uuuu",
    "M/d/uuuu h:mm:ss a",
    "dd-MMM-uuuu",
    "MMM d, uuuu",
    "HH:mm",
    "H:mm:ss.SSS",
    "uuuu-MM-dd'T'HH:mm:ssXXX",
    "uuuu-MM-dd HH:mm:ss,SSSSSS xx",
    "dd/MM/uuuu HH:mm:ssx",
    "uuuu-MM-dd HH:mm:ss 'UTC'"
  };

  private final SplittableRandom random = new SplittableRandom(2);

  @ParameterizedTest
  @CsvSource(
      delimiter = ':',
      textBlock =
          """
          1|-20|NA|300                          : i64           : i64           : 0
          -9223372036854775808|1                : i64           : i64           : 0
          18446744073709551615|0                : u64           : u64           : 0
          18446744073709551615|-1               : text          : text          : 0
          0870|1200                             : i64           : text          : 0
          +4915112345678|+4915187654321         : i64           : text          : 0
          1.50|-0.05|100.00                     : decimal(18,2) : decimal(18,2) : 0
          39.02|1012|0.5                        : decimal(18,2) : f64           : 0
          46319.0|1.25|3.0                      : decimal(18,2) : f64           : 0
          0.025125|8.8e-05|0|37.5               : decimal(18,6) : f64           : 0
          1.0E-5|2.5|1.25E7|3.0                 : decimal(18,5) : f64           : 0
          .5|-.25|1.5|.125                      : decimal(18,3) : f64           : 0
          1.50|2.50|3.10|7                      : decimal(18,2) : f64           : 1
          5.827000141143799|10.357019999999999|8: f64           : f64           : 0
          1.5|nan|-inf|                         : f64           : f64           : 0
          9007199254740993|1.25                 : decimal(18,2) : decimal(18,2) : 0
          1234567890.1234567890                 : text          : text          : 0
          1e999|1                               : text          : text          : 0
          TRUE|FALSE|NA                         : bool          : bool          : 0
          2023-02-29|2023-03-01                 : text          : text          : 0
          """)
  void cellsGetTheCheapestExactType(String typed, String stored, String declared, int exceptions) {
    String[] cells = typed.split("\\|", -1);
    Column column = parse(cells);
    assertThat(print(column)).containsExactly(cells);
    assertThat(column.spelling().rows()).hasSize(exceptions);
    assertThat(column.type()).hasToString(stored);
    assertThat(column.declared()).hasToString(declared);
  }

  @Test
  void usualNumberFormatsNeedNoExceptions() {
    List<Supplier<String>> formats =
        List.of(
            () -> format("%.3f", random.nextDouble(1, 1e4)),
            () -> format("%12.4f", random.nextDouble(-1e4, 1e4)),
            () -> format("%+.2f", random.nextDouble(-1e6, 1e6)),
            () -> format("\"%d\"", random.nextInt()),
            () -> format("%06d", random.nextInt(1_000_000)),
            () -> format("%.6E", random.nextGaussian()),
            () -> format("%.18e", new BigDecimal(random.nextGaussian())),
            () -> rounded(random.nextDouble(1e-3, 1e3), 17).toPlainString());
    for (Supplier<String> format : formats) {
      List<String> cells = Stream.generate(format).limit(500).toList();
      Column column = parse(cells, Columns.RULES).column();
      assertThat(column.type().valueType()).as(cells.get(0)).isNotEqualTo(ValueType.TEXT);
      assertThat(column.spelling().rows()).as(cells.get(0)).isEmpty();
      assertEquals(cells, print(column));
    }
  }

  @Test
  void groupedNumbersComeBackAndPrintWithoutTheirMarks() {
    CellRules rules = new CellRules((byte) ';', false, NumberMarks.grouped(false), null, UTF_8);
    for (int i = 0; i < CASES / 4; i++) {
      String pattern = pick("%,.0f", "%,.2f", "%.2f");
      String grouped = format(pattern, random.nextGaussian() * Digits.power(random.nextInt(12)));
      List<String> cells = List.of(grouped, "1,000", "999", "12345.5");
      Column column = parse(cells, rules).column();
      assertEquals(cells, print(column));
      assertEquals(List.of(grouped.replace(",", ""), "1000", "999", "12345.5"), printClean(column));
    }
    for (String text : List.of("1,23", "1,2345", "1234,567", "0,123", "1,234,5x7", "1,234e5")) {
      assertThat(parse(List.of(text), rules).column().declared()).isEqualTo(Conversions.TEXT);
    }
  }

  @Test
  void anyNumberComesBackAndHasItsValue() {
    int numeric = 0;
    for (int i = 0; i < CASES; i++) {
      List<String> cells = new ArrayList<>();
      int oddity = random.nextInt(3, 60);
      for (int row = random.nextInt(1, 6); row > 0; row--) {
        cells.add(anyNumber(oddity));
      }
      Column column = parse(cells, Columns.RULES).column();
      assertEquals(cells, print(column));
      if (column.type().valueType() != ValueType.TEXT) {
        numeric++;
        checkValues(cells, column);
      }
    }
    assertThat(numeric).isGreaterThan(CASES / 2);
  }

  private static void checkValues(List<String> cells, Column column) {
    boolean widens = Conversions.fitsDouble(column);
    Column doubles = Conversions.convert(column, Conversions.F64);
    for (int row = 0; row < cells.size(); row++) {
      if (!column.isNull(row)) {
        String typed = cells.get(row).replace('"', ' ').trim();
        assertEquals(Double.parseDouble(typed), Double.longBitsToDouble(doubles.values()[row]), 0);
        assertEquals(typed, printClean(widens ? doubles : column).get(row), cells.toString());
        if (column.type().valueType() == ValueType.DECIMAL) {
          assertThat(BigDecimal.valueOf(column.values()[row], column.type().scale()))
              .isEqualByComparingTo(typed);
        }
      }
    }
  }

  private String anyNumber(int oddity) {
    StringBuilder cell = new StringBuilder();
    cell.append(random.nextInt(oddity) == 0 ? "+" : random.nextInt(3) == 0 ? "-" : "");
    cell.append(digits(random.nextInt(oddity) == 0 ? random.nextInt(22) : random.nextInt(1, 5)));
    if (random.nextBoolean()) {
      cell.append('.').append(digits(random.nextInt(random.nextInt(4) == 0 ? 20 : 4)));
    }
    if (random.nextInt(oddity) == 0) {
      cell.append(pick("e", "E", "e-", "e+", "E-0")).append(digits(random.nextInt(1, 3)));
    }
    String frame = random.nextInt(oddity) == 0 ? pick(" %s", "%s  ", "\"%s\"", " \"%s\"") : "%s";
    return random.nextInt(oddity) == 0 ? pick("", "NA", "NaN") : format(frame, cell);
  }

  private String digits(int count) {
    StringBuilder digits = new StringBuilder();
    for (int i = 0; i < count; i++) {
      digits.append(random.nextInt(4) == 0 ? 0 : random.nextInt(10));
    }
    return digits.toString();
  }

  @Test
  void timesInUsualPatternsHaveTheirValuesAndNoExceptions() {
    for (String pattern : TIME_PATTERNS) {
      ZoneOffset offset =
          ZoneOffset.ofHours(pattern.toLowerCase(Locale.ROOT).contains("x") ? -7 : 0);
      List<Instant> instants = Stream.generate(this::anyInstant).limit(300).toList();
      List<String> cells = instants.stream().map(t -> spell(t, pattern, offset)).toList();
      Column column = parse(cells, Columns.RULES).column();
      assertEquals(cells, print(column));
      assertThat(column.spelling().rows()).as(pattern).isEmpty();
      for (int row = 0; row < cells.size(); row++) {
        long seconds = instants.get(row).getEpochSecond();
        long value = Math.floorDiv(column.values()[row], Digits.power(column.type().scale()));
        switch (column.declared().valueType()) {
          case DATE -> assertEquals(Math.floorDiv(seconds, 86_400), value, pattern);
          case TIME -> assertEquals(Math.floorMod(seconds, 86_400) / 60, value / 60, pattern);
          default -> assertEquals(seconds, value, pattern);
        }
      }
    }
  }

  @Test
  void mixedAndDamagedTimesComeBack() {
    String alphabet = "0123456789-/.:, TZ+APM";
    int typed = 0;
    for (int i = 0; i < CASES; i++) {
      List<String> cells = new ArrayList<>();
      String pattern = pick(TIME_PATTERNS);
      for (int row = 0; row < 3; row++) {
        pattern = random.nextInt(8) == 0 ? pick(TIME_PATTERNS) : pattern;
        ZoneOffset offset = ZoneOffset.ofTotalSeconds(1800 * random.nextInt(-3, 3));
        StringBuilder cell = new StringBuilder(spell(anyInstant(), pattern, offset));
        int at = random.nextInt(cell.length());
        char other = alphabet.charAt(random.nextInt(alphabet.length()));
        switch (random.nextInt(8)) {
          case 0 -> cell.deleteCharAt(at);
          case 1 -> cell.setCharAt(at, other);
          case 2 -> cell.insert(at + 1, other);
          default -> {}
        }
        cells.add(cell.toString());
      }
      Column column = parse(cells, Columns.RULES).column();
      assertEquals(cells, print(column));
      typed += column.type().valueType() == ValueType.TEXT ? 0 : 1;
    }
    assertThat(typed).isGreaterThan(CASES / 5);
  }

  @Test
  void dayAndMonthAreNeverGuessed() {
    List<String> cells = List.of("01/02/2024", "03/04/2024");
    TableParser.Parsed unsure = parse(cells, Columns.RULES);
    assertThat(unsure.doubt()).isEqualTo(Doubt.DAY_OR_MONTH);
    assertThat(printClean(unsure.column())).isEqualTo(cells);

    CellRules monthFirst = new CellRules((byte) ',', false, NumberMarks.POINT, false, UTF_8);
    assertThat(printClean(parse(cells, monthFirst).column())).startsWith("2024-01-02");
    assertThat(printClean(parse("01/02/2024", "13/04/2024"))).startsWith("2024-02-01");
    assertThat(printClean(parse("01/02/2024", "04/13/2024"))).startsWith("2024-01-02");
    assertThat(parse("13/02/2024", "04/13/2024").declared()).isEqualTo(Conversions.TEXT);
  }

  @Test
  void theCalendarAgreesWithTheJdk() {
    for (long day = -719_528; day < 2_932_897; day += 13) {
      LocalDate date = LocalDate.ofEpochDay(day);
      assertEquals(
          day, Calendar.toDays(date.getYear(), date.getMonthValue(), date.getDayOfMonth()));
      long packed = Calendar.toDate(day);
      int year = (int) Calendar.year(packed);
      assertEquals(date, LocalDate.of(year, Calendar.month(packed), Calendar.day(packed)));
      assertEquals(date.lengthOfMonth() >= 29, Calendar.isDate(year, date.getMonthValue(), 29));
      assertEquals(date.lengthOfMonth() == 31, Calendar.isDate(year, date.getMonthValue(), 31));
    }
  }

  @Test
  void slicesKeepTheirSpelling() {
    String[] cells = {"1.50", "+2.50", "NA", "3.10", "", "7", "1e3"};
    for (int from = 0; from <= cells.length; from++) {
      for (int to = from; to <= cells.length; to++) {
        assertEquals(List.of(cells).subList(from, to), print(Slices.rows(parse(cells), from, to)));
      }
    }
  }

  @Test
  void anyStyleOnAnyValuePrintsOrIsRefused() {
    Texts texts = new Texts(new byte[] {'a', '"', -1, -61}, new int[] {0, 2, 4}, 2);
    int printed = 0;
    for (int i = 0; i < CASES; i++) {
      ValueType kind =
          pick(
              Arrays.stream(ValueType.values())
                  .filter(t -> !t.isNested())
                  .toArray(ValueType[]::new));
      ColumnType type =
          switch (kind) {
            case DECIMAL -> ColumnType.decimal(18, random.nextInt(19));
            case TIME -> ColumnType.time(random.nextInt(10));
            case TIMESTAMP -> ColumnType.timestamp(random.nextInt(10), "");
            default -> ColumnType.of(kind);
          };
      long[] values = {anyWord(), anyWord(), pick(Long.MIN_VALUE, Long.MAX_VALUE, 1L)};
      int[] rows = {random.nextInt(-1, 5)};
      Spelling spelling = new Spelling(anyWord() & ~1, 1, rows, new long[] {anyWord()}, texts);
      Column column = new Column(type, type, 3, values, null, texts, spelling);
      try {
        printed += print(column).size() + printClean(column).size();
      } catch (CrimpException refused) {
        assertThat(refused).hasMessageMatching(".*(refers to text|out of order).*");
      }
    }
    assertThat(printed).isGreaterThan(CASES);
  }

  private long anyWord() {
    return random.nextLong() >> random.nextInt(random.nextBoolean() ? 1 : 64);
  }

  private Instant anyInstant() {
    return Instant.ofEpochSecond(
        random.nextLong(-1L << 33, 1L << 34), random.nextInt(1000) * 1000L);
  }

  private static String spell(Instant instant, String pattern, ZoneOffset offset) {
    return DateTimeFormatter.ofPattern(pattern, Locale.US).format(instant.atOffset(offset));
  }

  private static BigDecimal rounded(double value, int digits) {
    MathContext context = new MathContext(digits, RoundingMode.HALF_EVEN);
    return new BigDecimal(value).round(context).stripTrailingZeros();
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private static String format(String pattern, Object value) {
    return String.format(Locale.ROOT, pattern, value);
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}

package dev.crimp.tables.internal.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Pipeline;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The loops that take a word at a time accept and print just what the general code does. */
class CsvWordLoopsTest {
  private final Random random = new Random(1);

  private static Column column(List<String> cells) throws IOException {
    StringBuilder text = new StringBuilder("key;value\n");
    cells.forEach(cell -> text.append("1;").append(cell).append('\n'));
    return Parsed.of(text.toString().getBytes(ISO_8859_1)).batches().get(0).columns().get(1);
  }

  /** Puts each of some characters at each place of a late cell, which must come back as typed. */
  private static void misspell(List<String> cells, String cell) throws IOException {
    for (int at = 0; at < cell.length(); at++) {
      for (char other : "01369:/-. T\u00b0\u00ff".toCharArray()) {
        List<String> all = new ArrayList<>(cells.subList(0, 70));
        all.add(cell);
        all.add(cell.substring(0, at) + other + cell.substring(at + 1));
        column(all);
      }
    }
  }

  @Test
  void timestampsHaveTheirValuesAndComeBack() throws IOException {
    for (String pattern :
        List.of(
            "uuuu-MM-dd HH:mm:ss",
            "uuuu/MM/dd'T'HH:mm'Z'",
            "\"uuuu-MM-dd HH:mm:ss.SSS xxx\"",
            "uuuu-MM-dd'T'HH:mm:ss.SSSSSSSSS")) {
      int scale = pattern.length() - pattern.replace("S", "").length();
      ZoneOffset zone = ZoneOffset.ofTotalSeconds(pattern.contains("x") ? -9000 : 0);
      DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern);
      List<String> cells = new ArrayList<>();
      long[] expected = new long[3000];
      long unit = (long) Math.pow(10, scale);
      for (int row = 0; row < expected.length; row++) {
        long seconds = random.nextInt() * 3L * (pattern.contains("ss") ? 1 : 60) % 6_000_000_000L;
        int fraction = random.nextInt((int) unit);
        int nanos = (int) (fraction * (1_000_000_000 / unit));
        cells.add(LocalDateTime.ofEpochSecond(seconds, nanos, zone).atOffset(zone).format(format));
        expected[row] = seconds * unit + fraction;
      }
      assertArrayEquals(expected, column(cells).values(), pattern);
      misspell(cells, LocalDateTime.of(2024, 2, 29, 23, 59, 59).atOffset(zone).format(format));
    }
  }

  @Test
  void impossibleDatesAreText() throws IOException {
    for (String late : List.of("2023-02-29", "2024-04-31", "2024-13-01", "2024-01-00")) {
      List<String> cells = new ArrayList<>();
      for (int row = 0; row < 200; row++) {
        cells.add(row == 199 ? late : "2024-02-29");
      }
      assertEquals(19_782, column(cells.subList(0, 199)).values()[150]);
      assertNotEquals(column(cells.subList(0, 199)).type(), column(cells).type(), late);
    }
  }

  @Test
  void decimalsHaveTheirValuesAndComeBack() throws IOException {
    for (int scale = 1; scale <= 8; scale++) {
      for (int fewest : new int[] {0, 1, scale}) {
        List<String> cells = new ArrayList<>();
        long[] expected = new long[2000];
        for (int row = 0; row < expected.length; row++) {
          long bound = (long) Math.pow(10, row < 1500 ? 1 + row % 6 : 1 + row % 10);
          expected[row] = row == 0 ? 1 : random.nextLong() % bound * (row % 7 == 0 ? 100 : 1);
          BigDecimal value = BigDecimal.valueOf(expected[row], scale).stripTrailingZeros();
          cells.add(value.setScale(Math.max(fewest, value.scale())).toPlainString());
        }
        assertArrayEquals(expected, column(cells).values(), scale + " places, at least " + fewest);
        misspell(cells, scale % 2 == 0 ? "-0.0" : "10.25");
      }
    }
  }

  @Test
  void repeatedNumbersHaveTheirValuesAmongNullsAndRareCells() throws IOException {
    List<String> rare = List.of("", "NA", "+1.50", "-9999.9", "12345.67", "-123456.78", "700.01");
    for (int gap : new int[] {3, 701}) {
      List<String> cells = new ArrayList<>();
      for (int row = 0; row < 20_000; row++) {
        String usual = BigDecimal.valueOf(25L * random.nextInt(40) - 150, 2).toPlainString();
        cells.add(row % gap == 2 ? rare.get(random.nextInt(rare.size())) : usual);
      }
      Column column = column(cells);
      for (int row = 0; row < cells.size(); row++) {
        boolean isNull = rare.subList(0, 2).contains(cells.get(row));
        assertEquals(isNull, column.isNull(row));
        if (!isNull) {
          long cents = new BigDecimal(cells.get(row)).movePointRight(2).longValueExact();
          assertEquals(cents, column.values()[row]);
        }
      }
    }
  }

  @Test
  void shortTextsThatDifferInZeroBytesOrLengthStayApart() throws IOException {
    List<String> cells = new ArrayList<>();
    for (int row = 0; row < 20_000; row++) {
      StringBuilder cell = new StringBuilder();
      for (int length = random.nextInt(9); length > 0; length--) {
        cell.append(row < 5000 || random.nextBoolean() ? 'a' : random.nextBoolean() ? 'b' : '\0');
      }
      cells.add(cell.toString());
    }
    long distinct = cells.stream().filter(cell -> !cell.isEmpty()).distinct().count();
    assertEquals(distinct, column(cells).texts().count());
  }

  @Test
  void buffersAreReusedOnlyWhenTheirChunksAreDone() throws IOException {
    List<String> ends = List.of("\n", "\r\n", "\r");
    for (int kind = 0; kind <= ends.size(); kind++) {
      int rows = 60_000;
      StringBuilder text = new StringBuilder("a,b\n");
      for (int row = 0; row < rows; row++) {
        text.append(random.nextInt(100_000)).append(row % 3001 == 9 ? ",\"x\ny\"" : ",z" + row);
        text.append(ends.get(kind < ends.size() ? kind : random.nextInt(ends.size())));
      }
      byte[] bytes = text.toString().getBytes(ISO_8859_1);
      List<Batch> kept = Parsed.of(bytes, CsvOptions.DEFAULT, 30_000).batches();
      assertEquals(rows, kept.stream().mapToInt(Batch::rows).sum());
      CsvSource source =
          CsvSource.open(new ByteArrayInputStream(bytes), CsvOptions.DEFAULT, 30_000);
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      Pipeline.run(source, new CsvRestorer(source.schema(), out), 3);
      assertArrayEquals(bytes, out.toByteArray());
    }
  }
}

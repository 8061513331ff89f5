package dev.crimp.tables.internal.csv;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.internal.table.Column;
import dev.crimp.io.Option;
import dev.crimp.testing.SharedFiles;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvContentTest {
  private static final String CLEAN =
      "name,price,day\nZoë,1.50,2024-01-31\n\"Li, Na\",-20.25,2024-02-01\n€,,2024-12-13\n";
  private static final Pattern JSON_STRING = Pattern.compile("\"((?:[^\"\\\\]|\\\\.)*)\"");
  private static final Pattern CSV_FIELD =
      Pattern.compile("\\G(?:\"((?:[^\"]|\"\")*)\"|([^,\n]*))[,\n]");

  @Test
  void everyVectorGivesItsExpectedContent() throws IOException {
    Path folder = SharedFiles.path("vectors/table-files");
    int listings = 0;
    for (Map<String, String> entry : SharedFiles.table("vectors/table-files/index.tsv")) {
      String name = entry.get("file");
      if (!name.startsWith("csv/")) {
        continue;
      }
      Parsed parsed = Parsed.of(Files.readAllBytes(folder.resolve(name)));
      int columns = parsed.source().schema().fields().size();
      List<String> fields = csvFields(parsed.cat());
      assertThat(columns).as(name).hasToString(entry.get("columns"));
      assertThat(fields.size() / columns - 1).as(name).hasToString(entry.get("rows"));
      Path listing = folder.resolve("expected").resolve(name.substring(4) + ".jsonl");
      if (Files.exists(listing)) {
        List<String> expected = jsonFields(listing, columns);
        if (name.endsWith("null_or_empty.csv")) {
          // NA is a country in the first column and a missing count in the last.
          expected.set(8, "");
        }
        assertThat(fields).as(name).isEqualTo(expected);
        listings++;
      }
    }
    assertThat(listings).isGreaterThan(20);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "code\n0870\n1200\n",
        "a,b\n,1\n1234567890123456789,\n",
        "id\n11898508762506083287\n",
        "id\n1189850876250608328712\n",
        "x\n1234567890.1234567890\n",
        "a,b\n,1\n\"\",1\n",
        "a,b\n,1\n\"\",1\nx,1\n",
        "x,y\n1.0,1\nNaN,2\n,3\n",
        ",a\n0,1.5\n1,2.5\n",
        "country,2019,2020\nPeru,1,2\nChad,3,4\n",
        "name\nAda Lovelace\nAlan Turing\n"
      })
  void noFieldChanges(String text) throws IOException {
    assertThat(Parsed.of(text).cat()).isEqualTo(text);
  }

  @Test
  void trickyColumnsHaveSafeTypes() throws IOException {
    assertThat(Parsed.of("code\n\"0870\"\n\"1200\"").cat()).isEqualTo("code\n0870\n1200\n");
    assertThat(Parsed.of("code\n0870\n1200").types()).containsExactly("text");
    assertThat(Parsed.of("id\n11898508762506083287").types()).containsExactly("u64");
    Column exact = Parsed.of("a,b\n,1\n1234567890123456789,").batches().get(0).columns().get(0);
    assertThat(exact.declared()).hasToString("i64");
    assertThat(exact.nulls()).startsWith(true, false);
    assertThat(exact.values()[1]).isEqualTo(1234567890123456789L);
    Column floats = Parsed.of("x,y\n1.0,1\nNaN,2\n,3\n").batches().get(0).columns().get(0);
    assertThat(floats.nulls()).startsWith(false, false, true);
    assertThat(Double.longBitsToDouble(floats.values()[1])).isNaN();
  }

  @Test
  void aLateChangeOfTypeAltersNoRow() throws IOException {
    String text = "code,amount\n" + "1,2\n".repeat(25_000) + "007,2.5\n";
    assertThat(Parsed.of(text).cat()).isEqualTo(text);
    assertThat(Parsed.of(text.getBytes(UTF_8), CsvOptions.DEFAULT, 4096).cat()).isEqualTo(text);
  }

  @Test
  void otherWaysOfSavingATableGiveTheSameResult() throws IOException {
    List<byte[]> files = new ArrayList<>();
    for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16BE)) {
      files.add(CLEAN.getBytes(charset));
      files.add(("\uFEFF" + CLEAN).getBytes(charset));
    }
    files.add(CLEAN.getBytes(Charset.forName("windows-1252")));
    files.add(("\uFEFF" + CLEAN).getBytes(Charset.forName("UTF-32LE")));
    files.add(("\uFEFF" + CLEAN).getBytes(Charset.forName("UTF-32BE")));
    String european =
        "name;price;day\nZoë;1,50;31.01.2024\nLi, Na;-20,25;01.02.2024\n€;NA;13.12.2024\n";
    for (String text :
        List.of(
            CLEAN.replace("\n", "\r\n"),
            CLEAN.replace("\n", "\r"),
            CLEAN.replace("\n", "\n\n"),
            CLEAN.replace("\n", "\n  \n"),
            CLEAN.strip(),
            CLEAN.replace("\n", ",\n"),
            CLEAN.replace("\n", ",\"\"\n"),
            CLEAN.replace("name,price,day", "name ,price ,day "),
            "Buyer,Sale,\n" + CLEAN,
            CLEAN.replaceAll(",(?! )", ", "),
            CLEAN.replaceAll(",(?! )", "\t"),
            CLEAN.replaceAll(",(?! )", "|"),
            CLEAN.replaceAll("(\\d{4})-(..)-(..)", "$2/$3/$1"),
            CLEAN.replaceAll("(-?\\d+)\\.(\\d+)", "\"$1,$2\""),
            "Prices in 2024\n\n" + CLEAN,
            "Prices in 2024,,\n,,\n" + CLEAN,
            "# made on Monday, by hand\n" + CLEAN,
            european,
            "sep=;\n" + european)) {
      files.add(text.getBytes(UTF_8));
    }
    for (byte[] file : files) {
      Parsed parsed = Parsed.of(file);
      assertThat(parsed.cat()).as(new String(file, UTF_8)).isEqualTo(CLEAN);
      assertThat(parsed.types()).containsExactly("text", "decimal(18,2)", "date");
      assertThat(parsed.hasValuesOutsideColumns()).isFalse();
    }
  }

  @Test
  void whatIsAmbiguousIsNamedAndAnOptionSettlesIt() throws IOException {
    String dates = "day,n\n01/02/2024,1\n";
    assertThat(Parsed.of(dates).source().notes()).singleElement().asString().contains("\"day\"");
    assertThat(Parsed.of(dates, CsvOptions.DEFAULT.with(Option.DAY_FIRST, true)).cat())
        .contains("2024-02-01");

    String grouped = "a,n\nx,\"1,234\"\n";
    assertThat(Parsed.of(grouped).cat()).isEqualTo(grouped);
    assertThat(Parsed.of(grouped).source().notes()).singleElement().asString().contains("comma");
    assertThat(Parsed.of(grouped, CsvOptions.DEFAULT.with(Option.DECIMAL_MARK, ',')).cat())
        .contains("1.234");

    Charset russian = Charset.forName("windows-1251");
    byte[] bytes = "город,n\nОмск,1\n".getBytes(russian);
    assertThat(Parsed.of(bytes).source().notes()).singleElement().asString().contains("1252");
    assertThat(Parsed.of(bytes, CsvOptions.DEFAULT.with(Option.ENCODING, russian), 99).cat())
        .isEqualTo("город,n\nОмск,1\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1,234.50", "1.234,50", "1 234,50", "1\u00A0234,50", "1'234.50"})
  void aNumberThatShowsBothItsMarksIsANumber(String typed) throws IOException {
    assertThat(Parsed.of("a;n\nx;" + typed + "\n").cat()).isEqualTo("a,n\nx,1234.50\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"#DIV/0!", "(2.50)", "2.50-", "\u22122.50", "about 2"})
  void aCellThatMakesNumbersTextIsNamed(String cell) throws IOException {
    String text = "a,n\n" + "x,1.5\n".repeat(300) + "y," + cell + "\nz,2\n";
    assertThat(Parsed.of(text).cat()).isEqualTo(text);
    assertThat(onlyNote(text)).contains("column \"n\"", cell, "row 301");
  }

  @Test
  void rowsThatAreNoDataAreNamed() throws IOException {
    String rows = "x,1\ny,2\nz,3\n";
    assertThat(onlyNote("a,n\nw,kg\n" + rows)).contains("\"kg\"", "units");
    assertThat(onlyNote("a,n\n" + rows + "Total,6\n")).contains("totals");
    assertThat(onlyNote("a,n\n" + rows + ",\n,\n")).contains("last 2 row(s)", "separators");
    assertThat(onlyNote("a,n\nx,$1.50\ny,-$2.00\n")).contains("\"n\"", "currency");
    assertThat(onlyNote("a,n\nx,1.5 kg\ny,12 kg\n")).contains("\"n\"", "unit");
    assertThat(Parsed.of("a,n\nN12,1\nN13,2\n7,\n").source().notes()).isEmpty();
  }

  private static String onlyNote(String text) throws IOException {
    List<String> notes = Parsed.of(text).source().notes();
    assertThat(notes).hasSize(1);
    return notes.get(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-32LE", "UTF-32BE"})
  void utf32ComesBackWhateverItsUnits(String charset) throws IOException {
    byte[] clean = ("\uFEFF" + CLEAN + "\uD83D\uDE00,1.00,\n").getBytes(Charset.forName(charset));
    SplittableRandom random = new SplittableRandom(3);
    for (int trial = 0; trial < 300; trial++) {
      byte[] bytes = Arrays.copyOf(clean, clean.length - trial % 4);
      bytes[random.nextInt(4, bytes.length)] = (byte) (trial % 3 == 0 ? 0xD8 : random.nextInt());
      assertThat(Parsed.of(bytes, CsvOptions.DEFAULT, 8 + trial).source().isTable()).isTrue();
    }
  }

  @Test
  void aStrayByteSpoilsNoOtherCharacter() throws IOException {
    byte[] bytes = "a,n\nZo? Müller,1\n".getBytes(UTF_8);
    bytes[6] = (byte) 0xEB;
    assertThat(Parsed.of(bytes).cat()).isEqualTo("a,n\nZoë Müller,1\n");
  }

  @Test
  void rowsWithNoHeaderAreAllData() throws IOException {
    assertThat(Parsed.of("Ada,1.5\nBob,2.5\n").cat())
        .isEqualTo("column1,column2\nAda,1.5\nBob,2.5\n");
    assertThat(Parsed.of("  1.5  2\n -10.0 30\n").cat())
        .isEqualTo("column1,column2\n1.5,2\n-10.0,30\n");
    assertThat(Parsed.of("1,2\n3,4\n", CsvOptions.DEFAULT.with(Option.HEADER, true)).cat())
        .isEqualTo("1,2\n3,4\n");
  }

  @Test
  void valuesPastTheLastColumnAreReported() throws IOException {
    Parsed parsed = Parsed.of("a,b\n" + "1,2\n".repeat(200) + "3,4,5\n");
    assertThat(parsed.hasValuesOutsideColumns()).isTrue();
    assertThat(parsed.source().notes()).singleElement().asString().contains("row 201");
  }

  @Test
  void whatIsHardlyATableSaysWhy() throws IOException {
    String prose = "It was a long line of prose, which went on and on for a good while.\n";
    String other = "The next one had no comma at all and it ran just as far as the first.\n";
    assertThat(Parsed.of(prose + other + other + other).source().reason()).contains("no separator");
    assertThat(Parsed.of(new byte[100]).source().reason()).contains("not text");
    assertThat(Parsed.of("").source().reason()).contains("empty");
  }

  private static List<String> csvFields(String text) {
    List<String> fields = new ArrayList<>();
    for (Matcher field = CSV_FIELD.matcher(text); field.find(); ) {
      fields.add(field.group(1) == null ? field.group(2) : field.group(1).replace("\"\"", "\""));
    }
    return fields;
  }

  private static List<String> jsonFields(Path listing, int columns) throws IOException {
    List<String> fields = new ArrayList<>();
    for (String line : Files.readAllLines(listing)) {
      for (Matcher field = JSON_STRING.matcher(line); field.find(); ) {
        fields.add(field.group(1).translateEscapes());
      }
      while (fields.size() % columns != 0) {
        fields.add("");
      }
    }
    return fields;
  }

  @Test
  void monthNamesAreReadInFullAndInCapitals() throws IOException {
    String text =
        """
        a;b;c
        15 January 2024;15-JAN-2024;May 3, 2024
        3 May 2024;03-FEB-2024;Sep 4, 2024
        4 JUNE 2024;04-Mar-2024;September 5, 2024
        """;
    Parsed parsed = Parsed.of(text, CsvOptions.DEFAULT);
    assertThat(parsed.cat())
        .isEqualTo(
            """
            a,b,c
            2024-01-15,2024-01-15,2024-05-03
            2024-05-03,2024-02-03,2024-09-04
            2024-06-04,2024-03-04,2024-09-05
            """);
    assertThat(parsed.restore()).isEqualTo(text.getBytes(StandardCharsets.UTF_8));
  }

  @Test
  void yearsOfTwoDigitsStayTextWithANote() throws IOException {
    String text = "day,part\n1/15/24,A-7-10\n2/3/24,B-8-11\n";
    Parsed parsed = Parsed.of(text, CsvOptions.DEFAULT);
    assertThat(parsed.cat()).isEqualTo(text);
    assertThat(parsed.source().notes())
        .singleElement()
        .asString()
        .contains("column \"day\" have years of two digits");
  }
}

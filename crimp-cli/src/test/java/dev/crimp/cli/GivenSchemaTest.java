package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Types and null words that the user gives for a text table. */
class GivenSchemaTest extends CommandFixture {
  /** Checks that the file comes back, and returns its values as Arrow holds them. */
  private String values(String text, String options) throws IOException {
    write("t.csv", text);
    ok("compress @t.csv -f -o @t.crimp " + options);
    assertThat(ok("decompress @t.crimp -o -").out()).isEqualTo(text);
    ok("decompress @t.csv -f -o @direct.arrow " + options);
    ok("decompress @t.crimp -f -o @stored.arrow");
    String values = ok("cat @direct.arrow").out();
    assertThat(ok("cat @stored.arrow").out()).isEqualTo(values);
    return values;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          text | 345.1 345.10 NA | 345.1 345.10 NA
          text | true FALSE | true FALSE
          i8 | -128 127 NA 5.0 1e1 | -128 127 _ 5 10
          i64 | 007 -9223372036854775808 | 7 -9223372036854775808
          u64 | 18446744073709551615 1.0 | 18446744073709551615 1
          f64 | 1 2 | 1.0 2.0
          f64 | 0.12345678901234567890123 1 | 0.12345678901234568 1.0
          f32 | 0.1 16777217 -0.0 | 0.1 16777216.0 -0.0
          decimal(5,2) | 1 2.5 -999.990 | 1.00 2.50 -999.99
          decimal(18,17) | 0.30000000000000004 0.1 | 0.30000000000000004 0.10000000000000000
          date | 31.01.2024 NA | 2024-01-31 _
          date | NA NA | _ _
          bool | true NA False | true _ false
          time(3) | 10:00:01 10:00:02.5 | 10:00:01.000 10:00:02.500
          timestamp(0) | 2024-01-31T10:00:00.000 | 2024-01-31T10:00:00
          timestamp(0,UTC) | 2024-01-31T10:00:00+01:00 | 2024-01-31T09:00:00Z
          """)
  void cellsBecomeTheGivenType(String type, String cells, String expected) throws IOException {
    String text = "k,v\nx," + cells.replace(" ", "\nx,") + "\n";
    assertThat(values(text, "--schema v=" + type))
        .isEqualTo("k,v\nx," + expected.replace(" ", "\nx,").replace("_", "") + "\n");
    assertThat(ok("info @t.crimp --json").out()).contains('"' + type + '"');
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          i8 | 1 | 128
          u32 | 1 | -1
          i64 | 1 | 1.5
          i64 | 1 | NaN
          f64 | 1 | abc
          f32 | 1 | 1e39
          decimal(4,2) | 1 | 100
          decimal(4,2) | 1 | 0.125
          bool | true | yes
          date | 2024-01-31 | 2024-02-30
          timestamp(0) | 2024-01-31T10:00:00 | 2024-01-31T10:00:00.5
          timestamp(0) | 2024-01-31T10:00:00 | 2024-01-31T10:00:00Z
          """)
  void aCellThatDoesNotFitIsAnErrorWithItsRow(String type, String good, String bad)
      throws IOException {
    String rows = ("x," + good + "\n").repeat(300);
    write("t.csv", "k,v\n" + rows + "x," + bad + "\n" + rows);
    assertThat(fails(1, "compress @t.csv --schema v=" + type))
        .contains("row 301 (line 302)", "column \"v\"", '"' + bad + '"', type);
  }

  @Test
  void anyDecimalKeepsItsValueAndSpelling() throws IOException {
    SplittableRandom random = new SplittableRandom(5);
    for (int scale = 0; scale < 12; scale++) {
      StringBuilder text = new StringBuilder("v\n");
      StringBuilder expected = new StringBuilder("v\n");
      for (int row = 0; row < 50; row++) {
        BigDecimal value = BigDecimal.valueOf(random.nextInt(-999, 999), random.nextInt(scale + 1));
        int places = scale % 2 == 0 ? scale + 2 : value.scale();
        text.append(value.setScale(places).toPlainString()).append('\n');
        expected.append(value.setScale(scale).toPlainString()).append('\n');
      }
      assertThat(values(text.toString(), "--schema *=decimal(16," + scale + ")"))
          .isEqualTo(expected.toString());
    }
  }

  @Test
  void aStarStandsForTheOthersAndANameMayHoldAComma() throws IOException {
    assertThat(values("\"a,b\",c,d\n1,2,3\n", "--schema a,b=decimal(4,1),*=f64,d=text"))
        .isEqualTo("\"a,b\",c,d\n1.0,2.0,3\n");
  }

  @Test
  void aWrongNameOrTypeGetsItsPlaceAndTheNearest() throws IOException {
    write("t.csv", TABLE);
    assertThat(fails(2, "cat @t.csv --schema id=i32,prise=f64")).contains("entry 2", "'price'");
    assertThat(fails(2, "cat @t.csv --schema id=i32,city=txt")).contains("character 13", "is text");
    assertThat(fails(2, "cat @t.csv --schema id=int32")).contains("nearest is i32");
    assertThat(fails(2, "cat @t.csv --schema id=decimal(4")).contains("decimal(9,2)");
    assertThat(fails(2, "cat @t.csv --schema id")).contains("NAME=TYPE");
    assertThat(fails(2, "cat @t.csv --schema id=binary")).contains("cannot be binary");
  }

  @Test
  void aDateIsNotGuessedForAGivenType() throws IOException {
    write("t.csv", "day\n01/02/2024\n");
    assertThat(fails(1, "compress @t.csv --schema day=date")).contains("--day-first");
  }

  @Test
  void givenWordsAreNullInColumnsOfAnyType() throws IOException {
    String text = "n,name,zip\n-999,missing,00501\n5,NA,missing\n\"missing\",x,-999\n";
    assertThat(values(text, "--null -999 --null missing"))
        .isEqualTo("n,name,zip\n,,00501\n5,NA,\n,x,\n");
  }

  @Test
  void blanksRoundTheStarDoNotHideIt() throws IOException {
    write("t.csv", "a,b\n1,2\n");
    assertThat(ok("info @t.csv --json --schema a=i8,*\t=u16").out()).contains("\"u16\"");
  }
}

package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerificationTest extends CommandFixture {
  @BeforeEach
  void writeInputs() throws IOException {
    write("t.csv", TABLE);
    write("c.xyz", "0.123 1.5 2.25\n3.456 1.5 2.5\n3.456 1.5 2.5\n");
    write("n.raw", ints(5, 6, 7));
    ok("decompress @t.csv -o @t.parquet");
    ok("decompress @c.xyz -o @c.las");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "@t.csv | the same bytes as the input",
        "@t.parquet | the same values, names, order and metadata as the input",
        "@t.csv --columns id | names and order as the input; given up on request: the other columns",
        "@t.csv --resolution price=2 | largest errors are price 0.75; given up on request: precision",
        "@c.las --drop-duplicates | sorting and dropping; given up on request: duplicate points",
        "@n.raw --type u32 --format pco | the same values and order as the input"
      })
  void theLastLineSaysWhatWasComparedAndGivenUp(String input, String ending) {
    assertThat(ok("compress --verify " + input).err())
        .contains(", verified: ")
        .endsWith(ending + "\n");
  }

  @Test
  void aTableWithOtherNamesDiffers() throws IOException {
    write("other.csv", TABLE.replace("price", "cost"));
    ok("compress @t.parquet");
    ok("verify @t.parquet.crimp --against @t.csv");
    assertThat(fails(1, "verify @t.parquet.crimp --against @other.csv"))
        .contains("column 2 is named 'price', and 'cost' in other.csv");
  }

  @Test
  void anArrayHasNoNameToDifferIn() throws IOException {
    write("n.csv", "count\n5\n6\n7\n");
    write("value.csv", "value\n5\n6\n7\n");
    ok("compress @n.raw --type u32 -o @n.pco");
    ok("verify @n.pco --against @n.csv");
    ok("decompress @value.csv -o @value.parquet");
    ok("compress @value.parquet");
    assertThat(fails(1, "verify @value.parquet.crimp --against @n.csv")).contains("'count'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "compress @t.csv --type f32 | --type",
        "decompress @t.csv -o @u.parquet --type f32 | --type",
        "compress @t.parquet --separator ; | --separator",
        "cat @c.las --no-header | --no-header",
        "info @t.parquet --day-first | --day-first",
        "compress @t.csv --fields a,b | --fields",
        "decompress @t.csv -o @u.tsv --allow-loss | --allow-loss",
        "info @t.csv --force | --force"
      })
  void anOptionThatHadNoEffectIsNamed(String line, String option) {
    assertThat(ok(line + " -q").err()).contains("warning: " + option + " had no effect");
  }

  @ParameterizedTest
  @CsvSource({
    "compress @t.csv --header --verify",
    "compress @n.raw --type u32 --verify",
    "decompress @t.csv -o @u.npy --columns id --type u8",
    "decompress @c.xyz -o @u.pcd --type f64"
  })
  void anOptionThatHadOneIsNot(String line) {
    assertThat(ok(line + " -q").err()).isEmpty();
  }
}

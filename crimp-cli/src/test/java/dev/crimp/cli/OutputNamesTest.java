package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No output's name says another kind of file in silence. */
class OutputNamesTest extends CommandFixture {
  @BeforeEach
  void writeInputs() throws IOException {
    write("t.csv", "x,y,z\n1.5,2,3\n");
    write("noise", noise(100));
    ok("compress @noise");
  }

  @ParameterizedTest
  @CsvSource({
    "compress, o.laz, crimp decompress",
    "compress, o.PARQUET, crimp decompress",
    "compress, o.mcap, --format cloudini",
    "compress, o.csv.gz, writes gzip",
    "compress, o.crimp.gz, .crimp",
    "compress, o.zip, .crimp",
    "compress, o.zst, .crimp",
    "compress, o.xz, .crimp",
    "decompress, o.csv.lz4, .csv.gz",
    "decompress, o.zip, .csv.gz"
  })
  void aNameAloneIsRefusedWithTheRemedy(String command, String out, String remedy)
      throws IOException {
    assertThat(fails(2, command + " @t.csv -o @" + out)).contains(out + " names", remedy);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "compress @t.csv --format crimp -o @o.laz",
        "compress @t.csv --format crimp -o @o.zst",
        "compress @t.csv --format pco --columns y -o @o.crimp",
        "compress @t.csv --format cloudini -o @o.mcap",
        "compress @t.csv -o @o.bin",
        "decompress @t.csv --to tsv -o @o.parquet",
        "decompress @t.csv --to tsv -o @o.crimp",
        "decompress @t.csv --to tsv -o @o.7z",
        "decompress @noise.crimp -o @o.gz"
      })
  void whatWasAskedForIsWrittenWithAWarning(String line) {
    assertThat(ok(line + " --quiet").err()).contains("its name says otherwise");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "compress @t.csv -o @o.dat",
        "compress @t.csv --format cloudini -o @o.cdr",
        "decompress @t.csv --to tsv -o @o.tsv.gz",
        "decompress @t.csv --to raw --columns y -o @o.bin"
      })
  void aNameThatFitsPassesInSilence(String line) {
    assertThat(ok(line + " --quiet").err()).doesNotContain("its name");
  }
}

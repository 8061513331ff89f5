package dev.crimp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** One file of a packed folder. */
class PackEntriesTest extends CommandFixture {
  private static final String TABLE =
      IntStream.range(0, 500)
          .mapToObj(i -> i * 7 + ",3\n")
          .collect(Collectors.joining("", "n,same\n", ""));

  @Test
  void infoShowsTheCodecsOfTheChunksThatHoldIt() throws IOException {
    write("in/a.csv", TABLE);
    write("in/b.csv", TABLE);
    write("in/own.csv", TABLE.replace("same", "own"));
    ok("compress @in --pack");
    assertThat(ok("info @in.crimp --entry b.csv").out())
        .contains("500 rows", "constant")
        .doesNotContain("none");
    assertThat(ok("info @in.crimp --entry own.csv").out()).contains("constant");
  }

  @Test
  void aConvertedEntryThatWasKeptAsBytesIsNamedAfterItsNewKind() throws IOException {
    write("in/t.csv.gz", gzip(TABLE.getBytes(UTF_8)));
    ok("compress @in --pack");
    ok("decompress @in.crimp --entry t.csv.gz --to tsv");
    assertThat(text("t.tsv")).isEqualTo(TABLE.replace(',', '\t'));
  }
}

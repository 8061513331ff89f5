package dev.crimp.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A small CSV with a long header and short rows stands for a vast number of empty cells. */
class ShortRowsTest extends CommandFixture {
  private static final String HEADER =
      IntStream.range(0, 30_000).mapToObj(i -> "c" + i).collect(joining(",", "", "\n"));

  @Test
  void moreEmptyCellsThanMemoryAllowsAreRefusedWithTheCause() throws IOException {
    String full = "1,".repeat(29_999) + "1\n";
    for (String start : new String[] {HEADER, HEADER + full.repeat(3)}) {
      write("a.csv", start + "12\n".repeat(100_000));
      assertThat(fails(1, "compress @a.csv --separator , --limit memory=200m"))
          .contains("short rows", "30000 columns");
    }
  }

  @Test
  void aFewShortRowsComeBack() throws IOException {
    write("a.csv", HEADER + "12\n".repeat(150));
    ok("compress @a.csv --separator , --limit memory=200m");
    assertThat(ok("decompress @a.csv.crimp -o -").bytes()).isEqualTo(bytes("a.csv"));
  }
}

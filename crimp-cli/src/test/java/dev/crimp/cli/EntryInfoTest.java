package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What {@code info} says of one file of a packed folder. */
class EntryInfoTest extends CommandFixture {
  private void counts(String name, String column, int rows) throws IOException {
    Files.writeString(
        folder.resolve("in").resolve(name),
        IntStream.range(0, rows)
            .mapToObj(row -> Integer.toString(Long.hashCode(row * 0x9E3779B97F4A7C15L) & 255))
            .collect(Collectors.joining("\n", column + "\n", "\n")));
  }

  private long stored(String entry) {
    String json = ok("info @in.crimp --json --entry " + entry).out();
    assertThat(json).doesNotContain("\"none\"");
    return Long.parseLong(json.replaceFirst("(?s).*\"bytes\": ?(\\d+).*", "$1"));
  }

  @Test
  void anEntryHasItsCodecsAndItsShareOfTheBytes() throws IOException {
    Files.createDirectory(folder.resolve("in"));
    counts("a.csv", "n", 1000);
    counts("b.csv", "n", 3000);
    counts("c.csv", "other", 500);
    ok("compress @in --pack --mode fast");

    assertThat(stored("a.csv")).isBetween(900L, 1100L);
    assertThat(stored("b.csv")).isBetween(2700L, 3300L);
    assertThat(stored("c.csv")).isBetween(450L, 600L);
  }
}

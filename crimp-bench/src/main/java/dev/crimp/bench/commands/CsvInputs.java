package dev.crimp.bench.commands;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Makes a text table of any size from the rows of another. */
final class CsvInputs {
  private CsvInputs() {}

  /**
   * Writes whole rows until there are {@code size} bytes. Each pass after the first leaves out a
   * random quarter of them, so that no long stretch comes twice while every cell stays real.
   */
  static Path repeat(Path source, long size, Path target) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    try (Writer out = Files.newBufferedWriter(target, ISO_8859_1)) {
      long written = 0;
      for (int pass = 0; written < size; pass++) {
        try (BufferedReader in = Files.newBufferedReader(source, ISO_8859_1)) {
          String header = row(in);
          String row = row(in);
          if (header == null || row == null) {
            throw new IOException(source + " has no rows to repeat");
          }
          written += pass == 0 ? write(header, out) : 0;
          for (; row != null && written < size; row = row(in)) {
            written += pass == 0 || random.nextInt(4) > 0 ? write(row, out) : 0;
          }
        }
      }
    }
    return target;
  }

  /** Does the same for a file whose every line is a row. */
  static Path repeatLines(Path source, long size, Path target) throws IOException {
    List<String> lines = Files.readAllLines(source, ISO_8859_1);
    SplittableRandom random = new SplittableRandom(1);
    try (Writer out = Files.newBufferedWriter(target, ISO_8859_1)) {
      for (long written = 0, row = 0; written < size && !lines.isEmpty(); row++) {
        written += random.nextInt(4) > 0 ? write(lines.get((int) (row % lines.size())), out) : 0;
      }
    }
    return target;
  }

  private static int write(String row, Writer out) throws IOException {
    out.append(row).append('\n');
    return row.length() + 1;
  }

  /** A row goes on to the next line while a quote is open. */
  private static @Nullable String row(BufferedReader in) throws IOException {
    String line = in.readLine();
    if (line == null || !togglesQuote(line)) {
      return line;
    }
    StringBuilder row = new StringBuilder(line);
    for (line = in.readLine(); line != null; line = togglesQuote(line) ? null : in.readLine()) {
      row.append('\n').append(line);
    }
    return row.toString();
  }

  private static boolean togglesQuote(String line) {
    return line.indexOf('"') >= 0 && line.chars().filter(c -> c == '"').count() % 2 == 1;
  }
}

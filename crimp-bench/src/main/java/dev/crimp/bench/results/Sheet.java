package dev.crimp.bench.results;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * A table under some lines of notes. It is saved as TSV, with {@code #} before each note, and
 * printed as Markdown.
 */
public record Sheet(List<String> notes, List<String> columns, List<List<String>> rows) {
  private static final String NOTE = "# ";

  /** Starts a table with no rows. */
  public static Sheet of(List<String> notes, String... columns) {
    return new Sheet(notes, List.of(columns), new ArrayList<>());
  }

  public static Sheet read(Path tsv) throws IOException {
    List<String> notes = new ArrayList<>();
    List<List<String>> rows = new ArrayList<>();
    for (String line : Files.readAllLines(tsv)) {
      if (line.startsWith(NOTE)) {
        notes.add(line.substring(NOTE.length()));
      } else if (!line.isBlank()) {
        rows.add(List.of(line.split("\t", -1)));
      }
    }
    if (rows.isEmpty() || rows.stream().anyMatch(row -> row.size() != rows.get(0).size())) {
      throw new IOException(tsv + " is not a table with a header and as many cells in each row");
    }
    return new Sheet(notes, rows.get(0), rows.subList(1, rows.size()));
  }

  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  public void add(String... cells) {
    rows.add(List.of(cells));
  }

  public void write(Path tsv) throws IOException {
    StringBuilder text = new StringBuilder();
    notes.forEach(note -> text.append(NOTE).append(note).append('\n'));
    text.append(String.join("\t", columns)).append('\n');
    rows.forEach(row -> text.append(String.join("\t", row)).append('\n'));
    Files.createDirectories(tsv.toAbsolutePath().resolveSibling(".").normalize());
    Files.writeString(tsv, text);
  }

  public void print(PrintStream out) {
    if (!notes.isEmpty()) {
      out.println(String.join("; ", notes) + ".\n");
    }
    out.println("| " + String.join(" | ", columns) + " |");
    for (int i = 0; i < columns.size(); i++) {
      out.print(holdsNumbers(i) ? "| ---: " : "| --- ");
    }
    out.println("|");
    rows.forEach(row -> out.println("| " + String.join(" | ", row) + " |"));
    out.println();
  }

  private boolean holdsNumbers(int column) {
    return rows.stream().allMatch(row -> row.get(column).matches("|-|[*\\d][^a-z]*( s| MB)?"));
  }
}

package dev.crimp.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** A tab-separated table of the peers' figures, whose rows are found by their first cells. */
record Baselines(List<String> lines) {
  /** A missing table knows no figure, so that the report also runs on other data. */
  static Baselines read(Path path) throws IOException {
    return new Baselines(Files.exists(path) ? Files.readAllLines(path) : List.of());
  }

  /**
   * Returns a figure, the least of several columns joined by {@code &}, or NaN if one is lacking.
   */
  double get(String key, String columns) {
    return Arrays.stream(columns.split("&", -1))
        .mapToDouble(column -> cell(key, column))
        .min()
        .orElseThrow();
  }

  private double cell(String key, String column) {
    for (String line : lines) {
      if (line.startsWith(key + "\t")) {
        int index = Arrays.asList(lines.get(0).split("\t", -1)).indexOf(column);
        return index < 0 ? Double.NaN : Double.parseDouble(line.split("\t", -1)[index]);
      }
    }
    return Double.NaN;
  }
}

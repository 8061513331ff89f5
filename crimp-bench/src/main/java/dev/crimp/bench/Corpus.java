package dev.crimp.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A folder with real files under {@code corpus/} and, optionally, {@code baselines/}. */
record Corpus(Path root) {
  /**
   * Returns the files of one kind of data, such as {@code columns}, in the order of their names.
   */
  List<Path> files(String kind, String extension) throws IOException {
    Path folder = root.resolve("corpus").resolve(kind);
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.toString().endsWith(extension) && !name(file).equals("SOURCES.tsv"))
          .sorted()
          .toList();
    }
  }

  Baselines baselines(String table) throws IOException {
    return Baselines.read(root.resolve("baselines").resolve(table + ".tsv"));
  }

  static String name(Path file) {
    return String.valueOf(file.getFileName());
  }
}

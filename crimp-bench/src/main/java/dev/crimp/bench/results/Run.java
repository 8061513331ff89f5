package dev.crimp.bench.results;

import dev.crimp.bench.results.Figure.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The figures of one run, under the notes of its {@link Setup}. */
public record Run(List<String> notes, List<Figure> figures) {
  public static Run read(Path tsv) throws IOException {
    Sheet sheet = Sheet.read(tsv);
    if (!holds(sheet)) {
      throw new IOException(tsv + " does not hold the speeds of a run");
    }
    try {
      return new Run(sheet.notes(), sheet.rows().stream().map(Figure::parse).toList());
    } catch (IllegalArgumentException e) {
      throw new IOException(tsv + " has a damaged row: " + e.getMessage(), e);
    }
  }

  /** Returns whether a saved table is that of a run. */
  public static boolean holds(Sheet sheet) {
    return sheet.columns().equals(Figure.COLUMNS);
  }

  public void write(Path tsv) throws IOException {
    new Sheet(notes, Figure.COLUMNS, figures.stream().map(Figure::cells).toList()).write(tsv);
  }

  String name() {
    return notes.isEmpty() ? "" : notes.get(0);
  }

  Optional<Figure> find(String data, String codec, Source source) {
    return figures.stream()
        .filter(f -> f.data().equals(data) && f.codec().equals(codec) && f.source() == source)
        .findFirst();
  }
}

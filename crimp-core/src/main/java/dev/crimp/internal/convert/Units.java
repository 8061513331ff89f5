package dev.crimp.internal.convert;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Finds the columns for which several files state different units. */
final class Units {
  private record Stated(String unit, Path file) {}

  private final Map<Integer, Stated> first = new HashMap<>();
  private final Map<Integer, String> conflicts = new TreeMap<>();

  /** Takes what one file states for a column. An empty unit agrees with any. */
  void add(int column, String name, String unit, Path file) {
    Stated before = unit.isEmpty() ? null : first.putIfAbsent(column, new Stated(unit, file));
    if (before != null && !before.unit().equals(unit)) {
      conflicts.putIfAbsent(
          column,
          "the units of column '%s' differ: '%s' in %s and '%s' in %s; no value is converted"
              .formatted(name, before.unit(), before.file(), unit, file));
    }
  }

  /** Returns a sentence for each such column. */
  List<String> conflicts() {
    return List.copyOf(conflicts.values());
  }
}

package dev.crimp.tables.internal.csv;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where the columns lie in a table that blanks align, which tells whose cells a short row has. */
final class Alignment {
  /** For each column, the first position that a cell covers and the one after the last. */
  private final int[] starts;

  private final int[] ends;

  private Alignment(int[] starts, int[] ends) {
    this.starts = starts;
    this.ends = ends;
  }

  /** Returns where the full lines have their cells, or null unless the columns keep apart. */
  static @Nullable Alignment of(List<Line> lines, int columns) {
    int[] starts = new int[columns];
    int[] ends = new int[columns];
    Arrays.fill(starts, Integer.MAX_VALUE);
    for (Line line : lines) {
      if (line.usedFields() == columns && hasEvenWidths(line)) {
        for (int field = 0; field < columns; field++) {
          starts[field] = Math.min(starts[field], textStart(line, field) - line.start(0));
          ends[field] = Math.max(ends[field], line.end(field) - line.start(0));
        }
      }
    }
    for (int field = 1; field < columns; field++) {
      if (starts[field] <= ends[field - 1]) {
        return null;
      }
    }
    return ends[0] == 0 ? null : new Alignment(starts, ends);
  }

  /**
   * Moves the cells of a short row under their columns, and makes empty cells of the blanks between
   * them. Returns how many cells it then has, or 0 if one lies under no column or under two.
   */
  int place(Line row, int[] bounds, int slot) {
    int origin = row.start(0);
    int[] placed = new int[starts.length + 1];
    placed[0] = origin;
    int column = 0;
    for (int field = 0, used = row.usedFields(); field < used; field++) {
      int start = textStart(row, field);
      int own = column;
      while (own < ends.length && ends[own] <= start - origin) {
        own++;
      }
      int end = row.end(field) - origin;
      if (own == ends.length
          || end <= starts[own]
          || (own + 1 < starts.length && end > starts[own + 1])
          || start - placed[column] < own - column) {
        return 0;
      }
      for (; column < own; column++) {
        int gapEnd = Math.max(placed[column], origin + ends[column]);
        placed[column + 1] = Math.min(gapEnd, start - (own - column)) + 1;
      }
      placed[++column] = row.end(field) + 1;
    }
    if (!hasEvenWidths(row)) {
      return 0;
    }
    System.arraycopy(placed, 0, bounds, slot, column + 1);
    return column;
  }

  private static int textStart(Line line, int field) {
    int at = line.start(field);
    while (at < line.end(field) && line.bytes()[at] == ' ') {
      at++;
    }
    return at;
  }

  /** Returns whether each byte takes one position. */
  private static boolean hasEvenWidths(Line line) {
    for (int at = line.start(0); at < line.end(); at++) {
      if (line.bytes()[at] < ' ') {
        return false;
      }
    }
    return true;
  }
}

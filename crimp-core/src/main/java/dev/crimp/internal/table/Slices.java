package dev.crimp.internal.table;

import java.util.Arrays;
import java.util.Objects;

/** Cuts ranges of rows out of columns. */
public final class Slices {
  private Slices() {}

  /** Returns rows {@code from} up to {@code to}, with their spelling. Texts are shared. */
  public static Column rows(Column column, int from, int to) {
    Objects.checkFromToIndex(from, to, column.rows());
    if (to - from == column.rows()) {
      return column;
    }
    boolean[] nulls = column.nulls();
    Spelling spelling = column.spelling();
    return new Column(
        column.type(),
        column.declared(),
        to - from,
        Arrays.copyOfRange(column.values(), from, to),
        nulls == null ? null : Arrays.copyOfRange(nulls, from, to),
        column.texts(),
        spelling == null ? null : rows(spelling, from, to));
  }

  /** Returns the spelling of rows {@code from} up to {@code to}. */
  public static Spelling rows(Spelling spelling, int from, int to) {
    int first = firstFrom(spelling.rows(), from);
    int end = Math.max(first, firstFrom(spelling.rows(), to));
    int[] rows = Arrays.copyOfRange(spelling.rows(), first, end);
    for (int i = 0; i < rows.length; i++) {
      rows[i] -= from;
    }
    long[] styles = Arrays.copyOfRange(spelling.styles(), first, end);
    return new Spelling(
        spelling.valueStyle(), spelling.nullStyle(), rows, styles, spelling.literals());
  }

  private static int firstFrom(int[] rows, int row) {
    int found = Arrays.binarySearch(rows, row);
    return found < 0 ? -found - 1 : found;
  }
}

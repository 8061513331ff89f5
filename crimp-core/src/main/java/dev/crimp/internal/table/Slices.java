package dev.crimp.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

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
        spelling == null ? null : rows(spelling, from, to),
        column.isNested() ? children(column, from, to) : List.of());
  }

  private static List<Column> children(Column column, int from, int to) {
    int start = column.childRows(0, from);
    int end = start + column.childRows(from, to);
    List<Column> children = new ArrayList<>();
    for (Column child : column.children()) {
      children.add(rows(child, start, end));
    }
    return children;
  }

  private static List<Column> children(Column column, int[] rows) {
    int[] offsets = column.offsets();
    int count = 0;
    for (int row : rows) {
      count += offsets[row + 1] - offsets[row];
    }
    int[] picked = new int[count];
    int at = 0;
    for (int row : rows) {
      for (int child = offsets[row]; child < offsets[row + 1]; child++) {
        picked[at++] = child;
      }
    }
    List<Column> children = new ArrayList<>();
    for (Column child : column.children()) {
      children.add(pick(child, picked));
    }
    return children;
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

  /** Returns some rows, in rising order, with their spelling and only the texts that they use. */
  public static Column pick(Column column, int[] rows) {
    if (rows.length == column.rows()) {
      return column;
    }
    long[] all = column.values();
    long[] values = new long[rows.length];
    for (int i = 0; i < rows.length; i++) {
      values[i] = all[rows[i]];
    }
    boolean[] nulls = null;
    for (int i = 0; column.nulls() != null && i < rows.length; i++) {
      if (column.isNull(rows[i])) {
        nulls = nulls == null ? new boolean[rows.length] : nulls;
        nulls[i] = true;
      }
    }
    Texts texts = Texts.holds(column.type()) ? used(column.texts(), values, nulls) : column.texts();
    Spelling spelling = column.spelling();
    return new Column(
        column.type(),
        column.declared(),
        rows.length,
        values,
        nulls,
        texts,
        spelling == null ? null : pick(spelling, rows),
        column.isNested() ? children(column, rows) : List.of());
  }

  /** Returns the entries that the codes name, and changes the codes to suit. */
  private static Texts used(Texts texts, long[] codes, boolean @Nullable [] nulls) {
    TextList kept = new TextList();
    int[] places = new int[texts.count()];
    Arrays.fill(places, -1);
    for (int row = 0; row < codes.length; row++) {
      if (nulls != null && nulls[row]) {
        codes[row] = 0;
        continue;
      }
      int entry = (int) codes[row];
      if (places[entry] < 0) {
        kept.bytes().bytes(texts.bytes(), texts.start(entry), texts.length(entry));
        places[entry] = kept.endEntry();
      }
      codes[row] = places[entry];
    }
    return kept.toTexts();
  }

  private static Spelling pick(Spelling spelling, int[] rows) {
    int[] places = new int[spelling.rows().length];
    long[] styles = new long[places.length];
    int count = 0;
    for (int i = 0; i < places.length; i++) {
      places[count] = Arrays.binarySearch(rows, spelling.rows()[i]);
      styles[count] = spelling.styles()[i];
      count += places[count] < 0 ? 0 : 1;
    }
    return new Spelling(
        spelling.valueStyle(),
        spelling.nullStyle(),
        Arrays.copyOf(places, count),
        Arrays.copyOf(styles, count),
        spelling.literals());
  }

  private static int firstFrom(int[] rows, int row) {
    int found = Arrays.binarySearch(rows, row);
    return found < 0 ? -found - 1 : found;
  }
}

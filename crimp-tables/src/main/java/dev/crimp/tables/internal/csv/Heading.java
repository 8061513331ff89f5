package dev.crimp.tables.internal.csv;

import dev.crimp.internal.text.CellKind;
import java.util.List;

/** Tells the lines above a table, and its header, from its rows. */
final class Heading {
  private static final int JUDGED_LINES = 10;
  private static final int GREATEST_NAME = 1 << 16;
  private static final int FIRST_YEAR = 1800;
  private static final int LAST_YEAR = 2200;

  private Heading() {}

  /** Counts the lines above the header. With {@code guessing}, a row of group names is one. */
  static int countTitles(Split split, boolean guessing) {
    List<Line> lines = split.lines();
    int titles = countShortLines(split);
    return titles + (guessing && namesGroups(lines.subList(titles, lines.size())) ? 1 : 0);
  }

  /** Counts the lines above the table: comments, and lines that are much shorter than its rows. */
  private static int countShortLines(Split split) {
    List<Line> lines = split.lines();
    int width = split.width();
    int titles = 0;
    int skipped = 0;
    for (; skipped < lines.size() - 1; skipped++) {
      Line line = lines.get(skipped);
      int used = line.usedFields();
      boolean comment = line.bytes()[line.start(0)] == '#' && line.fields() != width;
      boolean narrow = line.fields() < width && (line.fields() == 1 || line.fields() < width - 1);
      if (comment || (width > 1 && used == 0) || (line.fields() == 1 && width > 1)) {
        titles = titles == skipped ? skipped + 1 : titles;
      } else if (!narrow && (used > 1 || width == 1 || line.kind(0) != CellKind.TEXT)) {
        break;
      }
    }
    // A title that a spreadsheet filled out with separators is one only if a header follows.
    Line next = lines.get(skipped);
    return next.usedFields() > 1 && next.fields() >= width - 1 && !next.hasValue()
        ? skipped
        : titles;
  }

  /** Returns whether the first row, with gaps, names groups of the columns that the next names. */
  private static boolean namesGroups(List<Line> rows) {
    if (rows.size() < 4 || rows.get(0).hasValue()) {
      return false;
    }
    List<Line> body = rows.subList(2, Math.min(rows.size(), JUDGED_LINES));
    boolean gap = false;
    boolean values = false;
    for (int field = 0; field < rows.get(0).fields(); field++) {
      if (rows.get(1).kind(field) != CellKind.TEXT) {
        return false;
      }
      gap |= field > 0 && rows.get(0).start(field) == rows.get(0).end(field);
      values = values || holdsOnlyValues(body, field);
    }
    return gap && values;
  }

  /** The first row is a header unless it holds values and nothing sets it apart from the rest. */
  static boolean hasHeader(List<Line> rows) {
    Line first = rows.get(0);
    if (!first.hasValue()) {
      return true;
    }
    List<Line> body = rows.subList(1, Math.min(rows.size(), JUDGED_LINES));
    for (int field = 0; field < first.fields(); field++) {
      if (first.kind(field) == CellKind.TEXT && holdsOnlyValues(body, field)) {
        return true;
      }
    }
    return namesASeries(first, body);
  }

  private static boolean holdsOnlyValues(List<Line> body, int field) {
    boolean any = false;
    for (Line line : body) {
      CellKind kind = line.kind(field);
      if (kind == CellKind.TEXT) {
        return false;
      }
      any |= kind.isValue();
    }
    return any;
  }

  /** Returns whether the last column is named by a year, a count or a date, unlike its cells. */
  private static boolean namesASeries(Line first, List<Line> body) {
    int last = first.fields() - 1;
    if (last < 1 || body.isEmpty()) {
      return false;
    }
    CellKind below = body.get(0).kind(last);
    if (first.kind(last) == CellKind.OTHER_VALUE) {
      return below != CellKind.OTHER_VALUE && below != CellKind.NULL;
    }
    int name = smallInteger(first, last);
    if (name < 1 || smallInteger(first, last - 1) != name - 1) {
      return false;
    }
    boolean counts = (name == last || name == last - 1) && below != CellKind.INTEGER;
    return counts || (name >= FIRST_YEAR && name <= LAST_YEAR);
  }

  private static int smallInteger(Line line, int field) {
    int value = 0;
    for (int at = line.start(field); at < line.end(field) && value <= GREATEST_NAME; at++) {
      if (line.bytes()[at] >= '0' && line.bytes()[at] <= '9') {
        value = 10 * value + line.bytes()[at] - '0';
      } else if (line.bytes()[at] != '"' && line.bytes()[at] != ' ') {
        return -1;
      }
    }
    return value;
  }
}

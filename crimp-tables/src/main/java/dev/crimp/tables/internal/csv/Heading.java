package dev.crimp.tables.internal.csv;

import dev.crimp.internal.text.CellKind;
import dev.crimp.io.Option;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Tells the lines above a table, and its header, from its rows. */
final class Heading {
  private static final int JUDGED_LINES = 10;
  private static final int MOST_KEYS = 40;
  private static final int GREATEST_NAME = 1 << 16;
  private static final int FIRST_YEAR = 1800;
  private static final int LAST_YEAR = 2200;

  private Heading() {}

  /** Counts the lines above the header, or above the first row if there is none. */
  static int countTitles(Split split, CsvOptions options) {
    List<Line> lines = split.lines();
    Integer headerRows = options.headerRows();
    if (options.settings().has(Option.SKIP_ROWS)) {
      return 0;
    } else if (headerRows != null && headerRows > 1) {
      // A row with gaps may be the top of such a header.
      int titles = 0;
      while (titles < lines.size() - 1 && split.width() > 1 && lines.get(titles).fields() == 1) {
        titles++;
      }
      return titles;
    }
    int titles = countShortLines(split);
    Boolean header = options.header();
    if (header == null || header) {
      titles += countPreamble(lines.subList(titles, lines.size()));
      titles += split.width() == 2 ? countKeys(lines.subList(titles, lines.size())) : 0;
    }
    return titles + (header == null && namesGroups(lines.subList(titles, lines.size())) ? 1 : 0);
  }

  /**
   * Counts lines of few cells, such as keys and values, above a full row that is surely a header.
   */
  private static int countPreamble(List<Line> lines) {
    int full = lines.stream().mapToInt(Heading::weight).max().orElse(0);
    int count = 0;
    int widest = 0;
    for (; weight(lines.get(count)) < full; count++) {
      widest = Math.max(widest, weight(lines.get(count)));
    }
    Line header = lines.get(count);
    List<Line> body = lines.subList(count + 1, Math.min(lines.size(), count + JUDGED_LINES));
    if (count == 0 || body.isEmpty() || lines.get(0).kind(0).isValue()) {
      return 0;
    }
    boolean sparse = 2 * widest <= full;
    if (header.hasValue()) {
      return sparse && namesASeries(header, body) ? count : 0;
    }
    // Keys and values are not what a header with an unnamed last column looks like.
    boolean apart =
        sparse
            || count > 1
            || lines.get(0).hasValue()
            || (widest == 2
                && areNames(header)
                && (isSetApart(lines, count) || Labels.count(lines) > 0));
    List<Line> rows =
        body.subList(
            Math.min(body.size(), Labels.count(lines.subList(count, lines.size()))), body.size());
    return apart && !Labels.areUnits(header) && namesEveryValue(header, rows) ? count : 0;
  }

  /**
   * Counts the keys with values above a table of two columns, whose rows are as wide as they are.
   * One such line may as well be a row of names, unless it holds a value or a blank line follows.
   */
  private static int countKeys(List<Line> lines) {
    int count = 0;
    for (int at = 0; at < Math.min(MOST_KEYS, lines.size()) && mayBeAKey(lines.get(at)); at++) {
      Line line = lines.get(at);
      count = line.usedFields() == 2 && areNames(line) && !Labels.isUnit(line.word(1)) ? at : count;
    }
    Line first = lines.get(0);
    if (count == 0 || first.word(0).equals(lines.get(count).word(0))) {
      return 0;
    }
    int start = count + 1 + Labels.count(lines.subList(count, lines.size()));
    List<Line> rows = lines.subList(Math.min(start, lines.size()), lines.size());
    if (rows.size() < 2 || !Line.holdOnlyValues(rows, 1)) {
      return 0;
    }
    boolean apart = isSetApart(lines, count);
    boolean keys =
        Line.holdOnlyValues(rows, 0)
            ? apart || count > 1 || first.hasValue()
            : apart && count > 1 && !first.hasTextOverValues(lines.subList(1, count));
    return keys ? count : 0;
  }

  private static boolean mayBeAKey(Line line) {
    return line.usedFields() == 0 || (line.kind(0) == CellKind.TEXT && !Labels.areUnits(line));
  }

  /** Returns whether a line's cells are words that all differ. */
  private static boolean areNames(Line line) {
    Set<String> seen = new HashSet<>();
    for (int field = 0; field < line.usedFields(); field++) {
      String word = line.word(field);
      if (line.kind(field) != CellKind.TEXT
          || word.chars().noneMatch(Character::isLetter)
          || !seen.add(word)) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether a blank line lies above one of the lines, and none below it. */
  private static boolean isSetApart(List<Line> lines, int index) {
    Line above = lines.get(index - 1);
    return (above.usedFields() == 0 || precedesABlankLine(above))
        && !precedesABlankLine(lines.get(index));
  }

  private static boolean precedesABlankLine(Line line) {
    return Dialect.isLineEnd(line.bytes()[line.next()]);
  }

  /** Returns the cells that a line uses, of which a key and its value are none. */
  private static int weight(Line line) {
    return line.word(0).endsWith(":") ? 0 : line.usedFields();
  }

  /** Returns whether there are columns of values, and each but the first has text above it. */
  private static boolean namesEveryValue(Line header, List<Line> rows) {
    for (int field = 1; field < header.fields(); field++) {
      if (header.kind(field) != CellKind.TEXT && Line.holdOnlyValues(rows, field)) {
        return false;
      }
    }
    return header.hasTextOverValues(rows);
  }

  /** Returns how many of the rows are the header: its names, and any units or more names below. */
  static int countHeaderRows(List<Line> rows, CsvOptions options) {
    Integer given = options.headerRows();
    if (given != null) {
      return Math.min(given, rows.size());
    }
    Boolean header = options.header();
    int labels = Objects.equals(header, false) ? 0 : Labels.count(rows);
    return labels > 0 || (header == null ? hasHeader(rows) : header) ? 1 + labels : 0;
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
      // Between blanks, a remark such as "# run 3" may have as many words as there are columns.
      boolean remark =
          split.dialect().separator() == ' ' && line.word(0).equals("#") && line.hasValue();
      boolean comment = remark || (line.bytes()[line.start(0)] == '#' && line.fields() != width);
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
      values = values || Line.holdOnlyValues(body, field);
    }
    return gap && values;
  }

  /** The first row is a header unless it holds values and nothing sets it apart from the rest. */
  private static boolean hasHeader(List<Line> rows) {
    Line first = rows.get(0);
    if (!first.hasValue()) {
      return true;
    }
    List<Line> body = rows.subList(1, Math.min(rows.size(), JUDGED_LINES));
    return first.hasTextOverValues(body) || namesASeries(first, body);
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
    if (namesRoundYears(first, last)) {
      return !namesRoundYears(body.get(0), last);
    } else if (name < 1 || smallInteger(first, last - 1) != name - 1) {
      return false;
    }
    boolean counts = (name == last || name == last - 1) && below != CellKind.INTEGER;
    return counts || (name >= FIRST_YEAR && name <= LAST_YEAR);
  }

  /** Returns whether a label is followed by at least three years, five or ten apart. */
  private static boolean namesRoundYears(Line line, int last) {
    if (last < 3 || last >= line.fields() || line.kind(0).isValue()) {
      return false;
    }
    int year = smallInteger(line, last);
    int step = year - smallInteger(line, last - 1);
    return (step == 5 || step == 10)
        && smallInteger(line, last - 2) == year - 2 * step
        && year >= FIRST_YEAR
        && year <= LAST_YEAR;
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

package dev.crimp.tables.internal.csv;

import dev.crimp.internal.text.CellKind;
import java.util.Arrays;
import java.util.List;

/**
 * The first records of a file under one dialect, and how regular they are.
 *
 * @param width the commonest number of fields, the larger if two are as common
 * @param agreeing how many records have that many
 */
record Split(Dialect dialect, List<Line> lines, int width, int agreeing) {
  /** In order of preference: a comma is the likeliest to occur inside the fields of the others. */
  private static final char[] SEPARATORS = {'\t', ';', '|', ','};

  private static final int JUDGED_LINES = 12;
  private static final int JUDGED_FIELDS = 64;

  /** Returns the split that best explains the text from {@code start} to {@code limit}. */
  static Split best(byte[] bytes, int start, int limit, boolean whole, CsvOptions options) {
    Character given = options.separator();
    Split best =
        of(bytes, start, limit, whole, given == null ? options.separatorHint() : given, options);
    if (given != null) {
      return best;
    }
    for (char separator : SEPARATORS) {
      if (separator != options.separatorHint() && occurs(bytes, start, limit, separator)) {
        Split other = of(bytes, start, limit, whole, separator, options);
        best = other.belowRemarks().beats(best.belowRemarks()) ? other : best;
      }
    }
    Split unsplit = best.belowRemarks();
    if (unsplit.width <= 1 && occurs(bytes, start, limit, ' ')) {
      Split blanks = of(bytes, start, limit, whole, ' ', options);
      Split rows = blanks.belowRemarks();
      if (rows.width > 1
          && rows.isRegular()
          && (rows.valueShare() > unsplit.valueShare() + 0.5 || rows.hasQuotedNames())) {
        return blanks;
      }
    }
    return best;
  }

  /** Leaves out the opening comments, which would outvote the rows of a short table. */
  Split belowRemarks() {
    int first = 0;
    while (first < lines.size() && lines.get(first).is(Comments.REMARKS)) {
      first++;
    }
    return first == 0 || first == lines.size()
        ? this
        : of(dialect, lines.subList(first, lines.size()));
  }

  private static boolean occurs(byte[] bytes, int start, int limit, char separator) {
    Marks marks = new Marks(bytes, limit, (byte) separator);
    int at = marks.next(start);
    for (int line = 0; line < 100 && at < limit; line++, at = marks.next(at + 1)) {
      if (bytes[at] == separator) {
        return true;
      }
    }
    return false;
  }

  static Split of(
      byte[] bytes, int start, int limit, boolean whole, char separator, CsvOptions options) {
    Dialect dialect = options.dialect(separator, separator == ' ');
    List<Line> lines = Line.sample(bytes, start, limit, whole, dialect);
    if (!dialect.padded() && looksPadded(lines)) {
      dialect = options.dialect(separator, true);
      lines = Line.sample(bytes, start, limit, whole, dialect);
    }
    return of(dialect, lines);
  }

  static Split of(Dialect dialect, List<Line> lines) {
    int[] widths = new int[lines.size()];
    for (int i = 0; i < widths.length; i++) {
      widths[i] = lines.get(i).fields();
    }
    Arrays.sort(widths);
    int width = 0;
    int agreeing = 0;
    for (int i = 0, run = 0; i < widths.length; i++) {
      run = i > 0 && widths[i] == widths[i - 1] ? run + 1 : 1;
      if (run >= agreeing) {
        width = widths[i];
        agreeing = run;
      }
    }
    return new Split(dialect, lines, width, agreeing);
  }

  /** Returns whether nearly every separator has a blank beside it. */
  private static boolean looksPadded(List<Line> lines) {
    int lead = 0;
    for (Line line : lines) {
      for (int field = 1; field < line.fields(); field++) {
        int start = line.start(field);
        if (start < line.end(field)) {
          boolean blank =
              line.bytes()[start] == ' ' || (start > 1 && line.bytes()[start - 2] == ' ');
          lead += blank ? 1 : -3;
        }
      }
    }
    return lead > 0;
  }

  private boolean beats(Split other) {
    if (width <= 1 || other.width <= 1) {
      return width > other.width && width > 1;
    }
    long lead = (long) agreeing * other.lines.size() - (long) other.agreeing * lines.size();
    if (lead != 0) {
      return lead > 0;
    }
    if (dialect.separator() != ',' && valueShare() >= other.valueShare()) {
      return other.dialect.separator() == ',' && (valueShare() > 0 || width >= other.width);
    }
    return false;
  }

  /** Returns whether the first record is several fields in quotes, as R writes its header. */
  private boolean hasQuotedNames() {
    Line first = lines.get(0);
    for (int field = 0; field < first.fields(); field++) {
      int start = first.start(field);
      if (first.bytes()[start] != '"'
          || dialect.quotedEnd(first.bytes(), start, first.next()) < 0) {
        return false;
      }
    }
    return first.fields() > 1;
  }

  boolean isRegular() {
    return 2 * agreeing > lines.size();
  }

  /** Returns the share of the last few records' cells that are numbers, times or booleans. */
  double valueShare() {
    int values = 0;
    int texts = 0;
    for (Line line : lines.subList(Math.max(0, lines.size() - JUDGED_LINES), lines.size())) {
      for (int field = 0; field < Math.min(line.fields(), JUDGED_FIELDS); field++) {
        CellKind kind = line.kind(field);
        values += kind.isValue() ? 1 : 0;
        texts += kind == CellKind.TEXT ? 1 : 0;
      }
    }
    return values / (double) Math.max(1, values + texts);
  }
}

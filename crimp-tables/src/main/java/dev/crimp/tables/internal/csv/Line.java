package dev.crimp.tables.internal.csv;

import dev.crimp.internal.text.CellKind;
import dev.crimp.internal.text.CellRules;
import dev.crimp.internal.text.TableParser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A record near the start of a file, with all its fields.
 *
 * @param bounds as {@link Tokenizer#split} gives them
 * @param next the position after its line end
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Line(byte[] bytes, int[] bounds, int next) {
  private static final int MOST_LINES = 100;
  private static final int FEWEST_LINES = 8;
  private static final int ENOUGH_BYTES = 1 << 14;

  /** Returns the first records that are not blank, leaving out one that the limit cuts. */
  static List<Line> sample(byte[] bytes, int start, int limit, boolean whole, Dialect dialect) {
    List<Line> lines = new ArrayList<>();
    Tokenizer tokenizer = new Tokenizer(bytes, limit, dialect);
    int[] bounds = new int[Math.min(limit - start, CsvSource.maxColumns()) + 2];
    int at = Dialect.skipBlankLines(bytes, start, limit);
    while (at < limit
        && lines.size() < MOST_LINES
        && (lines.size() < FEWEST_LINES || at - start < ENOUGH_BYTES)) {
      int end = tokenizer.split(at, bounds, 0, bounds.length - 1);
      int next = Dialect.afterLineEnd(bytes, end, limit);
      if (whole || next < limit) {
        int fields = Math.min(tokenizer.fields(), bounds.length - 1);
        lines.add(new Line(bytes, Arrays.copyOf(bounds, fields + 1), next));
      }
      at = Dialect.skipBlankLines(bytes, next, limit);
    }
    return lines;
  }

  int fields() {
    return bounds.length - 1;
  }

  int start(int field) {
    return bounds[field];
  }

  int end(int field) {
    return bounds[field + 1] - 1;
  }

  int end() {
    return end(fields() - 1);
  }

  CellKind kind(int field) {
    return field < fields() ? CellKind.of(bytes, start(field), end(field)) : CellKind.NULL;
  }

  /** Returns a field without its quotes. Blanks round it belong to it only inside quotes. */
  String text(int field, CellRules rules) {
    if (field >= fields() || start(field) == end(field)) {
      return "";
    }
    String text = TableParser.text(bytes, start(field), end(field), rules);
    return bytes[start(field)] == '"' || rules.padded() ? text : text.strip();
  }

  /** Returns the number of fields up to the last one that holds more than blanks and quotes. */
  int usedFields() {
    for (int field = fields() - 1; field >= 0; field--) {
      for (int at = start(field); at < end(field); at++) {
        if (bytes[at] != ' ' && bytes[at] != '"') {
          return field + 1;
        }
      }
    }
    return 0;
  }

  /** A quick test that every number with a comma or a thousands mark passes, and few others. */
  boolean hasMarksBesidesAPoint(int field) {
    boolean found = false;
    for (int at = start(field); at < end(field); at++) {
      byte next = bytes[at];
      if (next > '9' && next != 'e' && next != 'E') {
        return false;
      }
      found |= next == ',' || next == '\'' || next <= ' ';
    }
    return found;
  }

  boolean hasValue() {
    for (int field = 0; field < fields(); field++) {
      if (kind(field).isValue()) {
        return true;
      }
    }
    return false;
  }
}

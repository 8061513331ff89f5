package dev.crimp.tables.internal.csv;

import dev.crimp.internal.text.CellKind;
import dev.crimp.internal.text.CellRules;
import dev.crimp.internal.text.TableParser;
import java.nio.charset.StandardCharsets;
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
    int at = dialect.skipIgnored(bytes, start, limit, true);
    while (at < limit
        && lines.size() < MOST_LINES
        && (lines.size() < FEWEST_LINES || at - start < ENOUGH_BYTES)) {
      int end = tokenizer.split(at, bounds, 0, bounds.length - 1);
      int next = Dialect.afterLineEnd(bytes, end, limit);
      if (whole || next < limit) {
        int fields = Math.min(tokenizer.fields(), bounds.length - 1);
        lines.add(new Line(bytes, Arrays.copyOf(bounds, fields + 1), next));
      }
      at = dialect.skipIgnored(bytes, next, limit, true);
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

  /** Returns a field's bytes as characters, less blanks and quotes, to match it against words. */
  String word(int field) {
    return field >= fields() || start(field) == end(field)
        ? ""
        : new String(bytes, start(field), end(field) - start(field), StandardCharsets.UTF_8)
            .replace("\"", "")
            .strip();
  }

  boolean is(Comments comments) {
    return comments.opensAt(bytes, start(0), next);
  }

  /** Returns whether some lines have a number, time or boolean in a field, and none has text. */
  static boolean holdOnlyValues(List<Line> lines, int field) {
    boolean any = false;
    for (Line line : lines) {
      CellKind kind = line.kind(field);
      if (kind == CellKind.TEXT) {
        return false;
      }
      any |= kind.isValue();
    }
    return any;
  }

  /** Returns whether this has text where the lines below have only values. */
  boolean hasTextOverValues(List<Line> below) {
    for (int field = 0; field < fields(); field++) {
      if (kind(field) == CellKind.TEXT && holdOnlyValues(below, field)) {
        return true;
      }
    }
    return false;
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

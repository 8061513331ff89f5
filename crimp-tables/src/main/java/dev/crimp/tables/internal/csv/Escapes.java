package dev.crimp.tables.internal.csv;

import java.util.List;

/** Tells whether a file puts a backslash before the quotes inside its fields, as Spark does. */
final class Escapes {
  static final char BACKSLASH = '\\';

  private Escapes() {}

  /** Returns whether backslashes explain quotes that would otherwise be out of place. */
  static boolean areUsed(byte[] bytes, int start, int limit, boolean whole, Dialect plain) {
    Dialect escaped =
        new Dialect(plain.separator(), plain.padded(), (byte) BACKSLASH, plain.comments());
    return occurIn(bytes, start, limit)
        && countStrays(bytes, start, limit, whole, escaped)
            < countStrays(bytes, start, limit, whole, plain);
  }

  static boolean occurIn(byte[] bytes, int start, int end) {
    for (int at = start + 1; at < end; at++) {
      if (bytes[at] == '"' && bytes[at - 1] == BACKSLASH) {
        return true;
      }
    }
    return false;
  }

  /** Counts the fields that hold a quote and are not quoted. */
  private static int countStrays(
      byte[] bytes, int start, int limit, boolean whole, Dialect dialect) {
    int strays = 0;
    List<Line> lines = Line.sample(bytes, start, limit, whole, dialect);
    while (!lines.isEmpty()) {
      for (Line line : lines) {
        for (int field = 0; field < line.fields(); field++) {
          strays += isStray(line, field, dialect) ? 1 : 0;
        }
      }
      lines = Line.sample(bytes, lines.get(lines.size() - 1).next(), limit, whole, dialect);
    }
    return strays;
  }

  private static boolean isStray(Line line, int field, Dialect dialect) {
    int end = line.end(field);
    int open = dialect.skipPadding(line.bytes(), line.start(field), end);
    for (int at = open; at < end; at++) {
      if (line.bytes()[at] == '"') {
        return at > open || dialect.quotedEnd(line.bytes(), open, end) != end;
      }
    }
    return false;
  }
}

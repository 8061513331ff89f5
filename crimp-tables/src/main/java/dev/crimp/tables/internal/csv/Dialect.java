package dev.crimp.tables.internal.csv;

import dev.crimp.io.OptionException;

/**
 * The rules that split a record into fields.
 *
 * <p>A field is quoted only if it opens with a quote and its closing quote ends it. Any other quote
 * is an ordinary character, so one stray quote cannot swallow the rest of a file.
 *
 * @param padded whether blanks may surround a field; if a blank is the separator, a run is one
 * @param escape what hides the next character inside quotes, or 0 if quotes are only doubled
 */
record Dialect(byte separator, boolean padded, byte escape, Comments comments) {
  /** From {@link #quotedEnd}: the quote is an ordinary character. */
  static final int NOT_QUOTED = -1;

  /** From {@link #quotedEnd}: it depends on bytes past the limit. */
  static final int UNCLOSED = -2;

  static void checkSeparator(char separator) {
    if (separator == 0 || separator > '~' || separator == '"' || isLineEnd((byte) separator)) {
      throw new OptionException(
          "the separator must be one ASCII character other than a quote or a line end");
    }
  }

  static boolean isLineEnd(byte next) {
    return next == '\n' || next == '\r';
  }

  /** Returns the position after the one line end at {@code at}, or {@code limit}. */
  static int afterLineEnd(byte[] bytes, int at, int limit) {
    boolean pair = at + 1 < limit && bytes[at] == '\r' && bytes[at + 1] == '\n';
    return Math.min(limit, at + (pair ? 2 : 1));
  }

  static int countLineEnds(byte[] bytes, int start, int end) {
    int count = 0;
    for (int at = start; at < end; at++) {
      count += isLineEnd(bytes[at]) && afterLineEnd(bytes, at, end) == at + 1 ? 1 : 0;
    }
    return count;
  }

  /** Returns the start of the first line from {@code start} on that holds more than blanks. */
  static int skipBlankLines(byte[] bytes, int start, int limit) {
    int line = start;
    for (int at = start; at < limit; at++) {
      if (isLineEnd(bytes[at])) {
        line = at + 1;
      } else if (bytes[at] != ' ') {
        return line;
      }
    }
    return limit;
  }

  /** Returns the position after the line that {@code start} is in, whatever its quotes. */
  static int afterLine(byte[] bytes, int start, int limit) {
    int at = start;
    while (at < limit && !isLineEnd(bytes[at])) {
      at++;
    }
    return afterLineEnd(bytes, at, limit);
  }

  Dialect with(Comments others) {
    return new Dialect(separator, padded, escape, others);
  }

  /** Returns the start of the first line that is no comment, nor blank if {@code blanks}. */
  int skipIgnored(byte[] bytes, int start, int limit, boolean blanks) {
    int at = blanks ? skipBlankLines(bytes, start, limit) : start;
    while (at < limit && comments.opensAt(bytes, at, limit)) {
      at = afterLine(bytes, at, limit);
      at = blanks ? skipBlankLines(bytes, at, limit) : at;
    }
    return at;
  }

  /** Returns where the field that opens with the quote at {@code open} ends. */
  int quotedEnd(byte[] bytes, int open, int limit) {
    for (int at = open + 1; at < limit; at++) {
      if (bytes[at] == escape && escape != 0) {
        at++;
      } else if (bytes[at] == '"' && (++at == limit || bytes[at] != '"')) {
        int end = separator == ' ' ? at : skipPadding(bytes, at, limit);
        boolean ends = end == limit || bytes[end] == separator || isLineEnd(bytes[end]);
        return ends ? end : NOT_QUOTED;
      }
    }
    return UNCLOSED;
  }

  int skipPadding(byte[] bytes, int start, int limit) {
    int at = start;
    while (padded && at < limit && bytes[at] == ' ') {
      at++;
    }
    return at;
  }

  /** Returns whether {@code at} is where a field of the record at {@code record} opens. */
  boolean opensField(byte[] bytes, int record, int at) {
    int before = at;
    while (padded && separator != ' ' && before > record && bytes[before - 1] == ' ') {
      before--;
    }
    return before == record || bytes[before - 1] == separator;
  }
}

package dev.crimp.tables.internal.csv;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Tells the lines that are comments. They are restored, but are no rows. */
final class Comments {
  static final Comments NONE = new Comments("\0", false, (byte) 0);

  /** Lines that start with # as no value does, and no error of a spreadsheet such as #N/A. */
  static final Comments REMARKS = new Comments("#", true, (byte) 0);

  private final byte[] mark;
  private final byte first;
  private final boolean guessed;

  /** If not 0, a line that holds this is a row. */
  private final byte separator;

  private Comments(String mark, boolean guessed, byte separator) {
    this.mark = mark.getBytes(StandardCharsets.US_ASCII);
    this.first = this.mark[0];
    this.guessed = guessed;
    this.separator = separator;
  }

  /** Lines that start with a mark, perhaps after blanks. */
  static Comments marked(String mark) {
    return new Comments(mark, false, (byte) 0);
  }

  /** Those {@link #REMARKS} that have a blank after the # and only one field. */
  static Comments remarksWithout(byte separator) {
    return new Comments("#", true, separator);
  }

  /** Returns whether the line at {@code start}, which is before the limit, is a comment. */
  boolean opensAt(byte[] bytes, int start, int limit) {
    // Asked of every row, so the usual answer takes no call.
    return (bytes[start] == first || bytes[start] == ' ') && matches(bytes, start, limit);
  }

  private boolean matches(byte[] bytes, int start, int limit) {
    if (guessed) {
      return bytes[start] == first && isRemark(bytes, start, limit);
    }
    int at = start;
    while (at < limit && bytes[at] == ' ') {
      at++;
    }
    return first != 0
        && Arrays.equals(bytes, at, Math.min(limit, at + mark.length), mark, 0, mark.length);
  }

  private boolean isRemark(byte[] bytes, int start, int limit) {
    byte next = start + 1 < limit ? bytes[start + 1] : (byte) '\n';
    if (separator == 0) {
      // A spreadsheet fills a cell that is too narrow with #.
      boolean doubled = next == '#' && start + 2 < limit && bytes[start + 2] != '#';
      return next == ' ' || doubled || Dialect.isLineEnd(next) || (next >= 'a' && next <= 'z');
    }
    int at = start;
    while (at < limit && bytes[at] != separator && !Dialect.isLineEnd(bytes[at])) {
      at++;
    }
    return next == ' ' && (at == limit || bytes[at] != separator);
  }
}

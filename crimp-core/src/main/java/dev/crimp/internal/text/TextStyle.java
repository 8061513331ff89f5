package dev.crimp.internal.text;

import static dev.crimp.internal.text.Style.has;

import dev.crimp.internal.bytes.ByteWriter;

/** The style of a text or a boolean. */
final class TextStyle {
  /** Quotes go round a text that is empty or holds the separator, a quote or a line end. */
  static final long QUOTED_IF_NEEDED = 1L << 22;

  /** The file holds the text in Windows-1252. */
  static final long WINDOWS = 1L << 23;

  static final long SEPARATOR = 127L << 24;

  /** Inside quotes, {@link #ESCAPE} stands before each quote and before itself. */
  static final long ESCAPED = 1L << 62;

  static final long ESCAPE = 127L << 31;

  /** The letter case of a boolean: lower, capitalised or upper. */
  static final long LETTER_CASE = 3L << 22;

  private static final String[] BOOLEANS = {"false", "true", "False", "True", "FALSE", "TRUE"};

  private TextStyle() {}

  /** Returns twice the word's {@link #LETTER_CASE} plus its value, or -1 if it is no boolean. */
  static int readBoolean(byte[] bytes, int start, int end) {
    for (int i = 0; i < BOOLEANS.length; i++) {
      if (equalsAscii(bytes, start, end, BOOLEANS[i])) {
        return i;
      }
    }
    return -1;
  }

  static int writeBoolean(byte[] out, int at, long value, long style) {
    int letterCase = Math.min(Style.get(style, LETTER_CASE), 2);
    return writeAscii(out, at, BOOLEANS[2 * letterCase + (value == 0 ? 0 : 1)]);
  }

  static boolean equalsAscii(byte[] bytes, int start, int end, String word) {
    if (end - start != word.length()) {
      return false;
    }
    for (int i = start; i < end; i++) {
      if (bytes[i] != word.charAt(i - start)) {
        return false;
      }
    }
    return true;
  }

  static int writeAscii(byte[] out, int at, String word) {
    for (int i = 0; i < word.length(); i++) {
      out[at + i] = (byte) word.charAt(i);
    }
    return at + word.length();
  }

  /** Appends a text as its file holds it. */
  static void write(ByteWriter out, byte[] text, int start, int end, long style) {
    boolean quoted =
        has(style, Style.QUOTED)
            || (has(style, QUOTED_IF_NEEDED)
                && needsQuotes(text, start, end, Style.get(style, SEPARATOR)));
    byte[] bytes = out.reserve(2L * (end - start) + Style.MAX_FRAME_BYTES);
    int at = out.size();
    if (quoted || has(style, WINDOWS)) {
      byte escape = (byte) (has(style, ESCAPED) ? Style.get(style, ESCAPE) : '"');
      for (int i = start; i < end; i++) {
        int point = has(style, WINDOWS) ? Utf8.read(text, i, end) : -1;
        if (point >= 0x80) {
          bytes[at++] = (byte) Utf8.toWindows(point);
          i += Utf8.length(point) - 1;
          continue;
        }
        if (quoted && (text[i] == '"' || text[i] == escape)) {
          bytes[at++] = escape;
        }
        bytes[at++] = text[i];
      }
    } else {
      System.arraycopy(text, start, bytes, at, end - start);
      at += end - start;
    }
    out.resize(Style.frame(bytes, out.size(), at, quoted ? style | Style.QUOTED : style));
  }

  static boolean needsQuotes(byte[] text, int start, int end, int separator) {
    for (int i = start; i < end; i++) {
      byte next = text[i];
      if (next == separator || next == '"' || next == '\n' || next == '\r') {
        return true;
      }
    }
    return start == end;
  }
}

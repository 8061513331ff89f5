package dev.crimp.internal.text;

import dev.crimp.internal.bytes.ByteWriter;
import java.nio.charset.StandardCharsets;

/** Reads a text cell as UTF-8; the mirror of {@link TextStyle#write}. */
final class TextScanner {
  /** The text of the last cell. */
  final ByteWriter text = new ByteWriter();

  /** The style that reproduces the last cell; {@link Style#LITERAL} if none does. */
  long style;

  boolean ascii;

  /** Whether the last cell has, inside quotes, a quote or the escape character. */
  boolean escapesMatter;

  /** Whether it escapes each of those, and whether it doubles quotes and escapes nothing. */
  private boolean escaped;

  private boolean doubled;

  /** Whether some cell should have been UTF-8 and was not. */
  boolean malformed;

  private final CellRules rules;
  private final boolean utf8;
  private final boolean windows;
  private final Span span = new Span();

  TextScanner(CellRules rules) {
    this.rules = rules;
    this.utf8 = rules.charset().equals(StandardCharsets.UTF_8);
    this.windows = rules.charset().name().equals("windows-1252");
  }

  /** Returns whether a cell is sure to be its own text, in style 0. */
  boolean isBare(byte[] bytes, int start, int end) {
    return bytes[start] != '"'
        && !(rules.padded() && (bytes[start] == ' ' || bytes[end - 1] == ' '))
        && (utf8 ? Utf8.isValid(bytes, start, end) : isAscii(bytes, start, end));
  }

  void scan(byte[] bytes, int start, int end) {
    escaped = true;
    doubled = true;
    span.open(bytes, start, end);
    if (!rules.padded() && Style.has(span.frame, Style.LEAD | Style.TRAIL)) {
      span.start = start;
      span.end = end;
      span.frame = 0;
    }
    if (Style.has(span.frame, Style.QUOTED) && !quotesArePaired(bytes, span.start, span.end)) {
      span.start--;
      span.end++;
      span.frame &= ~Style.QUOTED;
    }
    style = span.frame;
    boolean quoted = Style.has(style, Style.QUOTED);
    escapesMatter = quoted && !(escaped && doubled);
    style |=
        quoted && !doubled ? TextStyle.ESCAPED | Style.of(TextStyle.ESCAPE, rules.escape()) : 0;
    text.resize(0);
    ascii = isAscii(bytes, span.start, span.end);
    if (ascii || (utf8 && Utf8.isValid(bytes, span.start, span.end))) {
      unquote(bytes, span.start, span.end, false);
    } else if (utf8 && Utf8.isMostlyValid(bytes, span.start, span.end)) {
      malformed = true;
      byte[] repaired = Utf8.repair(bytes, span.start, span.end);
      unquote(repaired, 0, repaired.length, false);
      style = Style.LITERAL;
    } else if (utf8 || windows) {
      malformed |= utf8;
      style |= TextStyle.WINDOWS;
      unquote(bytes, span.start, span.end, true);
    } else {
      String decoded = new String(bytes, span.start, span.end - span.start, rules.charset());
      byte[] encoded = decoded.getBytes(StandardCharsets.UTF_8);
      unquote(encoded, 0, encoded.length, false);
      style = Style.LITERAL;
    }
    style = quoted && !escaped && !doubled ? Style.LITERAL : style;
  }

  /** Returns whether the last cell held nothing, not even quotes. */
  boolean isNull() {
    return span.start == span.end && !Style.has(style, Style.QUOTED);
  }

  private void unquote(byte[] bytes, int start, int end, boolean fromWindows) {
    boolean quoted = Style.has(style, Style.QUOTED);
    for (int at = start; at < end; at++) {
      at += quoted && at + 1 < end && (bytes[at] == '"' || isEscape(bytes, at)) ? 1 : 0;
      if (fromWindows) {
        Utf8.write(Utf8.fromWindows(bytes[at]), text);
      } else {
        text.u8(bytes[at]);
      }
    }
  }

  /** Before any other character than a quote or itself, an escape is an ordinary one. */
  private boolean isEscape(byte[] bytes, int at) {
    byte escape = rules.escape();
    return bytes[at] == escape && escape != 0 && (bytes[at + 1] == '"' || bytes[at + 1] == escape);
  }

  private boolean quotesArePaired(byte[] bytes, int start, int end) {
    for (int at = start; at < end; at++) {
      if (isEscape(bytes, at)) {
        doubled = false;
        if (++at == end) {
          return false;
        }
      } else if (bytes[at] == '"') {
        escaped = false;
        if (++at == end || bytes[at] != '"') {
          return false;
        }
      } else if (bytes[at] == rules.escape()) {
        escaped = false;
      }
    }
    return true;
  }

  private static boolean isAscii(byte[] bytes, int start, int end) {
    int all = 0;
    for (int at = start; at < end; at++) {
      all |= bytes[at];
    }
    return all >= 0;
  }
}

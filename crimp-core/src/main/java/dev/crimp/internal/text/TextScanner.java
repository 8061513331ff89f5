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
  }

  /** Returns whether the last cell held nothing, not even quotes. */
  boolean isNull() {
    return span.start == span.end && !Style.has(style, Style.QUOTED);
  }

  private void unquote(byte[] bytes, int start, int end, boolean fromWindows) {
    boolean quoted = Style.has(style, Style.QUOTED);
    for (int at = start; at < end; at += quoted && bytes[at] == '"' ? 2 : 1) {
      if (fromWindows) {
        Utf8.write(Utf8.fromWindows(bytes[at]), text);
      } else {
        text.u8(bytes[at]);
      }
    }
  }

  private static boolean quotesArePaired(byte[] bytes, int start, int end) {
    for (int at = start; at < end; at++) {
      if (bytes[at] == '"' && (++at == end || bytes[at] != '"')) {
        return false;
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

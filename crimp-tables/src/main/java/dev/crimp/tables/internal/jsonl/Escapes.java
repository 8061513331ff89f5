package dev.crimp.tables.internal.jsonl;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.text.Utf8;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Between a text and the inside of a JSON string. A style says which characters are escaped. */
final class Escapes {
  /** What may follow a backslash, but for {@code u}. */
  static final String LETTERS = "\"\\/bfnrt";

  private static final String MEANINGS = "\"\\/\b\f\n\r\t";

  /** The style that escapes nothing. */
  static final int NONE = 0;

  /** Quotes, backslashes and control characters; every other style has this too. */
  private static final int NEEDED = 1;

  private static final int BEYOND_ASCII = 2;
  private static final int SLASHES = 4;

  /** The angle brackets and the ampersand. */
  private static final int MARKUP = 8;

  private static final int CAPITAL_DIGITS = 16;

  private static final int REPLACEMENT = 0xFFFD;

  /** The style that the texts read so far show. */
  int style;

  /** Whether one of them had a stray byte or half a surrogate pair, which UTF-8 cannot hold. */
  boolean repaired;

  /** Returns the name that a key, with its quotes, stands for. */
  static String name(byte[] text, int start, int end) {
    ByteWriter name = new ByteWriter(end - start);
    new Escapes().read(text, start + 1, end - 1, true, name);
    return new String(name.array(), 0, name.size(), StandardCharsets.UTF_8);
  }

  /** Appends a text as UTF-8. If it {@code hasEscapes}, they are known to be well-formed. */
  void read(byte[] text, int start, int end, boolean hasEscapes, ByteWriter out) {
    if (!Utf8.isValid(text, start, end)) {
      repaired = true;
      byte[] valid = Utf8.repair(text, start, end);
      read(valid, 0, valid.length, hasEscapes, out);
      return;
    }
    int plain = start;
    for (int at = start; hasEscapes && at < end; at++) {
      if (text[at] == '\\') {
        out.bytes(text, plain, at - plain);
        plain = readEscape(text, at, end, out);
        at = plain - 1;
      }
    }
    out.bytes(text, plain, end - plain);
  }

  private int readEscape(byte[] text, int start, int end, ByteWriter out) {
    style |= NEEDED | (text[start + 1] == '/' ? SLASHES : 0);
    if (text[start + 1] != 'u') {
      out.u8(MEANINGS.charAt(LETTERS.indexOf(text[start + 1])));
      return start + 2;
    }
    char unit = readUnit(text, start);
    int next = start + 6;
    style |= isMarkup(unit) ? MARKUP : unit > 0x7F && !isLineSeparator(unit) ? BEYOND_ASCII : 0;
    if (next < end && text[next] == '\\' && text[next + 1] == 'u') {
      char low = readUnit(text, next);
      if (Character.isSurrogatePair(unit, low)) {
        Utf8.write(Character.toCodePoint(unit, low), out);
        return next + 6;
      }
    }
    repaired |= Character.isSurrogate(unit);
    Utf8.write(Character.isSurrogate(unit) ? REPLACEMENT : unit, out);
    return next;
  }

  private char readUnit(byte[] text, int escape) {
    int unit = 0;
    for (int at = escape + 2; at < escape + 6; at++) {
      unit = 16 * unit + HexFormat.fromHexDigit(text[at]);
      style |= text[at] >= 'A' && text[at] <= 'F' ? CAPITAL_DIGITS : 0;
    }
    return (char) unit;
  }

  private static boolean isMarkup(int point) {
    return point == '<' || point == '>' || point == '&';
  }

  /** Writers that escape nothing else beyond ASCII may escape these two, for JavaScript. */
  private static boolean isLineSeparator(int point) {
    return (point | 1) == 0x2029;
  }

  /** Appends any bytes in a style. */
  static void write(byte[] text, int start, int end, int style, ByteWriter out) {
    int plain = start;
    for (int at = start; style != NONE && at < end; at++) {
      int point =
          text[at] >= 0 || (style & BEYOND_ASCII) == 0 ? text[at] : Utf8.read(text, at, end);
      if (isEscaped(point, style)) {
        out.bytes(text, plain, at - plain);
        writeEscape(point, style, out);
        plain = at + Utf8.length(point);
        at = plain - 1;
      }
    }
    out.bytes(text, plain, end - plain);
  }

  private static boolean isEscaped(int point, int style) {
    return point > 0x7F
        || (point >= 0 && point < ' ')
        || point == '"'
        || point == '\\'
        || (point == '/' && (style & SLASHES) != 0)
        || ((style & MARKUP) != 0 && isMarkup(point));
  }

  private static void writeEscape(int point, int style, ByteWriter out) {
    int letter = MEANINGS.indexOf(point);
    if (letter >= 0) {
      out.u8('\\');
      out.u8(LETTERS.charAt(letter));
      return;
    }
    String digits = (style & CAPITAL_DIGITS) == 0 ? "0123456789abcdef" : "0123456789ABCDEF";
    for (char unit : Character.toChars(point)) {
      out.u8('\\');
      out.u8('u');
      for (int shift = 12; shift >= 0; shift -= 4) {
        out.u8(digits.charAt((unit >> shift) & 15));
      }
    }
  }
}

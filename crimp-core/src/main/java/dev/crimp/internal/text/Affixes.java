package dev.crimp.internal.text;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * What stands round a number in place of a plain minus, or as its unit: (2.50), 2.50-, $5, 12%.
 * Such a column is text to its reader, and is only stored as numbers.
 */
final class Affixes {
  /** These fields lie where an exponent's would, and count only with the {@link #FLAG}. */
  private static final long SIGN = 3L << 38;

  private static final long SYMBOL = 7L << 40;

  /** The symbol comes before the sign: $-5. */
  private static final long SYMBOL_FIRST = 1L << 43;

  private static final long FLAG = NumberStyle.LETTER_D;

  static final long FIELDS = SIGN | SYMBOL | SYMBOL_FIRST | FLAG;

  private static final byte[][] SIGN_BEFORE = utf8("-", "\u2212", "(", "");
  private static final byte[][] SIGN_AFTER = utf8("", "", ")", "-");
  private static final byte[][] SYMBOL_BEFORE = utf8("", "$", "€", "£", "¥", "", "", "");
  private static final byte[][] SYMBOL_AFTER = utf8("", "", "", "", "", "%", " €", "€");

  private Affixes() {}

  private static byte[][] utf8(String... texts) {
    return Stream.of(texts)
        .map(text -> text.getBytes(StandardCharsets.UTF_8))
        .toArray(byte[][]::new);
  }

  static boolean areIn(long style) {
    return Style.has(style, FLAG)
        && Style.has(style, SIGN | SYMBOL)
        && !Style.has(style, Style.LITERAL | NumberStyle.SCIENTIFIC | NumberStyle.RANGED);
  }

  /** Narrows a span to the digits inside its affixes, and returns their style; 0 if it has none. */
  static long strip(byte[] bytes, Span span) {
    boolean minus = take(bytes, span, SIGN_BEFORE[0], SIGN_AFTER[0]);
    int sign = minus ? 0 : takeAny(bytes, span, SIGN_BEFORE, SIGN_AFTER);
    int symbol = takeAny(bytes, span, SYMBOL_BEFORE, SYMBOL_AFTER);
    boolean inside = !minus && sign == 0 && take(bytes, span, SIGN_BEFORE[0], SIGN_AFTER[0]);
    long style = Style.of(SIGN, sign) | Style.of(SYMBOL, symbol) | (inside ? SYMBOL_FIRST : 0);
    return sign + symbol == 0 ? 0 : FLAG | style;
  }

  static boolean hasSign(long style) {
    return Style.has(style, SIGN | SYMBOL_FIRST);
  }

  private static int takeAny(byte[] bytes, Span span, byte[][] before, byte[][] after) {
    for (int i = 1; i < before.length; i++) {
      if (take(bytes, span, before[i], after[i])) {
        return i;
      }
    }
    return 0;
  }

  private static boolean take(byte[] bytes, Span span, byte[] before, byte[] after) {
    int start = span.start + before.length;
    int end = span.end - after.length;
    boolean found =
        start < end
            && Arrays.equals(bytes, span.start, start, before, 0, before.length)
            && Arrays.equals(bytes, end, span.end, after, 0, after.length);
    span.start = found ? start : span.start;
    span.end = found ? end : span.end;
    return found;
  }

  /** Writes a number in a style that has affixes, and returns the end. */
  static int write(byte[] out, int start, Decimal number, long style) {
    boolean negative = number.negative;
    boolean signed = negative || (number.digits == 0 && Style.has(style, NumberStyle.MINUS_ZERO));
    int sign = Style.get(style, SIGN);
    int symbol = Style.get(style, SYMBOL);
    boolean symbolFirst = Style.has(style, SYMBOL_FIRST);
    int at = symbolFirst ? put(out, start, SYMBOL_BEFORE[symbol]) : start;
    at = signed ? put(out, at, SIGN_BEFORE[sign]) : at;
    at = symbolFirst ? at : put(out, at, SYMBOL_BEFORE[symbol]);
    number.negative = false;
    at = NumberStyle.write(out, at, number, style & ~(FIELDS | NumberStyle.MINUS_ZERO));
    number.negative = negative;
    at = put(out, at, SYMBOL_AFTER[symbol]);
    return signed ? put(out, at, SIGN_AFTER[sign]) : at;
  }

  private static int put(byte[] out, int at, byte[] text) {
    System.arraycopy(text, 0, out, at, text.length);
    return at + text.length;
  }
}

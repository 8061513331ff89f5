package dev.crimp.tables.internal.jsonl;

import dev.crimp.internal.bytes.LittleEndian;
import java.util.BitSet;
import java.util.HexFormat;

/**
 * Finds the ends of JSON's tokens and values. Besides JSON it takes Python's {@code NaN} and {@code
 * Infinity}, and strings that are not UTF-8.
 *
 * <p>A text must be {@link #close closed}. No token holds a line feed, so no loop needs a bound.
 * Where there is no token, an end is less than 0.
 */
final class Syntax {
  static final int INVALID = -1;

  /** The bytes that follow a text, so that it can be read by words. */
  static final int PADDING = 16;

  /** The most values in one row, which cannot be cut into batches. */
  static final int MAX_VALUES = 1 << 21;

  /** What {@link #marks} finds. */
  static final int BACKSLASH = 1;

  static final int BEYOND_ASCII = 2;

  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;
  private static final int BYTE_ORDER_MARK = 0xBFBBEF;

  /** The two words, in the top bytes. */
  private static final long TRUE = 0x65757274L << 32;

  private static final long FALSE = 0x65736C6166L << 24;

  private Syntax() {}

  /** Ends a text that has room for the {@link #PADDING}. */
  static void close(byte[] text, int length) {
    text[length] = '\n';
  }

  /** Returns where a line's value starts, or where the line ends if it is blank. */
  static int valueStart(byte[] text, int line) {
    boolean marked = (LittleEndian.getInt(text, line) & 0xFFFFFF) == BYTE_ORDER_MARK;
    return skipBlanks(text, marked ? line + 3 : line);
  }

  static int lineEnd(byte[] text, int from) {
    int at = from;
    while (text[at] != '\n') {
      at++;
    }
    return at;
  }

  static int skipBlanks(byte[] text, int from) {
    int at = from;
    while (text[at] <= ' ' && isBlank(text[at])) {
      at++;
    }
    return at;
  }

  private static boolean isBlank(byte next) {
    return next == ' ' || next == '\t' || next == '\r';
  }

  /** Returns whether the rest of a line is one value that is small enough for a row. */
  static boolean isRow(byte[] text, int start) {
    int end = valueEnd(text, start, MAX_VALUES);
    return end >= 0 && text[skipBlanks(text, end)] == '\n';
  }

  /** Takes the place of an opening quote, and returns the one after the closing quote. */
  static int stringEnd(byte[] text, int start) {
    int at = start + 1;
    while (true) {
      // Flipping bit 1 moves the quote to 0x20, next to the control characters.
      long word = LittleEndian.getLong(text, at);
      long low = word ^ (0x02 * ONES);
      long slashes = word ^ ('\\' * ONES);
      long stops = (((low - 0x21 * ONES) & ~low) | ((slashes - ONES) & ~slashes)) & HIGH_BITS;
      if (stops == 0) {
        at += Long.BYTES;
        continue;
      }
      at += Long.numberOfTrailingZeros(stops) >>> 3;
      if (text[at] == '"') {
        return at + 1;
      }
      int next = text[at] == '\\' ? escapeEnd(text, at) : INVALID;
      if (next < 0) {
        return ~at;
      }
      at = next;
    }
  }

  /** Returns what the first bytes of any array have that takes a closer look. */
  static int marks(byte[] bytes, int length) {
    long slashes = 0;
    long all = 0;
    for (int at = 0; at < length; at += Long.BYTES) {
      long word = LittleEndian.getLongPadded(bytes, at);
      long flipped = word ^ ('\\' * ONES);
      slashes |= (flipped - ONES) & ~flipped;
      all |= word;
    }
    return ((slashes & HIGH_BITS) == 0 ? 0 : BACKSLASH)
        | ((all & HIGH_BITS) == 0 ? 0 : BEYOND_ASCII);
  }

  private static int escapeEnd(byte[] text, int start) {
    if (text[start + 1] != 'u') {
      return Escapes.LETTERS.indexOf(text[start + 1]) >= 0 ? start + 2 : INVALID;
    }
    for (int at = start + 2; at < start + 6; at++) {
      if (!HexFormat.isHexDigit(text[at])) {
        return INVALID;
      }
    }
    return start + 6;
  }

  static boolean isDigit(byte next) {
    return (char) (next - '0') < 10;
  }

  private static int digitsEnd(byte[] text, int start) {
    for (int at = start; ; at += Long.BYTES) {
      long word = LittleEndian.getLong(text, at) ^ ('0' * ONES);
      long others = ((word + 0x76 * ONES) | word) & HIGH_BITS;
      if (others != 0) {
        return at + (Long.numberOfTrailingZeros(others) >>> 3);
      }
    }
  }

  /** Returns the end of a number's sign and whole digits, or of its word. */
  static int wholeEnd(byte[] text, int start) {
    int first = text[start] == '-' ? start + 1 : start;
    int end = text[first] == '0' ? first + 1 : digitsEnd(text, first);
    if (end > first) {
      return end;
    }
    return text[start] == 'N' ? wordEnd(text, start, "NaN") : wordEnd(text, first, "Infinity");
  }

  /** Takes the {@link #wholeEnd}, and returns the end of the fraction if there is one. */
  static int fractionEnd(byte[] text, int whole) {
    boolean has = text[whole] == '.' && isDigit(text[whole + 1]) && isDigit(text[whole - 1]);
    return has ? digitsEnd(text, whole + 2) : whole;
  }

  /** Takes the {@link #fractionEnd}, and returns the end of the exponent if there is one. */
  static int exponentEnd(byte[] text, int fraction) {
    if ((text[fraction] | 0x20) != 'e' || !isDigit(text[fraction - 1])) {
      return fraction;
    }
    int first =
        text[fraction + 1] == '-' || text[fraction + 1] == '+' ? fraction + 2 : fraction + 1;
    return isDigit(text[first]) ? digitsEnd(text, first) : fraction;
  }

  static int numberEnd(byte[] text, int start) {
    int whole = wholeEnd(text, start);
    return whole < 0 ? whole : exponentEnd(text, fractionEnd(text, whole));
  }

  /** Like {@link #numberEnd}, for a number that is known to be one. */
  static int checkedNumberEnd(byte[] text, int start) {
    for (int at = start; ; at += Long.BYTES) {
      // The minus, the point and the digits are neighbours in ASCII.
      long word = LittleEndian.getLong(text, at);
      long others = ((word - '-' * ONES) | (word + (0x7F - '9') * ONES)) & HIGH_BITS;
      if (others != 0) {
        int end = at + (Long.numberOfTrailingZeros(others) >>> 3);
        boolean plain = end > start && isDigit(text[end - 1]) && (text[end] | 0x20) != 'e';
        return plain ? end : numberEnd(text, start);
      }
    }
  }

  static int booleanEnd(byte[] text, int start) {
    // Either is as likely as the other, so no branch tells them apart.
    int isFalse = (text[start] >> 1) & 1;
    long word = LittleEndian.getLong(text, start) << (Integer.SIZE - Byte.SIZE * isFalse);
    return word == (TRUE ^ ((TRUE ^ FALSE) & -isFalse)) ? start + 4 + isFalse : ~start;
  }

  static int wordEnd(byte[] text, int start, String word) {
    for (int i = 0; i < word.length(); i++) {
      if (text[start + i] != word.charAt(i)) {
        return ~(start + i);
      }
    }
    return start + word.length();
  }

  /** Returns where the value that follows a key starts. */
  static int afterKey(byte[] text, int start) {
    int end = text[start] == '"' ? stringEnd(text, start) : ~start;
    if (end < 0) {
      return end;
    }
    int colon = skipBlanks(text, end);
    return text[colon] == ':' ? skipBlanks(text, colon + 1) : ~colon;
  }

  private static int scalarEnd(byte[] text, int start) {
    return switch (text[start]) {
      case '"' -> stringEnd(text, start);
      case 't', 'f' -> booleanEnd(text, start);
      case 'n' -> wordEnd(text, start, "null");
      default -> numberEnd(text, start);
    };
  }

  /** Returns the end of a value of any size and depth, or the complement of its fault's place. */
  static int valueEnd(byte[] text, int start) {
    return (text[start] | 0x20) == '{'
        ? valueEnd(text, start, Integer.MAX_VALUE)
        : scalarEnd(text, start);
  }

  private static int valueEnd(byte[] text, int start, int mostValues) {
    BitSet objects = new BitSet();
    int depth = 0;
    int at = start;
    for (int values = 0; values < mostValues; values++) {
      at = depth > 0 && objects.get(depth) ? afterKey(text, at) : at;
      if (at >= 0 && (text[at] | 0x20) == '{') {
        objects.set(++depth, text[at] == '{');
        at = skipBlanks(text, at + 1);
        if (text[at] != (objects.get(depth) ? '}' : ']')) {
          continue;
        }
      } else if (at >= 0) {
        at = scalarEnd(text, at);
      }
      for (; at >= 0 && depth > 0; depth--) {
        at = skipBlanks(text, at);
        if (text[at] == ',') {
          break;
        }
        at = text[at] == (objects.get(depth) ? '}' : ']') ? at + 1 : ~at;
      }
      if (at < 0 || depth == 0) {
        return at;
      }
      at = skipBlanks(text, at + 1);
    }
    return ~at;
  }
}

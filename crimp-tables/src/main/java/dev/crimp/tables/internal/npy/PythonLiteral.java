package dev.crimp.tables.internal.npy;

import dev.crimp.CrimpException;
import dev.crimp.internal.limit.Limits;
import dev.crimp.io.Limit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/** The part of Python's literal syntax that npy headers use. Tuples and lists both become lists. */
final class PythonLiteral {
  private final int maxDepth = Limits.getInt(Limit.NESTING);

  private final String text;
  private final int fileOffset;
  private int at;

  private PythonLiteral(String text, int fileOffset) {
    this.text = text;
    this.fileOffset = fileOffset;
  }

  /** Returns a map, list, string, long or boolean. The text starts at {@code fileOffset}. */
  static Object parse(String text, int fileOffset) {
    PythonLiteral parser = new PythonLiteral(text, fileOffset);
    Object value = parser.value(0);
    parser.skipSpace();
    if (parser.at < text.length()) {
      throw parser.expected("its end");
    }
    return value;
  }

  /** Returns a string as Python would print it. */
  static String quote(String value) {
    char quote = value.indexOf('\'') >= 0 && value.indexOf('"') < 0 ? '"' : '\'';
    StringBuilder out = new StringBuilder().append(quote);
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (Character.isISOControl(c)) {
        out.append("\\x").append(HexFormat.of().toHexDigits((byte) c));
      } else {
        out.append(c == quote || c == '\\' ? "\\" : "").append(c);
      }
    }
    return out.append(quote).toString();
  }

  private Object value(int depth) {
    if (depth > maxDepth) {
      throw new CrimpException(
          fileOffset + at, Limits.passed(Limit.NESTING, "the npy header nests " + depth + " deep"));
    } else if (accept("{")) {
      return dictionary(depth);
    } else if (accept("(")) {
      return sequence(")", depth);
    } else if (accept("[")) {
      return sequence("]", depth);
    } else if (accept("True")) {
      return true;
    } else if (accept("False")) {
      return false;
    } else if (accept("'") || accept("\"") || accept("u'") || accept("u\"")) {
      return string(text.charAt(at - 1));
    }
    return number();
  }

  private Map<Object, Object> dictionary(int depth) {
    Map<Object, Object> entries = new HashMap<>();
    while (more("}", entries.isEmpty())) {
      Object key = value(depth + 1);
      if (!accept(":")) {
        throw expected("a colon");
      }
      entries.put(key, value(depth + 1));
    }
    return entries;
  }

  private List<Object> sequence(String close, int depth) {
    List<Object> items = new ArrayList<>();
    while (more(close, items.isEmpty())) {
      items.add(value(depth + 1));
    }
    return items;
  }

  private boolean more(String close, boolean first) {
    boolean separated = first || accept(",");
    if (accept(close)) {
      return false;
    }
    if (!separated) {
      throw expected("a comma or " + close);
    }
    return true;
  }

  private String string(char quote) {
    StringBuilder out = new StringBuilder();
    for (char c = nextInString(); c != quote; c = nextInString()) {
      out.appendCodePoint(c == '\\' ? escape() : c);
    }
    return out.toString();
  }

  private int escape() {
    char c = nextInString();
    return switch (c) {
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      case 'x' -> codePoint(2);
      case 'u' -> codePoint(4);
      case 'U' -> codePoint(8);
      default -> c;
    };
  }

  private int codePoint(int digits) {
    int value = 0;
    for (int i = 0; i < digits; i++) {
      value = value << 4 | Character.digit(nextInString(), 16);
      if (!Character.isValidCodePoint(value)) {
        throw expected("a character code");
      }
    }
    return value;
  }

  private char nextInString() {
    if (at == text.length()) {
      throw expected("a closing quote");
    }
    return text.charAt(at++);
  }

  private long number() {
    int start = at;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    if (at == start || at - start > 18) {
      throw expected(at == start ? "a value" : "a smaller number");
    }
    long value = Long.parseLong(text, start, at, 10);
    accept("L"); // Python 2 marks its long integers.
    return value;
  }

  private boolean accept(String token) {
    skipSpace();
    boolean found = text.startsWith(token, at);
    at += found ? token.length() : 0;
    return found;
  }

  private void skipSpace() {
    while (at < text.length() && text.charAt(at) <= ' ') {
      at++;
    }
  }

  private CrimpException expected(String what) {
    return new CrimpException(fileOffset + at, "the npy header is damaged: expected " + what);
  }
}

package dev.crimp.internal.text;

import dev.crimp.internal.bytes.ByteWriter;

/** UTF-8 on raw bytes, and Windows-1252 with all 256 bytes mapped so that it loses nothing. */
public final class Utf8 {
  /** What Windows-1252 has at 0x80 to 0x9F; its five gaps keep their own code. */
  private static final String WINDOWS_EXTRAS =
      "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

  private Utf8() {}

  /** Returns whether the bytes are well-formed UTF-8. */
  public static boolean isValid(byte[] bytes, int start, int end) {
    int at = start;
    while (at < end) {
      if (bytes[at] >= 0) {
        at++;
        continue;
      }
      int point = readScalar(bytes, at, end);
      if (point < 0) {
        return false;
      }
      at += length(point);
    }
    return true;
  }

  /** Returns whether well-formed characters beyond ASCII are at least as many as stray bytes. */
  static boolean isMostlyValid(byte[] bytes, int start, int end) {
    int lead = 0;
    for (int at = start; at < end; ) {
      int point = readScalar(bytes, at, end);
      lead += point < 0 ? -1 : Math.min(1, length(point) - 1);
      at += point < 0 ? 1 : length(point);
    }
    return lead >= 0;
  }

  /** Returns the bytes as UTF-8, with each stray byte read as Windows-1252. */
  public static byte[] repair(byte[] bytes, int start, int end) {
    ByteWriter out = new ByteWriter();
    for (int at = start; at < end; ) {
      int point = readScalar(bytes, at, end);
      write(point < 0 ? fromWindows(bytes[at]) : point, out);
      at += point < 0 ? 1 : length(point);
    }
    return out.toArray();
  }

  private static int readScalar(byte[] bytes, int at, int end) {
    int point = read(bytes, at, end);
    return point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE ? -1 : point;
  }

  /** Returns the code point at {@code at}, which may be a surrogate, or -1 if it is malformed. */
  public static int read(byte[] bytes, int at, int end) {
    int first = bytes[at];
    if (first >= 0) {
      return first;
    }
    int length = Integer.numberOfLeadingZeros(~first << 24);
    if (length < 2 || length > 4 || length > end - at) {
      return -1;
    }
    int point = first & (0x7F >> length);
    for (int i = at + 1; i < at + length; i++) {
      if ((bytes[i] & 0xC0) != 0x80) {
        return -1;
      }
      point = (point << 6) | (bytes[i] & 0x3F);
    }
    return point <= Character.MAX_CODE_POINT && length(point) == length ? point : -1;
  }

  /** Returns the bytes that a code point takes. */
  public static int length(int point) {
    if (point < 0x800) {
      return point < 0x80 ? 1 : 2;
    }
    return point < 0x10000 ? 3 : 4;
  }

  /** Writes a code point, which may be a surrogate. */
  public static void write(int point, ByteWriter out) {
    int more = length(point) - 1;
    out.u8(more == 0 ? point : (0xFF80 >> more) | (point >> (6 * more)));
    for (int shift = 6 * (more - 1); shift >= 0; shift -= 6) {
      out.u8(0x80 | ((point >> shift) & 0x3F));
    }
  }

  static int fromWindows(byte value) {
    int code = value & 0xFF;
    return code >= 0x80 && code < 0xA0 ? WINDOWS_EXTRAS.charAt(code - 0x80) : code;
  }

  static int toWindows(int point) {
    return point < 0x100 ? point : 0x80 + WINDOWS_EXTRAS.indexOf(point);
  }
}

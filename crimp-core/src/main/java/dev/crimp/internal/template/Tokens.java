package dev.crimp.internal.template;

import java.util.Arrays;

/** Cuts bytes into runs of digits, runs of letters, and single other bytes. */
final class Tokens {
  private static final int OTHER = 0;
  private static final int DIGIT = 1;
  private static final int LETTER = 2;

  private static final byte[] SORTS = new byte[256];

  static {
    Arrays.fill(SORTS, '0', '9' + 1, (byte) DIGIT);
    Arrays.fill(SORTS, 'A', 'Z' + 1, (byte) LETTER);
    Arrays.fill(SORTS, 'a', 'z' + 1, (byte) LETTER);
    Arrays.fill(SORTS, 0x80, 0x100, (byte) LETTER);
  }

  private Tokens() {}

  static boolean isDigit(byte next) {
    return SORTS[next & 0xFF] == DIGIT;
  }

  static boolean isInWord(byte next) {
    return SORTS[next & 0xFF] != OTHER;
  }

  /** Returns whether two bytes in a row are of one token. */
  static boolean join(byte first, byte second) {
    return (SORTS[first & 0xFF] & SORTS[second & 0xFF]) != 0;
  }

  /** Returns the end of the token at {@code start}, which is less than {@code limit}. */
  static int end(byte[] bytes, int start, int limit) {
    int at = start + 1;
    while (at < limit && join(bytes[start], bytes[at])) {
      at++;
    }
    return at;
  }

  /** Returns the start of the token before {@code end}, which is more than {@code limit}. */
  static int start(byte[] bytes, int end, int limit) {
    int at = end - 1;
    while (at > limit && join(bytes[at - 1], bytes[end - 1])) {
      at--;
    }
    return at;
  }
}

package dev.crimp.tables.internal.jsonl;

import dev.crimp.ValueType;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** What some numbers ask of the type that holds them, as bits. */
final class NumberTraits {
  /** It is not written as an integer, or it is {@code -0}, or it is beyond 64 bits. */
  private static final int NO_INTEGER = 1;

  private static final int NEGATIVE = 2;
  private static final int BEYOND_SIGNED = 4;

  /** It has digits that a double would lose. */
  private static final int BEYOND_DOUBLE = 8;

  /** Any number of this many digits survives in a double, and any double takes two more. */
  private static final int SAFE_DIGITS = 15;

  private static final int SAFE_EXPONENT_DIGITS = 2;
  private static final int MAX_LENGTH = 100;
  private static final byte[] MAX_EXACT = digits(1L << 53);
  private static final byte[] MAX_SIGNED = digits(Long.MAX_VALUE);
  private static final byte[] MIN_SIGNED = digits(Long.MIN_VALUE);
  private static final byte[] MAX_UNSIGNED = digits(-1L);

  private NumberTraits() {}

  private static byte[] digits(long unsigned) {
    return Long.toUnsignedString(unsigned).getBytes(StandardCharsets.US_ASCII);
  }

  /** Takes the bounds of a number. */
  static int of(byte[] text, int start, int end) {
    int whole = Syntax.wholeEnd(text, start);
    return whole == end
        ? ofInteger(text, start, end)
        : ofFraction(text, start, Syntax.fractionEnd(text, whole), end);
  }

  /** Returns the end of a number that has no trait but these, or less than 0. */
  static int endWithin(byte[] text, int start, int traits) {
    int whole = Syntax.wholeEnd(text, start);
    if (whole < 0) {
      return whole;
    }
    int fraction = Syntax.fractionEnd(text, whole);
    int end = Syntax.exponentEnd(text, fraction);
    int own = end == whole ? ofInteger(text, start, end) : ofFraction(text, start, fraction, end);
    return (own & ~traits) == 0 ? end : Syntax.INVALID;
  }

  private static int ofInteger(byte[] text, int start, int end) {
    boolean negative = text[start] == '-';
    int first = negative ? start + 1 : start;
    int traits = negative ? NEGATIVE : 0;
    traits |= text[first] > '9' || (negative && text[first] == '0') ? NO_INTEGER : 0;
    return end - first <= SAFE_DIGITS ? traits : traits | ofLong(text, first, end, negative);
  }

  private static int ofLong(byte[] text, int first, int end, boolean negative) {
    boolean inexact =
        exceeds(text, first, end, MAX_EXACT) && digits(text, first, end) > SAFE_DIGITS;
    return (inexact || end - first > MAX_LENGTH ? BEYOND_DOUBLE : 0)
        | (exceeds(text, first, end, MAX_SIGNED) && !negative ? BEYOND_SIGNED : 0)
        | (exceeds(text, first, end, negative ? MIN_SIGNED : MAX_UNSIGNED) ? NO_INTEGER : 0);
  }

  private static boolean exceeds(byte[] text, int first, int end, byte[] limit) {
    return end - first == limit.length
        ? Arrays.compare(text, first, end, limit, 0, limit.length) > 0
        : end - first > limit.length;
  }

  /** Takes a number with a fraction or an exponent, and where the exponent would start. */
  private static int ofFraction(byte[] text, int start, int exponent, int end) {
    if (end == exponent && end - start <= SAFE_DIGITS + 3) {
      return NO_INTEGER;
    }
    int digits = digits(text, start, exponent);
    boolean fits = digits <= SAFE_DIGITS + 2 && end - start <= MAX_LENGTH;
    int exponentDigits = end - exponent - (Syntax.isDigit(text[exponent + 1]) ? 1 : 2);
    if (fits && digits > 0 && exponentDigits > SAFE_EXPONENT_DIGITS) {
      double value =
          Double.parseDouble(new String(text, start, end - start, StandardCharsets.US_ASCII));
      fits = value != 0 && Double.isFinite(value);
    }
    return fits ? NO_INTEGER : NO_INTEGER | BEYOND_DOUBLE;
  }

  /** Counts the digits from the first to the last that is not zero. */
  private static int digits(byte[] text, int start, int end) {
    int first = start;
    int last = end;
    while (first < last && text[first] <= '0') {
      first++;
    }
    while (first < last && text[last - 1] <= '0') {
      last--;
    }
    for (int at = first; at < last; at++) {
      if (text[at] == '.') {
        return last - first - 1;
      }
    }
    return last - first;
  }

  /** Returns the type that holds all such numbers, which is text if no other keeps their digits. */
  static ValueType type(int traits) {
    if ((traits & (NO_INTEGER | BEYOND_SIGNED)) == 0) {
      return ValueType.I64;
    } else if ((traits & (NO_INTEGER | NEGATIVE)) == 0) {
      return ValueType.U64;
    }
    return (traits & BEYOND_DOUBLE) == 0 ? ValueType.F64 : ValueType.TEXT;
  }
}

package dev.crimp.internal.text;

import dev.crimp.ValueType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads a number in any spelling and keeps what it found until the next one. */
final class NumberScanner {
  private static final int MAX_EXPONENT_DIGITS = 4;
  private static final int MAX_LENGTH = 400;

  /** The value of a finite number. */
  final Decimal number = new Decimal();

  /** NaN or an infinity if the cell was such a word, and otherwise 0. */
  double special;

  /** The digits typed after the mark. */
  int places;

  boolean hasMark;
  int exponentDigits;

  /** A style, without frame, that is likely to reproduce the cell. */
  long style;

  private final long markStyle;
  private final int grouping;
  private final @Nullable Span inner;
  private final byte[] groupMark;
  private long digits;
  private int significant;
  private int pendingZeros;

  NumberScanner(NumberMarks marks) {
    markStyle = marks.markStyle();
    grouping = marks.grouping();
    inner = marks.affixed() ? new Span() : null;
    groupMark = NumberMarks.groupMark(grouping);
  }

  /** Returns whether the bytes are a number that has at most 64 bits of digits. */
  boolean scan(byte[] bytes, int start, int end) {
    if (inner == null) {
      return scanBare(bytes, start, end);
    }
    inner.start = start;
    inner.end = end;
    long affixes = Affixes.strip(bytes, inner);
    if (affixes == 0) {
      return scanBare(bytes, start, end) && exponentDigits == 0 && isFinite();
    } else if (!Digits.isDigit(bytes[inner.start]) || !scanBare(bytes, inner.start, inner.end)) {
      return false;
    }
    number.negative = bytes[start] == '-' || Affixes.hasSign(affixes);
    style |= affixes | (number.negative && digits == 0 ? NumberStyle.MINUS_ZERO : 0);
    return exponentDigits == 0;
  }

  private boolean scanBare(byte[] bytes, int start, int end) {
    if (start == end || end - start > MAX_LENGTH) {
      return false;
    }
    number.negative = bytes[start] == '-';
    style = markStyle | (bytes[start] == '+' ? NumberStyle.PLUS : 0);
    special = 0;
    digits = 0;
    significant = 0;
    pendingZeros = 0;
    exponentDigits = 0;
    int first = number.negative || bytes[start] == '+' ? start + 1 : start;
    int point = scanDigits(bytes, first, end);
    if (grouping != 0 && point > first && point <= first + 3 && bytes[first] != '0') {
      point = scanGroups(bytes, point - first < 3 ? scanLakhs(bytes, point, end) : point, end);
    }
    hasMark = point < end && bytes[point] == Style.mark(markStyle);
    int last = hasMark ? scanDigits(bytes, point + 1, end) : point;
    places = hasMark ? last - point - 1 : 0;
    if (point == first && places == 0) {
      return scanWord(bytes, first, end);
    }
    if (point == first) {
      style |= NumberStyle.BARE;
    } else if (bytes[first] == '0') {
      style |= Style.of(NumberStyle.WIDTH, point - first - 1);
    }
    style |= hasMark && places == 0 ? NumberStyle.POINT : 0;
    style |= number.negative && digits == 0 ? NumberStyle.MINUS_ZERO : 0;
    number.digits = digits;
    number.exponent = digits == 0 ? 0 : pendingZeros - places;
    if (last == end
        && (places <= Style.most(Style.PLACES) || !Style.has(style, NumberStyle.GROUPING))) {
      style |= Style.of(Style.PLACES, places);
      return true;
    }
    return !Style.has(style, NumberStyle.GROUPING) && scanExponent(bytes, last, end);
  }

  /** Takes the pairs of digits in 1,23,45,678, if a group of three ends them. */
  private int scanLakhs(byte[] bytes, int start, int end) {
    int last = start;
    while (groupMark[0] == ',' && isGroup(bytes, last, 2, end) && !isGroup(bytes, last, 3, end)) {
      last += 3;
    }
    if (last == start || !isGroup(bytes, last, 3, end)) {
      return start;
    }
    for (int at = start; at < last; at += 3) {
      if (scanDigits(bytes, at + 1, at + 3) != at + 3) {
        return at;
      }
    }
    style |= NumberStyle.LAKHS;
    return last;
  }

  private static boolean isGroup(byte[] bytes, int start, int digits, int end) {
    boolean group = start + digits < end && bytes[start] == ',';
    for (int at = start + 1; group && at <= start + digits; at++) {
      group = Digits.isDigit(bytes[at]);
    }
    return group;
  }

  /** Takes each thousands mark with its three digits. If some are missing, it stops at a mark. */
  private int scanGroups(byte[] bytes, int start, int end) {
    int at = start;
    for (int next = at + groupMark.length + 3; next <= end; next += groupMark.length + 3) {
      if (!Arrays.equals(bytes, at, next - 3, groupMark, 0, groupMark.length)
          || scanDigits(bytes, next - 3, next) != next) {
        break;
      }
      style |= Style.of(NumberStyle.GROUPING, grouping);
      at = next;
    }
    return at;
  }

  /** Stops at the first byte that is no digit, or at a digit that would overflow. */
  private int scanDigits(byte[] bytes, int start, int end) {
    int at = start;
    for (; at < end && Digits.isDigit(bytes[at]); at++) {
      int digit = bytes[at] - '0';
      if (digit == 0) {
        pendingZeros += digits == 0 ? 0 : 1;
        continue;
      }
      int more = pendingZeros + 1;
      if (significant + more > Digits.MAX_UNSIGNED && !fits(more, digit)) {
        break;
      }
      digits = digits * Digits.power(more) + digit;
      significant += more;
      pendingZeros = 0;
    }
    return at;
  }

  private boolean fits(int more, int digit) {
    return more <= Digits.MAX_UNSIGNED
        && Long.compareUnsigned(digits, Long.divideUnsigned(-1L - digit, Digits.power(more))) <= 0;
  }

  private boolean scanExponent(byte[] bytes, int start, int end) {
    if (start + 1 == end) {
      return false;
    }
    byte sign = bytes[start + 1];
    // Fortran always writes a mark and a sign, which a code such as 12D3 lacks.
    boolean letterD = (bytes[start] | 0x20) == 'd' && hasMark && (sign == '-' || sign == '+');
    if ((bytes[start] | 0x20) != 'e' && !letterD) {
      return false;
    }
    style |=
        (letterD ? NumberStyle.LETTER_D : 0)
            | (number.order() == -1 ? NumberStyle.FRACTION_ONLY : 0);
    int first = sign == '-' || sign == '+' ? start + 2 : start + 1;
    exponentDigits = end - first;
    if (exponentDigits == 0 || exponentDigits > MAX_EXPONENT_DIGITS) {
      return false;
    }
    int exponent = 0;
    for (int at = first; at < end; at++) {
      if (!Digits.isDigit(bytes[at])) {
        return false;
      }
      exponent = 10 * exponent + bytes[at] - '0';
    }
    if (digits != 0) {
      number.exponent += sign == '-' ? -exponent : exponent;
    }
    style |=
        NumberStyle.SCIENTIFIC
            | Style.of(NumberStyle.MANTISSA_PLACES, places)
            | Style.of(NumberStyle.EXPONENT_WIDTH, exponentDigits - 1)
            | (bytes[start] < 'a' ? NumberStyle.CAPITAL_E : 0)
            | (sign == '+' ? NumberStyle.EXPONENT_PLUS : 0);
    return true;
  }

  private boolean scanWord(byte[] bytes, int start, int end) {
    if (isWord(bytes, start, end, "nan")) {
      special = Double.NaN;
    } else if (isWord(bytes, start, end, "inf") || isWord(bytes, start, end, "infinity")) {
      special = number.negative ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    } else {
      return false;
    }
    style |= bytes[start] >= 'a' ? NumberStyle.SHORT_WORDS : 0;
    return true;
  }

  private static boolean isWord(byte[] bytes, int start, int end, String lowerCase) {
    boolean same = end - start == lowerCase.length();
    for (int at = start; same && at < end; at++) {
      same = (bytes[at] | 0x20) == lowerCase.charAt(at - start);
    }
    return same;
  }

  boolean isFinite() {
    return special == 0;
  }

  /** Returns the value in units of 10<sup>-scale</sup>, which the caller knows to fit 64 bits. */
  long scaled(int scale) {
    long magnitude = digits == 0 ? 0 : digits * Digits.power(number.exponent + scale);
    return number.negative ? -magnitude : magnitude;
  }

  /** Returns whether the magnitude of this integer is at most an unsigned limit. */
  boolean isAtMost(long limit) {
    return number.exponent <= Digits.MAX_UNSIGNED
        && Long.compareUnsigned(digits, Long.divideUnsigned(limit, Digits.power(number.exponent)))
            <= 0;
  }

  /** Returns the bits of the nearest f32 or f64. */
  long toBits(ValueType type) {
    return isFinite()
        ? Floats.toBits(number.negative, digits, number.exponent, type)
        : Floats.narrow(special, type);
  }
}

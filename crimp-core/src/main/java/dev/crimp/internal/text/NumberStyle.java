package dev.crimp.internal.text;

import static dev.crimp.internal.text.Style.get;
import static dev.crimp.internal.text.Style.has;

import dev.crimp.ValueType;

/**
 * The style of a number. It lays out the value's digits and does not depend on how they were
 * stored, so it still holds when an integer or a short decimal becomes a double.
 */
final class NumberStyle {
  /** The fewest digits before the mark, less one. */
  static final long WIDTH = 31L << 22;

  /** No zero before the mark: {@code .5}. */
  static final long BARE = 1L << 27;

  /** A mark even with no digit after it: {@code 5.}. */
  static final long POINT = 1L << 28;

  static final long PLUS = 1L << 29;

  /** A minus sign on a zero, which an integer cannot hold. */
  static final long MINUS_ZERO = 1L << 30;

  /** The digits that a float is rounded to, or 0 for the shortest that read back. */
  static final long SIGNIFICANT = 31L << 31;

  /** Every value has an exponent. */
  static final long SCIENTIFIC = 1L << 36;

  /** Values below 10^-{@link #SMALL} or from 10^{@link #LARGE} have an exponent. */
  static final long RANGED = 1L << 37;

  static final long SMALL = 31L << 38;
  static final long LARGE = 31L << 43;

  /** Stands in for {@link Style#PLACES} where there is an exponent. */
  static final long MANTISSA_PLACES = 31L << 48;

  static final long CAPITAL_E = 1L << 53;
  static final long EXPONENT_PLUS = 1L << 54;

  /** The fewest digits of the exponent, less one. */
  static final long EXPONENT_WIDTH = 3L << 55;

  /** {@code nan} and {@code inf} for {@code NaN} and {@code Infinity}. */
  static final long SHORT_WORDS = 1L << 57;

  /** The mark between thousands, as {@link NumberMarks#grouping} gives it. */
  static final long GROUPING = 7L << 58;

  /** A float is rounded to {@link Style#PLACES}, as by {@code %.6f}. */
  static final long ROUNDED = 1L << 61;

  /** Where there is an exponent: Fortran's {@code d} for {@code e}. */
  static final long LETTER_D = 1L << 62;

  /** Where commas group the digits: in pairs above the thousands, as in 12,34,567. */
  static final long LAKHS = LETTER_D;

  /** With {@link #SCIENTIFIC}: the first digit follows the mark, as in 0.15E+04. */
  static final long FRACTION_ONLY = 1L << 63;

  /** Without {@link #SCIENTIFIC}: the frame has its quotes only round a number with a comma. */
  static final long QUOTED_IF_COMMA = FRACTION_ONLY;

  /** The style of floats that came from no text: 1.0, 0.0001, 1e-05, 1e+16. */
  static final long FLOAT =
      Style.of(Style.PLACES, 1)
          | RANGED
          | Style.of(SMALL, 4)
          | Style.of(LARGE, 16)
          | EXPONENT_PLUS
          | Style.of(EXPONENT_WIDTH, 1);

  /** Room for any number in any style, with the bytes that a write scribbles on. */
  static final int MAX_BYTES = 800;

  private NumberStyle() {}

  /** Writes the bits of a float and returns the end. */
  static int writeFloat(byte[] out, int at, long bits, ValueType type, long style, Decimal work) {
    double value = Floats.widen(bits, type);
    if (!Double.isFinite(value)) {
      return TextStyle.writeAscii(out, at, word(value, style));
    }
    floatDigits(bits, type, style, work);
    return write(out, at, work, style);
  }

  /** Sets {@code out} to the digits that a finite float prints with. */
  static void floatDigits(long bits, ValueType type, long style, Decimal out) {
    double value = Floats.widen(bits, type);
    out.negative = Double.doubleToRawLongBits(value) < 0;
    int significant = get(style, SIGNIFICANT);
    if (has(style, ROUNDED)) {
      Floats.roundToPlaces(value, get(style, Style.PLACES), out);
    } else if (significant == 0) {
      Floats.shortest(bits, type, out);
    } else {
      Floats.round(value, Math.min(significant, Digits.MAX_UNSIGNED), out);
    }
  }

  private static String word(double value, long style) {
    if (Double.isNaN(value)) {
      return has(style, SHORT_WORDS) ? "nan" : "NaN";
    }
    if (has(style, SHORT_WORDS)) {
      return value < 0 ? "-inf" : "inf";
    }
    return value < 0 ? "-Infinity" : "Infinity";
  }

  /** Writes a number and returns the end. */
  static int write(byte[] out, int start, Decimal number, long style) {
    if (Affixes.areIn(style)) {
      return Affixes.write(out, start, number, style);
    }
    int at = start;
    if (number.negative || (number.digits == 0 && has(style, MINUS_ZERO))) {
      out[at++] = '-';
    } else if (has(style, PLUS)) {
      out[at++] = '+';
    }
    int order = number.order();
    boolean outside = order < -get(style, SMALL) || order >= get(style, LARGE);
    if (!has(style, SCIENTIFIC) && !(has(style, RANGED) && outside)) {
      int end =
          writePlain(out, at, number.digits, number.exponent, get(style, Style.PLACES), style);
      return has(style, GROUPING) ? group(out, at, end, style) : end;
    }
    order += number.digits != 0 && has(style, SCIENTIFIC) && has(style, FRACTION_ONLY) ? 1 : 0;
    int places = get(style, MANTISSA_PLACES);
    at = writePlain(out, at, number.digits, number.exponent - order, places, style);
    out[at++] = (byte) ((has(style, CAPITAL_E) ? 'E' : 'e') - (has(style, LETTER_D) ? 1 : 0));
    if (order < 0 || has(style, EXPONENT_PLUS)) {
      out[at++] = (byte) (order < 0 ? '-' : '+');
    }
    return Digits.writePadded(out, at, Math.abs(order), get(style, EXPONENT_WIDTH) + 1);
  }

  /** Returns the style that frames a number which lies from {@code start} to {@code end}. */
  static long frameOf(byte[] out, int start, int end, long style) {
    if (!has(style, QUOTED_IF_COMMA) || has(style, SCIENTIFIC)) {
      return style;
    }
    int at = start;
    while (at < end && out[at] != ',') {
      at++;
    }
    return at < end ? style : style & ~Style.QUOTED;
  }

  /** Returns a style without the marks and letters that only some programs read. */
  static long plain(long style) {
    long special = has(style, SCIENTIFIC) ? LETTER_D : LETTER_D | QUOTED_IF_COMMA;
    return style & ~(Style.FRAME | Style.COMMA | GROUPING | special);
  }

  /** Puts marks between the thousands of the digits at {@code start}; returns the new end. */
  private static int group(byte[] out, int start, int plainEnd, long style) {
    byte[] mark = NumberMarks.groupMark(get(style, GROUPING));
    int step = has(style, LAKHS) && mark[0] == ',' ? 2 : 3;
    int point = start;
    while (point < plainEnd && Digits.isDigit(out[point])) {
      point++;
    }
    int end = plainEnd;
    for (int at = point - 3; at > start; at -= step) {
      System.arraycopy(out, at, out, at + mark.length, end - at);
      System.arraycopy(mark, 0, out, at, mark.length);
      end += mark.length;
    }
    return end;
  }

  private static int writePlain(
      byte[] out, int start, long digits, int exponent, int fewestPlaces, long style) {
    int whole = Digits.count(digits) + exponent;
    int places = Math.max(0, -exponent);
    int width = has(style, BARE) && places + fewestPlaces > 0 ? 0 : get(style, WIDTH) + 1;
    int at = Digits.writeZeros(out, start, width - Math.max(0, whole));
    if (exponent >= 0) {
      at = digits == 0 ? at : Digits.writeZeros(out, Digits.write(out, at, digits), exponent);
      if (fewestPlaces > 0 || has(style, POINT)) {
        out[at++] = Style.mark(style);
      }
    } else if (whole <= 0) {
      out[at] = Style.mark(style);
      at = Digits.write(out, Digits.writeZeros(out, at + 1, -whole), digits);
    } else {
      // Writing one byte late and moving the few whole digits back avoids a division.
      int end = Digits.write(out, at + 1, digits);
      for (int i = at; i < at + whole; i++) {
        out[i] = out[i + 1];
      }
      out[at + whole] = Style.mark(style);
      at = end;
    }
    return Digits.writeZeros(out, at, fewestPlaces - places);
  }
}

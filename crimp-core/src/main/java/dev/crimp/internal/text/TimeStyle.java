package dev.crimp.internal.text;

import static dev.crimp.internal.text.Style.get;
import static dev.crimp.internal.text.Style.has;

import dev.crimp.ValueType;
import java.util.List;

/** The style of a date, time or timestamp. With no bit set it is ISO 8601. */
final class TimeStyle {
  static final long DAY_FIRST = 1L << 22;
  static final long MONTH_FIRST = 1L << 23;

  /** An index into {@link #DATE_MARKS}. */
  static final long DATE_MARK = 3L << 24;

  /** No zero before a month, day or hour below ten. */
  static final long SHORT_MONTH = 1L << 26;

  static final long SHORT_DAY = 1L << 27;
  static final long SHORT_HOUR = 1L << 28;

  /** A blank and not {@code T} between date and time. */
  static final long SPACED = 1L << 29;

  static final long NO_SECONDS = 1L << 30;

  /** Hours from 1 to 12, then a blank and {@code AM} or {@code PM}. */
  static final long TWELVE_HOUR = 1L << 31;

  /** None, or one of the {@code ZONE_} forms below. */
  static final long ZONE = 7L << 32;

  static final long OFFSET_MINUTES = 2047L << 35;
  static final long OFFSET_WEST = 1L << 46;
  static final long BLANK_BEFORE_ZONE = 1L << 47;

  /** The month is the first three letters of its English name. */
  static final long MONTH_NAME = 1L << 48;

  /** A comma follows the second part of the date: {@code Jan 2, 2024}. */
  static final long COMMA_BEFORE_YEAR = 1L << 49;

  /** A month's name is written out, or is in capitals. */
  static final long WHOLE_NAME = 1L << 50;

  static final long CAPITALS = 1L << 51;

  static final int ZONE_Z = 1;
  static final int ZONE_COLON = 2;
  static final int ZONE_COMPACT = 3;
  static final int ZONE_HOURS = 4;
  static final int ZONE_UTC = 5;

  static final String DATE_MARKS = "-/. ";
  static final List<String> MONTHS =
      List.of(
          "January",
          "February",
          "March",
          "April",
          "May",
          "June",
          "July",
          "August",
          "September",
          "October",
          "November",
          "December");
  static final int MAX_PLACES = 9;

  private TimeStyle() {}

  /** Returns the nearest style that is ISO 8601, or RFC 3339 where a blank precedes the time. */
  static long toIso(long style) {
    long iso = style & (Style.PLACES | SPACED | NO_SECONDS | ZONE | OFFSET_MINUTES | OFFSET_WEST);
    return get(iso, ZONE) == ZONE_UTC ? Style.with(iso, ZONE, ZONE_Z) : iso;
  }

  static int offsetSeconds(long style) {
    return get(style, OFFSET_MINUTES) * (has(style, OFFSET_WEST) ? -60 : 60);
  }

  /** Writes a value and returns the end. */
  static int write(byte[] out, int start, long value, ValueType type, int scale, long style) {
    if (type == ValueType.DATE) {
      return writeDate(out, start, value, style);
    }
    long seconds = scale == 0 ? value : Math.floorDiv(value, Digits.power(scale));
    long fraction = value - seconds * Digits.power(scale);
    seconds += offsetSeconds(style);
    long days = Math.floorDiv(seconds, Calendar.SECONDS_PER_DAY);
    int ofDay = (int) (seconds - days * Calendar.SECONDS_PER_DAY);
    int at = start;
    int hour = ofDay / 3600;
    if (type == ValueType.TIMESTAMP) {
      at = writeDateBeforeTime(out, at, days, style);
    } else if (seconds == Calendar.SECONDS_PER_DAY) {
      hour = 24;
    }
    at =
        writePair(
            out, at, has(style, TWELVE_HOUR) ? (hour + 11) % 12 + 1 : hour, style, SHORT_HOUR);
    out[at] = ':';
    at = writePair(out, at + 1, ofDay / 60 % 60);
    if (!has(style, NO_SECONDS)) {
      out[at] = ':';
      at = writePair(out, at + 1, ofDay % 60);
    }
    return writeAfterSeconds(out, at, fraction, scale, hour, style);
  }

  static int writeDateBeforeTime(byte[] out, int start, long days, long style) {
    int at = writeDate(out, start, days, style);
    out[at] = (byte) (has(style, SPACED) ? ' ' : 'T');
    return at + 1;
  }

  /** Writes the fraction, the half of the day and the zone, as far as the style has them. */
  static int writeAfterSeconds(
      byte[] out, int start, long fraction, int scale, int hour, long style) {
    int at = start;
    if (!has(style, NO_SECONDS)) {
      int places = Math.min(get(style, Style.PLACES), MAX_PLACES);
      at = Digits.writeFraction(out, at, Style.mark(style), fraction, scale, places);
    }
    if (has(style, TWELVE_HOUR)) {
      at = TextStyle.writeAscii(out, at, hour < 12 ? " AM" : " PM");
    }
    return has(style, ZONE) ? writeZone(out, at, style) : at;
  }

  private static int writeDate(byte[] out, int start, long days, long style) {
    long date = Calendar.toDate(days);
    byte mark = (byte) DATE_MARKS.charAt(get(style, DATE_MARK));
    boolean yearFirst = !has(style, DAY_FIRST | MONTH_FIRST);
    int at = start;
    if (yearFirst) {
      at = writeYear(out, at, Calendar.year(date));
      out[at++] = mark;
    }
    if (has(style, DAY_FIRST)) {
      at = writePair(out, at, Calendar.day(date), style, SHORT_DAY);
      out[at] = mark;
      at = writeMonth(out, at + 1, Calendar.month(date), style);
    } else {
      at = writeMonth(out, at, Calendar.month(date), style);
      out[at] = mark;
      at = writePair(out, at + 1, Calendar.day(date), style, SHORT_DAY);
    }
    if (yearFirst) {
      return at;
    }
    if (has(style, COMMA_BEFORE_YEAR)) {
      out[at++] = ',';
    }
    out[at] = mark;
    return writeYear(out, at + 1, Calendar.year(date));
  }

  private static int writeYear(byte[] out, int at, long year) {
    if (year >= 0 && year <= 9999) {
      return writePair(out, writePair(out, at, (int) year / 100), (int) year % 100);
    }
    out[at] = (byte) (year < 0 ? '-' : '+');
    return Digits.writePadded(out, at + 1, Math.abs(year), 4);
  }

  private static int writeMonth(byte[] out, int at, int month, long style) {
    if (!has(style, MONTH_NAME)) {
      return writePair(out, at, month, style, SHORT_MONTH);
    }
    String name = MONTHS.get(month - 1);
    int length = has(style, WHOLE_NAME) ? name.length() : 3;
    for (int i = 0; i < length; i++) {
      out[at + i] = (byte) letter(name, i, style);
    }
    return at + length;
  }

  static char letter(String month, int index, long style) {
    return has(style, CAPITALS) ? Character.toUpperCase(month.charAt(index)) : month.charAt(index);
  }

  private static int writeZone(byte[] out, int start, long style) {
    int at = start;
    if (has(style, BLANK_BEFORE_ZONE)) {
      out[at++] = ' ';
    }
    int zone = get(style, ZONE);
    if (zone == ZONE_Z || zone >= ZONE_UTC) {
      return TextStyle.writeAscii(out, at, zone == ZONE_Z ? "Z" : "UTC");
    }
    int minutes = get(style, OFFSET_MINUTES);
    out[at] = (byte) (has(style, OFFSET_WEST) ? '-' : '+');
    at = writePair(out, at + 1, minutes / 60);
    if (zone == ZONE_COLON) {
      out[at++] = ':';
    }
    return zone == ZONE_HOURS ? at : writePair(out, at, minutes % 60);
  }

  private static int writePair(byte[] out, int at, int value, long style, long shortField) {
    if (value < 10 && has(style, shortField)) {
      out[at] = (byte) ('0' + value);
      return at + 1;
    }
    return writePair(out, at, value);
  }

  private static int writePair(byte[] out, int at, int value) {
    int tens = (value * 103) >>> 10;
    out[at] = (byte) ('0' + tens);
    out[at + 1] = (byte) ('0' + value - 10 * tens);
    return at + 2;
  }
}

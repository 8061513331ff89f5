package dev.crimp.internal.text;

import static dev.crimp.internal.text.TimeStyle.DAY_FIRST;
import static dev.crimp.internal.text.TimeStyle.MONTH_FIRST;
import static dev.crimp.internal.text.TimeStyle.MONTH_NAME;
import static dev.crimp.internal.text.TimeStyle.SHORT_DAY;
import static dev.crimp.internal.text.TimeStyle.SHORT_HOUR;
import static dev.crimp.internal.text.TimeStyle.SHORT_MONTH;

import dev.crimp.ValueType;

/**
 * Reads a date, time or timestamp; the mirror of {@link TimeStyle}. Each byte that it accepts is a
 * digit of the value or is recorded in {@link #style}, so that style reproduces the cell.
 */
final class TimeScanner {
  ValueType type = ValueType.DATE;

  /** Days for a date, otherwise whole seconds, in UTC if there is a zone. */
  long units;

  /** The digits after the seconds; {@link Style#PLACES} counts them. */
  int fraction;

  long style;

  /** Whether some date could be read in one order only, and whether some could be read in two. */
  boolean orderProved;

  boolean orderMatters;

  private final byte[] bytes;
  private final boolean dayFirst;

  /** The fields of {@link #style} that make no difference to this cell. */
  private long free;

  private int at;
  private int end;

  TimeScanner(byte[] bytes, boolean dayFirst) {
    this.bytes = bytes;
    this.dayFirst = dayFirst;
  }

  boolean scan(int start, int cellEnd) {
    at = start;
    end = cellEnd;
    style = 0;
    free = Style.COMMA;
    fraction = 0;
    units = 0;
    if (peek(1) == ':' || peek(2) == ':') {
      type = ValueType.TIME;
      return scanTime() && at == end;
    }
    type = ValueType.DATE;
    if (!scanDate()) {
      return false;
    }
    if (at == end) {
      return true;
    }
    type = ValueType.TIMESTAMP;
    units *= Calendar.SECONDS_PER_DAY;
    if (take(' ')) {
      style |= TimeStyle.SPACED;
    } else if (!take('T')) {
      return false;
    }
    return scanTime() && (at == end || scanZone()) && at == end;
  }

  /** Returns whether another style, apart from its frame, gives the same bytes. */
  boolean matches(long other) {
    int typed = Style.get(style, Style.PLACES);
    int fewest = Style.get(other, Style.PLACES);
    return ((style ^ other) & ~(free | Style.FRAME | Style.PLACES)) == 0
        && (fewest == typed || (fewest < typed && fraction % 10 != 0));
  }

  private boolean scanDate() {
    int year;
    int month;
    int day;
    if (Digits.isDigit(peek(0)) && Digits.isDigit(peek(1)) && Digits.isDigit(peek(2))) {
      year = year();
      int mark = mark();
      month = month();
      day = take(mark) ? shortPair(SHORT_DAY) : -1;
    } else {
      int mark;
      boolean namedSecond = peek(2) >= 'A' || peek(3) >= 'A';
      if (peek(0) < 'A' && (dayFirst || namedSecond)) {
        style |= DAY_FIRST;
        day = shortPair(SHORT_DAY);
        mark = mark();
        month = month();
      } else {
        style |= MONTH_FIRST;
        month = month();
        mark = mark();
        day = shortPair(SHORT_DAY);
      }
      if (!Style.has(style, MONTH_NAME)) {
        if (mark == ' ') {
          return false;
        }
        // Dates with points are day first wherever they are used.
        orderProved |= day > 12 || (dayFirst && mark == '.');
        orderMatters |= day != month;
      } else if (take(',')) {
        style |= TimeStyle.COMMA_BEFORE_YEAR;
      }
      year = take(mark) ? year() : -1;
    }
    if (year < 0 || !Calendar.isDate(year, month, day)) {
      return false;
    }
    units = Calendar.toDays(year, month, day);
    return true;
  }

  /** Takes the first mark of a date and returns it; or returns what no byte equals. */
  private int mark() {
    int mark = peek(0);
    int index = mark == '-' ? 0 : TimeStyle.DATE_MARKS.indexOf(mark);
    if (index < 0) {
      return Integer.MIN_VALUE;
    }
    style |= Style.of(TimeStyle.DATE_MARK, index);
    at++;
    return mark;
  }

  private int year() {
    int century = pair();
    int rest = pair();
    return (century | rest) < 0 ? -1 : 100 * century + rest;
  }

  private int month() {
    if (peek(0) < 'A') {
      return shortPair(SHORT_MONTH);
    }
    style |= MONTH_NAME | (peek(1) < 'a' ? TimeStyle.CAPITALS : 0);
    for (int month = 1; month <= TimeStyle.MONTHS.size(); month++) {
      String name = TimeStyle.MONTHS.get(month - 1);
      int same = 0;
      while (same < name.length() && peek(same) == TimeStyle.letter(name, same, style)) {
        same++;
      }
      if (same == 3 || same == name.length()) {
        style |= same > 3 ? TimeStyle.WHOLE_NAME : 0;
        free |= name.length() == 3 ? TimeStyle.WHOLE_NAME : 0;
        at += same;
        return month;
      }
    }
    return -1;
  }

  private boolean scanTime() {
    int hour = shortPair(SHORT_HOUR);
    int minute = take(':') ? pair() : -1;
    int second = 0;
    if (take(':')) {
      second = pair();
      scanFraction();
    } else {
      style |= TimeStyle.NO_SECONDS;
    }
    if (peek(0) == ' ' && (peek(1) == 'A' || peek(1) == 'P') && peek(2) == 'M') {
      hour = hour < 1 || hour > 12 ? -1 : hour % 12 + (peek(1) == 'P' ? 12 : 0);
      style |= TimeStyle.TWELVE_HOUR;
      at += 3;
    }
    units += 3600L * hour + 60L * minute + second;
    return (hour | minute | second) >= 0 && hour < 24 && minute < 60 && second < 60;
  }

  private void scanFraction() {
    if ((peek(0) != '.' && peek(0) != ',') || !Digits.isDigit(peek(1))) {
      return;
    }
    style |= bytes[at++] == ',' ? Style.COMMA : 0;
    free &= ~Style.COMMA;
    int places = 0;
    for (; places < TimeStyle.MAX_PLACES && Digits.isDigit(peek(0)); places++) {
      fraction = 10 * fraction + bytes[at++] - '0';
    }
    style |= Style.of(Style.PLACES, places);
  }

  private boolean scanZone() {
    style |= take(' ') ? TimeStyle.BLANK_BEFORE_ZONE : 0;
    int zone;
    if (take('Z')) {
      zone = TimeStyle.ZONE_Z;
    } else if (TextStyle.equalsAscii(bytes, at, end, "UTC")) {
      zone = TimeStyle.ZONE_UTC;
      at = end;
    } else if (peek(0) == '+' || peek(0) == '-') {
      style |= bytes[at++] == '-' ? TimeStyle.OFFSET_WEST : 0;
      int hours = pair();
      if (at == end) {
        zone = TimeStyle.ZONE_HOURS;
      } else {
        zone = take(':') ? TimeStyle.ZONE_COLON : TimeStyle.ZONE_COMPACT;
      }
      int minutes = zone == TimeStyle.ZONE_HOURS ? 0 : pair();
      if ((hours | minutes) < 0 || hours > 23 || minutes > 59) {
        return false;
      }
      style |= Style.of(TimeStyle.OFFSET_MINUTES, 60 * hours + minutes);
    } else {
      return false;
    }
    style |= Style.of(TimeStyle.ZONE, zone);
    units -= TimeStyle.offsetSeconds(style);
    return true;
  }

  /** Takes one or two digits, or returns -1. */
  private int shortPair(long shortField) {
    if (Digits.isDigit(peek(1))) {
      int value = pair();
      free |= value >= 10 ? shortField : 0;
      return value;
    }
    style |= shortField;
    return Digits.isDigit(peek(0)) ? bytes[at++] - '0' : -1;
  }

  /** Takes two digits, or returns -1. */
  private int pair() {
    int tens = peek(0) - '0';
    int ones = peek(1) - '0';
    if ((tens | ones | (9 - tens) | (9 - ones)) < 0) {
      return -1;
    }
    at += 2;
    return 10 * tens + ones;
  }

  private boolean take(int character) {
    boolean found = peek(0) == character;
    at += found ? 1 : 0;
    return found;
  }

  private int peek(int ahead) {
    return at + ahead < end ? bytes[at + ahead] & 0xFF : -1;
  }
}

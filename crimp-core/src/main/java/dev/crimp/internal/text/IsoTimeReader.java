package dev.crimp.internal.text;

import dev.crimp.ValueType;
import dev.crimp.internal.bytes.LittleEndian;
import org.jspecify.annotations.Nullable;

/**
 * Reads, eight bytes at a time, dates and timestamps that are in their column's usual style, where
 * that has the year first and every part at a fixed place. {@link TimeScanner} reads all others.
 *
 * <p>Each word of a cell is xor-ed with a pattern that has {@code '0'} for every digit. The marks
 * then become zero, and the digits their values.
 */
final class IsoTimeReader {
  private static final long FIXED_STYLES =
      TimeStyle.DATE_MARK
          | TimeStyle.SPACED
          | TimeStyle.NO_SECONDS
          | TimeStyle.ZONE
          | TimeStyle.OFFSET_MINUTES
          | TimeStyle.OFFSET_WEST
          | TimeStyle.BLANK_BEFORE_ZONE
          | Style.QUOTED
          | Style.COMMA
          | Style.PLACES;

  /** Where the parts of {@code 2024-01-02T03:04:05.678} start. */
  private static final int DAY = 8;

  private static final int CLOCK = 11;
  private static final int FRACTION = 20;

  private static final long HIGH_BITS = 0x8080808080808080L;

  /** Added to {@code 2024-01-}, sets a high bit if a digit is above nine or a mark above zero. */
  private static final long MONTH_ROOM = 0x7F76767F76767676L;

  /** The same for {@code 03:04:05}, where tens of minutes and seconds stop at five. */
  private static final long CLOCK_ROOM = 0x767A7F767A7F7676L;

  private final int length;
  private final int quotes;
  private final int places;
  private final boolean hasClock;
  private final int offset;
  private final long monthPattern;
  private final long clockPattern;
  private final long clockMask;
  private final byte clockMark;
  private final byte fractionMark;

  /** What ends every cell: a zone, a quote or nothing, at the top of a word. */
  private final long ending;

  private final long endingMask;

  /** The start of the last cell, such as {@code 2024-01-}, and what follows from it. */
  private long month;

  private int daysBefore;
  private int daysInMonth;

  private IsoTimeReader(ValueType type, long style) {
    quotes = Style.get(style, Style.QUOTED);
    places = Style.get(style, Style.PLACES);
    hasClock = type == ValueType.TIMESTAMP;
    offset = TimeStyle.offsetSeconds(style);
    byte[] pattern = CellPrinter.newScratch();
    long midnight = (long) Calendar.toDays(0, 1, 1) * (hasClock ? Calendar.SECONDS_PER_DAY : 1);
    length = CellPrinter.writeValue(pattern, 0, midnight - offset, type, 0, style, new Decimal());
    pattern[quotes + DAY - 2] = '0';
    monthPattern = LittleEndian.getLong(pattern, quotes);
    int clockLength = Style.has(style, TimeStyle.NO_SECONDS) ? 5 : Long.BYTES;
    clockMask = -1L >>> (Long.SIZE - 8 * clockLength);
    clockPattern = LittleEndian.getLong(pattern, quotes + CLOCK);
    clockMark = pattern[quotes + CLOCK - 1];
    fractionMark = Style.mark(style);
    int digitsEnd = !hasClock ? DAY + 2 : places == 0 ? CLOCK + clockLength : FRACTION + places;
    int endingLength = length - quotes - digitsEnd;
    endingMask = endingLength == 0 ? 0 : -1L << (Long.SIZE - 8 * endingLength);
    ending = LittleEndian.getLong(pattern, length - Long.BYTES);
  }

  /** Returns a reader, or null if this kind of cell has none. */
  static @Nullable IsoTimeReader of(ValueType type, long style) {
    boolean fixed = type != ValueType.TIME && (style & ~FIXED_STYLES) == 0;
    return fixed ? new IsoTimeReader(type, style) : null;
  }

  /** Stores values of this scale, and returns the first row that it cannot vouch for. */
  int read(Cells cells, int column, int from, int to, int scale, long[] values) {
    byte[] bytes = cells.bytes();
    int[] bounds = cells.bounds();
    int stride = cells.columns() + 1;
    long unit = Digits.power(scale);
    long mostSeconds = Long.MAX_VALUE / unit - 1;
    int row = from;
    for (int cell = from * stride + column; row < to; row++, cell += stride) {
      int end = bounds[cell + 1] - 1;
      int start = bounds[cell] + quotes;
      if (end - bounds[cell] != length || !hasFrame(bytes, start, end)) {
        break;
      }
      long head = LittleEndian.getLong(bytes, start);
      if (head != month) {
        enterMonth(head);
      }
      int tens = bytes[start + DAY] - '0';
      int ones = bytes[start + DAY + 1] - '0';
      int day = 10 * tens + ones;
      if ((ones | (9 - ones) | (day - 1) | (daysInMonth - day)) < 0) {
        break;
      }
      long value = (long) daysBefore + day;
      if (hasClock) {
        int ofDay = secondOfDay(bytes, start);
        long fraction = places == 0 ? 0 : fraction(bytes, start);
        long seconds = value * Calendar.SECONDS_PER_DAY + ofDay - offset;
        if ((ofDay | fraction | (mostSeconds - Math.abs(seconds))) < 0) {
          break;
        }
        value = seconds * unit + fraction * Digits.power(scale - places);
      }
      values[row] = value;
    }
    return row;
  }

  private boolean hasFrame(byte[] bytes, int start, int end) {
    return ((LittleEndian.getLong(bytes, end - Long.BYTES) ^ ending) & endingMask) == 0
        && (quotes == 0 || bytes[start - 1] == '"');
  }

  /** What is no month gets no days. */
  private void enterMonth(long head) {
    long digits = head ^ monthPattern;
    long pairs = digits * 10 + (digits >>> 8);
    int year = (int) (100 * (pairs & 0xFF) + ((pairs >>> 16) & 0xFF));
    int number = (int) (pairs >>> 40) & 0xFF;
    month = head;
    daysInMonth = 0;
    if (fits(digits, MONTH_ROOM) && number >= 1 && number <= 12) {
      daysBefore = Calendar.toDays(year, number, 1) - 1;
      daysInMonth = Calendar.daysInMonth(year, number);
    }
  }

  /** Returns -1 if there is no time of day. */
  private int secondOfDay(byte[] bytes, int start) {
    long digits = (LittleEndian.getLong(bytes, start + CLOCK) ^ clockPattern) & clockMask;
    long pairs = digits * 10 + (digits >>> 8);
    int hour = (int) pairs & 0xFF;
    if (!fits(digits, CLOCK_ROOM) || hour > 23 || bytes[start + CLOCK - 1] != clockMark) {
      return -1;
    }
    return 3600 * hour + 60 * ((int) (pairs >>> 24) & 0xFF) + ((int) (pairs >>> 48) & 0xFF);
  }

  /** Returns -1 if there is no fraction. */
  private long fraction(byte[] bytes, int start) {
    long last = LittleEndian.getLong(bytes, start + FRACTION + places - Long.BYTES);
    long digits = PlainReader.keepLast(last, Math.min(places, Long.BYTES));
    int ninth = places > Long.BYTES ? bytes[start + FRACTION] - '0' : 0;
    boolean valid =
        bytes[start + FRACTION - 1] == fractionMark
            && PlainReader.nonDigits(digits) == 0
            && (ninth | (9 - ninth)) >= 0;
    return valid ? ninth * Digits.E8 + Digits.gather(digits) : -1;
  }

  private static boolean fits(long digits, long room) {
    return (((digits + room) | digits) & HIGH_BITS) == 0;
  }
}

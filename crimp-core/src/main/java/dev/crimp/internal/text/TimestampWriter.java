package dev.crimp.internal.text;

import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;

/**
 * Writes runs of timestamps as {@link TimeStyle#write} does, where the hour has two digits. A date
 * is spelled once for all its rows in a run, and the time of day is one word. One thread only.
 */
final class TimestampWriter {
  /** {@code 00:00:00}. */
  private static final long MIDNIGHT = 0x30303A30303A3030L;

  /** The three bytes in which hours, minutes and seconds start, each cut to four bits. */
  private static final long TENS = 0x000F00000F00000FL;

  /** Room for the longest date, and for what printing it scribbles on. */
  private static final int DATE_ROOM = 48;

  private final int scale;
  private final long style;
  private final byte[] date = new byte[DATE_ROOM];
  private int dateLength;
  private long day = Long.MIN_VALUE;

  TimestampWriter(int scale, long style) {
    this.scale = scale;
    this.style = style;
  }

  static boolean writes(ValueType type, long style) {
    return type == ValueType.TIMESTAMP
        && !Style.has(style, TimeStyle.TWELVE_HOUR | TimeStyle.SHORT_HOUR);
  }

  /** Appends rows to reserved room, with their ends at {@code ends[row + shift]}. */
  void write(long[] values, int from, int to, ByteWriter out, int[] ends, int shift) {
    byte[] bytes = out.array();
    int at = out.size();
    long unit = Digits.power(scale);
    int offset = TimeStyle.offsetSeconds(style);
    boolean hasSeconds = !Style.has(style, TimeStyle.NO_SECONDS);
    boolean hasMore = scale > 0 || Style.has(style, Style.PLACES | TimeStyle.ZONE | Style.FRAME);
    for (int row = from; row < to; row++) {
      int start = at;
      long seconds = scale == 0 ? values[row] : Math.floorDiv(values[row], unit);
      long days = Math.floorDiv(seconds + offset, Calendar.SECONDS_PER_DAY);
      at = writeDate(bytes, at, days);
      int ofDay = (int) (seconds + offset - days * Calendar.SECONDS_PER_DAY);
      LittleEndian.putLong(bytes, at, clock(ofDay));
      at += hasSeconds ? Long.BYTES : 5;
      if (hasMore) {
        at = TimeStyle.writeAfterSeconds(bytes, at, values[row] - seconds * unit, scale, 0, style);
        at = Style.frame(bytes, start, at, style);
      }
      ends[row + shift] = at;
    }
    out.resize(at);
  }

  private int writeDate(byte[] out, int at, long days) {
    if (days != day) {
      day = days;
      dateLength = TimeStyle.writeDateBeforeTime(date, 0, days, style);
    }
    LittleEndian.putLong(out, at, LittleEndian.getLong(date, 0));
    LittleEndian.putLong(out, at + Long.BYTES, LittleEndian.getLong(date, Long.BYTES));
    if (dateLength > 2 * Long.BYTES) {
      System.arraycopy(date, 0, out, at, dateLength);
    }
    return at + dateLength;
  }

  private static long clock(int ofDay) {
    long minutes = (ofDay * 139_811L) >>> 23; // Over 60, for all the seconds of a day.
    long hour = (minutes * 139_811L) >>> 23;
    long parts = hour | ((minutes - 60 * hour) << 24) | ((ofDay - 60 * minutes) << 48);
    long tens = ((parts * 103) >>> 10) & TENS;
    return MIDNIGHT + tens + ((parts - 10 * tens) << 8);
  }
}

package dev.crimp.internal.text;

/** The proleptic Gregorian calendar, on years that start in March so that leap days come last. */
final class Calendar {
  static final int SECONDS_PER_DAY = 86_400;

  private static final int DAYS_PER_ERA = 146_097;
  private static final int YEARS_PER_ERA = 400;

  /** From 0000-03-01 to 1970-01-01. */
  private static final int DAYS_TO_EPOCH = 719_468;

  private Calendar() {}

  static boolean isDate(int year, int month, int day) {
    return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  }

  static int daysInMonth(int year, int month) {
    if (month == 2) {
      return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) ? 29 : 28;
    }
    return 30 + ((month + (month >> 3)) & 1);
  }

  /** Returns the days since 1970-01-01 of a date from year 0 on. */
  static int toDays(int year, int month, int day) {
    int shifted = year + YEARS_PER_ERA - (month <= 2 ? 1 : 0);
    int dayOfYear = (153 * (month <= 2 ? month + 9 : month - 3) + 2) / 5 + day - 1;
    return daysBefore(shifted) + dayOfYear - DAYS_PER_ERA - DAYS_TO_EPOCH;
  }

  private static int daysBefore(int year) {
    return 365 * year + year / 4 - year / 100 + year / 400;
  }

  /** Returns the date packed for {@link #year}, {@link #month} and {@link #day}. */
  static long toDate(long days) {
    long era = Math.floorDiv(days + DAYS_TO_EPOCH, DAYS_PER_ERA);
    int dayOfEra = (int) (days + DAYS_TO_EPOCH - era * DAYS_PER_ERA);
    int yearOfEra = (dayOfEra - dayOfEra / 1460 + dayOfEra / 36_524 - dayOfEra / 146_096) / 365;
    int dayOfYear = dayOfEra - daysBefore(yearOfEra);
    int fromMarch = (5 * dayOfYear + 2) / 153;
    int month = fromMarch < 10 ? fromMarch + 3 : fromMarch - 9;
    long year = era * YEARS_PER_ERA + yearOfEra + (month <= 2 ? 1 : 0);
    return (year << 9) | ((long) month << 5) | (dayOfYear - (153 * fromMarch + 2) / 5 + 1);
  }

  static long year(long date) {
    return date >> 9;
  }

  static int month(long date) {
    return (int) (date >> 5) & 15;
  }

  static int day(long date) {
    return (int) date & 31;
  }
}

package dev.crimp.internal.text;

/** What one cell looks like on its own, for telling a file's dialect and header. */
public enum CellKind {
  NULL,
  INTEGER,
  POINT_NUMBER,
  COMMA_NUMBER,

  /** One to three digits, a comma and three more: a decimal comma or a thousands mark. */
  COMMA_OR_THOUSANDS,

  /** A number with marks between its thousands that cannot be decimal marks. */
  GROUPED_NUMBER,

  /** A date, time or boolean. */
  OTHER_VALUE,
  TEXT;

  public static CellKind of(byte[] bytes, int start, int end) {
    Span span = new Span();
    span.open(bytes, start, end);
    if (span.isNullWord(bytes)) {
      return NULL;
    }
    NumberScanner number = new NumberScanner(NumberMarks.POINT);
    if (number.scan(bytes, span.start, span.end)) {
      return number.hasMark ? POINT_NUMBER : INTEGER;
    }
    number = new NumberScanner(NumberMarks.COMMA);
    if (number.scan(bytes, span.start, span.end)) {
      int order = number.number.order();
      boolean grouped = number.places == 3 && order >= 0 && order < 3 && number.number.digits != 0;
      return grouped && number.exponentDigits == 0 ? COMMA_OR_THOUSANDS : COMMA_NUMBER;
    }
    boolean value =
        TextStyle.readBoolean(bytes, span.start, span.end) >= 0
            || new TimeScanner(bytes, true).scan(span.start, span.end)
            || new TimeScanner(bytes, false).scan(span.start, span.end);
    if (value) {
      return OTHER_VALUE;
    }
    boolean grouped =
        Digits.isDigit(bytes[span.end - 1]) && NumberMarks.provedBy(bytes, start, end) != null;
    return grouped ? GROUPED_NUMBER : TEXT;
  }

  public boolean isValue() {
    return this != NULL && this != TEXT;
  }
}

package dev.crimp.internal.text;

import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * The marks inside a file's numbers.
 *
 * @param comma whether the decimal mark is a comma
 * @param grouping what may stand between thousands: 0 for nothing, or an index into {@link #GROUPS}
 * @param affixed whether {@link Affixes} may stand round a number
 */
public record NumberMarks(boolean comma, int grouping, boolean affixed) {
  public static final NumberMarks POINT = new NumberMarks(false, 0);
  public static final NumberMarks COMMA = new NumberMarks(true, 0);

  /** Nothing, comma, point, blank, no-break space, its narrow form, and two apostrophes. */
  private static final String GROUPS = "\0,. \u00A0\u202F'\u2019";

  public NumberMarks(boolean comma, int grouping) {
    this(comma, grouping, false);
  }

  NumberMarks withAffixes() {
    return new NumberMarks(comma, grouping == 0 ? grouped(comma).grouping : grouping, true);
  }

  /** Returns a decimal mark with the other of comma and point between thousands. */
  public static NumberMarks grouped(boolean comma) {
    return new NumberMarks(comma, GROUPS.indexOf(comma ? '.' : ','));
  }

  /** Returns the marks of a cell that can be read in one way only, such as 1,234.5; or null. */
  public static @Nullable NumberMarks provedBy(byte[] bytes, int start, int end) {
    Span span = new Span();
    span.open(bytes, start, end);
    for (int grouping = 1; grouping < GROUPS.length(); grouping++) {
      for (char mark : new char[] {'.', ','}) {
        NumberMarks marks = new NumberMarks(mark == ',', grouping);
        NumberScanner number = new NumberScanner(marks);
        if (GROUPS.charAt(grouping) != mark
            && number.scan(bytes, span.start, span.end)
            && Style.has(number.style, NumberStyle.GROUPING)
            && (number.hasMark
                || (GROUPS.charAt(grouping) == ','
                    && number.number.order() >= 6
                    && !Style.has(number.style, NumberStyle.LAKHS)))) {
          return marks;
        }
      }
    }
    return null;
  }

  /** Returns the {@link #grouping} of a mark, or less than 1 if it is none. */
  public static int grouping(char mark) {
    return GROUPS.indexOf(mark);
  }

  /** Returns the marks, with this decimal mark if they can, that make a cell a grouped number. */
  @Nullable NumberMarks toGroup(byte[] bytes, Span cell) {
    for (int other = 1; other < GROUPS.length(); other++) {
      char mark = GROUPS.charAt(other);
      NumberMarks marks = new NumberMarks(mark == '.' || (comma && mark != ','), other);
      NumberScanner number = new NumberScanner(marks);
      if (number.scan(bytes, cell.start, cell.end)
          && Style.has(number.style, NumberStyle.GROUPING)) {
        return marks;
      }
    }
    return null;
  }

  /** Returns whether nothing but numbers have this mark between their digits. */
  boolean groupsOnlyNumbers() {
    return grouping > GROUPS.indexOf(' ');
  }

  static byte[] groupMark(int grouping) {
    return GROUPS.substring(grouping, grouping + 1).getBytes(StandardCharsets.UTF_8);
  }

  long markStyle() {
    return comma ? Style.COMMA : 0;
  }
}

package dev.crimp.internal.text;

import java.nio.charset.StandardCharsets;

/** A reusable view of what lies inside a cell's blanks and quotes. */
final class Span {
  private static final String[] NULL_WORDS = {
    "", "NA", "N/A", "NULL", "null", "None", "\\N", "#N/A", "n/a", "na", "Null", "NONE", "none",
    "<NA>", "NaT", "nil", ".", "-", "?"
  };

  int start;
  int end;

  /** The {@link Style#FRAME} fields that put back what was taken off. */
  long frame;

  /** Takes off the blanks, then one pair of quotes. */
  void open(byte[] bytes, int cellStart, int cellEnd) {
    int most = Style.most(Style.LEAD);
    int from = cellStart;
    int to = cellEnd;
    while (from < to && bytes[from] == ' ' && from - cellStart < most) {
      from++;
    }
    while (from < to && bytes[to - 1] == ' ' && cellEnd - to < most) {
      to--;
    }
    frame = Style.of(Style.LEAD, from - cellStart) | Style.of(Style.TRAIL, cellEnd - to);
    if (to - from >= 2 && bytes[from] == '"' && bytes[to - 1] == '"') {
      frame |= Style.QUOTED;
      from++;
      to--;
    }
    start = from;
    end = to;
  }

  /** Returns the frame that gives this cell by right-aligning it. */
  long alignedFrame() {
    return Style.with(frame, Style.LEAD, Style.get(frame, Style.LEAD) + width()) | Style.ALIGNED;
  }

  /** Returns whether a style puts back just what was taken off. */
  boolean fits(long style) {
    long other = style & Style.FRAME;
    if (Style.has(style, Style.ALIGNED)) {
      int lead = Math.max(0, Style.get(style, Style.LEAD) - width());
      other = Style.with(other & ~Style.ALIGNED, Style.LEAD, lead);
    }
    return other == frame;
  }

  String text(byte[] bytes) {
    return start == end ? "" : new String(bytes, start, end - start, StandardCharsets.UTF_8);
  }

  private int width() {
    return end - start + 2 * Style.get(frame, Style.QUOTED);
  }

  boolean isNan(byte[] bytes) {
    int word = start < end && bytes[start] == '-' ? start + 1 : start;
    return TextStyle.equalsAscii(bytes, word, end, "nan")
        || TextStyle.equalsAscii(bytes, word, end, "NaN");
  }

  /** Returns whether this stands for a missing value in a column that is not text. */
  boolean isNullWord(byte[] bytes) {
    for (String word : NULL_WORDS) {
      if (TextStyle.equalsAscii(bytes, start, end, word)) {
        return true;
      }
    }
    return false;
  }
}

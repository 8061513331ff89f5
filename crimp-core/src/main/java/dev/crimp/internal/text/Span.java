package dev.crimp.internal.text;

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

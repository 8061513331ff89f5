package dev.crimp.tables.internal.csv;

import dev.crimp.io.Option;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The text at the start of a file, in which comments would hide the shape of the table. */
final class Preamble {
  /** The end of a comment stays in sight, since it may name the columns. */
  private static final int KEPT_LINES = 2;

  private static final int JUDGED_LINES = 10;

  private final byte[] bytes;
  private final int start;
  private final int limit;

  Preamble(byte[] bytes, int start, int limit) {
    this.bytes = bytes;
    this.start = start;
    this.limit = limit;
  }

  /** Returns where the last few lines of an opening comment start. */
  int afterLongComment() {
    Deque<Integer> lines = new ArrayDeque<>(List.of(start));
    int at = start;
    while (at < limit && bytes[at] == '#' && !opensWord(at + 1)) {
      at = Dialect.afterLine(bytes, at, limit);
      lines.addLast(at);
      if (lines.size() > KEPT_LINES + 1) {
        lines.removeFirst();
      }
    }
    return at == limit ? start : lines.getFirst();
  }

  /** Rows may start with a colour or a tag. */
  private boolean opensWord(int at) {
    return bytes[at] != ' ' && bytes[at] != '#' && !Dialect.isLineEnd(bytes[at]);
  }

  /** Counts the lines of text before a position, but for those that the user has marked. */
  int countLines(int end, CsvOptions options) {
    Dialect given = options.dialect(',', false);
    int count = 0;
    int at = given.skipIgnored(bytes, start, end, true);
    while (at < end) {
      String opening = new String(bytes, at, 4, StandardCharsets.ISO_8859_1);
      count += at == start && opening.equalsIgnoreCase("sep=") ? 0 : 1;
      at = given.skipIgnored(bytes, Dialect.afterLine(bytes, at, end), end, true);
    }
    return count;
  }

  /** Settles which lines are comments, and leaves out all but one that may be the header. */
  static Split withoutComments(Split split, CsvOptions options) {
    List<Line> others = split.lines().stream().filter(line -> !line.is(Comments.REMARKS)).toList();
    if (options.settings().has(Option.COMMENT) || others.isEmpty()) {
      return split;
    }
    int middle = others.size() / 2;
    List<Line> judged = others.subList(middle, Math.min(others.size(), middle + JUDGED_LINES));
    Dialect dialect = split.dialect();
    Comments comments =
        Line.holdOnlyValues(judged, 0)
            ? Comments.REMARKS
            : split.width() > 1 ? Comments.remarksWithout(dialect.separator()) : Comments.NONE;
    Line first = others.get(0);
    boolean named = !first.hasValue() && first.hasTextOverValues(judged) && !Labels.areUnits(first);
    List<Line> lines = new ArrayList<>();
    for (Line line : split.lines()) {
      boolean opening = line.start(0) < first.start(0);
      boolean mayName = opening && !named && line.next() >= previousLine(split, first);
      if (mayName || !(line.is(comments) || (opening && named && line.word(0).startsWith("# ")))) {
        lines.add(line);
      }
    }
    Split kept = Split.of(dialect.with(comments), lines);
    Split rows = dialect.separator() == ' ' ? kept.belowRemarks() : kept;
    return new Split(kept.dialect(), lines, rows.width(), rows.agreeing());
  }

  /** Returns where the line before one ends. */
  private static int previousLine(Split split, Line line) {
    return split.lines().get(split.lines().indexOf(line) - 1).next();
  }
}

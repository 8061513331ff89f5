package dev.crimp.points.internal.xyz;

import dev.crimp.internal.limit.Limits;
import dev.crimp.internal.limit.Scope;
import dev.crimp.io.Limit;
import dev.crimp.points.internal.file.Comma;
import dev.crimp.points.internal.file.LineReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What comes before the first point of a text cloud: titles, comments, names and a count.
 *
 * @param count what the line with a single number says, or -1 if there is none
 * @param firstRow the values of the first point, if there is one
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record XyzHeader(byte[] bytes, List<String> names, long count, List<String> firstRow) {
  static final Pattern COUNT = Pattern.compile("\\d{1,18}");

  private static final List<String> AXES = List.of("x", "y", "z");
  private static final int MAX_TITLES = 32;
  private static final Pattern SEPARATORS = Pattern.compile("[ \t,;|]+");
  private static final Pattern NAME = Pattern.compile("\"([^\"]*)\"|[^ \t,;|]+");
  private static final Pattern COMMENT_MARK = Pattern.compile("^(#+|//)\\s*");
  private static final Pattern NUMBER =
      Pattern.compile("(?i)\"?[-+]?(\\.?\\d[-+.e\\d]*|nan|inf|infinity)\"?");

  /** Reads and takes the lines before the first point. */
  static XyzHeader read(LineReader lines) throws IOException {
    List<String> titles = new ArrayList<>();
    String heading = "";
    long count = -1;
    String line = lines.next();
    for (; line != null; line = lines.next()) {
      String text = COMMENT_MARK.matcher(line).replaceFirst("");
      if (line.indexOf('\0') >= 0) {
        throw lines.fault(
            "this is not UTF-8 or ASCII text; " + Scope.option("from csv") + " reads UTF-16");
      } else if (text.length() < line.length()) {
        heading = startsWithAxes(text) ? text : heading;
      } else if (count < 0 && COUNT.matcher(line).matches()) {
        count = Long.parseLong(line);
      } else if (isRow(line)) {
        lines.back();
        break;
      } else if (!split(line).isEmpty()) {
        heading = line;
        titles.add(line);
      }
      if (titles.size() > MAX_TITLES) {
        throw lines.fault(
            "no row of numbers has come yet; " + Scope.option("from csv") + " reads other tables");
      }
    }
    byte[] bytes = lines.take();
    if (line != null) {
      return new XyzHeader(
          bytes, names(heading, columns(line, Comma.sniff(lines.input()))), count, words(line));
    } else if (!titles.isEmpty() && !startsWithAxes(heading)) {
      throw lines.fault(
          "the file has no row of numbers; " + Scope.option("from csv") + " reads other tables");
    }
    return new XyzHeader(bytes, heading.isEmpty() ? AXES : split(heading), count, List.of());
  }

  /** Returns whether a line is a comment that does not name the columns. */
  static boolean isComment(String line) {
    String text = COMMENT_MARK.matcher(line).replaceFirst("");
    return text.length() < line.length() && !startsWithAxes(text);
  }

  static boolean startsWithAxes(String line) {
    List<String> names = split(line.toLowerCase(Locale.ROOT));
    return names.size() >= AXES.size() && names.subList(0, AXES.size()).equals(AXES);
  }

  /** A row with one damaged value is still a row, so that it is refused and not skipped. */
  private static boolean isRow(String line) {
    List<String> words = words(line.replaceFirst("#.*", ""));
    return 2 * words.stream().filter(NUMBER.asMatchPredicate()).count() > words.size();
  }

  static boolean isAllNumbers(String line) {
    return words(line).stream().allMatch(NUMBER.asMatchPredicate());
  }

  static List<String> words(String line) {
    return SEPARATORS.splitAsStream(line).filter(word -> !word.isEmpty()).toList();
  }

  private static int columns(String row, Comma comma) {
    int columns = 0;
    for (int i = 0; i < row.length() && row.charAt(i) != '#'; i++) {
      boolean starts = i == 0 || comma.separates(row.charAt(i - 1));
      columns += starts && !comma.separates(row.charAt(i)) ? 1 : 0;
    }
    Limits.check(Limit.COLUMNS, columns, "the count of a point's values");
    return columns;
  }

  /** A heading that does not have a name for each column is a title. */
  private static List<String> names(String heading, int columns) {
    List<String> names = split(heading);
    if (names.size() > columns) {
      // Where something else separates them, names may have blanks.
      names =
          Stream.of(heading.split("[\t,;|]", 0))
              .map(name -> name.strip().replace("\"", ""))
              .toList();
    }
    return names.size() == columns ? names : usualNames(columns);
  }

  static List<String> usualNames(int columns) {
    return IntStream.range(0, columns)
        .mapToObj(i -> i < AXES.size() ? AXES.get(i) : "c" + i)
        .toList();
  }

  private static List<String> split(String heading) {
    return NAME.matcher(heading)
        .results()
        .map(name -> name.group(1) != null ? name.group(1) : name.group())
        .toList();
  }
}

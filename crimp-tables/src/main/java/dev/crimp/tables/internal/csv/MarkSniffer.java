package dev.crimp.tables.internal.csv;

import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.text.CellKind;
import dev.crimp.internal.text.NumberMarks;
import dev.crimp.io.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells the decimal mark and the thousands mark of a file from its first rows. */
final class MarkSniffer {
  private static final int JUDGED_FIELDS = 64;
  private static final Pattern BELOW_THOUSAND = Pattern.compile("-?\\d{1,3}");
  private static final Pattern THOUSANDS = Pattern.compile("-?[1-9]\\d{0,2}\\.\\d{3}");
  private static final Pattern MILLIONS = Pattern.compile("-?[1-9]\\d{0,2}(?:\\.\\d{3}){2}");

  private MarkSniffer() {}

  /** Returns the marks, and adds to {@code notes} where the rows leave a doubt. */
  static NumberMarks sniff(
      List<Line> rows, List<Line> body, Dialect dialect, CsvOptions options, List<String> notes) {
    Character decimal = options.decimalMark();
    Character thousands = options.settings().get(Option.THOUSANDS_MARK);
    if (thousands != null) {
      boolean comma =
          thousands == '.'
              || (thousands != ','
                  && (decimal != null
                      ? decimal == ','
                      : sniff(rows, dialect, null, notes).comma()));
      return new NumberMarks(comma, NumberMarks.grouping(thousands));
    }
    boolean semicolons = dialect.separator() == ';';
    if (decimal == null && semicolons && pointsGroupMillions(body)) {
      return NumberMarks.grouped(true);
    }
    NumberMarks marks = sniff(rows, dialect, decimal, notes);
    // Field by field: linking a record's own equals takes a tenth of a short command's time.
    String unsure =
        decimal == null && !marks.comma() && marks.grouping() == 0
            ? firstUnsurePoint(body, semicolons)
            : null;
    if (unsure != null) {
      notes.add(
          unsure
              + " is read as a fraction; "
              + Scope.option("thousands-mark .")
              + " reads it as thousands");
    }
    return marks;
  }

  /** Returns whether some number is like 1.234.567, and none has a point that must be decimal. */
  private static boolean pointsGroupMillions(List<Line> body) {
    boolean millions = false;
    for (Line row : body) {
      for (int field = 0; field < Math.min(row.fields(), JUDGED_FIELDS); field++) {
        String word = row.word(field);
        millions |= MILLIONS.matcher(word).matches();
      }
    }
    return millions
        && body.stream()
            .allMatch(
                row ->
                    IntStream.range(0, row.fields())
                        .filter(field -> row.kind(field) == CellKind.POINT_NUMBER)
                        .allMatch(field -> THOUSANDS.matcher(row.word(field)).matches()));
  }

  /**
   * Returns a number such as 1.234 if its column could hold whole numbers only, and the file has
   * semicolons or the column's zeros are those of thousands: 980 beside 12.500.
   */
  private static @Nullable String firstUnsurePoint(List<Line> body, boolean semicolons) {
    int fields = body.isEmpty() ? 0 : Math.min(body.get(0).fields(), JUDGED_FIELDS);
    for (int field = 0; field < fields; field++) {
      List<String> pointed = new ArrayList<>();
      int small = 0;
      int judged = 0;
      for (; judged < body.size(); judged++) {
        String word = body.get(judged).word(field);
        if (THOUSANDS.matcher(word).matches()) {
          pointed.add(word);
        } else if (BELOW_THOUSAND.matcher(word).matches()) {
          small++;
        } else if (body.get(judged).kind(field) != CellKind.NULL) {
          break;
        }
      }
      boolean telling = small > 0 && pointed.stream().anyMatch(word -> word.endsWith("0"));
      if (judged == body.size() && !pointed.isEmpty() && (semicolons || telling)) {
        return pointed.get(0);
      }
    }
    return null;
  }

  private static NumberMarks sniff(
      List<Line> rows, Dialect dialect, @Nullable Character given, List<String> notes) {
    int sure = 0;
    int unsure = 0;
    for (Line row : rows) {
      for (int field = 0; field < row.fields(); field++) {
        CellKind kind = row.hasMarksBesidesAPoint(field) ? row.kind(field) : CellKind.TEXT;
        sure += kind == CellKind.COMMA_NUMBER ? 1 : 0;
        unsure += kind == CellKind.COMMA_OR_THOUSANDS ? 1 : 0;
        NumberMarks proved =
            kind == CellKind.GROUPED_NUMBER
                ? NumberMarks.provedBy(row.bytes(), row.start(field), row.end(field))
                : null;
        if (proved != null && (given == null || proved.comma() == (given == ','))) {
          return proved;
        }
      }
    }
    if (given != null) {
      return NumberMarks.grouped(given == ',');
    }
    if (sure + unsure == 0) {
      return NumberMarks.POINT;
    }
    int points = countPoints(rows);
    boolean comma = sure + unsure > points && (sure > 0 || dialect.separator() == ';');
    if (!comma) {
      notes.add(
          "numbers with a comma are kept as text; "
              + Scope.option("decimal-mark")
              + " or "
              + Scope.option("thousands-mark")
              + " says how to read them");
    } else if (points > 0) {
      notes.add(
          "numbers with a point are kept as text; "
              + Scope.option("decimal-mark ,")
              + " reads it as thousands");
    } else if (sure == 0) {
      notes.add(
          "1,234 is read with a decimal comma; "
              + Scope.option("decimal-mark .")
              + " reads it as thousands");
    } else if (dialect.separator() == ',') {
      notes.add(
          "cells such as \"1,5\" are read as numbers with a decimal comma; if they are lists, "
              + Scope.option("decimal-mark .")
              + " keeps them as text");
    }
    return comma ? NumberMarks.COMMA : NumberMarks.POINT;
  }

  private static int countPoints(List<Line> rows) {
    int points = 0;
    for (Line row : rows) {
      for (int field = 0; field < row.fields(); field++) {
        points += row.kind(field) == CellKind.POINT_NUMBER ? 1 : 0;
      }
    }
    return points;
  }
}

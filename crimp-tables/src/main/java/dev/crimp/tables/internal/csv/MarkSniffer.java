package dev.crimp.tables.internal.csv;

import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.text.CellKind;
import dev.crimp.internal.text.NumberMarks;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells the decimal mark and the thousands mark of a file from its first rows. */
final class MarkSniffer {
  private MarkSniffer() {}

  /** Returns the marks, and adds to {@code notes} where the rows leave a doubt. */
  static NumberMarks sniff(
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

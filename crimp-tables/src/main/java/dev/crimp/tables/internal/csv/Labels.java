package dev.crimp.tables.internal.csv;

import dev.crimp.internal.text.CellKind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the rows below a table's names that are still its header: units, or further names. */
final class Labels {
  private static final int MOST_ROWS = 4;

  /** Words that are not units say nothing unless this many rows of values follow. */
  private static final int FEWEST_ROWS_BELOW = 4;

  private static final Pattern UNIT =
      Pattern.compile(
          "\\[.*]|\\(\\D.*\\)|\\D*[%°µμ²³‰$€£¥]\\D*|[\\p{L}1][\\p{L}^\\d]{0,4}/[\\p{L}^\\d]{1,5}"
              + "|[nµumckhMG]?(?:m|g|s|l|L|V|A|W|Wh|J|N|Pa|Hz|B|bar|mol)[23]?"
              + "|deg ?[CF]?|[CFKht]|min|sec|rpm|ppm|ppb|psi|rad|dB|ft|lbs?|mph|EUR|USD|GBP|UTC"
              + "|(?i:units?|count|days?|years?|seconds|[ymdhs]{2,4}(?:[-/.: ][ymdhs]{2,4})+)");

  /** A spreadsheet's error or a value below a limit, which is data. */
  private static final Pattern FAILED_VALUE = Pattern.compile("[#<>].*|[-+(]?\\d[^/]*");

  /** A unit that is long enough to be a name as well. */
  private static final Pattern NAME = Pattern.compile("(?!deg[CF]$|.(?:bar|mol)$)\\p{L}{4,}.*");

  private static final Pattern RULE = Pattern.compile("[-=]+");

  private Labels() {}

  /** Returns how many of the rows after the first belong to the header. */
  static int count(List<Line> rows) {
    for (int last = Math.min(MOST_ROWS, rows.size() - 2); last > 0; last--) {
      List<Line> body = rows.subList(last + 1, rows.size());
      if (!rows.get(last).hasValue() && isLabelled(rows.subList(0, last + 1), body)) {
        // pandas ends a header of several rows with one for the name of the index.
        boolean blank = body.size() > 1 && body.get(0).usedFields() == 0 && last > 1;
        return last + (blank ? 1 : 0);
      }
    }
    return rows.size() > 2 && isRule(rows.get(1)) && !isRule(rows.get(2)) ? 1 : 0;
  }

  /** Returns whether a row only underlines the names, or says that none has a unit. */
  private static boolean isRule(Line row) {
    for (int field = 0; field < row.fields(); field++) {
      if (!isRule(row.word(field))) {
        return false;
      }
    }
    return row.fields() > 1;
  }

  static boolean isRule(String word) {
    return RULE.matcher(word).matches();
  }

  private static boolean isLabelled(List<Line> header, List<Line> body) {
    Line last = header.get(header.size() - 1);
    List<Line> above = header.subList(0, header.size() - 1);
    if (!above.stream().allMatch(line -> line.hasTextOverValues(body))) {
      return false;
    }
    return labelsValues(last, body)
        || (above.size() > 1 && last.hasTextOverValues(body) && labelsValues(above.get(1), body));
  }

  private static boolean labelsValues(Line row, List<Line> body) {
    List<String> labels = new ArrayList<>();
    boolean everyColumn = true;
    boolean otherText = false;
    for (int field = 0; field < row.fields(); field++) {
      boolean text = row.kind(field) == CellKind.TEXT;
      if (!Line.holdOnlyValues(body, field)) {
        otherText |= text && !isUnit(row.word(field));
      } else if (text) {
        labels.add(row.word(field));
      } else {
        everyColumn = false;
      }
    }
    int distinct = new HashSet<>(labels).size();
    if (distinct == 0 || labels.stream().anyMatch(word -> FAILED_VALUE.matcher(word).matches())) {
      return false;
    } else if (2 * labels.stream().filter(Labels::isUnit).count() >= labels.size()) {
      return !otherText || distinct > 1;
    }
    return everyColumn && body.size() >= FEWEST_ROWS_BELOW && distinct > (otherText ? 2 : 1);
  }

  /** Returns whether most of a row's texts are units, and no words that could be names. */
  static boolean areUnits(Line row) {
    return areUnits(
        IntStream.range(0, row.fields())
            .filter(field -> row.kind(field) == CellKind.TEXT)
            .mapToObj(row::word)
            .toList());
  }

  static boolean areUnits(List<String> words) {
    int lead = 0;
    for (String word : words) {
      if (!word.isEmpty()) {
        lead += isUnit(word) && !NAME.matcher(word).matches() ? 1 : -1;
      }
    }
    return lead > 0;
  }

  static boolean isUnit(String word) {
    return UNIT.matcher(word).matches();
  }
}

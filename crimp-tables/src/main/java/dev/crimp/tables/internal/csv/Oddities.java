package dev.crimp.tables.internal.csv;

import dev.crimp.ValueType;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.text.CellKind;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Looks in parsed columns for cells and rows that are probably not what their reader expects. */
final class Oddities {
  private static final int SAMPLE_ROWS = 24;
  private static final int LONGEST_UNIT = 4;
  private static final String NUMBER_CHARACTERS = "0123456789.,+- \u00A0";

  private static final Pattern SHORT_DATE =
      Pattern.compile("\"?\\w{1,9}([-/. ])\\w{1,9},?\\1\\d\\d\\b");

  private Oddities() {}

  /** Notes a column that is text only because of a few cells, or of a unit beside each number. */
  static void checkText(Column column, int index, long firstRow, Findings findings) {
    if (column.type().valueType() != ValueType.TEXT) {
      return;
    }
    Texts texts = column.texts();
    int valueLead = 0;
    List<String> others = new ArrayList<>();
    for (int row = 0; row < column.rows(); row += (column.rows() / SAMPLE_ROWS) | 1) {
      int entry = (int) column.values()[row];
      CellKind kind = column.isNull(row) ? CellKind.NULL : kind(texts, entry);
      if (kind == CellKind.TEXT) {
        valueLead -= 2;
        others.add(text(texts, entry));
      } else if (kind.isValue()) {
        valueLead++;
      }
    }
    if (valueLead >= 0) {
      // Nulls alone say nothing.
      if (valueLead > 0 || !others.isEmpty()) {
        noteFirstWord(column, index, firstRow, findings);
      }
    } else if (others.size() > 1 && others.stream().allMatch(Oddities::isShortDate)) {
      findings.addShortYears(index);
    } else if (others.size() > 1 && shareAUnit(others)) {
      findings.addUnits(index);
    }
  }

  /** Notes a text that looks like a quoted field which was cut at an escaped quote. */
  static void checkEscapes(Column column, int index, Findings findings) {
    Texts texts = column.texts();
    for (int entry = 0; entry < texts.count(); entry++) {
      int start = texts.start(entry);
      int end = texts.start(entry + 1);
      if (start < end
          && texts.bytes()[start] == '"'
          && Escapes.occurIn(texts.bytes(), start, end)) {
        findings.addEscapes(index);
        return;
      }
    }
  }

  private static void noteFirstWord(Column column, int index, long firstRow, Findings findings) {
    Texts texts = column.texts();
    // Entries are in the order of their first rows.
    int entry = 0;
    while (entry < texts.count() && kind(texts, entry) != CellKind.TEXT) {
      entry++;
    }
    for (int row = 0; entry < texts.count() && row < column.rows(); row++) {
      if (column.values()[row] == entry && !column.isNull(row)) {
        findings.addWordAmongValues(index, firstRow + row, text(texts, entry));
        return;
      }
    }
  }

  /** Returns whether a cell would be a date, or start with one, if its year had four digits. */
  private static boolean isShortDate(String cell) {
    Matcher date = SHORT_DATE.matcher(cell);
    if (!date.lookingAt()) {
      return false;
    }
    int year = date.end() - 2;
    byte[] whole =
        (cell.substring(0, year) + "20" + cell.substring(year)).getBytes(StandardCharsets.UTF_8);
    return CellKind.of(Arrays.copyOf(whole, whole.length + Marks.PADDING), 0, whole.length)
        == CellKind.OTHER_VALUE;
  }

  private static boolean shareAUnit(List<String> cells) {
    String unit = unit(cells.get(0));
    for (int i = 1; i < cells.size() && !unit.isEmpty(); i++) {
      if (!unit(cells.get(i)).equals(unit)) {
        return false;
      }
    }
    return !unit.isEmpty();
  }

  /** Returns the currency sign before a number or the short word after it; otherwise nothing. */
  private static String unit(String cell) {
    int sign = cell.startsWith("-") ? 1 : 0;
    boolean currency =
        sign < cell.length() && Character.getType(cell.charAt(sign)) == Character.CURRENCY_SYMBOL;
    int start = currency ? sign + 1 : 0;
    int end = start;
    while (end < cell.length() && NUMBER_CHARACTERS.indexOf(cell.charAt(end)) >= 0) {
      end++;
    }
    if (end == start || cell.length() - end > (currency ? 0 : LONGEST_UNIT)) {
      return "";
    }
    return currency ? cell.substring(sign, start) : cell.substring(end);
  }

  /** Notes rows that end the file and are probably no data. */
  static void checkEnd(List<Column> columns, Findings findings) {
    int rows = columns.get(0).rows();
    int empty = 0;
    Column first = null;
    while (columns.size() > 1
        && empty < rows
        && (first = firstFilled(columns, rows - 1 - empty)) == null) {
      empty++;
    }
    if (first != null && first.type().valueType() == ValueType.TEXT) {
      String label = text(first.texts(), (int) first.values()[rows - 1 - empty]);
      if (Footer.isTotal(label)) {
        findings.addClosing(
            "the last row looks like totals, but is read as data; "
                + Scope.option("rows")
                + " leaves it out");
      }
    }
    if (empty > 0) {
      findings.addClosing(
          "the last "
              + empty
              + " row(s) hold only separators or nulls, and are read as rows of nulls");
    }
  }

  private static @Nullable Column firstFilled(List<Column> columns, int row) {
    for (Column column : columns) {
      if (!column.isNull(row)) {
        return column;
      }
    }
    return null;
  }

  private static CellKind kind(Texts texts, int entry) {
    return CellKind.of(texts.bytes(), texts.start(entry), texts.start(entry + 1));
  }

  private static String text(Texts texts, int entry) {
    return new String(
        texts.bytes(), texts.start(entry), texts.length(entry), StandardCharsets.UTF_8);
  }
}

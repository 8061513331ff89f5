package dev.crimp.tables.internal.csv;

import dev.crimp.internal.limit.Limits;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.text.Doubt;
import dev.crimp.io.Limit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** What the user should know about a file. Workers add to it in any order, to the same effect. */
final class Findings {
  private static final int MOST_NAMES = 3;
  private static final int LONGEST_NAME = 40;

  private final List<String> opening;
  private final List<String> names;
  private final BitSet dayOrMonth = new BitSet();
  private final BitSet notUtf8 = new BitSet();
  private final BitSet shortYears = new BitSet();
  private final BitSet withUnits = new BitSet();
  private final BitSet withWords = new BitSet();
  private final List<String> closing = new ArrayList<>();
  private long firstWordRow = Long.MAX_VALUE;
  private String firstWord = "";
  private long firstLongRecord = Long.MAX_VALUE;
  private boolean overlongLine;
  private boolean headerNotUtf8;

  Findings(List<String> opening, List<String> names) {
    this.opening = opening;
    this.names = names;
  }

  synchronized void addDoubt(int column, Doubt doubt) {
    (doubt == Doubt.DAY_OR_MONTH ? dayOrMonth : notUtf8).set(column);
  }

  synchronized void addShortYears(int column) {
    shortYears.set(column);
  }

  synchronized void addUnits(int column) {
    withUnits.set(column);
  }

  /** Notes a cell that makes a column of values text. A row's columns must come in order. */
  synchronized void addWordAmongValues(int column, long row, String word) {
    withWords.set(column);
    if (row < firstWordRow) {
      firstWordRow = row;
      firstWord = quote(word);
    }
  }

  /** Adds a note about the end of the file. */
  synchronized void addClosing(String note) {
    closing.add(note);
  }

  synchronized void addHeaderNotUtf8() {
    headerNotUtf8 = true;
  }

  /** Notes a row, counted from 0, with values past the last column. */
  synchronized void addLongRow(long row) {
    firstLongRecord = Math.min(firstLongRecord, row);
  }

  synchronized void addOverlongLine() {
    overlongLine = true;
  }

  synchronized List<String> notes() {
    List<String> notes = new ArrayList<>(opening);
    if (headerNotUtf8 || !notUtf8.isEmpty()) {
      notes.add(
          "text in "
              + (notUtf8.isEmpty() ? "the header" : list(notUtf8))
              + " is not UTF-8 and is read as Windows-1252; "
              + Scope.option("encoding")
              + " names another code page");
    }
    if (!dayOrMonth.isEmpty()) {
      notes.add(
          "dates in "
              + list(dayOrMonth)
              + " could be day first or month first, so they are kept as text;"
              + " "
              + Scope.option("day-first")
              + " or "
              + Scope.option("day-first false")
              + " settles it");
    }
    if (!shortYears.isEmpty()) {
      notes.add(
          "dates in "
              + list(shortYears)
              + " have years of two digits, whose century is unknown, so they are kept as text");
    }
    if (!withWords.isEmpty()) {
      notes.add(
          "numbers or dates in "
              + list(withWords)
              + " are kept as text, because of cells such as "
              + firstWord
              + (firstWordRow == 0
                  ? " in the first row, which may hold units or a second header"
                  : " near row " + (firstWordRow + 1)));
    }
    if (!withUnits.isEmpty()) {
      notes.add(
          "numbers in " + list(withUnits) + " have a unit or currency, so they are kept as text");
    }
    notes.addAll(closing);
    if (firstLongRecord != Long.MAX_VALUE) {
      notes.add(
          "rows with more than "
              + names.size()
              + " fields start near row "
              + (firstLongRecord + 1)
              + "; the extra fields are restored, but are in no column");
    }
    if (overlongLine) {
      notes.add(
          Limits.passed(Limit.LINE, "a line is restored but is in no row, since it is too long"));
    }
    return notes;
  }

  private String list(BitSet columns) {
    StringBuilder list = new StringBuilder(columns.cardinality() == 1 ? "column" : "columns");
    int column = columns.nextSetBit(0);
    for (int i = 0; i < MOST_NAMES && column >= 0; i++, column = columns.nextSetBit(column + 1)) {
      list.append(i == 0 ? " " : ", ").append(quote(names.get(column)));
    }
    return column < 0 ? list.toString() : list + " and others";
  }

  static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int at = 0; at < Math.min(text.length(), LONGEST_NAME); at++) {
      quoted.append(Character.isISOControl(text.charAt(at)) ? '?' : text.charAt(at));
    }
    return quoted.append('"').toString();
  }
}

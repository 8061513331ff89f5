package dev.crimp.tables.internal.csv;

import dev.crimp.internal.text.Doubt;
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

  synchronized boolean hasValuesOutsideColumns() {
    return overlongLine || firstLongRecord != Long.MAX_VALUE;
  }

  synchronized List<String> notes() {
    List<String> notes = new ArrayList<>(opening);
    if (headerNotUtf8 || !notUtf8.isEmpty()) {
      notes.add(
          "text in "
              + (notUtf8.isEmpty() ? "the header" : list(notUtf8))
              + " is not UTF-8 and is read as Windows-1252; --encoding names another code page");
    }
    if (!dayOrMonth.isEmpty()) {
      notes.add(
          "dates in "
              + list(dayOrMonth)
              + " could be day first or month first, so they are kept as text;"
              + " --day-first or --month-first settles it");
    }
    if (firstLongRecord != Long.MAX_VALUE) {
      notes.add(
          "rows with more than "
              + names.size()
              + " fields start near row "
              + (firstLongRecord + 1)
              + "; the extra fields are restored, but are in no column");
    }
    if (overlongLine) {
      notes.add("a line is longer than 16 MB; it is restored, but is in no row");
    }
    return notes;
  }

  private String list(BitSet columns) {
    StringBuilder list = new StringBuilder(columns.cardinality() == 1 ? "column" : "columns");
    int column = columns.nextSetBit(0);
    for (int i = 0; i < MOST_NAMES && column >= 0; i++, column = columns.nextSetBit(column + 1)) {
      String name = names.get(column);
      list.append(i == 0 ? " \"" : ", \"");
      for (int at = 0; at < Math.min(name.length(), LONGEST_NAME); at++) {
        list.append(Character.isISOControl(name.charAt(at)) ? '?' : name.charAt(at));
      }
      list.append('"');
    }
    return column < 0 ? list.toString() : list + " and others";
  }
}

package dev.crimp.tables.internal.csv;

import dev.crimp.internal.limit.Limits;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.text.Doubt;
import dev.crimp.io.Limit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** What the user should know about a file. Workers add to it in any order, to the same effect. */
final class Findings {
  private static final int MOST_NAMES = 3;
  private static final int LONGEST_NAME = 40;

  private final List<String> opening;
  private final List<String> names;
  private final boolean marksNoted;
  private final Map<Doubt, BitSet> doubts = new EnumMap<>(Doubt.class);
  private final BitSet withEscapes = new BitSet();
  private final BitSet shortYears = new BitSet();
  private final BitSet withUnits = new BitSet();
  private final BitSet withWords = new BitSet();
  private final List<String> closing = new ArrayList<>();
  private long firstWordRow = Long.MAX_VALUE;
  private String firstWord = "";
  private long firstLongRecord = Long.MAX_VALUE;
  private long firstShortRow = Long.MAX_VALUE;
  private boolean comments;
  private boolean overlongLine;
  private boolean headerNotUtf8;

  /** With {@code marksNoted}, an opening note is about the marks in numbers. */
  Findings(List<String> opening, List<String> names, boolean marksNoted) {
    this.marksNoted = marksNoted;
    this.opening = opening;
    this.names = names;
  }

  synchronized void addDoubt(int column, Doubt doubt) {
    columns(doubt).set(column);
  }

  private BitSet columns(Doubt doubt) {
    return doubts.computeIfAbsent(doubt, any -> new BitSet());
  }

  synchronized void addEscapes(int column) {
    withEscapes.set(column);
  }

  synchronized void addComments() {
    comments = true;
  }

  /** Notes a row between blanks whose missing cells could be any. */
  synchronized void addShortRow(long row) {
    firstShortRow = Math.min(firstShortRow, row);
  }

  void addFooter(Footer footer) {
    addClosing(
        "the last %s line(s), from %s on, are taken as totals or remarks, not as rows; %s keeps them"
            .formatted(
                footer.lines(),
                quote(footer.label()),
                Scope.option("schema " + quote(names.get(footer.field())) + "=text")));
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
    BitSet notUtf8 = columns(Doubt.NOT_UTF8);
    BitSet dayOrMonth = columns(Doubt.DAY_OR_MONTH);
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
                  ? " in the first row, which may hold units or a second header; "
                      + Scope.option("header-rows")
                      + " or "
                      + Scope.option("skip-rows")
                      + " settles it"
                  : " near row " + (firstWordRow + 1)));
    }
    if (!withUnits.isEmpty()) {
      notes.add(
          "numbers in " + list(withUnits) + " have a unit or currency, so they are kept as text");
    }
    addGuesses(notes);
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

  /** Adds the guesses that could change a value, each with the option that settles it. */
  private void addGuesses(List<String> notes) {
    String asText = Scope.option("schema NAME=text");
    add(
        notes,
        columns(Doubt.SAME_VALUE),
        "cells in %s are read as numbers, so that 1.1 and 1.10 are one value; %s keeps codes apart",
        asText);
    add(
        notes,
        columns(Doubt.ONLY_NULLS),
        "words such as NA in %s are read as nulls, unless other rows or files make the column"
            + " text; %s keeps them",
        asText);
    add(
        notes,
        marksNoted ? new BitSet() : columns(Doubt.GROUPED),
        "digits in groups of three in %s are kept as text; %s reads them as numbers",
        Scope.option("thousands-mark"));
    add(
        notes,
        withEscapes,
        "backslashes before quotes in %s are read as text; %s makes them escapes",
        Scope.option("escape"));
    if (!columns(Doubt.AFFIXED).isEmpty()) {
      notes.add(
          "numbers in "
              + list(columns(Doubt.AFFIXED))
              + " have a unit, a currency or an unusual minus, so they are kept as text");
    }
    if (comments) {
      notes.add(
          "lines that start with # are taken as comments, not as rows; "
              + Scope.option("comment")
              + " sets the mark");
    }
    if (firstShortRow != Long.MAX_VALUE) {
      notes.add(
          "rows with too few cells start near row "
              + (firstShortRow + 1)
              + "; blanks do not show which are missing, so the last ones are taken as null");
    }
  }

  private void add(List<String> notes, BitSet columns, String sentence, String option) {
    if (!columns.isEmpty()) {
      notes.add(sentence.formatted(list(columns), option));
    }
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

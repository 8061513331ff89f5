package dev.crimp.tables.internal.csv;

import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.text.CellRules;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Names a table's columns, and adds to its notes where that took a guess. */
final class ColumnNames {
  /** NumPy writes its header as a comment, but "# of rooms" is a name. */
  private static final Pattern COMMENTED = Pattern.compile("# (?!of )(\\S.*)");

  private static final Pattern NAME = Pattern.compile("[\\p{L}_][^\\s:=]*(?<![.,;!])");

  private final int columns;
  private final CellRules rules;
  private final List<String> notes;

  ColumnNames(int columns, CellRules rules, List<String> notes) {
    this.columns = columns;
    this.rules = rules;
    this.notes = notes;
  }

  /**
   * Takes the header's first row, or all its rows but units if that does not tell columns apart.
   */
  List<String> ofHeader(List<Line> header, List<Line> body) {
    List<String> names = texts(header.get(0));
    boolean gaps = names.lastIndexOf("") > 0;
    if (header.size() > 1 && (gaps || new HashSet<>(names).size() < names.size())) {
      names = join(header.stream().filter(row -> !Labels.areUnits(row)).toList(), names);
    }
    Matcher commented = COMMENTED.matcher(names.get(0));
    if (commented.matches() && Line.holdOnlyValues(body, 0) && !hasBlanks(commented.group(1))) {
      names.set(0, commented.group(1));
    }
    if (lacksRowNames(header.get(0), body)) {
      names.add(0, numbered(0));
      notes.add(
          "the header is one name short, so the first column is taken as the names of the rows; "
              + Scope.option("skip-rows")
              + " with "
              + Scope.option("fields")
              + " names the columns otherwise");
    }
    return filled(names);
  }

  private static boolean hasBlanks(String name) {
    return name.indexOf(' ') >= 0;
  }

  /** Names a table with no header: as given, from a comment just above it, or by number. */
  List<String> ofRows(@Nullable List<String> given, @Nullable Line above, boolean guessed) {
    if (given != null) {
      if (given.size() != columns) {
        notes.add(
            Scope.option("fields") + " has " + given.size() + " names for " + columns + " columns");
      }
      return filled(given);
    } else if (!guessed) {
      return filled(List.of());
    }
    List<String> words = above == null ? List.of() : wordsOfComment(above);
    if (words.size() == columns && words.stream().allMatch(NAME.asMatchPredicate())) {
      notes.add(
          "the comment above the table names its columns; "
              + Scope.option("header false")
              + " numbers them");
      return words;
    }
    notes.add(
        "the first row looks like data, so the columns are numbered; "
            + Scope.option("header")
            + " overrides");
    return filled(List.of());
  }

  private static List<String> wordsOfComment(Line line) {
    int start = line.start(0);
    String text = new String(line.bytes(), start, line.end() - start, StandardCharsets.UTF_8);
    return text.startsWith("#") ? List.of(text.substring(1).strip().split(",?\\s+|,")) : List.of();
  }

  /** R and pandas write no name above the names of the rows, which all differ. */
  private boolean lacksRowNames(Line header, List<Line> body) {
    Set<String> seen = new HashSet<>();
    return header.fields() == columns - 1
        && body.stream()
            .allMatch(
                row -> row.fields() >= columns && !row.word(0).isEmpty() && seen.add(row.word(0)));
  }

  /** Joins each column's names. In all rows but the last, a name also covers the gaps after it. */
  private List<String> join(List<Line> header, List<String> first) {
    List<Line> rows = header.stream().filter(row -> row.usedFields() > 0).toList();
    if (rows.size() < 2) {
      return first;
    }
    List<String> names = new ArrayList<>();
    String[] parts = new String[rows.size()];
    for (int field = 0; field < columns; field++) {
      List<String> present = new ArrayList<>();
      for (int row = 0; row < parts.length; row++) {
        String text = rows.get(row).text(field, rules);
        parts[row] = text.isEmpty() && field > 0 && row < parts.length - 1 ? parts[row] : text;
        if (!parts[row].isEmpty()) {
          present.add(parts[row]);
        }
      }
      names.add(String.join("_", present));
    }
    return names;
  }

  private List<String> texts(Line row) {
    List<String> texts = new ArrayList<>();
    for (int field = 0; field < Math.min(columns, row.fields()); field++) {
      texts.add(row.text(field, rules));
    }
    return texts;
  }

  private List<String> filled(List<String> names) {
    List<String> all = new ArrayList<>();
    for (int field = 0; field < columns; field++) {
      all.add(field < names.size() ? names.get(field) : numbered(field));
    }
    return all;
  }

  private static String numbered(int field) {
    return "column" + (field + 1);
  }
}

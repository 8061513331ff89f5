package dev.crimp.internal.text;

import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.Column;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Types the columns of one batch from all their cells. Each is tried as numbers, then as dates and
 * times, and is otherwise text; a cell that does not fit sends its column on to the next attempt.
 */
public final class TableParser {

  private enum Attempt {
    NUMBERS,
    GROUPED_NUMBERS,
    AFFIXED_NUMBERS,
    DAY_FIRST,
    MONTH_FIRST,
    TEXT
  }

  /** A typed column and what is doubtful about it, if anything. */
  public record Parsed(Column column, @Nullable Doubt doubt) {}

  /** With fewer different values in a sample, a dictionary does as well and is quicker. */
  private static final int FEWEST_AFFIXED_VALUES = 20;

  private final Cells cells;
  private final int column;
  private final CellRules rules;
  private final long[] values;
  private final int[] sample;
  private Attempt attempt = Attempt.NUMBERS;
  private ColumnParser parser;

  /** Whether the groups of digits that are tried could be anything but thousands. */
  private boolean groupsInDoubt;

  private TableParser(Cells cells, int column, CellRules rules) {
    this.cells = cells;
    this.column = column;
    this.rules = rules;
    this.values = BatchMemory.longsAtLeast(cells.rows());
    this.sample = cells.sample(column);
    this.parser = new NumberParser(cells, column, sample, rules.marks(), null, values);
  }

  public static List<Parsed> parse(Cells cells, CellRules rules) {
    TableParser[] columns = new TableParser[cells.columns()];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = new TableParser(cells, i, rules);
    }
    int blockRows = cells.blockRows();
    for (int from = 0; from < cells.rows(); from += blockRows) {
      for (TableParser column : columns) {
        column.read(from, Math.min(cells.rows(), from + blockRows));
      }
    }
    List<Parsed> parsed = new ArrayList<>(columns.length);
    for (TableParser column : columns) {
      parsed.add(column.finish());
    }
    return parsed;
  }

  /** Returns a cell as text, without its quotes. */
  public static String text(byte[] bytes, int start, int end, CellRules rules) {
    TextScanner scanner = new TextScanner(rules);
    scanner.scan(bytes, start, end);
    return new String(scanner.text.array(), 0, scanner.text.size(), StandardCharsets.UTF_8);
  }

  private void read(int from, int to) {
    for (int start = from; !parser.read(start, to); start = 0) {
      if (attempt != Attempt.NUMBERS || !(tryAffixes() || tryGroups(from, to))) {
        nextAttempt();
      }
    }
  }

  /** Goes on with affixes, if the sampled cells are many different numbers and some have them. */
  private boolean tryAffixes() {
    NumberMarks marks = rules.marks().withAffixes();
    NumberScanner scanner = new NumberScanner(marks);
    Span span = new Span();
    Set<Long> distinct = new HashSet<>();
    int affixed = 0;
    for (int row : sample) {
      cells.open(row, column, span);
      if (!scanner.scan(cells.bytes(), span.start, span.end)) {
        return false;
      }
      distinct.add(scanner.number.digits);
      affixed += Affixes.areIn(scanner.style) ? 1 : 0;
    }
    if (affixed < 2 || distinct.size() < FEWEST_AFFIXED_VALUES) {
      return false;
    }
    attempt = Attempt.AFFIXED_NUMBERS;
    parser = new NumberParser(cells, column, sample, marks, null, values);
    return true;
  }

  /** Goes on with a thousands mark, if that is what the first cell that is no number has. */
  private boolean tryGroups(int from, int to) {
    NumberScanner scanner = new NumberScanner(rules.marks());
    Span span = new Span();
    byte[] bytes = cells.bytes();
    int row = from;
    do {
      cells.open(row, column, span);
    } while (++row < to && (span.isNullWord(bytes) || scanner.scan(bytes, span.start, span.end)));
    NumberMarks marks = rules.marks().toGroup(bytes, span);
    if (marks == null) {
      return false;
    }
    attempt = Attempt.GROUPED_NUMBERS;
    groupsInDoubt = !marks.groupsOnlyNumbers();
    parser = new NumberParser(cells, column, sample, marks, null, values);
    return true;
  }

  private Parsed finish() {
    Column result = parser.finish();
    while (result == null) {
      nextAttempt();
      read(0, cells.rows());
      result = parser.finish();
    }
    if (attempt == Attempt.AFFIXED_NUMBERS) {
      return new Parsed(result.declaredAs(Conversions.TEXT), Doubt.AFFIXED);
    } else if (attempt == Attempt.GROUPED_NUMBERS && groupsInDoubt) {
      return new Parsed(result.declaredAs(Conversions.TEXT), Doubt.GROUPED);
    }
    return new Parsed(
        result, attempt == Attempt.NUMBERS ? NumberDoubts.of(result) : parser.doubt());
  }

  private void nextAttempt() {
    Boolean given = rules.dayFirst();
    if (attempt.compareTo(Attempt.DAY_FIRST) < 0) {
      attempt = given == null || given ? Attempt.DAY_FIRST : Attempt.MONTH_FIRST;
    } else {
      attempt = attempt == Attempt.DAY_FIRST && given == null ? Attempt.MONTH_FIRST : Attempt.TEXT;
    }
    boolean dayFirst = attempt == Attempt.DAY_FIRST;
    parser =
        attempt == Attempt.TEXT
            ? new TextParser(cells, column, rules, values)
            : new TimeParser(cells, column, sample, dayFirst, given != null, values);
  }
}

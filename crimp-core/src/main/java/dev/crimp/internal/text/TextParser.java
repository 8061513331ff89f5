package dev.crimp.internal.text;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.TextList;
import dev.crimp.internal.table.Texts;
import org.jspecify.annotations.Nullable;

/**
 * Reads any column, as text or booleans. Cells go into a dictionary as typed, so that quotes and
 * encodings are looked at once for each distinct cell.
 */
final class TextParser implements ColumnParser {
  /** In place of a code or value: an empty cell, and a null that is spelled some other way. */
  private static final int EMPTY = -1;

  private static final int NULL = -2;

  private final Cells cells;
  private final int column;
  private final CellRules rules;
  private final long[] values;
  private final TextList dictionary = new TextList();
  private final TextScanner scanner;
  private final SpellingBuilder spelling;
  private final ShortCells shortCells;
  private boolean anyEmpty;

  TextParser(Cells cells, int column, CellRules rules, long[] values) {
    this.cells = cells;
    this.column = column;
    this.rules = rules;
    this.values = values;
    this.scanner = new TextScanner(rules);
    this.shortCells = new ShortCells(cells.rows());
    this.spelling = new SpellingBuilder(cells.rows());
  }

  @Override
  public boolean read(int from, int to) {
    byte[] bytes = cells.bytes();
    for (int row = from; row < to; row++) {
      int start = cells.start(row, column);
      int end = cells.end(row, column);
      if (start == end) {
        values[row] = EMPTY;
        anyEmpty = true;
      } else {
        int code = dictionary.intern(bytes, start, end);
        values[row] = code;
        if (shortCells.offer(bytes, start, end - start, code)) {
          row = shortCells.read(cells, column, row + 1, to, values) - 1;
        }
      }
    }
    return true;
  }

  @Override
  public Column finish() {
    Texts typed = dictionary.toTexts();
    if (areBooleans(typed)) {
      return finishBooleans(typed);
    }
    for (int i = 0; i < typed.count(); i++) {
      if (!scanner.isBare(typed.bytes(), typed.start(i), typed.start(i + 1))) {
        return finishTexts(typed);
      }
    }
    for (int row = 0; anyEmpty && row < cells.rows(); row++) {
      if (values[row] == EMPTY) {
        values[row] = 0;
        spelling.addNull(cells, row, column);
      }
    }
    return spelling.toColumn(Conversions.TEXT, Conversions.TEXT, values, typed, 0);
  }

  @Override
  public @Nullable Doubt doubt() {
    return scanner.malformed ? Doubt.NOT_UTF8 : null;
  }

  private static boolean areBooleans(Texts typed) {
    Span span = new Span();
    for (int i = 0; i < typed.count(); i++) {
      span.open(typed.bytes(), typed.start(i), typed.start(i + 1));
      if (TextStyle.readBoolean(typed.bytes(), span.start, span.end) < 0
          && !span.isNullWord(typed.bytes())) {
        return false;
      }
    }
    return true;
  }

  private Column finishBooleans(Texts typed) {
    int[] meanings = new int[typed.count()];
    long[] styles = new long[typed.count()];
    Span span = new Span();
    for (int i = 0; i < meanings.length; i++) {
      span.open(typed.bytes(), typed.start(i), typed.start(i + 1));
      int word = TextStyle.readBoolean(typed.bytes(), span.start, span.end);
      meanings[i] = word < 0 ? NULL : word & 1;
      styles[i] = word < 0 ? 0 : span.frame | Style.of(TextStyle.LETTER_CASE, word >> 1);
    }
    Majority usual = new Majority();
    for (int row = 0; row < cells.rows(); row++) {
      long code = values[row];
      if (code != EMPTY && meanings[(int) code] != NULL) {
        usual.add(styles[(int) code]);
      }
    }
    translate(meanings, styles, usual.winner);
    ColumnType type = ColumnType.of(ValueType.BOOL);
    return spelling.toColumn(type, type, values, Texts.EMPTY, usual.winner);
  }

  private Column finishTexts(Texts typed) {
    TextList texts = new TextList();
    int[] meanings = new int[typed.count()];
    long[] styles = new long[typed.count()];
    boolean[] needsQuotes = new boolean[typed.count()];
    boolean[] ascii = new boolean[typed.count()];
    boolean[] escapesMatter = new boolean[typed.count()];
    long escapes = 0;
    for (int i = 0; i < meanings.length; i++) {
      scanner.scan(typed.bytes(), typed.start(i), typed.start(i + 1));
      byte[] text = scanner.text.array();
      int length = scanner.text.size();
      meanings[i] = scanner.isNull() ? NULL : texts.intern(text, 0, length);
      needsQuotes[i] = TextStyle.needsQuotes(text, 0, length, rules.separator());
      ascii[i] = scanner.ascii;
      escapesMatter[i] = scanner.escapesMatter;
      escapes |= scanner.style & (TextStyle.ESCAPED | TextStyle.ESCAPE);
      styles[i] =
          scanner.style == Style.LITERAL
              ? spelling.literal(typed.bytes(), typed.start(i), typed.start(i + 1))
              : scanner.style;
    }
    long usual = usualStyle(styles, needsQuotes, ascii) | escapes;
    for (int i = 0; i < styles.length; i++) {
      boolean quoted = Style.has(usual, TextStyle.QUOTED_IF_NEEDED) && needsQuotes[i];
      long shown = usual & (ascii[i] ? Style.FRAME : Style.FRAME | TextStyle.WINDOWS);
      shown |= escapesMatter[i] ? escapes : 0;
      styles[i] = styles[i] == (quoted ? shown | Style.QUOTED : shown) ? usual : styles[i];
    }
    translate(meanings, styles, usual);
    return spelling.toColumn(Conversions.TEXT, Conversions.TEXT, values, texts.toTexts(), usual);
  }

  private long usualStyle(long[] styles, boolean[] needsQuotes, boolean[] ascii) {
    Majority blanks = new Majority();
    Majority encoding = new Majority();
    int alwaysQuotedLead = 0;
    for (int row = 0; row < cells.rows(); row++) {
      long code = values[row];
      if (code != EMPTY && !Style.has(styles[(int) code], Style.LITERAL)) {
        long style = styles[(int) code];
        blanks.add(style & (Style.LEAD | Style.TRAIL));
        if (!ascii[(int) code]) {
          encoding.add(style & TextStyle.WINDOWS);
        }
        if (!needsQuotes[(int) code]) {
          alwaysQuotedLead += Style.has(style, Style.QUOTED) ? 1 : -1;
        }
      }
    }
    long ifNeeded = TextStyle.QUOTED_IF_NEEDED | Style.of(TextStyle.SEPARATOR, rules.separator());
    return blanks.winner | encoding.winner | (alwaysQuotedLead > 0 ? Style.QUOTED : ifNeeded);
  }

  /** Replaces each row's code by what it means, and notes the nulls and unusual styles. */
  private void translate(int[] meanings, long[] styles, long usual) {
    for (int row = 0; row < cells.rows(); row++) {
      int code = (int) values[row];
      if (code == EMPTY || meanings[code] == NULL) {
        values[row] = 0;
        spelling.addNull(cells, row, column);
      } else {
        values[row] = meanings[code];
        if (styles[code] != usual) {
          spelling.add(row, styles[code]);
        }
      }
    }
  }
}

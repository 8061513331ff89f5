package dev.crimp.internal.text;

import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Spelling;
import dev.crimp.internal.table.TextList;
import dev.crimp.internal.table.Texts;
import java.util.Arrays;

/**
 * Gives columns the spelling of a clean file: UTF-8, quotes only where needed, no padding, decimal
 * points, ISO dates and empty nulls. Numbers keep their digits as typed. Threads may share it.
 *
 * @param separator an ASCII character
 * @param escapeControls whether control characters and malformed bytes print as {@code \xNN}
 * @param guardFormulas whether text that a spreadsheet would run gets an apostrophe before it
 */
public record Respeller(byte separator, boolean escapeControls, boolean guardFormulas) {
  private static final String FORMULA_STARTS = "=+-@\t\r";
  private static final String SEPARATORS_IN_NO_VALUE = ",;\t|";
  private static final String HEX = "0123456789abcdef";

  public Column respell(Column stored) {
    boolean text = stored.declared().valueType() == ValueType.TEXT || LongCells.areIn(stored);
    Column column = text ? Conversions.convert(stored, Conversions.TEXT) : stored;
    Texts texts = column.texts();
    TextList entries = new TextList();
    for (int i = 0; i < texts.count(); i++) {
      writeText(texts.bytes(), texts.start(i), texts.start(i + 1), entries.bytes());
      entries.endEntry();
    }
    Spelling spelling =
        column.type().valueType() == ValueType.TEXT
            ? CellPrinter.uniform(0)
            : cleanSpelling(column);
    return new Column(
        column.type(),
        column.declared(),
        column.rows(),
        column.values(),
        column.nulls(),
        entries.toTexts(),
        spelling);
  }

  private Spelling cleanSpelling(Column column) {
    Spelling typed = CellPrinter.spellingOf(column);
    long usual = clean(typed.valueStyle(), column);
    int[] rows = new int[typed.rows().length];
    long[] styles = new long[rows.length];
    int count = 0;
    for (int i = 0; i < rows.length; i++) {
      int row = typed.rows()[i];
      long style = clean(typed.styles()[i], column);
      if (row >= 0 && row < column.rows() && !column.isNull(row) && style != usual) {
        rows[count] = row;
        styles[count++] = style;
      }
    }
    Texts literals = cleanLiterals(typed.literals());
    return new Spelling(
        usual, 0, Arrays.copyOf(rows, count), Arrays.copyOf(styles, count), literals);
  }

  private long clean(long style, Column column) {
    if (Style.has(style, Style.LITERAL)) {
      return style;
    }
    long quotes = SEPARATORS_IN_NO_VALUE.indexOf(separator) < 0 ? Style.QUOTED : 0;
    if (Conversions.isNumber(column.type()) || column.type().valueType() == ValueType.BOOL) {
      return NumberStyle.plain(style) | quotes;
    }
    return TimeStyle.toIso(style) | quotes;
  }

  private Texts cleanLiterals(Texts literals) {
    TextList cleaned = new TextList();
    Span span = new Span();
    for (int i = 0; i < literals.count(); i++) {
      span.open(literals.bytes(), literals.start(i), literals.start(i + 1));
      byte[] number = Arrays.copyOfRange(literals.bytes(), span.start, span.end);
      for (int at = 0; at < number.length; at++) {
        boolean letterD =
            (number[at] | 0x20) == 'd'
                && at + 1 < number.length
                && (number[at + 1] == '+' || number[at + 1] == '-');
        number[at] = (byte) (number[at] == ',' ? '.' : number[at] + (letterD ? 1 : 0));
      }
      writeText(number, 0, number.length, cleaned.bytes());
      cleaned.endEntry();
    }
    return cleaned.toTexts();
  }

  /** Appends a UTF-8 text as one cell. */
  public void writeText(byte[] text, int start, int end, ByteWriter out) {
    long style = TextStyle.QUOTED_IF_NEEDED | Style.of(TextStyle.SEPARATOR, separator);
    boolean guarded = guardFormulas && isFormula(text, start, end);
    if (!guarded && !escapeControls) {
      TextStyle.write(out, text, start, end, style);
      return;
    }
    ByteWriter safe = new ByteWriter(end - start + 1);
    if (guarded) {
      safe.u8('\'');
    }
    if (escapeControls) {
      escape(text, start, end, safe);
    } else {
      safe.bytes(text, start, end - start);
    }
    TextStyle.write(out, safe.array(), 0, safe.size(), style);
  }

  private static boolean isFormula(byte[] text, int start, int end) {
    return end - start > 1
        && FORMULA_STARTS.indexOf(text[start]) >= 0
        && !new NumberScanner(NumberMarks.POINT).scan(text, start, end);
  }

  private static void escape(byte[] text, int start, int end, ByteWriter out) {
    int at = start;
    while (at < end) {
      int point = Utf8.read(text, at, end);
      if (point >= 0 && (!Character.isISOControl(point) || point == '\n' || point == '\t')) {
        Utf8.write(point, out);
      } else {
        int code = point < 0 ? text[at] & 0xFF : point;
        out.u8('\\');
        out.u8('x');
        out.u8(HEX.charAt(code >> 4));
        out.u8(HEX.charAt(code & 15));
      }
      at += point < 0 ? 1 : Utf8.length(point);
    }
  }
}

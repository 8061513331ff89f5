package dev.crimp.tables.internal.jsonl;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.TextList;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.text.CellCursor;
import dev.crimp.internal.text.CellRules;
import dev.crimp.internal.text.Cells;
import dev.crimp.internal.text.NumberMarks;
import dev.crimp.internal.text.TableParser;
import dev.crimp.internal.text.Utf8;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Strings, and values that are kept as JSON text. The side data have a style, and then the rows
 * that it does not spell as the file did.
 */
final class Strings {
  /** Beside a style of {@link Escapes}: the texts are JSON, and get no quotes. */
  private static final int JSON = 128;

  /** With fewer different texts, a dictionary does as well as numbers. */
  private static final int FEWEST_NUMBERS = 8;

  private static final CellRules RULES =
      new CellRules((byte) ',', false, NumberMarks.POINT, true, StandardCharsets.UTF_8);

  private Strings() {}

  /** Texts go into a dictionary as typed, so that each is unescaped once. */
  static final class Reading extends Shredder {
    private final boolean json;
    private final StringDictionary dictionary = new StringDictionary();

    Reading(Node node, Shared shared, Rows before, int rows) {
      super(node, shared, before, rows);
      json = node.json();
    }

    @Override
    int readValue(int start, int row) {
      int end = json ? Syntax.valueEnd(text, start) : Syntax.stringEnd(text, start);
      take(start, end, 0, row);
      return end;
    }

    @Override
    void take(int start, int end, int size, int row) {
      int quotes = json ? 0 : 1;
      words[row] = dictionary.add(text, start + quotes, end - quotes);
    }

    @Override
    Column column(int rows, boolean @Nullable [] nulls, ByteWriter sideData) {
      Texts typed = dictionary.toTexts();
      if (!isPlain(typed)) {
        return unescaped(typed, rows, nulls, sideData);
      }
      sideData.u8(json ? JSON : Escapes.NONE);
      sideData.varint(0);
      Column numbers = asNumbers(typed);
      return numbers != null
          ? gather(numbers, rows, nulls)
          : new Column(type, type, rows, words, nulls, typed, null);
    }

    private boolean isPlain(Texts typed) {
      int marks = Syntax.marks(typed.bytes(), typed.size());
      boolean plain = json || (marks & Syntax.BACKSLASH) == 0;
      for (int i = 0; plain && (marks & Syntax.BEYOND_ASCII) != 0 && i < typed.count(); i++) {
        plain = Utf8.isValid(typed.bytes(), typed.start(i), typed.start(i + 1));
      }
      return plain;
    }

    private Column unescaped(
        Texts typed, int rows, boolean @Nullable [] nulls, ByteWriter sideData) {
      Escapes escapes = new Escapes();
      TextList meanings = new TextList();
      ByteWriter work = new ByteWriter();
      int[] codes = new int[typed.count()];
      for (int i = 0; i < codes.length; i++) {
        work.resize(0);
        escapes.read(typed.bytes(), typed.start(i), typed.start(i + 1), !json, work);
        codes[i] = meanings.intern(work.array(), 0, work.size());
      }
      shared.hidesValues |= escapes.repaired;
      Texts texts = meanings.toTexts();
      boolean[] odd = new boolean[codes.length];
      for (int i = 0; i < codes.length; i++) {
        work.resize(0);
        Escapes.write(
            texts.bytes(), texts.start(codes[i]), texts.start(codes[i] + 1), escapes.style, work);
        odd[i] =
            !Arrays.equals(
                work.array(), 0, work.size(), typed.bytes(), typed.start(i), typed.start(i + 1));
      }
      sideData.u8(json ? JSON : escapes.style);
      int start = sideData.size();
      for (int row = 0, next = 0; row < rows; row++) {
        if (nulls == null || !nulls[row]) {
          int entry = (int) words[row];
          words[row] = codes[entry];
          if (odd[entry]) {
            sideData.varint(row - next);
            sideData.varint(typed.length(entry));
            sideData.bytes(typed.bytes(), typed.start(entry), typed.length(entry));
            next = row + 1;
          }
        }
      }
      sideData.prefixLength(start);
      return new Column(type, type, rows, words, nulls, texts, null);
    }
  }

  /** Returns texts as the numbers or times that spell them all, or null if there are none. */
  private static @Nullable Column asNumbers(Texts texts) {
    if (texts.count() < FEWEST_NUMBERS) {
      return null;
    }
    byte[] bytes = texts.bytes();
    for (int i = 0; i < texts.count(); i++) {
      // Readers take blanks and quotes round a number for padding.
      int first = texts.length(i) == 0 ? 0 : bytes[texts.start(i)];
      if (first < '#' || first > '9' || bytes[texts.start(i + 1) - 1] == ' ') {
        return null;
      }
    }
    byte[] cells = new byte[texts.size() + texts.count() + Syntax.PADDING];
    int[] bounds = new int[2 * texts.count()];
    for (int i = 0; i < texts.count(); i++) {
      bounds[2 * i] = texts.start(i) + i;
      bounds[2 * i + 1] = texts.start(i + 1) + i + 1;
      System.arraycopy(bytes, texts.start(i), cells, bounds[2 * i], texts.length(i));
    }
    for (int count : new int[] {FEWEST_NUMBERS, texts.count()}) {
      Column parsed = TableParser.parse(new Cells(cells, bounds, count, 1), RULES).get(0).column();
      if (Texts.holds(parsed.type()) || parsed.nulls() != null) {
        break;
      } else if (count == texts.count()) {
        return parsed;
      }
    }
    return null;
  }

  static final class Printing extends Printer {
    private final int style;
    private final ByteReader odd;
    private final @Nullable CellCursor numbers;
    private long nextOdd = -1;

    Printing(Column column, ByteReader sideData) {
      super(column);
      style = sideData.u8();
      odd = sideData.slice(sideData.varint());
      numbers = Texts.holds(column.type()) ? null : new CellCursor(column);
      findOdd();
    }

    private void findOdd() {
      nextOdd = odd.remaining() == 0 ? -1 : nextOdd + 1 + odd.count("a row", column.rows());
    }

    @Override
    void printValue(int row, ByteWriter out) {
      if (style != JSON) {
        out.u8('"');
      }
      if (row == nextOdd) {
        out.bytes(odd.sized());
        findOdd();
      } else if (numbers != null) {
        numbers.print(row, out);
      } else {
        Texts texts = column.texts();
        int entry = (int) column.values()[row];
        Escapes.write(
            texts.bytes(), texts.start(entry), texts.start(entry + 1), style & ~JSON, out);
      }
      if (style != JSON) {
        out.u8('"');
      }
    }
  }
}

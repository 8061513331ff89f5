package dev.crimp.tables.internal.jsonl;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Column;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Arrays, and objects that are maps, whose keys are one more column. */
final class Lists {
  private static final int COMMA = Punctuation.slot(0, false);
  private static final int OPEN = Punctuation.slot(0, true);
  private static final int CLOSE = Punctuation.slot(1, false);
  private static final int EMPTY = Punctuation.slot(1, true);
  private static final int COLON = 4;
  private static final List<String> OF_LIST = List.of(",", "[", "]", "[]");
  private static final List<String> OF_MAP = List.of(",", "{", "}", "{}", ":");

  private Lists() {}

  private static List<String> usualGaps(ColumnType type) {
    return type.valueType() == ValueType.MAP ? OF_MAP : OF_LIST;
  }

  static final class Reading extends Shredder {
    private final @Nullable Shredder keys;
    private final Shredder values;
    private final Punctuation.Writer gaps;
    private final Rows elements = new Rows();

    Reading(Node node, Shared shared, Rows before, int rows) {
      super(node, shared, before, rows);
      List<Node> children = node.children();
      keys = children.size() == 1 ? null : of(children.get(0), shared, elements, 0);
      values = of(children.get(children.size() - 1), shared, elements, 0);
      gaps = new Punctuation.Writer(usualGaps(type).size(), usualGaps(type)::get, shared.replay);
    }

    @Override
    int readValue(int start, int row) {
      int count = 0;
      int gap = start;
      int at = Syntax.skipBlanks(text, start + 1);
      while ((text[at] | 0x20) != '}') {
        add(count == 0 ? OPEN : COMMA, gap, at);
        if (keys != null) {
          gap = keys.read(at, count);
          at = Syntax.skipBlanks(text, Syntax.skipBlanks(text, gap) + 1);
          add(COLON, gap, at);
        }
        gap = values.read(at, count++);
        at = Syntax.skipBlanks(text, gap);
        at = text[at] == ',' ? Syntax.skipBlanks(text, at + 1) : at;
      }
      add(count == 0 ? EMPTY : CLOSE, gap, at + 1);
      size = count;
      end(count, row);
      return at + 1;
    }

    @Override
    void take(int start, int end, int count, int row) {
      gaps.addExpected((keys == null ? count : 2 * count) + 1);
      end(count, row);
    }

    private void end(int count, int row) {
      words[row] = count;
      elements.count += count;
      shared.cells += keys == null ? count : 2L * count;
    }

    private void add(int slot, int start, int end) {
      gaps.add(slot, slot, text, start, end);
    }

    @Override
    Column column(int rows, boolean @Nullable [] nulls, ByteWriter sideData) {
      gaps.writeTo(sideData);
      List<Column> children =
          keys == null
              ? List.of(values.finish(elements.count, sideData))
              : List.of(
                  keys.finish(elements.count, sideData), values.finish(elements.count, sideData));
      return Column.nested(type, rows, words, nulls, children);
    }
  }

  static final class Printing extends Printer {
    private final @Nullable Printer keys;
    private final Printer values;
    private final Punctuation.Reader gaps;
    private final int[] offsets;

    Printing(Column column, ColumnType type, ByteReader sideData) {
      super(column);
      gaps = new Punctuation.Reader(usualGaps(type).size(), usualGaps(type)::get, sideData);
      int last = type.children().size() - 1;
      keys = last == 0 ? null : of(column.children().get(0), type.children().get(0), sideData);
      values = of(column.children().get(last), type.children().get(last), sideData);
      offsets = column.offsets();
    }

    @Override
    void printValue(int row, ByteWriter out) {
      for (int element = offsets[row]; element < offsets[row + 1]; element++) {
        gaps.print(element == offsets[row] ? OPEN : COMMA, out);
        if (keys != null) {
          keys.print(element, out);
          gaps.print(COLON, out);
        }
        values.print(element, out);
      }
      gaps.print(offsets[row] == offsets[row + 1] ? EMPTY : CLOSE, out);
    }
  }
}

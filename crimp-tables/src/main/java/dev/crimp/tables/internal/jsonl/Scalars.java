package dev.crimp.tables.internal.jsonl;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.text.CellCursor;
import dev.crimp.internal.text.Cells;
import dev.crimp.internal.text.DeclaredParser;
import dev.crimp.internal.text.Digits;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Numbers and booleans. */
final class Scalars {
  private Scalars() {}

  /** Reads booleans and signed integers, which JSON spells in one way only. */
  static final class Words extends Shredder {
    Words(Node node, Shared shared, Rows before, int rows) {
      super(node, shared, before, rows);
    }

    @Override
    int readValue(int start, int row) {
      int end =
          text[start] > '9' ? Syntax.booleanEnd(text, start) : Syntax.checkedNumberEnd(text, start);
      take(start, end, 0, row);
      return end;
    }

    @Override
    void take(int start, int end, int size, int row) {
      byte first = text[start];
      if (first > '9') {
        words[row] = first == 't' ? 1 : 0;
        return;
      }
      int at = first == '-' ? start + 1 : start;
      long value = 0;
      for (; end - at > Long.BYTES; at += Long.BYTES) {
        value = value * Digits.power(Long.BYTES) + digits(at, Long.BYTES);
      }
      value = value * Digits.power(end - at) + digits(at, end - at);
      words[row] = first == '-' ? -value : value;
    }

    /** Returns the value of one to eight digits. */
    private long digits(int at, int count) {
      return Digits.gather((LittleEndian.getLong(text, at) ^ Digits.ZEROS) << (-Byte.SIZE * count));
    }

    @Override
    Column column(int rows, boolean @Nullable [] nulls, ByteWriter sideData) {
      return Column.of(type, rows, words, nulls);
    }
  }

  /** Reads other numbers, which keep their spelling as those of any text file do. */
  static final class Spelled extends Shredder {
    /** Their digits end to end, which stay in the cache as the whole text would not. */
    private final ByteWriter digits;

    private int[] bounds;
    private int count;

    Spelled(Node node, Shared shared, Rows before, int rows) {
      super(node, shared, before, rows);
      digits = BatchMemory.writer(Long.BYTES * rows);
      bounds = BatchMemory.roomForInts(2 * rows);
    }

    @Override
    int readValue(int start, int row) {
      int end = Syntax.checkedNumberEnd(text, start);
      take(start, end, 0, row);
      return end;
    }

    @Override
    void take(int start, int end, int size, int row) {
      if (2 * count + 1 >= bounds.length) {
        bounds = Arrays.copyOf(bounds, 4 * count + 16);
      }
      int at = digits.size();
      byte[] bytes = digits.reserve((long) end - start + Syntax.PADDING);
      for (int i = 0; i <= end - start; i += Long.BYTES) {
        LittleEndian.putLong(bytes, at + i, LittleEndian.getLong(text, start + i));
      }
      digits.resize(at + end - start + 1);
      bounds[2 * count] = at;
      bounds[2 * count + 1] = digits.size();
      words[row] = count++;
    }

    @Override
    Column column(int rows, boolean @Nullable [] nulls, ByteWriter sideData) {
      if (count == 0) {
        return Column.of(type, rows, words, nulls);
      }
      Cells cells = new Cells(digits.array(), bounds, count, 1);
      Column parsed = DeclaredParser.parse(cells, List.of(type.valueType()), row -> row).get(0);
      return nulls == null ? parsed : gather(parsed, rows, nulls);
    }
  }

  static final class Printing extends Printer {
    private final CellCursor cells;

    Printing(Column column) {
      super(column);
      cells = new CellCursor(column);
    }

    @Override
    void printValue(int row, ByteWriter out) {
      cells.print(row, out);
    }
  }
}

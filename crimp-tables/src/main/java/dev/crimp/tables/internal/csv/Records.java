package dev.crimp.tables.internal.csv;

import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.text.Cells;
import java.util.Arrays;

/** A chunk split into a rectangle of cells and side data. */
final class Records {
  private final byte[] bytes;
  private final int limit;
  private final Dialect dialect;
  private final int columns;
  private final int[] bounds;
  private final SideData sideData;
  private int rows;
  private int firstLongRow = -1;

  Records(Chunker.Chunk chunk, Dialect dialect, int columns, byte[] lineEnd) {
    this.bytes = chunk.bytes();
    this.limit = chunk.end();
    this.dialect = dialect;
    this.columns = columns;
    this.bounds = BatchMemory.intsAtLeast(chunk.records() * (columns + 1));
    int at = chunk.records() == 0 ? limit : skipBlankLines(chunk.start());
    this.sideData = new SideData(bytes, chunk.start(), at);
    Tokenizer tokenizer = new Tokenizer(bytes, limit, dialect);
    while (at < limit) {
      int slot = rows * (columns + 1);
      int end =
          dialect.separator() == ' ' || chunk.mayBeQuoted(at)
              ? tokenizer.split(at, bounds, slot, columns)
              : tokenizer.splitUnquoted(at, bounds, slot, columns);
      at = endRow(tokenizer.fields(), end, lineEnd, rows + 1 == chunk.records());
    }
  }

  Cells cells() {
    return new Cells(bytes, bounds, rows, columns);
  }

  Line line(int row) {
    int[] own = Arrays.copyOfRange(bounds, row * (columns + 1), (row + 1) * (columns + 1));
    return new Line(bytes, own, own[columns]);
  }

  byte[] sideData() {
    return sideData.toBytes();
  }

  /** Returns the first row with values past the last column, or -1. */
  int firstLongRow() {
    return firstLongRow;
  }

  /** Notes what is irregular about the row just split, and returns where the next one starts. */
  private int endRow(int fields, int end, byte[] lineEnd, boolean last) {
    int slot = rows * (columns + 1);
    int next = last ? limit : skipBlankLines(Dialect.afterLineEnd(bytes, end, limit));
    if (fields != columns || next - end != lineEnd.length || !isAt(end, lineEnd)) {
      int kept = Math.min(fields, columns);
      int cellsEnd = bounds[slot + kept] - 1;
      for (int missing = slot + kept; missing < slot + columns; missing++) {
        bounds[missing + 1] = bounds[missing] + 1;
      }
      sideData.addRow(rows, kept, bytes, cellsEnd, next);
      if (firstLongRow < 0 && SideData.holdsValue(bytes, cellsEnd, end, dialect.separator())) {
        firstLongRow = rows;
      }
    }
    rows++;
    return next;
  }

  private boolean isAt(int at, byte[] lineEnd) {
    return bytes[at] == lineEnd[0] && bytes[at + lineEnd.length - 1] == lineEnd[lineEnd.length - 1];
  }

  /** In a table of one column a blank line is a null, and elsewhere it is no row. */
  private int skipBlankLines(int start) {
    return columns > 1 ? Dialect.skipBlankLines(bytes, start, limit) : start;
  }
}

package dev.crimp.tables.internal.csv;

import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.text.Cells;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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
  private int firstShortRow = -1;
  private boolean comments;

  /** Splits a chunk; all that follows its first {@code most} rows is side data. */
  Records(Chunker.Chunk chunk, Sniffer.Table table, int most) {
    byte[] lineEnd = table.layout().lineEnd().bytes();
    this.bytes = chunk.bytes();
    this.limit = chunk.end();
    this.dialect = table.dialect();
    this.columns = table.names().size();
    this.bounds = BatchMemory.roomForInts(chunk.records() * (columns + 1));
    int at = most == 0 ? limit : skipToRow(chunk.start());
    this.sideData = new SideData(bytes, chunk.start(), at);
    Tokenizer tokenizer = new Tokenizer(bytes, limit, dialect);
    while (at < limit) {
      int slot = rows * (columns + 1);
      int end =
          dialect.separator() == ' ' || chunk.mayBeQuoted(at)
              ? tokenizer.split(at, bounds, slot, columns)
              : tokenizer.splitUnquoted(at, bounds, slot, columns);
      int fields = tokenizer.fields();
      if (dialect.separator() == ' ' && (fields < columns || bytes[Math.max(at, end - 1)] == ' ')) {
        fields = align(fields, table.alignment());
      }
      at = endRow(fields, end, lineEnd, rows + 1 == most);
    }
  }

  /** Places the cells of the row just split, if it is short, and returns how many it has. */
  private int align(int fields, @Nullable Alignment alignment) {
    if (fields > columns) {
      return fields;
    }
    int slot = rows * (columns + 1);
    Line row = new Line(bytes, Arrays.copyOfRange(bounds, slot, slot + fields + 1), limit);
    int used = row.usedFields();
    if (used == columns || used == 0) {
      return fields;
    }
    int placed = alignment == null ? 0 : alignment.place(row, bounds, slot);
    firstShortRow = placed == 0 && firstShortRow < 0 ? rows : firstShortRow;
    return placed == 0 ? fields : placed;
  }

  /** Returns the first row that blanks separate and whose missing cells could be any, or -1. */
  int firstShortRow() {
    return firstShortRow;
  }

  boolean hasComments() {
    return comments;
  }

  /** Returns the footer among the last rows, or null. */
  @Nullable Footer footer() {
    return Footer.of(
        IntStream.range(Math.max(0, rows - Footer.JUDGED_LINES), rows)
            .mapToObj(this::line)
            .toList());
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
    int next = last ? limit : skipToRow(Dialect.afterLineEnd(bytes, end, limit));
    if (fields != columns
        || bounds[slot + columns] != end + 1
        || next - end != lineEnd.length
        || !isAt(end, lineEnd)) {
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
  private int skipToRow(int start) {
    int at = columns > 1 ? Dialect.skipBlankLines(bytes, start, limit) : start;
    if (at < limit && dialect.comments().opensAt(bytes, at, limit)) {
      comments = true;
      return dialect.skipIgnored(bytes, at, limit, columns > 1);
    }
    return at;
  }
}

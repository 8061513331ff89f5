package dev.crimp.internal.text;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.table.Column;
import java.util.List;

/**
 * Prints rows in the spelling of their columns, from the first row on. One thread only.
 *
 * <p>A block of rows is printed column by column, where every branch is predictable, and the cells
 * are then copied into row order while they are still in the cache. Short cells of small values are
 * looked up as whole words instead.
 */
public final class RowPrinter {
  private static final int MAX_BLOCK_ROWS = 256;
  private static final int BLOCK_CELLS = 1 << 15;

  /** Bounds a block whose texts are long. */
  private static final int BLOCK_BYTES = 1 << 22;

  /** Cells up to this long are copied as two words. */
  private static final int SHORT_CELL = 2 * Long.BYTES;

  private final CellPrinter[] printers;
  private final int rows;
  private final byte separator;
  private final int blockRows;
  private final ByteWriter cells = new ByteWriter(1 << 12);

  /** For each column in turn, where its cells start in {@link #cells} and where each one ends. */
  private final int[] bounds;

  private final CellWords[] lookups;

  /** The block's cells row by row, in the columns that {@link #isWords}. */
  private final long[] words;

  private final boolean[] isWords;
  private int blockStart;
  private int blockEnd;
  private int row;

  public RowPrinter(List<Column> columns, int rows, byte separator) {
    this.rows = rows;
    this.separator = separator;
    printers = new CellPrinter[columns.size()];
    lookups = new CellWords[printers.length];
    isWords = new boolean[printers.length];
    long widest = 1;
    for (int i = 0; i < printers.length; i++) {
      printers[i] = new CellPrinter(columns.get(i));
      lookups[i] = new CellWords(printers[i], separator);
      widest += printers[i].longestText();
    }
    long fitting = Math.min(BLOCK_BYTES / widest, BLOCK_CELLS / Math.max(1, printers.length));
    blockRows = (int) Math.max(1, Math.min(MAX_BLOCK_ROWS, fitting));
    bounds = new int[printers.length * (blockRows + 1)];
    words = new long[printers.length * blockRows];
  }

  /** Returns the next row to be printed. */
  public int row() {
    return row;
  }

  /**
   * Appends at least one row and none from {@code stop} on: the first {@code fields} cells of each,
   * then {@code ending}. It stops after a bounded number of bytes, so callers loop on {@link #row}.
   */
  public void print(int stop, int fields, byte[] ending, ByteWriter out) {
    if (row == blockEnd) {
      printBlock();
    }
    int count = Math.min(stop, blockEnd) - row;
    byte[] bytes =
        out.reserve(
            cells.size()
                + (long) count * (Long.BYTES * (long) fields + ending.length)
                + SHORT_CELL);
    int at = out.size();
    for (int i = 0; i < count; i++) {
      at = gather(row - blockStart + i, fields, bytes, at);
      for (byte next : ending) {
        bytes[at++] = next;
      }
    }
    out.resize(at);
    row += count;
  }

  private int gather(int index, int fields, byte[] out, int start) {
    byte[] source = cells.array();
    int stride = blockRows + 1;
    int at = start;
    int firstWord = index * printers.length;
    for (int field = 0; field < fields; field++) {
      if (isWords[field]) {
        long word = words[firstWord + field];
        LittleEndian.putLong(out, at, word);
        at += CellWords.length(word);
        continue;
      }
      int cell = field * stride + index;
      int from = bounds[cell];
      int length = bounds[cell + 1] - from;
      if (length <= SHORT_CELL) {
        LittleEndian.putLong(out, at, LittleEndian.getLong(source, from));
        LittleEndian.putLong(out, at + Long.BYTES, LittleEndian.getLong(source, from + Long.BYTES));
      } else {
        System.arraycopy(source, from, out, at, length);
      }
      at += length;
      out[at++] = separator;
    }
    return fields == 0 ? at : at - 1;
  }

  private void printBlock() {
    blockStart = row;
    blockEnd = Math.min(rows, row + blockRows);
    cells.resize(0);
    for (int i = 0; i < printers.length; i++) {
      isWords[i] = lookups[i].print(blockStart, blockEnd, words, i, printers.length);
      if (!isWords[i]) {
        int first = i * (blockRows + 1);
        bounds[first] = cells.size();
        printers[i].print(blockStart, blockEnd, cells, bounds, first + 1 - blockStart);
      }
    }
    cells.reserve(SHORT_CELL);
  }
}

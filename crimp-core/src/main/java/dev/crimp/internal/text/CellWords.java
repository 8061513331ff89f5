package dev.crimp.internal.text;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.table.Column;

/**
 * Prints a column of small values with short cells by looking them up. A cell and the separator
 * after it make one word, whose top bytes are zero; each is spelled when it is first needed. One
 * thread only.
 */
final class CellWords {
  private static final int MOST_ENTRIES = 1 << 14;
  private static final int ROWS_PER_ENTRY = 6;

  /** It gives up once more rows than these, and one in so many, lie outside its table. */
  private static final int FREE_MISSES = 32;

  private static final int ROWS_PER_MISS = 16;

  private final CellPrinter printer;
  private final Column column;
  private final long separator;
  private final ByteWriter cell = new ByteWriter();
  private final long[] table;
  private final int least;
  private long nullWord;
  private int misses;

  CellWords(CellPrinter printer, byte separator) {
    this.printer = printer;
    this.column = printer.column();
    this.separator = separator & 0xFF;
    table = new long[Math.min(MOST_ENTRIES, column.rows() / ROWS_PER_ENTRY)];
    least = -table.length / 16;
  }

  /** Returns how many bytes of a word are the cell and its separator. */
  static int length(long word) {
    return Long.BYTES - (Long.numberOfLeadingZeros(word) >>> 3);
  }

  /**
   * Stores the words of some rows, {@code stride} apart from {@code slot} on. Returns false if the
   * printer must print these rows.
   */
  boolean print(int from, int to, long[] words, int slot, int stride) {
    if (misses > FREE_MISSES + from / ROWS_PER_MISS || separator == 0 || !printer.isUsualUpTo(to)) {
      return false;
    }
    for (int row = lookUp(from, to, words, slot, stride); row < to; ) {
      int at = slot + (row - from) * stride;
      words[at] = spell(row);
      if (words[at] == 0) {
        misses += to - from;
        return false;
      }
      row = lookUp(row + 1, to, words, at + stride, stride);
    }
    return true;
  }

  /** Returns the first row whose word is not known. */
  private int lookUp(int from, int to, long[] words, int slot, int stride) {
    long[] values = column.values();
    boolean[] nulls = column.nulls();
    int row = from;
    for (int at = slot; row < to; row++, at += stride) {
      long index = values[row] - least;
      long word = index >= 0 && index < table.length ? table[(int) index] : 0;
      word = nulls != null && nulls[row] ? nullWord : word;
      if (word == 0) {
        break;
      }
      words[at] = word;
    }
    return row;
  }

  /** Returns 0 if the cell is too long. */
  private long spell(int row) {
    cell.resize(0);
    printer.printUsual(row, cell);
    if (cell.size() >= Long.BYTES) {
      return 0;
    }
    int bits = 8 * cell.size();
    long word = (LittleEndian.getLong(cell.array(), 0) & ~(-1L << bits)) | (separator << bits);
    long index = column.values()[row] - least;
    if (column.isNull(row)) {
      nullWord = word;
    } else if (index >= 0 && index < table.length) {
      table[(int) index] = word;
    } else {
      misses++;
    }
    return word;
  }
}

package dev.crimp.internal.text;

/**
 * Reads short plain decimals by looking them up, which is quicker than {@link PlainReader} as long
 * as most have come before in their column. After too many that have not, it reads no more.
 */
final class KnownNumbers {
  private static final int FREE_MISSES = 128;
  private static final int ROWS_PER_MISS = 32;

  /** A code is a number's digits above so many bits for its places. */
  private static final int PLACE_BITS = 3;

  private final Cells cells;
  private final int column;
  private final ShortCells known;
  private int misses;

  KnownNumbers(Cells cells, int column) {
    this.cells = cells;
    this.column = column;
    this.known = new ShortCells(cells.rows() / 2);
  }

  /** Like {@link PlainReader#readWordDecimals}. */
  int read(int from, int to, int mark, long[] values, byte[] places) {
    int row = from;
    while (row < to && misses < FREE_MISSES + row / ROWS_PER_MISS) {
      for (int stop = known.read(cells, column, row, to, values); row < stop; row++) {
        places[row] = (byte) (values[row] & ((1 << PLACE_BITS) - 1));
        values[row] >>= PLACE_BITS;
      }
      if (row == to) {
        break;
      }
      misses++;
      if (PlainReader.readWordDecimals(cells, column, row, row + 1, mark, values, places) == row) {
        break;
      }
      int start = cells.start(row, column);
      int code = ((int) values[row] << PLACE_BITS) | places[row];
      known.offer(cells.bytes(), start, cells.end(row, column) - start, code);
      row++;
    }
    return row;
  }
}

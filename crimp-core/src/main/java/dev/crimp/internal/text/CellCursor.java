package dev.crimp.internal.text;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Column;
import java.util.Objects;

/** Prints single cells of a column in their spelling, in rising order of row. One thread only. */
public final class CellCursor {
  private static final int MAX_BLOCK_ROWS = 128;

  /** Bounds a block whose texts are long. */
  private static final int BLOCK_BYTES = 1 << 12;

  private final CellPrinter printer;
  private final int rows;
  private final ByteWriter block = new ByteWriter();
  private final int[] bounds;
  private int blockStart;
  private int blockEnd;

  public CellCursor(Column column) {
    printer = new CellPrinter(column);
    rows = column.rows();
    int fitting = Math.max(1, BLOCK_BYTES / (1 + printer.longestText()));
    bounds = new int[Math.min(Math.min(MAX_BLOCK_ROWS, rows), fitting) + 1];
  }

  public void print(int row, ByteWriter out) {
    while (row >= blockEnd) {
      blockStart = blockEnd;
      blockEnd = Math.min(rows, blockStart + bounds.length - 1);
      Objects.checkIndex(blockStart, blockEnd);
      block.resize(0);
      printer.print(blockStart, blockEnd, block, bounds, 1 - blockStart);
    }
    int start = bounds[row - blockStart];
    out.bytes(block.array(), start, bounds[row - blockStart + 1] - start);
  }
}

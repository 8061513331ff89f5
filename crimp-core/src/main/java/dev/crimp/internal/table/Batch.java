package dev.crimp.internal.table;

import java.util.List;

/**
 * Consecutive rows of a table; one chunk of a {@code .crimp} file.
 *
 * @param rows 0 to {@link #MAX_ROWS}; a batch of no rows can still carry side data
 * @param columns one for each field of the schema
 * @param sideData bytes that the origin's kind needs to restore this part of its file and that are
 *     no cells: odd line ends, blank lines, trailing bytes. Usually empty. Stored through zstd
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Batch(int rows, List<Column> columns, byte[] sideData) {
  public static final int MAX_ROWS = 1 << 20;

  /** The most rows times columns in one batch, which bounds what a reader allocates for it. */
  public static final int MAX_CELLS = 1 << 23;

  public Batch(int rows, List<Column> columns) {
    this(rows, columns, new byte[0]);
  }
}

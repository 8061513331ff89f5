package dev.crimp.internal.relation;

import dev.crimp.internal.entropy.Scatter;
import dev.crimp.internal.table.Column;
import java.util.Arrays;

/**
 * The sample that relations are judged on: short runs of rows from all over a chunk, laid end to
 * end. The first rows of each run are only the past of the others.
 */
final class Windows {
  static final int LENGTH = 10;

  /** The change of a previous value reaches two rows back. */
  static final int LEAD = 2;

  private static final int FEWEST = 20;
  private static final int MOST = 112;

  private Windows() {}

  /** The sample grows with the chunk, so that searching stays cheaper than coding. */
  static int size(int rows) {
    return LENGTH * Math.max(FEWEST, Math.min(MOST, rows / (12 * LENGTH)));
  }

  static Column sample(Column column) {
    int size = size(column.rows());
    long[] words = new long[size];
    boolean[] nulls = column.nulls() == null ? null : new boolean[size];
    for (int at = 0; at < size; at += LENGTH) {
      int from = Scatter.place(at / LENGTH, column.rows() - LENGTH + 1, size / LENGTH);
      System.arraycopy(column.values(), from, words, at, LENGTH);
      if (nulls != null) {
        System.arraycopy(column.nulls(), from, nulls, at, LENGTH);
      }
    }
    return Column.of(column.type(), size, words, nulls);
  }

  /** Returns the rows of a sample that have a past, and a value in it as well as their own. */
  static int[] judged(Column sample) {
    int[] rows = new int[sample.rows()];
    int count = 0;
    for (int row = 1; row < sample.rows(); row++) {
      rows[count] = row;
      count += row % LENGTH < LEAD || sample.isNull(row) || sample.isNull(row - 1) ? 0 : 1;
    }
    return Arrays.copyOf(rows, count);
  }
}

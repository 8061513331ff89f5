package dev.crimp.columnar.internal.arrow;

import dev.crimp.CrimpException;
import dev.crimp.columnar.internal.table.Columns;
import dev.crimp.internal.table.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * An array that is in memory as a whole, since rows name its entries in any order. Immutable.
 *
 * @param offsets those of a nested column
 * @param cellsBefore for a nested column, the cells of the rows before each row and before the end
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Pool(Column column, int[] offsets, long[] cellsBefore, List<Pool> children) {
  /** Stands for a null among the entries that {@link #gather} is asked for. */
  static final int NONE = -1;

  static Pool of(Column column) {
    if (!column.isNested()) {
      return new Pool(column, new int[0], new long[0], List.of());
    }
    int[] offsets = column.offsets();
    long[] cells = new long[offsets.length];
    Arrays.setAll(cells, row -> row);
    List<Pool> children = new ArrayList<>();
    for (Column own : column.children()) {
      Pool child = of(own);
      children.add(child);
      Arrays.setAll(cells, row -> cells[row] + child.cells(0, offsets[row]));
    }
    return new Pool(column, offsets, cells, children);
  }

  /** Returns the cells of some entries, and refuses any that it does not have. */
  long cells(long first, long count) {
    if (first < 0 || count < 0 || count > column.rows() - first) {
      throw new CrimpException("a row names entry " + first + " of an array of " + column.rows());
    }
    return column.isNested()
        ? cellsBefore[(int) (first + count)] - cellsBefore[(int) first]
        : count;
  }

  Column gather(int[] entries) {
    long[] values = new long[entries.length];
    boolean[] nulls = new boolean[entries.length];
    for (int row = 0; row < entries.length; row++) {
      nulls[row] = entries[row] == NONE || column.isNull(entries[row]);
      values[row] = nulls[row] ? 0 : column.values()[entries[row]];
    }
    Column rows = Columns.with(column, entries.length, values, nulls);
    if (!column.isNested()) {
      return rows;
    }
    int[] below = spell(values, row -> offsets[entries[row]]);
    List<Column> gathered = new ArrayList<>();
    for (Pool child : children) {
      gathered.add(child.gather(below));
    }
    return rows.withChildren(column.type(), gathered);
  }

  /** Lists the entries of ranges, which have these lengths and starts. */
  static int[] spell(long[] counts, IntUnaryOperator start) {
    int[] entries = new int[Math.toIntExact(Arrays.stream(counts).sum())];
    for (int row = 0, at = 0; row < counts.length; row++) {
      for (int i = 0; i < counts[row]; i++) {
        entries[at++] = start.applyAsInt(row) + i;
      }
    }
    return entries;
  }
}

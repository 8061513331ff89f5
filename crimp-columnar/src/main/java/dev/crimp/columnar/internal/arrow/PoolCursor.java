package dev.crimp.columnar.internal.arrow;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.columnar.internal.table.Columns;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Slices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.LongToIntFunction;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads an array whose rows name entries of a {@link Pool}, which may be used any number of times.
 */
final class PoolCursor extends ArrayCursor {
  /**
   * Makes the rows from {@code first} on, whose cells have been counted. Any thread may call it.
   */
  private interface Maker {
    Column make(long first, int rows);
  }

  private final LongUnaryOperator cellsOfRow;
  private final Maker maker;
  private long next;

  private PoolCursor(ColumnType type, long rows, LongUnaryOperator cellsOfRow, Maker maker) {
    super(type, rows);
    this.cellsOfRow = cellsOfRow;
    this.maker = maker;
  }

  @Override
  long count(int rows, long most) {
    long cells = 0;
    for (int row = 0; row < rows && cells <= most; row++) {
      cells += cellsOfRow.applyAsLong(next + row);
    }
    return cells;
  }

  @Override
  Supplier<Column> read(int rows) {
    long first = next;
    next += rows;
    return () -> maker.make(first, rows);
  }

  private static PoolCursor ofEntries(
      ColumnType type, long rows, Pool pool, LongToIntFunction entryOfRow) {
    return new PoolCursor(
        type,
        rows,
        row -> {
          int entry = entryOfRow.applyAsInt(row);
          return entry == Pool.NONE ? 1 : pool.cells(entry, 1);
        },
        (first, count) -> {
          int[] entries = new int[count];
          Arrays.setAll(entries, row -> entryOfRow.applyAsInt(first + row));
          return pool.gather(entries);
        });
  }

  static PoolCursor ofDictionary(ColumnType type, Column indexes, Pool dictionary) {
    for (int row = 0; row < indexes.rows(); row++) {
      dictionary.cells(indexes.values()[row], indexes.isNull(row) ? 0 : 1);
    }
    return ofEntries(
        type,
        indexes.rows(),
        dictionary,
        row -> indexes.isNull((int) row) ? Pool.NONE : (int) indexes.values()[(int) row]);
  }

  static PoolCursor ofRuns(ColumnType type, long rows, Column ends, Pool values) {
    long last = 0;
    for (int run = 0; run < ends.rows(); run++) {
      if (ends.isNull(run) || ends.values()[run] <= last) {
        throw new CrimpException("the ends of its runs are out of order");
      }
      last = ends.values()[run];
    }
    if (last < rows || values.column().rows() < ends.rows()) {
      throw new CrimpException("its runs end before its rows do");
    }
    return ofEntries(
        type,
        rows,
        values,
        row -> Math.abs(Arrays.binarySearch(ends.values(), 0, ends.rows(), row) + 1));
  }

  /** Takes the sizes with the nulls of the lists. */
  static PoolCursor ofListViews(ColumnType type, Column starts, Column sizes, Pool elements) {
    return new PoolCursor(
        type,
        sizes.rows(),
        row ->
            1
                + (sizes.values()[(int) row] == 0
                    ? 0
                    : elements.cells(starts.values()[(int) row], sizes.values()[(int) row])),
        (first, rows) -> {
          Column own = Slices.rows(sizes, (int) first, (int) first + rows);
          int[] entries = Pool.spell(own.values(), row -> (int) starts.values()[(int) first + row]);
          return Column.nested(
              type, rows, own.values(), own.nulls(), List.of(elements.gather(entries)));
        });
  }

  /** Takes no offsets for a sparse union, whose members each have every row. */
  static PoolCursor ofUnion(
      ColumnType type,
      Column tags,
      @Nullable Column offsets,
      List<Integer> typeIds,
      List<Pool> members) {
    int[] chosen = new int[tags.rows()];
    Arrays.setAll(chosen, row -> member(typeIds, tags.values()[row]));
    IntUnaryOperator entryOfRow = row -> offsets == null ? row : (int) offsets.values()[row];
    return new PoolCursor(
        type,
        tags.rows(),
        row ->
            1
                + members.size()
                + members.get(chosen[(int) row]).cells(entryOfRow.applyAsInt((int) row), 1),
        (first, rows) -> {
          int from = (int) first;
          List<Column> children = new ArrayList<>(List.of(Slices.rows(tags, from, from + rows)));
          for (Pool member : members) {
            int own = children.size() - 1;
            int[] entries = new int[rows];
            Arrays.setAll(
                entries,
                row -> chosen[from + row] == own ? entryOfRow.applyAsInt(from + row) : Pool.NONE);
            children.add(member.gather(entries));
          }
          return Columns.struct(type, rows, children);
        });
  }

  static int member(List<Integer> typeIds, long tag) {
    int member = typeIds.indexOf((int) tag);
    if (member < 0) {
      throw new CrimpException("its union has no member with the tag " + tag);
    }
    return member;
  }
}

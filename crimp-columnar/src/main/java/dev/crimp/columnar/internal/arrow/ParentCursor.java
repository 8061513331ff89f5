package dev.crimp.columnar.internal.arrow;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.columnar.internal.table.Columns;
import dev.crimp.internal.table.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads lists, maps or structs, whose rows have their children one after another. */
final class ParentCursor extends ArrayCursor {
  private final RecordReader.Array array;
  private final List<ArrayCursor> children;

  /**
   * The ends of the lists, after the first start; or null if each row has {@link #size} children.
   */
  private final @Nullable ArrayReader offsets;

  private final int size;

  /**
   * From {@link #next} on, the offsets that are read ahead. The first is where the last row ended.
   */
  private long[] ahead;

  private int next;

  /** Takes children that have been read up to the offset {@code first}. */
  ParentCursor(
      ColumnType type,
      RecordReader.Array array,
      @Nullable ArrayReader offsets,
      long first,
      List<ArrayCursor> children) {
    super(type, array.rows());
    this.array = array;
    this.offsets = offsets;
    this.children = children;
    this.size = type.size().orElse(1);
    this.ahead = new long[] {first};
  }

  private long childRows(int rows) {
    if (offsets == null) {
      return (long) rows * size;
    }
    int held = ahead.length - next;
    if (held <= rows) {
      long[] more = offsets.numbers(rows + 1 - held);
      ahead = Arrays.copyOfRange(ahead, next, next + rows + 1);
      next = 0;
      System.arraycopy(more, 0, ahead, held, more.length);
      for (int row = held; row <= rows; row++) {
        if (ahead[row] < ahead[row - 1]) {
          throw new CrimpException("the offsets of its lists are out of order");
        }
      }
    }
    return ahead[next + rows] - ahead[next];
  }

  @Override
  long count(int rows, long most) {
    long childRows = childRows(rows);
    long cells = rows;
    for (int i = 0; i < children.size() && cells <= most; i++) {
      cells += Math.min(most + 1, children.get(i).cells(childRows, most - cells));
    }
    return cells;
  }

  @Override
  Supplier<Column> read(int rows) {
    int childRows = Math.toIntExact(childRows(rows));
    long[] counts = new long[rows];
    Arrays.setAll(
        counts, row -> offsets == null ? size : ahead[next + row + 1] - ahead[next + row]);
    next += offsets == null ? 0 : rows;
    boolean[] nulls = array.nulls(rows);
    List<Supplier<Column>> pieces = new ArrayList<>();
    for (ArrayCursor child : children) {
      pieces.add(child.take(childRows));
    }
    return () -> {
      List<Column> decoded = new ArrayList<>();
      for (Supplier<Column> piece : pieces) {
        decoded.add(piece.get());
      }
      return Columns.hide(Column.nested(type, rows, counts, null, decoded), nulls);
    };
  }
}

package dev.crimp.columnar.internal.arrow;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.columnar.internal.table.SequentialDecoder;
import dev.crimp.internal.table.Column;
import java.util.function.Supplier;

/**
 * Hands out the rows of one array of a record batch, and of the arrays in it, from the first on.
 */
abstract class ArrayCursor {
  final ColumnType type;
  private long left;

  ArrayCursor(ColumnType type, long rows) {
    this.type = type;
    this.left = rows;
  }

  final long left() {
    return left;
  }

  /** As {@link ColumnarFile.Cursor#cells}. */
  final long cells(long rows, long most) {
    require(rows);
    return rows == 0 || rows > most ? rows : count((int) rows, most);
  }

  /** Returns the work of decoding the next rows, which any thread may run. */
  final Supplier<Column> take(int rows) {
    require(rows);
    Supplier<Column> work = rows == 0 ? () -> Column.ofNulls(type, 0) : read(rows);
    left -= rows;
    return work;
  }

  private void require(long rows) {
    if (rows < 0 || rows > left) {
      throw new CrimpException("an array is too short for the one that it lies in");
    }
  }

  abstract long count(int rows, long most);

  abstract Supplier<Column> read(int rows);

  /** Returns a cursor over rows that each have a cell for every node of their type. */
  static ArrayCursor of(
      String name, ColumnType type, long rows, SequentialDecoder.Decoder decoder) {
    SequentialDecoder sequential = new SequentialDecoder(name, decoder);
    return new ArrayCursor(type, rows) {
      @Override
      long count(int count, long most) {
        return count * (1L + type.children().size());
      }

      @Override
      Supplier<Column> read(int count) {
        return sequential.take(count);
      }
    };
  }
}

package dev.crimp.columnar.internal.table;

import dev.crimp.CrimpException;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.limit.Limits;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.Limit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Cuts large groups of rows, and merges small ones, into batches of a size that compresses well.
 */
final class Batches implements TableSource {
  private static final int MOST_ROWS = 1 << 18;

  /** Ends a batch early where texts are long. */
  private static final long MOST_BYTES = 32 << 20;

  /** What it costs to keep track of one column of one group, which ends a batch of tiny groups. */
  private static final int CURSOR_BYTES = 256;

  /** Any file may have this many cells, however small it is. */
  private static final long FREE_CELLS = 1 << 30;

  /** What a cell of one long row takes on its way through a conversion. */
  private static final int CELL_BYTES = 48;

  private final ColumnarFile file;
  private final Schema schema;
  private final ColumnarFile.Groups groups;
  private final int mostRows;
  private ColumnarFile.Group group = new ColumnarFile.Group(0, 0, List.of());
  private long left;
  private double statedCells;
  private double takenCells;

  /** The rows to try first: twice those that last had to do, since counting cells is work. */
  private int step = MOST_ROWS;

  Batches(ColumnarFile file, Schema schema, ColumnarFile.Groups groups) {
    this.file = file;
    this.schema = schema;
    this.groups = groups;
    int fitting = ColumnarFile.BATCH_CELLS / Math.max(1, schema.fields().size());
    // Whole blocks of the codecs, unless the table is too wide for one.
    this.mostRows = Math.min(MOST_ROWS, fitting < 1024 ? Math.max(1, fitting) : fitting & -1024);
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public @Nullable Supplier<Batch> next() throws IOException {
    try {
      return schema.fields().isEmpty() ? null : gather();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  @Override
  public List<String> warnings() {
    return file.warnings();
  }

  private @Nullable Supplier<Batch> gather() {
    List<List<Supplier<Column>>> pieces = new ArrayList<>();
    schema.fields().forEach(field -> pieces.add(new ArrayList<>()));
    int rows = 0;
    long room = MOST_BYTES;
    long cellRoom = ColumnarFile.BATCH_CELLS;
    boolean full = false;
    while (rows < mostRows && room > 0 && !full && hasRows()) {
      long rowBytes = Math.max(0, Math.min(MOST_BYTES, group.bytes() / group.rows())) + 1;
      int count = (int) Math.min(Math.min(left, mostRows - rows), room / rowBytes + 1);
      boolean cut = step < count;
      count = Math.min(count, step);
      long cells = cells(count, cellRoom);
      while (cells > cellRoom && count > 1) {
        count /= 2;
        cut = true;
        cells = cells(count, cellRoom);
      }
      if (cells > cellRoom && rows > 0) {
        break;
      }
      cells = cells > cellRoom ? cellsOfLongRow() : cells;
      cellRoom -= cells;
      takenCells += (double) cells;
      checkExpansion(takenCells);
      full = cellRoom <= (cut ? ColumnarFile.BATCH_CELLS / 2 : 0);
      step = cut ? (int) Math.min(MOST_ROWS, 2L * count) : step;
      for (int i = 0; i < pieces.size(); i++) {
        group.columns().get(i).take(count, pieces.get(i));
      }
      rows += count;
      left -= count;
      room -= count * rowBytes + (long) CURSOR_BYTES * pieces.size();
    }
    int total = rows;
    return total == 0 ? null : () -> decode(total, pieces);
  }

  private long cells(int rows, long most) {
    long cells = 0;
    for (int i = 0; i < group.columns().size() && cells <= most; i++) {
      cells += group.columns().get(i).cells(rows, most - cells);
    }
    return cells;
  }

  /** A row cannot be cut, so one that overfills a batch is a batch of its own. */
  private long cellsOfLongRow() {
    long cells = cells(1, Batch.MAX_CELLS);
    if (cells > Batch.MAX_CELLS) {
      throw new CrimpException(
          "one row has over "
              + Batch.MAX_CELLS
              + " nested values, which no table holds; "
              + Scope.option("from bytes")
              + " keeps the file whole");
    }
    Allocation.room(cells, CELL_BYTES, "the " + cells + " nested values of one row");
    return cells;
  }

  /** Nulls and runs take no bytes, so a tiny file could keep a reader busy for hours. */
  private void checkExpansion(double cells) {
    if (cells > FREE_CELLS && cells > (double) file.size() * (double) Limits.get(Limit.EXPANSION)) {
      throw new CrimpException(
          Limits.passed(
              Limit.EXPANSION,
              "it claims " + (long) cells + " cells in " + file.size() + " bytes"));
    }
  }

  private boolean hasRows() {
    while (left == 0) {
      ColumnarFile.Group next = groups.next();
      if (next == null) {
        return false;
      } else if (next.rows() < 0) {
        throw new CrimpException("a group has " + next.rows() + " rows");
      }
      Limits.check(Limit.COUNT, next.rows(), "the count of rows in a group");

      statedCells += (double) next.rows() * schema.fields().size();
      checkExpansion(statedCells);
      group = next;
      left = next.rows();
    }
    return true;
  }

  private Batch decode(int rows, List<List<Supplier<Column>>> pieces) {
    List<Column> columns = new ArrayList<>();
    for (Field field : schema.fields()) {
      List<Supplier<Column>> own = pieces.get(columns.size());
      columns.add(Columns.join(field.type(), own.stream().map(Supplier::get).toList()));
      own.clear();
    }
    return new Batch(rows, columns);
  }
}

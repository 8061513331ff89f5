package dev.crimp.internal.scan;

import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Slices;
import dev.crimp.internal.table.TableSource;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The last rows of a source that can only be read from its start. They wait in memory. */
final class Tail implements TableSource {
  private final TableSource whole;
  private final long count;
  private final Deque<Batch> kept = new ArrayDeque<>();
  private long rows;
  private boolean read;

  Tail(TableSource whole, long count) {
    this.whole = whole;
    this.count = count;
  }

  @Override
  public Schema schema() {
    return whole.schema();
  }

  @Override
  public boolean typesSettled() {
    return whole.typesSettled();
  }

  @Override
  public @Nullable Supplier<Batch> next() throws IOException {
    if (!read) {
      read = true;
      readAll();
    }
    Batch batch = kept.poll();
    if (batch == null) {
      return null;
    }
    int from = (int) Math.max(0, rows - count);
    rows -= batch.rows();
    List<Column> columns =
        batch.columns().stream().map(column -> Slices.rows(column, from, batch.rows())).toList();
    return () -> new Batch(batch.rows() - from, columns);
  }

  private void readAll() throws IOException {
    for (Supplier<Batch> task = whole.next(); task != null; task = whole.next()) {
      Batch batch = task.get();
      if (batch.rows() > 0) {
        kept.add(batch);
        rows += batch.rows();
      }
      while (!kept.isEmpty() && rows - kept.getFirst().rows() >= count) {
        rows -= kept.removeFirst().rows();
      }
      Allocation.room(rows, (long) Long.BYTES * schema().fields().size(), "the last rows");
    }
  }

  @Override
  public List<String> warnings() {
    return whole.warnings();
  }
}

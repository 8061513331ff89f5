package dev.crimp.internal.scan;

import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Narrowing;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Slices;
import dev.crimp.internal.table.TableSource;
import dev.crimp.table.Selection;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The selected part of a source that can only be read from its start. */
final class SelectedSource implements TableSource {
  private final TableSource whole;
  private final Query query;
  private long row;

  SelectedSource(TableSource whole, Selection selection) {
    this.whole = whole;
    query = new Query(whole.schema(), whole.typesSettled(), selection);
  }

  @Override
  public Schema schema() {
    return query.schema();
  }

  @Override
  public boolean typesSettled() {
    return whole.typesSettled();
  }

  @Override
  public @Nullable Supplier<Batch> next() throws IOException {
    Selection range = query.selection();
    if (range.fromRow() <= row && range.toRow() == Long.MAX_VALUE) {
      Supplier<Batch> task = whole.next();
      return task == null ? null : () -> cut(task.get(), range.fromRow());
    }
    // Rows are counted only by decoding them, so up to the range's end that happens here.
    while (row < range.toRow()) {
      Supplier<Batch> task = whole.next();
      if (task == null) {
        break;
      }
      Batch batch = task.get();
      long firstRow = row;
      row += batch.rows();
      if (query.from(firstRow, batch.rows()) < query.to(firstRow, batch.rows())) {
        return () -> cut(batch, firstRow);
      }
    }
    return null;
  }

  private Batch cut(Batch batch, long firstRow) {
    int from = query.from(firstRow, batch.rows());
    int to = query.to(firstRow, batch.rows());
    return query.apply(
        to - from,
        (index, type) -> Slices.rows(Narrowing.apply(batch.columns().get(index), type), from, to));
  }

  @Override
  public List<String> warnings() {
    return whole.warnings();
  }
}

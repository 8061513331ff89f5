package dev.crimp.columnar.internal.table;

import dev.crimp.CrimpException;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Slices;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.table.TypeTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** Cuts batches into the groups that a writer needs, each with one dictionary for a column. */
public final class Cutter {
  /** Rows, and for each node that has categories the keys that its dictionary starts with. */
  public record Piece(Batch batch, Map<Integer, Texts> keys) {}

  private final Map<Integer, Categories> columns;
  private final NavigableSet<Long> cuts = new TreeSet<>();

  /** Cuts where a dictionary of these columns changes, and around each of these batches. */
  public Cutter(Map<Integer, Categories> columns, List<BatchMetadata> batches) {
    this.columns = columns;
    columns.values().forEach(column -> column.changes().forEach(change -> cuts.add(change.row())));
    batches.forEach(batch -> cuts.addAll(List.of(batch.from(), batch.to())));
  }

  /** Returns whether the pieces of a batch depend on where it is in its table. */
  public boolean countsRows() {
    return !cuts.isEmpty();
  }

  /** Takes a batch that starts at row {@code first}, with each column held as its field's type. */
  public List<Piece> cut(Batch batch, long first) {
    List<Piece> pieces = new ArrayList<>();
    for (int from = 0; from < batch.rows(); ) {
      Long cut = cuts.higher(first + from);
      int to = cut == null ? batch.rows() : (int) Math.min(batch.rows(), cut - first);
      fit(slice(batch, from, to), first + from, pieces);
      from = to;
    }
    return pieces;
  }

  /** Halves rows until no column has more categories than its index counts. */
  private void fit(Batch batch, long first, List<Piece> pieces) {
    Map<Integer, Texts> keys = new TreeMap<>();
    List<Column> nodes = TypeTree.nodes(batch.columns());
    for (Map.Entry<Integer, Categories> column : columns.entrySet()) {
      Texts fitting = column.getValue().keysFor(nodes.get(column.getKey()), first);
      if (fitting == null && batch.rows() == 1) {
        throw new CrimpException(
            "one row has more categories than an index of "
                + column.getValue().index()
                + " counts");
      } else if (fitting == null) {
        int half = batch.rows() / 2;
        fit(slice(batch, 0, half), first, pieces);
        fit(slice(batch, half, batch.rows()), first + half, pieces);
        return;
      }
      keys.put(column.getKey(), fitting);
    }
    pieces.add(new Piece(batch, keys));
  }

  public static Batch slice(Batch batch, int from, int to) {
    return to - from == batch.rows()
        ? batch
        : new Batch(
            to - from,
            batch.columns().stream().map(column -> Slices.rows(column, from, to)).toList());
  }
}

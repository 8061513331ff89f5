package dev.crimp.internal.scan;

import dev.crimp.internal.container.Chunk;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.role.Packing;
import dev.crimp.internal.role.Unpacking;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Scaling;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Slices;
import dev.crimp.table.Filter;
import dev.crimp.table.Selection;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A selection whose names are resolved against one table. Immutable. */
final class Query {
  private final Selection selection;

  /** The table as the filter sees it, and as it is selected from. */
  private final Unpacking tested;

  private final Unpacking offered;
  private final View whole;
  private final List<Integer> columns;
  private final Filter.@Nullable Bound filter;
  private final Schema schema;

  Query(Schema table, boolean settled, Selection selection) {
    this.selection = selection;
    tested = Unpacking.of(selection.isUnscaled() ? null : Packing.of(table), table);
    offered = tested.onlyAdding();
    Schema apart = tested.schema();
    whole = new View(apart, settled, selection.isUnscaled());
    columns = columnsOf(selection, whole.schema(), table.fields().size());
    filter = selection.filter().isEmpty() ? null : selection.filter().get().bind(whole.schema());
    List<Field> fields = new ArrayList<>();
    for (int column : columns) {
      fields.add(apart.fields().get(column));
    }
    schema =
        new Schema(table.kind(), fields, Origin.NONE, table.facts().withoutAny(Scaling.APPLIED));
  }

  Query(ContainerFile file, Selection selection) {
    this(file.schema(), true, Scans.ranged(selection, file.rows()));
  }

  /** The fields of packed bytes, which follow the stored columns, come only if asked for. */
  private static List<Integer> columnsOf(
      Selection selection, dev.crimp.table.Schema all, int stored) {
    try {
      return selection.columnsOf(
          dev.crimp.table.Schema.of(all.kind(), all.fields().subList(0, stored)));
    } catch (IllegalArgumentException notStored) {
      return selection.columnsOf(all);
    }
  }

  /** Returns the schema of the result. */
  Schema schema() {
    return schema;
  }

  int[] columns() {
    return columns.stream().mapToInt(Integer::intValue).toArray();
  }

  Selection selection() {
    return selection;
  }

  /** Returns the table's columns that are selected or tested. */
  BitSet needed() {
    BitSet needed = new BitSet();
    for (int column : columns) {
      needed.set(offered.source(column));
    }
    if (filter != null) {
      filter.columns().forEach(column -> needed.set(tested.source(column)));
    }
    return needed;
  }

  /** Returns false if the filter rules out every row of a chunk. */
  boolean mayMatch(Chunk chunk) {
    return filter == null || filter.mayMatch(new ChunkFacts(chunk, whole, tested, i -> i));
  }

  /** Returns the chunks of a file that may have a selected row. */
  List<Chunk> chunks(ContainerFile file) {
    List<Chunk> chunks = new ArrayList<>();
    for (Chunk chunk : file.chunks(selection.fromRow(), selection.toRow())) {
      if (chunk.rows() > 0 && mayMatch(chunk)) {
        chunks.add(chunk);
      }
    }
    return chunks;
  }

  /** Returns what is known of the selected columns of a chunk. */
  dev.crimp.table.Chunk facts(Chunk chunk) {
    return new ChunkFacts(chunk, whole, offered, columns::get);
  }

  /** Returns where the range starts among some rows that begin at {@code firstRow}. */
  int from(long firstRow, int rows) {
    return (int) Math.min(rows, Math.max(0, selection.fromRow() - firstRow));
  }

  /** Returns where it ends. */
  int to(long firstRow, int rows) {
    return (int) Math.min(rows, Math.max(0, selection.toRow() - firstRow));
  }

  /**
   * Returns the selected columns of those rows that pass the filter. It asks for each of the
   * table's columns at most once, and only for those tested if no row passes.
   */
  Batch apply(int rows, IntFunction<Column> table) {
    Map<Integer, Column> decoded = new HashMap<>();
    IntFunction<Column> once = index -> decoded.computeIfAbsent(index, table::apply);
    int[] kept = filter == null ? null : passing(filter, rows, once);
    List<Column> result = new ArrayList<>();
    for (int column : columns) {
      if (kept == null) {
        result.add(offered.column(column, once.apply(offered.source(column))));
      } else if (kept.length == 0) {
        result.add(Column.of(schema.fields().get(result.size()).type(), 0, new long[0], null));
      } else {
        result.add(offered.column(column, Slices.pick(once.apply(offered.source(column)), kept)));
      }
    }
    return new Batch(kept == null ? rows : kept.length, result);
  }

  /** Returns null if all rows pass. */
  private int @Nullable [] passing(Filter.Bound test, int rows, IntFunction<Column> table) {
    Map<Integer, WordColumn> shown = new HashMap<>();
    BitSet matches =
        test.matches(
            new View.Shown(
                whole.schema(),
                rows,
                index ->
                    shown.computeIfAbsent(
                        index,
                        i -> whole.show(i, tested.column(i, table.apply(tested.source(i)))))));
    int count = matches.cardinality();
    if (count == rows) {
      return null;
    }
    int[] kept = new int[count];
    for (int i = 0, row = -1; i < count; i++) {
      row = matches.nextSetBit(row + 1);
      kept[i] = row;
    }
    return kept;
  }
}

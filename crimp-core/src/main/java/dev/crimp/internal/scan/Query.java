package dev.crimp.internal.scan;

import dev.crimp.ColumnType;
import dev.crimp.internal.container.Chunk;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.role.Packing;
import dev.crimp.internal.role.Unpacking;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Narrowing;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Scaling;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Slices;
import dev.crimp.internal.table.TypeTree;
import dev.crimp.table.Filter;
import dev.crimp.table.Selection;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A selection whose names are resolved against one table. Immutable. */
final class Query {
  private final Selection selection;

  /** The table as the filter sees it, and as it is selected from. */
  private final Offer tested;

  private final Offer offered;
  private final List<Field> stored;
  private final View whole;
  private final List<Integer> columns;
  private final Filter.@Nullable Bound filter;
  private final Schema schema;

  Query(Schema table, boolean settled, Selection selection) {
    this.selection = selection;
    stored = table.fields();
    Unpacking unpacking = Unpacking.of(selection.isUnscaled() ? null : Packing.of(table), table);
    boolean byName = selection.names().isPresent() || selection.filter().isPresent();
    List<FieldPath> paths = byName ? FieldPath.all(stored) : List.of();
    tested = new Offer(table, unpacking, paths);
    offered = new Offer(table, unpacking.onlyAdding(), paths);
    Schema apart = tested.schema();
    whole = new View(apart, settled, selection.isUnscaled());
    columns = columnsOf(selection, whole.schema(), table.fields().size());
    filter = selection.filter().isEmpty() ? null : selection.filter().get().bind(whole.schema());
    List<Field> fields = new ArrayList<>();
    for (int column : columns) {
      fields.add(apart.fields().get(column));
    }
    selection.types().ifPresent(types -> narrow(fields, types));
    schema =
        new Schema(table.kind(), fields, Origin.NONE, table.facts().withoutAny(Scaling.APPLIED));
  }

  Query(ContainerFile file, Selection selection) {
    this(file.schema(), true, Scans.ranged(selection, file.rows()));
  }

  private static void narrow(List<Field> fields, List<ColumnType> types) {
    if (types.size() != fields.size()) {
      throw new IllegalArgumentException(
          fields.size() + " columns cannot be narrowed to " + types.size() + " types");
    }
    for (int i = 0; i < types.size(); i++) {
      if (fields.get(i).type().valueType().isNested() || types.get(i).valueType().isNested()) {
        Narrowing.check(fields.get(i).type(), types.get(i));
        fields.set(i, new Field(fields.get(i).name(), types.get(i)));
      }
    }
  }

  /**
   * Paths and the fields of packed bytes, which follow the stored columns, come only if asked for.
   */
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

  /** Returns the nodes of the table's type tree that are selected or tested. */
  BitSet neededNodes() {
    TypeTree tree = new TypeTree(stored);
    BitSet nodes = new BitSet();
    for (int i = 0; i < columns.size(); i++) {
      ColumnType type = offered.needed(columns.get(i), schema.fields().get(i).type());
      mark(tree, offered.source(columns.get(i)), type, nodes);
    }
    for (int column : filter == null ? List.<Integer>of() : filter.columns()) {
      mark(tree, tested.source(column), tested.needed(column, testedType(column)), nodes);
    }
    return nodes;
  }

  private static void mark(TypeTree tree, int node, ColumnType narrow, BitSet nodes) {
    nodes.set(node);
    int[] places = Narrowing.places(tree.type(node), narrow);
    for (int i = 0; i < places.length; i++) {
      mark(tree, tree.child(node, places[i]), narrow.children().get(i), nodes);
    }
  }

  private ColumnType testedType(int column) {
    return tested.schema().fields().get(column).type();
  }

  Filter.@Nullable Bound filter() {
    return filter;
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
   * table's flat columns at most once, and only for those tested if no row passes.
   */
  Batch apply(int rows, Offer.Reader table) {
    Map<Integer, Column> decoded = new HashMap<>();
    Offer.Reader once =
        (column, type) ->
            type.valueType().isNested()
                ? table.read(column, type)
                : decoded.computeIfAbsent(column, index -> table.read(index, type));
    int[] kept = filter == null ? null : passing(filter, rows, once);
    List<Column> result = new ArrayList<>();
    for (int column : columns) {
      ColumnType type = schema.fields().get(result.size()).type();
      if (kept == null) {
        result.add(offered.column(column, type, once));
      } else if (kept.length == 0) {
        result.add(Column.ofNulls(type, 0));
      } else {
        result.add(Slices.pick(offered.column(column, type, once), kept));
      }
    }
    return new Batch(kept == null ? rows : kept.length, result);
  }

  /** Returns null if all rows pass. */
  private int @Nullable [] passing(Filter.Bound test, int rows, Offer.Reader table) {
    Map<Integer, WordColumn> shown = new HashMap<>();
    BitSet matches =
        test.matches(
            new View.Shown(
                whole.schema(),
                rows,
                index ->
                    shown.computeIfAbsent(
                        index, i -> whole.show(i, tested.column(i, testedType(i), table)))));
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

package dev.crimp.internal.container;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.column.Blob;
import dev.crimp.internal.column.ColumnDecoder;
import dev.crimp.internal.column.StoredRows;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Narrowing;
import dev.crimp.internal.table.Slices;
import dev.crimp.internal.table.StreamBatch;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.table.TypeTree;
import dev.crimp.internal.template.Nodes;
import dev.crimp.internal.template.TemplateDecoder;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Checks and decodes the parts of one chunk as they are needed, and names the chunk and column in
 * each fault. One thread only.
 */
public final class ChunkDecoder implements Supplier<Batch> {
  private final ChunkHead head;
  private final Counts counts;
  private final TypeTree tree;
  private final List<Field> fields;
  private final IntFunction<ByteReader> parts;
  private final List<StreamBatch> members;
  private final Map<Integer, List<Integer>> peers;

  /** By their count of rows. */
  private final Map<Integer, TableDecoder> tables = new HashMap<>();

  private final Map<Integer, Lengths> lengths = new HashMap<>();
  private final TemplateDecoder templates = new TemplateDecoder(new Decoded());

  /** The words of a nested node, and where each row starts in its children. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Lengths(Column words, int[] offsets) {}

  /** Takes the way to get each part's bytes, by its index. */
  ChunkDecoder(ChunkHead head, IntFunction<ByteReader> parts, List<StreamBatch> members) {
    this.head = head;
    this.parts = parts;
    this.members = members;
    counts = head.counts();
    tree = counts.tree();
    fields = tree.columns();
    peers = counts.peers(this::hasPart);
  }

  /** Takes all the parts, laid end to end. */
  static ChunkDecoder of(ChunkHead head, ByteReader all, List<StreamBatch> members) {
    List<ByteReader> parts = new ArrayList<>();
    for (int size : head.partSizes()) {
      parts.add(all.slice(size));
    }
    return new ChunkDecoder(head, parts::get, members);
  }

  /** See {@link VoxelDecoder#read}. Like {@link #all}, it checks every part. */
  public boolean voxels(long[] keys, byte[] colours) {
    try {
      sideData();
      return table(head.rows()).voxels().read(keys, colours);
    } catch (CrimpException e) {
      throw named(tree.size(), e);
    }
  }

  /** Returns {@link #all}. */
  @Override
  public Batch get() {
    return all();
  }

  public int rowCount() {
    return head.rows();
  }

  public Batch all() {
    return Allocation.room(
        counts.cells(), Long.BYTES, "the cells of a chunk", cells -> decodeAll());
  }

  /**
   * Returns every column as it is stored, or null unless they have these types and take no more
   * than a change of order.
   */
  public @Nullable List<StoredRows> stored(List<ValueType> types) {
    if (types.size() != fields.size() || !tree.isFlat()) {
      return null;
    }
    List<StoredRows> columns = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      ColumnType type = ColumnType.of(types.get(i));
      StoredRows rows = type.equals(fields.get(i).type()) ? column(i).stored(type) : null;
      if (rows == null) {
        return null;
      }
      columns.add(rows);
    }
    sideData();
    return columns;
  }

  private Batch decodeAll() {
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      columns.add(rows(i, 0, head.rows()));
    }
    return new Batch(head.rows(), columns, sideData(), members, List.of());
  }

  public byte[] sideData() {
    if (!hasPart(tree.size())) {
      return new byte[0];
    }
    ByteReader in = checked(tree.size());
    byte[] sideData = Blob.read(in);
    in.expectEnd("the verbatim bytes of a chunk");
    return sideData;
  }

  /** Decodes some rows of a column. A whole column is decoded only once. */
  public Column rows(int column, int from, int to) {
    return rows(column, tree.type(column), from, to);
  }

  /** Does the same for a node, and reads only what a {@link Narrowing} of its type has. */
  public Column rows(int node, ColumnType wanted, int from, int to) {
    if (!tree.isFlat() && counts.rows()[node] == 0) {
      return Column.ofNulls(wanted, 0);
    } else if (!tree.isNested(node)) {
      TableDecoder table = table(counts.rows()[node]);
      return withTexts(node, table.shared(table.columnOf(node), from, to));
    }
    Lengths all = lengths(node);
    int[] places = Narrowing.places(tree.type(node), wanted);
    List<Column> children = new ArrayList<>();
    for (int i = 0; i < places.length; i++) {
      int child = tree.child(node, places[i]);
      children.add(rows(child, wanted.children().get(i), all.offsets[from], all.offsets[to]));
    }
    return Slices.rows(all.words, from, to).withChildren(wanted, children);
  }

  /** Does the same, and may decode a flat column into an array that the caller lends. */
  public Column rows(int column, ColumnType wanted, int from, int to, IntFunction<long[]> memory) {
    if (tree.isNested(column) || head.rows() == 0) {
      return rows(column, wanted, from, to);
    }
    TableDecoder table = table(head.rows());
    return withTexts(column, table.rows(table.columnOf(column), from, to, memory));
  }

  /** Fills in texts that are templates. A relation needs only words, so it never waits for them. */
  private Column withTexts(int node, Column words) {
    ByteReader stored =
        words.type().valueType() == ValueType.TEXT ? column(node).templates() : null;
    if (stored == null) {
      return words;
    }
    int rows = counts.rows()[node];
    TableDecoder table = table(rows);
    try {
      Texts texts =
          templates.texts(node, stored, () -> table.shared(table.columnOf(node), 0, rows));
      return new Column(
          words.type(),
          words.declared(),
          words.rows(),
          words.values(),
          words.nulls(),
          texts,
          words.spelling());
    } catch (CrimpException e) {
      throw named(node, e);
    }
  }

  /** What templates copy from. */
  private final class Decoded implements Nodes {
    @Override
    public TypeTree tree() {
      return tree;
    }

    @Override
    public int rows(int node) {
      return counts.rows()[node];
    }

    @Override
    public Column leaf(int node) {
      return ChunkDecoder.this.rows(node, 0, rows(node));
    }

    @Override
    public int[] offsets(int node) {
      return lengths(node).offsets;
    }
  }

  private Lengths lengths(int node) {
    Lengths known = lengths.get(node);
    if (known == null) {
      Column words = words(node - counts.twins()[node]);
      check(node, words);
      known = new Lengths(words, words.offsets());
      lengths.put(node, known);
    }
    return known;
  }

  private Column words(int node) {
    int rows = counts.rows()[node];
    if (hasPart(node)) {
      TableDecoder table = table(rows);
      return table.shared(table.columnOf(node), 0, rows);
    }
    long[] even = BatchMemory.longsToFill(rows);
    Arrays.fill(even, counts.childRows()[node] / rows);
    return Column.of(EncodedChunk.COUNT, rows, even, null);
  }

  private void check(int node, Column words) {
    ColumnType type = tree.type(node);
    int fixed = type.valueType() == ValueType.STRUCT ? 1 : type.size().orElse(-1);
    long left = counts.childRows()[node];
    boolean holds = words.type().equals(EncodedChunk.COUNT);
    for (int row = 0; holds && row < words.rows(); row++) {
      long word = words.values()[row];
      holds = word >= 0 && word <= left;
      holds &= words.isNull(row) ? word == 0 : fixed < 0 || word == fixed;
      left -= word;
    }
    if (!holds || left != 0) {
      throw new CrimpException("in " + name(node) + ", the lengths do not match the values");
    }
  }

  /** Returns the parsed part of a node that is not nested and has rows, or of a flat table. */
  ColumnDecoder column(int node) {
    TableDecoder table = table(counts.rows()[node]);
    return table.column(table.columnOf(node));
  }

  /** Returns the chain of a node that has a part, or that an earlier one holds. */
  String describe(int node) {
    if (!tree.isFlat() && !hasPart(node) && (tree.isNested(node) || counts.rows()[node] == 0)) {
      return "empty";
    }
    ByteReader stored = column(node).templates();
    return (stored == null ? "" : templates.describe(node, stored) + " + ")
        + column(node).describe();
  }

  private TableDecoder table(int rows) {
    TableDecoder table = tables.get(rows);
    if (table == null) {
      List<Integer> nodes = peers.getOrDefault(rows, List.of());
      table = new TableDecoder(this, rows, nodes, tree.isFlat() ? fields : fieldsOf(nodes));
      tables.put(rows, table);
    }
    return table;
  }

  /** A path can be long, and only a description asks for one. */
  private List<Field> fieldsOf(List<Integer> nodes) {
    return new AbstractList<>() {
      @Override
      public Field get(int index) {
        int node = nodes.get(index);
        return new Field(
            tree.path(node), tree.isNested(node) ? EncodedChunk.COUNT : tree.type(node));
      }

      @Override
      public int size() {
        return nodes.size();
      }
    };
  }

  boolean hasPart(int part) {
    return head.partSizes()[part] > 0;
  }

  ByteReader checked(int part) {
    ByteReader bytes = parts.apply(part).duplicate();
    if (!Checksum.holds(bytes, head.place(part))) {
      throw Checksum.mismatch(bytes, name(part));
    }
    return Checksum.content(bytes);
  }

  CrimpException named(int part, CrimpException fault) {
    return new CrimpException(fault.offset(), "in " + name(part) + ", " + fault.reason());
  }

  private String name(int part) {
    String chunk = "chunk " + head.index();
    if (head.rows() > 0) {
      chunk += " (rows " + head.firstRow() + " to " + (head.firstRow() + head.rows() - 1) + ")";
    }
    return part < tree.size() ? "column \"" + tree.path(part) + "\" of " + chunk : chunk;
  }
}

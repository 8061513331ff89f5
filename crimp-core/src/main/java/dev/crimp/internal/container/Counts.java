package dev.crimp.internal.container;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.TypeTree;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntPredicate;

/**
 * How many rows each node of a type tree has in one chunk.
 *
 * @param rows for each node
 * @param childRows for each nested node, the sum of its words
 * @param twins for each nested node, how many nodes back another has the same words and nulls, or 0
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Counts(TypeTree tree, int[] rows, int[] childRows, int[] twins) {
  static Counts of(TypeTree tree, List<Column> nodes) {
    Counts counts = empty(tree);
    Map<Long, Integer> first = new HashMap<>();
    long cells = 0;
    for (int node = 0; node < tree.size(); node++) {
      Column column = nodes.get(node);
      int parent = tree.parent(node);
      if (parent != TypeTree.NO_PARENT && column.rows() != counts.childRows[parent]) {
        throw new IllegalArgumentException(tree.path(node) + " lacks the rows of its parent");
      }
      counts.rows[node] = column.rows();
      cells += column.rows();
      if (tree.isNested(node)) {
        counts.childRows[node] = column.childRows(0, column.rows());
        Integer earlier = isEven(column) ? null : first.putIfAbsent(hash(column), node);
        counts.twins[node] =
            earlier != null && same(nodes.get(earlier), column) ? node - earlier : 0;
      }
    }
    if (cells > Batch.MAX_CELLS) {
      throw new CrimpException(
          "a chunk of %d values is larger than the %d that the format allows; one row cannot be cut"
              .formatted(cells, Batch.MAX_CELLS));
    }
    return counts;
  }

  private static Counts empty(TypeTree tree) {
    int nested = tree.isFlat() ? 0 : tree.size();
    return new Counts(tree, new int[tree.size()], new int[nested], new int[nested]);
  }

  /** Returns whether a nested column has no null and the same word in every row. */
  static boolean isEven(Column column) {
    for (int row = 0; row < column.rows(); row++) {
      if (column.isNull(row) || column.values()[row] != column.values()[0]) {
        return false;
      }
    }
    return true;
  }

  private static long hash(Column column) {
    long hash = column.rows();
    for (int row = 0; row < column.rows(); row++) {
      hash = hash * 0x9E3779B97F4A7C15L + (column.isNull(row) ? -1 : column.values()[row]);
    }
    return hash;
  }

  private static boolean same(Column a, Column b) {
    boolean same = a.rows() == b.rows();
    for (int row = 0; same && row < a.rows(); row++) {
      same = a.values()[row] == b.values()[row] && a.isNull(row) == b.isNull(row);
    }
    return same;
  }

  /** Writes nothing for a flat table. */
  void write(ByteWriter out) {
    for (int node = 0; node < childRows.length; node++) {
      if (tree.isNested(node)) {
        out.varint(2L * childRows[node] + (twins[node] > 0 ? 1 : 0));
        if (twins[node] > 0) {
          out.varint(twins[node]);
        }
      }
    }
  }

  static Counts read(ByteReader in, TypeTree tree, int tableRows) {
    Counts counts = empty(tree);
    long cells = 0;
    for (int node = 0; node < tree.size(); node++) {
      int parent = tree.parent(node);
      counts.rows[node] = parent == TypeTree.NO_PARENT ? tableRows : counts.childRows[parent];
      cells += counts.rows[node];
      if (tree.isNested(node)) {
        int word = in.count("the count of nested values", 2 * Batch.MAX_CELLS + 1);
        counts.childRows[node] = word >> 1;
        counts.twins[node] = (word & 1) == 0 ? 0 : counts.readTwin(in, node);
      }
    }
    if (cells > Batch.MAX_CELLS) {
      throw in.damaged("a chunk has " + cells + " values, which is more than the format allows");
    }
    return counts;
  }

  private int readTwin(ByteReader in, int node) {
    int twin = node - in.count("the distance to a like node", node);
    if (twin == node || !tree.isNested(twin) || twins[twin] > 0 || rows[twin] != rows[node]) {
      throw in.damaged("a node takes its lengths from one that is not like it");
    }
    return node - twin;
  }

  long cells() {
    long cells = 0;
    for (int count : rows) {
      cells += count;
    }
    return cells;
  }

  /**
   * Returns the nodes that are coded together as flat tables, by their count of rows. A nested node
   * is among them if it has a part.
   */
  Map<Integer, List<Integer>> peers(IntPredicate hasPart) {
    Map<Integer, List<Integer>> peers = new LinkedHashMap<>();
    if (tree.isFlat() && rows.length > 0) {
      // A wide table is opened once for each column that is read alone.
      return Map.of(rows[0], new Numbers(rows.length));
    }
    for (int node = 0; node < rows.length; node++) {
      if (rows[node] > 0 && (!tree.isNested(node) || hasPart.test(node))) {
        peers.computeIfAbsent(rows[node], count -> new ArrayList<>()).add(node);
      }
    }
    return peers;
  }

  /** The numbers from 0 on. */
  private static final class Numbers extends AbstractList<Integer> implements RandomAccess {
    private final int size;

    Numbers(int size) {
      this.size = size;
    }

    @Override
    public Integer get(int index) {
      return Objects.checkIndex(index, size);
    }

    @Override
    public int size() {
      return size;
    }
  }
}

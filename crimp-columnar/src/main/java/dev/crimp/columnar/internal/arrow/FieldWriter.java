package dev.crimp.columnar.internal.arrow;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.columnar.internal.table.Categories;
import dev.crimp.columnar.internal.table.Columns;
import dev.crimp.columnar.internal.table.Shape;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Slices;
import dev.crimp.internal.table.TextList;
import dev.crimp.internal.table.TypeTree;
import dev.crimp.internal.text.Conversions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.arrow.flatbuf.Type;
import org.apache.arrow.flatbuf.UnionMode;
import org.jspecify.annotations.Nullable;

/**
 * Turns the nodes of a table into arrays. A table has no rows below a null, so it adds those that
 * Arrow wants there.
 */
final class FieldWriter {
  private static final byte[] ALL_VALID = new byte[0];

  private final TypeTree tree;
  private final List<Shape> shapes;
  private final List<ArrowType> types = new ArrayList<>();

  FieldWriter(TypeTree tree, List<Shape> shapes) {
    this.tree = tree;
    this.shapes = shapes;
    for (Shape shape : shapes) {
      types.add(ArrowType.of(tree.type(types.size()), shape));
    }
  }

  ArrowType type(int node) {
    return types.get(node);
  }

  /** Returns a column with its times in the units that Arrow has. */
  Column typed(int node, Column column) {
    if (!column.isNested()) {
      return Conversions.convert(column, types.get(node).column());
    }
    List<Column> children = new ArrayList<>();
    for (Column child : column.children()) {
      children.add(typed(tree.child(node, children.size()), child));
    }
    return column.withChildren(column.type(), children);
  }

  /**
   * Returns about the bytes that a column's arrays take beyond its own words; or infinity, if the
   * ends of its runs cannot count its rows.
   *
   * @param gaps the rows that are added to it
   */
  double bytes(int node, Column column, double gaps) {
    ArrowType type = types.get(node);
    double rows = column.rows() + gaps;
    if (shapes.get(node).nesting().runEnds() == ValueType.I16 && rows > Short.MAX_VALUE) {
      return Double.POSITIVE_INFINITY;
    }
    double bytes =
        gaps * Long.BYTES + Math.max((double) Columns.textBytes(column), rows * type.parameter());
    double below = column.isNested() ? (gaps + Columns.nullCount(column)) * rowsBelowNull(node) : 0;
    for (int i = 0; i < column.children().size(); i++) {
      bytes += bytes(tree.child(node, i), column.children().get(i), below);
    }
    return bytes;
  }

  private int rowsBelowNull(int node) {
    ColumnType type = tree.type(node);
    return type.valueType() == ValueType.STRUCT ? 1 : type.size().orElse(0);
  }

  /**
   * Adds the arrays of a node, whose dictionaries have been replaced by indexes.
   *
   * @param gaps where rows are added, or null
   */
  void add(RecordWriter out, int node, Column dense, boolean @Nullable [] gaps) throws IOException {
    Shape shape = shapes.get(node);
    Column column = gaps == null ? dense : Columns.spread(dense, gaps);
    ValueType runEnds = shape.nesting().runEnds();
    Column values = runEnds == null ? column : addRuns(out, runEnds, column);
    Categories categories = shape.categories();
    if (categories != null) {
      addFlat(out, ArrowType.ofIntegers(categories.index()), values, false);
    } else {
      addValues(out, node, values, shape.required() && Columns.nullCount(dense) == 0);
    }
  }

  /** Adds the arrays of runs up to their values, and returns those. */
  private static Column addRuns(RecordWriter out, ValueType word, Column column)
      throws IOException {
    if (word == ValueType.I16 && column.rows() > Short.MAX_VALUE) {
      throw new CrimpException("one row has more values than the ends of its runs count");
    }
    long[] keys = Categories.intern(column, new TextList());
    int[] starts =
        IntStream.range(0, column.rows())
            .filter(
                row ->
                    row == 0
                        || keys[row] != keys[row - 1]
                        || column.isNull(row) != column.isNull(row - 1))
            .toArray();
    long[] ends = new long[starts.length];
    Arrays.setAll(ends, run -> run + 1 < starts.length ? starts[run + 1] : column.rows());
    out.add(Type.RunEndEncoded, column.rows(), 0, List.of());
    out.add(Type.Int, ends.length, 0, List.of(ALL_VALID, ArrayWriter.words(ends, word)));
    return Slices.pick(column, starts);
  }

  /**
   * Adds the values themselves, as a dictionary has them.
   *
   * @param solid whether the nulls are only gaps in a field that is required, and so count as
   *     values
   */
  void addValues(RecordWriter out, int node, Column column, boolean solid) throws IOException {
    ArrowType type = types.get(node);
    if (type.code() == Type.Union) {
      addUnion(out, node, column);
      return;
    } else if (!column.isNested() || type.code() == Type.Interval) {
      addFlat(out, type, column, solid && type.code() != Type.Null);
      return;
    }
    List<byte[]> buffers =
        new ArrayList<>(List.of(solid ? ALL_VALID : ArrayWriter.validity(column)));
    buffers.addAll(offsets(type, column));
    out.add(type.code(), column.rows(), solid ? 0 : Columns.nullCount(column), buffers);
    if (type.code() == Type.Map) {
      Column keys = column.children().get(0);
      if (Columns.nullCount(keys) > 0) {
        throw new CrimpException("the key of a map is null");
      }
      out.add(Type.Struct_, keys.rows(), 0, List.of(ALL_VALID));
    }
    boolean[] gaps = gapsBelow(column, rowsBelowNull(node));
    for (int i = 0; i < column.children().size(); i++) {
      add(out, tree.child(node, i), column.children().get(i), gaps);
    }
  }

  private static void addFlat(RecordWriter out, ArrowType type, Column column, boolean solid)
      throws IOException {
    List<byte[]> buffers = new ArrayList<>(ArrayWriter.buffers(type, column));
    if (solid) {
      buffers.set(0, ALL_VALID);
    }
    out.add(type.code(), column.rows(), solid ? 0 : Columns.nullCount(column), buffers);
  }

  private static List<byte[]> offsets(ArrowType type, Column lists) {
    if (type.code() == Type.Struct_ || type.code() == Type.FixedSizeList) {
      return List.of();
    }
    long[] offsets = IntStream.of(lists.offsets()).asLongStream().toArray();
    return type.code() == Type.ListView || type.code() == Type.LargeListView
        ? List.of(
            ArrayWriter.words(Arrays.copyOf(offsets, lists.rows()), type.word()),
            ArrayWriter.words(Arrays.copyOf(lists.values(), lists.rows()), type.word()))
        : List.of(ArrayWriter.words(offsets, type.word()));
  }

  private static boolean @Nullable [] gapsBelow(Column column, int size) {
    if (size == 0 || Columns.nullCount(column) == 0) {
      return null;
    }
    boolean[] gaps =
        Allocation.room(
            (long) column.rows() * size,
            4 * Long.BYTES,
            "its lists of a fixed size",
            boolean[]::new);
    for (int row = 0; row < column.rows(); row++) {
      Arrays.fill(gaps, row * size, (row + 1) * size, column.isNull(row));
    }
    return gaps;
  }

  /** A union has no nulls, so a gap goes to its first member. */
  private void addUnion(RecordWriter out, int node, Column column) throws IOException {
    List<Integer> typeIds = shapes.get(node).nesting().typeIds();
    boolean dense = types.get(node).parameter() == UnionMode.Dense;
    long[] tags = new long[column.rows()];
    long[] offsets = new long[tags.length];
    int[] chosen = new int[tags.length];
    int[] counts = new int[typeIds.size()];
    int[] below = column.offsets();
    for (int row = 0; row < tags.length; row++) {
      tags[row] =
          column.isNull(row) ? typeIds.get(0) : column.children().get(0).values()[below[row]];
      chosen[row] = PoolCursor.member(typeIds, tags[row]);
      offsets[row] = counts[chosen[row]]++;
    }
    byte[] tagBytes = ArrayWriter.words(tags, ValueType.I8);
    out.add(
        Type.Union,
        tags.length,
        0,
        dense ? List.of(tagBytes, ArrayWriter.words(offsets, ValueType.I32)) : List.of(tagBytes));
    for (int member = 0; member < counts.length; member++) {
      boolean[] gaps = new boolean[dense ? counts[member] : tags.length];
      Arrays.fill(gaps, true);
      IntStream.Builder rows = IntStream.builder();
      for (int row = 0; row < tags.length; row++) {
        if (chosen[row] == member && !column.isNull(row)) {
          gaps[dense ? (int) offsets[row] : row] = false;
          rows.add(below[row]);
        }
      }
      Column own = Slices.pick(column.children().get(member + 1), rows.build().toArray());
      add(out, tree.child(node, member + 1), own, gaps);
    }
  }
}

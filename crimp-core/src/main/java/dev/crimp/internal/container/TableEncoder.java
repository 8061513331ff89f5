package dev.crimp.internal.container;

import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.cloud.CloudEncoder;
import dev.crimp.internal.column.Codec;
import dev.crimp.internal.column.Coded;
import dev.crimp.internal.relation.RelationEncoder;
import dev.crimp.internal.shape.ArrayShape;
import dev.crimp.internal.shape.ShapeEncoder;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TypeTree;
import dev.crimp.internal.voxel.VoxelEncoder;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the codecs for columns with the same count of rows; the mirror of {@link TableDecoder}.
 * They are a flat table, or those nodes of a type tree that are peers in one chunk.
 *
 * @param nodes the values of every node of the tree
 * @param peers the nodes that the columns of {@code batch} stand for. A nested node is a column of
 *     its words
 */
record TableEncoder(
    Schema schema, TypeTree tree, List<Column> nodes, List<Integer> peers, Batch batch, Mode mode) {
  /** Returns each column's values as a codec wrote them, or null where they are coded alone. */
  @Nullable Coded[] encode(PlanRelay.Leg leg) {
    return switch (schema.kind()) {
      case TABLE ->
          withBlocks(RelationEncoder.encode(batch, mode, leg.followed().await(), leg.found()::set));
      case POINTS -> Coded.each(Codec.CLOUD, CloudEncoder.encode(schema, batch, mode));
      case VOXELS -> Coded.each(Codec.VOXEL, VoxelEncoder.encode(schema, batch, mode));
    };
  }

  /** Puts blocks with a shape in the place of columns, where they are smaller. */
  private @Nullable Coded[] withBlocks(@Nullable Coded[] coded) {
    ShapeEncoder shapes = new ShapeEncoder(batch.columns(), coded, mode);
    ArrayShape array = schema.facts().get(ArrayShape.FACT);
    if (array != null && tree.isFlat()) {
      shapes.array(array);
      return coded;
    }
    BitSet taken = new BitSet();
    for (int column = 0; !tree.isFlat() && column < coded.length; column++) {
      int node = peers.get(column);
      int[] lengths = tree.isNested(node) ? new int[0] : constantLengths(node);
      if (lengths.length > 0) {
        shapes.lists(column, lengths);
      }
      taken.set(column, tree.isNested(node) || lengths.length > 0);
    }
    shapes.wideRuns(column -> !taken.get(column));
    return coded;
  }

  /** Returns the lengths above 1 that the lists around a leaf share, from as far out as they do. */
  private int[] constantLengths(int leaf) {
    Deque<Integer> lengths = new ArrayDeque<>();
    for (int node = tree.parent(leaf); node != TypeTree.NO_PARENT; node = tree.parent(node)) {
      Column list = nodes.get(node);
      long length = 0;
      for (int row = 0;
          tree.type(node).valueType() != ValueType.STRUCT && row < list.rows() && length >= 0;
          row++) {
        long own = list.values()[row];
        length = own == 0 || own == length ? length : length == 0 ? own : -1;
      }
      if (length < 0) {
        break;
      } else if (length > 1) {
        lengths.addFirst((int) length);
      }
    }
    return lengths.stream().mapToInt(Integer::intValue).toArray();
  }
}

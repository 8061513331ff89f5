package dev.crimp.internal.container;

import dev.crimp.Mode;
import dev.crimp.internal.cloud.CloudEncoder;
import dev.crimp.internal.column.Codec;
import dev.crimp.internal.column.Coded;
import dev.crimp.internal.relation.RelationEncoder;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TypeTree;
import dev.crimp.internal.voxel.VoxelEncoder;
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
      case TABLE -> RelationEncoder.encode(batch, mode, leg.followed().await(), leg.found()::set);
      case POINTS -> Coded.each(Codec.CLOUD, CloudEncoder.encode(schema, batch, mode));
      case VOXELS -> Coded.each(Codec.VOXEL, VoxelEncoder.encode(schema, batch, mode));
    };
  }
}

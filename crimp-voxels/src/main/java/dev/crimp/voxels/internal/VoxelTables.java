package dev.crimp.voxels.internal;

import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Pipeline;
import dev.crimp.internal.table.TableSource;
import dev.crimp.voxels.VoxelModel;
import java.io.IOException;

/** Turns a model into a table and back. */
public final class VoxelTables {
  private VoxelTables() {}

  /** Returns the columns x, y, z and one for each lane, in Morton order, a brick to a batch. */
  public static TableSource source(VoxelModel model, Origin origin) {
    return source(model, origin, Batch.MAX_ROWS);
  }

  /** Like {@link #source(VoxelModel, Origin)}, with bricks of at most this many voxels. */
  public static TableSource source(VoxelModel model, Origin origin, int brickVoxels) {
    return new BrickSource(SortedVoxels.of(model), origin, brickVoxels);
  }

  /** Reads a whole table through a {@link VoxelCollector}. */
  public static VoxelModel collect(TableSource source, int threads) throws IOException {
    VoxelCollector collector = new VoxelCollector(source.schema());
    Pipeline.run(source, collector, threads);
    return collector.model();
  }
}

package dev.crimp.voxels.internal;

import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Pipeline;
import dev.crimp.internal.table.TableSource;
import dev.crimp.voxels.Box;
import dev.crimp.voxels.VoxelModel;
import java.io.IOException;
import java.io.UncheckedIOException;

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
    return collect(source, new VoxelCollector(source.schema()), threads);
  }

  /** Reads a whole file, and refuses at once one that the heap has no room for. */
  public static VoxelModel collect(ContainerFile file, int threads) throws IOException {
    VoxelCollector collector = new VoxelCollector(file.schema());
    Page.checkFits(file.rows(), collector.layout().stride());
    return collect(file.source(), collector, threads);
  }

  /** Reads the voxels in a region, and decodes only the chunks that may hold some. */
  public static VoxelModel collect(ContainerFile file, Box region, int threads) throws IOException {
    try {
      return collect(
          new RegionSource(file, region), new VoxelCollector(file.schema(), region), threads);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static VoxelModel collect(TableSource source, VoxelCollector collector, int threads)
      throws IOException {
    Pipeline.run(source, collector, threads);
    return collector.model();
  }
}

package dev.crimp.voxels.internal;

import dev.crimp.internal.container.Chunk;
import dev.crimp.internal.container.ChunkDecoder;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Pipeline;
import dev.crimp.voxels.Box;
import dev.crimp.voxels.VoxelModel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads a whole file as a model. Bricks of the usual layouts go straight to keys and records. */
final class BrickReader implements Pipeline.Jobs<BrickReader.Brick> {
  private final ContainerFile file;
  private final VoxelCollector collector;
  private final Iterator<Chunk> chunks;
  private final List<Brick> bricks = new ArrayList<>();

  /** A page that {@code isDirect} lies in Morton's range, and has not noted its extent. */
  record Brick(Page page, boolean isDirect) {}

  private BrickReader(ContainerFile file, VoxelCollector collector) {
    this.file = file;
    this.collector = collector;
    chunks = file.chunks().iterator();
  }

  static VoxelModel read(ContainerFile file, int threads) throws IOException {
    VoxelCollector collector = new VoxelCollector(file.schema());
    Layout layout = collector.layout();
    if ((layout.stride() > 0 && !layout.isColorOnly())
        || !VoxelSchema.describe(layout, Origin.NONE).fields().equals(file.schema().fields())) {
      return VoxelTables.collect(file.source(), threads);
    }
    Page.checkFits(file.rows(), layout.stride());
    BrickReader reader = new BrickReader(file, collector);
    Pipeline.run(reader, threads);
    reader.handOver();
    collector.finish();
    return collector.model();
  }

  @Override
  public @Nullable Supplier<Brick> next() throws IOException {
    if (!chunks.hasNext()) {
      return null;
    }
    Chunk chunk = chunks.next();
    ChunkDecoder decoder = file.loaded(chunk);
    return () -> BatchMemory.recycling(() -> decode(decoder, chunk.rows()));
  }

  private Brick decode(ChunkDecoder decoder, int rows) {
    Page page = new Page(rows, collector.layout().stride());
    page.size = rows;
    return decoder.voxels(page.keys, page.records)
        ? new Brick(page, true)
        : new Brick(collector.prepare(decoder.all()), false);
  }

  @Override
  public void write(Brick brick) {
    bricks.add(brick);
  }

  /** Extents matter only if some other brick may lie outside the range. */
  private void handOver() {
    boolean allDirect = bricks.stream().allMatch(Brick::isDirect);
    for (Brick brick : bricks) {
      Page page = brick.page;
      if (brick.isDirect && !allDirect) {
        Box box = Keys.bounds(page.keys, page.size);
        page.extent.wrappedKey(box.minX(), box.minY(), box.minZ());
        page.extent.wrappedKey(box.maxX(), box.maxY(), box.maxZ());
      }
      collector.write(page);
    }
    bricks.clear();
  }
}

package dev.crimp.voxels.internal;

import dev.crimp.internal.container.Chunk;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import dev.crimp.voxels.Box;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The chunks of a file whose bounds in the footer meet a box. */
final class RegionSource implements TableSource {
  private final ContainerFile file;
  private final Iterator<Chunk> chunks;

  RegionSource(ContainerFile file, Box box) {
    this.file = file;
    List<Integer> columns = VoxelSchema.of(file.schema()).columns();
    chunks =
        file.chunks().stream()
            .filter(chunk -> chunk.rows() > 0)
            .filter(chunk -> meets(chunk, columns.get(0), box.minX(), box.maxX()))
            .filter(chunk -> meets(chunk, columns.get(1), box.minY(), box.maxY()))
            .filter(chunk -> meets(chunk, columns.get(2), box.minZ(), box.maxZ()))
            .iterator();
  }

  private static boolean meets(Chunk chunk, int column, int min, int max) {
    Column bounds = chunk.statistics(column).bounds();
    return bounds == null
        || !bounds.type().valueType().isInteger()
        || (bounds.values()[0] <= max && bounds.values()[1] >= min);
  }

  @Override
  public Schema schema() {
    return file.schema();
  }

  @Override
  public @Nullable Supplier<Batch> next() throws IOException {
    if (!chunks.hasNext()) {
      return null;
    }
    Chunk chunk = chunks.next();
    int[] all = IntStream.range(0, schema().fields().size()).toArray();
    return file.source(all, chunk.firstRow(), chunk.firstRow() + chunk.rows()).next();
  }
}

package dev.crimp.internal.scan;

import dev.crimp.internal.container.Chunk;
import dev.crimp.internal.container.ChunkDecoder;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import dev.crimp.table.Selection;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The selected part of a file, with one batch for each chunk that is not ruled out. */
final class FileScan implements TableSource {
  private final Query query;
  private final List<Chunk> chunks;
  private final Function<Chunk, ChunkDecoder> decoders;
  private int next;

  FileScan(ContainerFile file, Selection selection) {
    query = new Query(file, selection);
    chunks = query.chunks(file);
    decoders = file.decoders(query.neededNodes());
  }

  int batches() {
    return chunks.size();
  }

  @Override
  public Schema schema() {
    return query.schema();
  }

  @Override
  public @Nullable Supplier<Batch> next() {
    if (next == chunks.size()) {
      return null;
    }
    Chunk chunk = chunks.get(next++);
    return () ->
        Allocation.room(
            Math.min(chunk.cells(), (long) chunk.rows() * schema().fields().size()),
            Long.BYTES,
            "the cells of a chunk",
            cells -> decode(chunk));
  }

  private Batch decode(Chunk chunk) {
    int from = query.from(chunk.firstRow(), chunk.rows());
    int to = query.to(chunk.firstRow(), chunk.rows());
    ChunkDecoder decoder = decoders.apply(chunk);
    return query.apply(to - from, (column, type) -> decoder.rows(column, type, from, to));
  }
}

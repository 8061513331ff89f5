package dev.crimp.internal.scan;

import dev.crimp.internal.container.Chunk;
import dev.crimp.internal.container.ChunkDecoder;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.io.Context;
import dev.crimp.table.Batch;
import dev.crimp.table.Schema;
import dev.crimp.table.Selection;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Decodes a few thousand rows at a time on the caller's thread, each time into the same arrays. */
final class InPlaceReader extends GuardedReader {
  /** A few of the codecs' blocks, so that the caller finds the values still in the cache. */
  private static final int BATCH_ROWS = 4096;

  private final Query query;
  private final View view;
  private final Iterator<Chunk> chunks;
  private final Function<Chunk, ChunkDecoder> decoders;
  private final long[][] memory;
  private List<WordColumn> last = List.of();
  private @Nullable ChunkDecoder decoder;
  private int row;
  private int end;

  InPlaceReader(
      ContainerFile file,
      Selection selection,
      Predicate<dev.crimp.table.Chunk> wanted,
      Context context) {
    super(context);
    query = new Query(file, selection);
    view = new View(query.schema(), true, selection.isUnscaled());
    chunks =
        query.chunks(file).stream()
            .filter(chunk -> wanted.test(query.facts(chunk)))
            .toList()
            .iterator();
    decoders = file.decoders(query.neededNodes());
    memory = new long[file.schema().fields().size()][0];
  }

  @Override
  public Schema schema() {
    return view.schema();
  }

  @Override
  @Nullable Batch advance() {
    if (decoder == null || row == end) {
      if (!chunks.hasNext()) {
        return null;
      }
      Chunk chunk = chunks.next();
      decoder = decoders.apply(chunk);
      row = query.from(chunk.firstRow(), chunk.rows());
      end = query.to(chunk.firstRow(), chunk.rows());
    }
    ChunkDecoder current = decoder;
    int from = row;
    int to = Math.min(end, (from / BATCH_ROWS + 1) * BATCH_ROWS);
    row = to;
    dev.crimp.internal.table.Batch batch =
        query.apply(
            to - from,
            (column, type) ->
                current.rows(column, type, from, to, length -> memory(column, length)));
    List<WordColumn> columns = view.columns(batch);
    for (int i = 0; i < last.size(); i++) {
      columns.get(i).follow(last.get(i));
    }
    last = columns;
    return new View.Shown(view.schema(), batch.rows(), columns::get);
  }

  private long[] memory(int column, int length) {
    if (memory[column].length != length) {
      memory[column] = new long[length];
    }
    return memory[column];
  }
}

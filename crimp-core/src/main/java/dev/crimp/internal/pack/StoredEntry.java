package dev.crimp.internal.pack;

import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.StreamBatch;
import dev.crimp.internal.table.TableSource;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An entry that can say how it is stored: as its share, by rows, of the stream that it is in. */
final class StoredEntry extends Table {
  private final Head head;
  private final ContainerFile archive;
  private final String streamName;
  private final Schema streamSchema;
  private @Nullable List<Storage> columns;

  /** Takes a chunk of its stream. */
  StoredEntry(Head head, TableSource content, ContainerFile archive, StreamBatch chunk) {
    super(content, "");
    this.head = head;
    this.archive = archive;
    this.streamName = chunk.name();
    this.streamSchema = chunk.schema();
  }

  @Override
  public double fraction(int batches) {
    return (double) batches / head.pieces();
  }

  @Override
  public @Nullable Storage storage(int column) throws IOException {
    if (columns == null) {
      columns = shares();
    }
    return column < columns.size() ? columns.get(column) : null;
  }

  private List<Storage> shares() throws IOException {
    for (ContainerFile stream : archive.streams()) {
      if (stream.name().equals(streamName) && stream.schema().equals(streamSchema)) {
        double share = (double) head.rows() / Math.max(1, stream.rows());
        return stream.describe(0, streamSchema.fields().size()).stream()
            .map(all -> new Storage(Math.round(all.bytes() * share), all.codec()))
            .toList();
      }
    }
    return List.of();
  }
}

package dev.crimp.internal.container;

import dev.crimp.ColumnType;
import dev.crimp.internal.platform.Machine;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.Column;
import java.lang.ref.SoftReference;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Lets a file be read column after column without decoding again those that others are predicted
 * from. A chunk's decoder is kept until each of its columns has been read, while the heap has room.
 * Threads may share it.
 */
public final class SharedDecoders {
  /** A decoded word, and the residual that a cloud's predictors keep beside it. */
  private static final int BYTES_PER_CELL = 2 * Long.BYTES;

  private final ContainerFile file;
  private final int columns;
  private SoftReference<Shelf> shelf = new SoftReference<>(null);

  private record Entry(ChunkDecoder decoder, BitSet read) {}

  private static final class Shelf {
    final Map<Integer, Entry> entries = new HashMap<>();
    long room = Machine.heapBytes() / 4;
  }

  public SharedDecoders(ContainerFile file) {
    this.file = file;
    columns = file.schema().fields().size();
  }

  /** Decodes some rows of a column. A failed read throws {@link UncheckedIOException}. */
  public Column read(Chunk chunk, int column, int from, int to) {
    // Off the shelf, a decoder is this thread's alone.
    Entry kept = take(chunk);
    Entry entry = kept != null ? kept : new Entry(file.decoder(chunk), new BitSet());
    ColumnType type = file.schema().fields().get(column).type();
    Column values = entry.decoder.rows(column, type, from, to, BatchMemory::longsToFill);
    boolean joint = values.isNested() || (to > from && entry.decoder.column(column).isJoint());
    entry.read.set(column);
    if ((kept != null || joint) && entry.read.cardinality() < columns) {
      put(chunk, entry);
    }
    return values;
  }

  private synchronized @Nullable Entry take(Chunk chunk) {
    Shelf held = shelf.get();
    Entry entry = held == null ? null : held.entries.remove(chunk.index());
    if (held != null && entry != null) {
      held.room += cost(chunk);
    }
    return entry;
  }

  private synchronized void put(Chunk chunk, Entry entry) {
    Shelf held = shelf.get();
    if (held == null) {
      held = new Shelf();
      shelf = new SoftReference<>(held);
    }
    if (cost(chunk) <= held.room && held.entries.putIfAbsent(chunk.index(), entry) == null) {
      held.room -= cost(chunk);
    }
  }

  private long cost(Chunk chunk) {
    return chunk.bytes() + chunk.cells() * BYTES_PER_CELL;
  }

  /** Lets go of every decoder. */
  public synchronized void clear() {
    shelf.clear();
  }
}

package dev.crimp.internal.pack;

import dev.crimp.Mode;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Lookahead;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Pipeline;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Entries as a table of {@link Piece}s; the mirror of {@link PackReader}. */
public final class Packer implements TableSource, Closeable {
  private final Schema schema;
  private final Iterator<? extends Item> items;
  private final Lookahead<Survey> surveys = new Lookahead<>(Scope.current(), workers());

  /** Those that have been begun and are not yet done with, the oldest first. */
  private final Queue<Item> begun = new ArrayDeque<>();

  private @Nullable Survey current;

  /** The second reading of the current entry, if it is a large one. */
  private @Nullable Reading large;

  private final Queue<Reading> readings = new ArrayDeque<>();

  /** An input stays open until its last batch is decoded, which may read from it. */
  private record Reading(Item.Content content, AtomicInteger undecoded) {}

  private final long total;
  private int piecesRead;
  private long bytesRead;

  private Packer(Schema schema, List<? extends Item> items) {
    this.schema = schema;
    this.items = items.iterator();
    total = items.stream().mapToLong(item -> item.label().bytes()).sum();
  }

  /** Returns the schema of the main table. */
  public static Schema schema(Origin origin) {
    return new Schema(DataKind.TABLE, Piece.fields(), origin);
  }

  /** A group may hold a cloud's frames, which take more memory than a batch of a table. */
  static int workers() {
    return Lookahead.affordable(Scope.current().threads(), DataKind.POINTS);
  }

  /** Writes a whole {@code .crimp} file. */
  public static void write(Origin origin, List<? extends Item> items, Mode mode, OutputStream out)
      throws IOException {
    try (Packer packer = new Packer(schema(origin), items)) {
      Pipeline.run(packer, new ContainerWriter(packer.schema, mode, out), workers());
    }
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public @Nullable Supplier<Batch> next() throws IOException {
    Scope.current().progress().update((double) bytesRead / total, total);
    Group group = new Group();
    for (Survey entry = peek(); entry != null; entry = peek()) {
      List<Batch> batches = entry.batches();
      if (batches != null && group.hasRoomFor(entry, batches)) {
        group.add(entry, batches);
        bytesRead += entry.head().label().bytes();
      } else if (!group.isEmpty()) {
        break;
      } else {
        Supplier<Batch> piece = nextPiece(entry);
        if (piece != null) {
          return piece;
        }
      }
      current = null;
      begun.remove().close();
    }
    return group.isEmpty() ? null : group::toBatch;
  }

  private @Nullable Survey peek() throws IOException {
    while (current == null && items.hasNext() && !surveys.isFull()) {
      Item item = items.next();
      begun.add(item);
      surveys.add(
          () -> {
            try {
              return Survey.of(item);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    }
    if (current == null && !surveys.isEmpty()) {
      Survey entry = surveys.take();
      current = entry;
      if (entry.schema() != null) {
        entry.item().stored(entry.schema(), entry.fault());
      }
    }
    return current;
  }

  private @Nullable Supplier<Batch> nextPiece(Survey entry) throws IOException {
    if (large == null) {
      while (!readings.isEmpty() && readings.element().undecoded.get() == 0) {
        readings.remove().content.close();
      }
      large = new Reading(entry.reopen(), new AtomicInteger(entry.head().pieces()));
      readings.add(large);
      piecesRead = 0;
    }
    Reading reading = large;
    TableSource source = reading.content.source();
    Supplier<Batch> task = source.next();
    if ((task == null) != (piecesRead == entry.head().pieces())) {
      throw entry.changed();
    } else if (task == null) {
      large = null;
      return null;
    }
    int index = piecesRead++;
    bytesRead += entry.head().label().bytes() / entry.head().pieces();
    return () -> {
      Batch batch = task.get();
      reading.undecoded.decrementAndGet();
      return Group.of(entry, source.schema(), index, batch);
    };
  }

  @Override
  public void close() throws IOException {
    surveys.close();
    while (!readings.isEmpty()) {
      readings.remove().content.close();
    }
    while (!begun.isEmpty()) {
      begun.remove().close();
    }
  }
}

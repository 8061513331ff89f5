package dev.crimp.points.internal.ros;

import dev.crimp.CrimpException;
import dev.crimp.internal.container.Chunk;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.TableSource;
import dev.crimp.points.internal.mcap.Catalog;
import dev.crimp.points.internal.mcap.Channel;
import dev.crimp.points.internal.mcap.Entry;
import dev.crimp.points.internal.mcap.Mcap;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Steps through the rows of a bag's table, and decodes only the data that it is asked for. */
public final class BagCursor {
  private final Batches batches;
  private final Catalog catalog = new Catalog();
  private BagBatch batch = new BagBatch(BagBatch.of(List.of()));
  private int row = -1;
  private long rows;

  private interface Batches {
    @Nullable BagBatch next() throws IOException;
  }

  private BagCursor(Batches batches) {
    this.batches = batches;
  }

  /** Reads front to back. */
  public static BagCursor of(TableSource bag) {
    return new BagCursor(
        () -> {
          Supplier<Batch> task = bag.next();
          return task == null ? null : new BagBatch(task.get());
        });
  }

  /** Reads the columns, and the side data of a chunk only if a row of it is needed. */
  public static BagCursor of(ContainerFile bag) {
    int[] columns = IntStream.range(0, bag.schema().fields().size()).toArray();
    Iterator<Chunk> chunks = bag.chunks().stream().filter(chunk -> chunk.rows() > 0).iterator();
    return new BagCursor(
        () -> {
          if (!chunks.hasNext()) {
            return null;
          }
          Chunk chunk = chunks.next();
          TableSource rows = bag.source(columns, chunk.firstRow(), chunk.firstRow() + chunk.rows());
          return new BagBatch(
              Objects.requireNonNull(rows.next()).get(), () -> sideData(bag, chunk));
        });
  }

  private static byte[] sideData(ContainerFile bag, Chunk chunk) {
    try {
      return bag.sideData(chunk);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Returns a cloud message of a topic, as it stands in the bag.
   *
   * @param index which of the topic's messages, counted from 0 in file order
   */
  public byte[] cloud(String topic, long index) throws IOException {
    long seen = 0;
    while (advance()) {
      if (opcode() == Mcap.MESSAGE && channel().topic().equals(topic) && seen++ == index) {
        if (CloudType.of(channel(), catalog) == null) {
          throw new CrimpException("topic '" + topic + "' does not hold point clouds");
        }
        return entry().data();
      }
    }
    throw new CrimpException(
        catalog.channels().stream().anyMatch(channel -> channel.topic().equals(topic))
            ? "topic '"
                + topic
                + "' has no message "
                + index
                + ": they count from 0 and number "
                + seen
            : "it has no topic '" + topic + "'; " + Scope.option("describe") + " lists the topics");
  }

  /**
   * Reads on from the {@link #cloud} of that index to the end, and returns a sentence on all that
   * the cloud alone lacks.
   */
  public String besideCloud(long index) throws IOException {
    String topic = channel().topic();
    String taken = "only message " + index + " of '" + topic + "' is taken";
    long messages = index + 1;
    try {
      while (advance()) {
        messages += opcode() == Mcap.MESSAGE && channel().topic().equals(topic) ? 1 : 0;
      }
    } catch (CrimpException e) {
      return taken + "; the rest of the bag is left out, and is damaged: " + e.getMessage();
    }
    long others = catalog.channels().stream().map(Channel::topic).distinct().count() - 1;
    return taken
        + ": the result holds 1 of "
        + messages
        + (messages == 1 ? " message" : " messages")
        + ", and leaves out "
        + (others == 0 ? "" : others + (others == 1 ? " other topic and " : " other topics and "))
        + "the bag's own times, metadata and attachments";
  }

  /** Moves to the next row that is no definition; returns false at the end. */
  boolean advance() throws IOException {
    while (true) {
      for (row++; row >= batch.rows(); row = 0) {
        BagBatch next = batches.next();
        if (next == null) {
          return false;
        }
        batch = next;
        rows += next.rows();
      }
      if (opcode() != Mcap.SCHEMA && opcode() != Mcap.CHANNEL) {
        return true;
      }
      catalog.add(entry());
    }
  }

  /** Returns the definitions that the cursor has passed. */
  Catalog catalog() {
    return catalog;
  }

  int opcode() {
    return batch.opcode(row);
  }

  Channel channel() {
    return catalog.channel(batch.channel(row));
  }

  long size() {
    return batch.size(row);
  }

  long stored() {
    return batch.stored(row);
  }

  /** Returns the points of a cloud, whose schema says how they were rounded. */
  TableSource points() {
    BagRow stored = batch.storedRow(row);
    return stored.payload() == BagRow.Payload.PACKED_CLOUD
        ? ContainerFile.of(stored.entry().data()).source()
        : MessageSource.of(stored.entry().data());
  }

  /** Returns the number of rows that the cursor has reached. */
  long rows() {
    return rows;
  }

  Entry entry() {
    return batch.row(row).entry();
  }
}

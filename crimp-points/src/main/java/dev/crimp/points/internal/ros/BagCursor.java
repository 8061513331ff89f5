package dev.crimp.points.internal.ros;

import dev.crimp.internal.container.Chunk;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Sources;
import dev.crimp.internal.table.TableSource;
import dev.crimp.points.internal.mcap.Catalog;
import dev.crimp.points.internal.mcap.Channel;
import dev.crimp.points.internal.mcap.Entries;
import dev.crimp.points.internal.mcap.Entry;
import dev.crimp.points.internal.mcap.Mcap;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Steps through the rows of a bag's table, and decodes only the data that it is asked for. */
public final class BagCursor {
  private final Batches batches;
  private final Catalog catalog = new Catalog();
  private BagBatch batch = new BagBatch(BagBatch.of(List.of()));
  private @Nullable Chunk chunk;
  private boolean hidesMessages;
  private int row = -1;
  private long rows;

  /** Tells whether any message from one log time to another, both included, may be wanted. */
  public interface Times {
    boolean overlap(long first, long last);
  }

  private interface Batches {
    /** Makes the next batch the cursor's, or returns false at the end. */
    boolean next(BagCursor cursor) throws IOException;
  }

  private BagCursor(Batches batches) {
    this.batches = batches;
  }

  /** Reads front to back. */
  public static BagCursor of(TableSource bag) {
    return new BagCursor(
        cursor -> {
          Supplier<Batch> task = bag.next();
          if (task != null) {
            cursor.batch = new BagBatch(task.get());
          }
          return task != null;
        });
  }

  /** Reads only the columns, side data and streams that are needed. */
  public static BagCursor of(ContainerFile bag) {
    return of(bag, null);
  }

  /** Does the same, and passes over the messages of each group that is outside some times. */
  private static BagCursor of(ContainerFile bag, @Nullable Times times) {
    Iterator<Chunk> chunks = chunks(bag).iterator();
    return new BagCursor(
        cursor -> {
          while (chunks.hasNext()) {
            Chunk chunk = chunks.next();
            BagBatch batch = BagBatch.of(bag, chunk);
            Column span = BagBatch.logTimes(chunk);
            cursor.hidesMessages =
                times != null
                    && span != null
                    && !times.overlap(firstLogTime(chunk, batch), span.values()[1]);
            if (!cursor.hidesMessages || BagBatch.mayHaveRecords(chunk)) {
              cursor.batch = batch;
              cursor.chunk = chunk;
              return true;
            }
          }
          return false;
        });
  }

  private static List<Chunk> chunks(ContainerFile bag) {
    if (!bag.schema().fields().equals(BagBatch.FIELDS)) {
      throw BagBatch.damaged();
    }
    return bag.chunks().stream().filter(chunk -> chunk.rows() > 0).toList();
  }

  /** The rows that are no messages have the log time 0, which spoils a chunk's statistics. */
  private static long firstLogTime(Chunk chunk, BagBatch batch) {
    Column span = BagBatch.logTimes(chunk);
    return span == null || BagBatch.mayHaveRecords(chunk) ? batch.firstLogTime() : span.values()[0];
  }

  /** Returns the least log time of a stored bag's messages, or all ones if it has none. */
  public static long start(ContainerFile bag) throws IOException {
    long least = -1;
    for (Chunk chunk : chunks(bag)) {
      long first = firstLogTime(chunk, BagBatch.of(bag, chunk));
      least = Long.compareUnsigned(first, least) < 0 ? first : least;
    }
    return least;
  }

  /**
   * Returns every entry of a bag that is no message, and at least the messages of some topics and
   * times. Of a stored bag, it reads only the groups and streams that hold those.
   */
  public static Entries entries(Table bag, Predicate<String> topics, Times times) {
    ContainerFile index = bag.index();
    BagCursor cursor = index != null ? of(index, times) : of(bag.source());
    return new Entries() {
      @Override
      public @Nullable Entry next() throws IOException {
        while (cursor.step()) {
          if (cursor.opcode() != Mcap.MESSAGE
              || (topics.test(cursor.channel().topic())
                  && times.overlap(cursor.logTime(), cursor.logTime()))) {
            return cursor.entry();
          }
        }
        return null;
      }

      @Override
      public List<String> warnings() {
        return bag.source().warnings();
      }

      @Override
      public List<String> ignored() {
        return bag.remarks(Table.Remark.IGNORED);
      }
    };
  }

  /** Moves to the next row that is no definition; returns false at the end. */
  boolean advance() throws IOException {
    boolean found = step();
    while (found && isDefinition()) {
      found = step();
    }
    return found;
  }

  /** Moves to the next message of a topic; returns false at the end. */
  boolean advanceIn(String topic) throws IOException {
    boolean found = step();
    while (found && (opcode() != Mcap.MESSAGE || !channel().topic().equals(topic))) {
      found = step();
    }
    return found;
  }

  private boolean step() throws IOException {
    do {
      for (row++; row >= batch.rows(); row = 0) {
        if (!batches.next(this)) {
          return false;
        }
        rows += batch.rows();
      }
    } while (hidesMessages && opcode() == Mcap.MESSAGE);
    if (isDefinition()) {
      catalog.add(entry());
    }
    return true;
  }

  private boolean isDefinition() {
    return opcode() == Mcap.SCHEMA || opcode() == Mcap.CHANNEL;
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

  long logTime() {
    return batch.logTime(row);
  }

  long size() {
    return batch.size(row);
  }

  /** Returns how many bytes of the side data are this row's, before that is compressed. */
  long stored() {
    return batch.stored(row);
  }

  BagRow.Payload payload() {
    return batch.payload(row);
  }

  /** Returns the row's chunk, if the bag is read through its footer. */
  @Nullable Chunk chunk() {
    return chunk;
  }

  /** Returns the points of a cloud, whose schema says how they were rounded. */
  TableSource points() {
    MessageSource cloud = MessageSource.of(data());
    return Sources.withSchema(cloud, batch.rounding(row).apply(cloud.schema()));
  }

  /** Returns the number of rows that the cursor has reached. */
  long rows() {
    return rows;
  }

  byte[] data() {
    return batch.data(row);
  }

  /** Returns a message's data, expanded if rosbag2 has compressed it and it was stored so. */
  byte[] message() {
    return Objects.requireNonNull(ZstdMessages.plain(entry(), catalog)).data();
  }

  Entry entry() {
    return opcode() == Mcap.MESSAGE ? batch.entry(row, data()) : new Entry(opcode(), data());
  }
}

package dev.crimp.points.internal.ros1;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.points.internal.mcap.TimeSpan;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Where the messages of a chunk that is being written lie in it. */
final class ChunkIndex {
  private static final int HEAP_PER_ITEM = 64;
  private static final int CHECK_EVERY = 1 << 12;

  private final long position;
  private final Map<Integer, List<Item>> items = new TreeMap<>();
  private final TimeSpan times = new TimeSpan();
  private long count;

  private record Item(long nanos, int offset) {}

  /** Takes a record's header and data. */
  interface Records {
    void add(Fields header, byte[] data);
  }

  ChunkIndex(long position) {
    this.position = position;
  }

  void add(int connection, long nanos, long offset) {
    if (++count % CHECK_EVERY == 0) {
      Allocation.room(count, HEAP_PER_ITEM, "the index of a chunk");
    }
    items.computeIfAbsent(connection, id -> new ArrayList<>()).add(new Item(nanos, (int) offset));
    times.add(nanos);
  }

  /** Returns the connections that have messages, by rising id. */
  Collection<Integer> connections() {
    return items.keySet();
  }

  /** Makes an index record for each of these connections, and the chunk's record for the end. */
  void write(Collection<Integer> order, boolean byTime, Records indexes, Records infos) {
    ByteWriter counts = new ByteWriter();
    for (int connection : order) {
      List<Item> own = new ArrayList<>(items.getOrDefault(connection, List.of()));
      if (byTime) {
        own.sort(Comparator.comparingLong(Item::nanos));
      }
      ByteWriter data = new ByteWriter();
      for (Item item : own) {
        data.i64(Ros1.time(item.nanos));
        data.i32(item.offset);
      }
      Fields header = Fields.of(Ros1.INDEX).putU32("ver", 1).putU32("conn", connection);
      indexes.add(header.putU32("count", own.size()), data.toArray());
      counts.i32(connection);
      counts.i32(own.size());
    }
    infos.add(
        Fields.of(Ros1.CHUNK_INFO)
            .putU32("ver", 1)
            .putI64("chunk_pos", position)
            .putI64("start_time", Ros1.time(times.first()))
            .putI64("end_time", Ros1.time(times.last()))
            .putU32("count", order.size()),
        counts.toArray());
  }
}

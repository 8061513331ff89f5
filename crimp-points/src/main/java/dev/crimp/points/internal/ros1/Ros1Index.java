package dev.crimp.points.internal.ros1;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.container.RandomInput;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.points.internal.mcap.BagIndex;
import dev.crimp.points.internal.mcap.Mcap;
import dev.crimp.points.internal.mcap.TimeSpan;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.TreeMap;

/** The connections and chunks that the end of a ROS 1 bag lists. */
public final class Ros1Index {
  public static final Ros1Index NONE = new Ros1Index(Map.of(), BagIndex.NONE);

  private static final int HEAP_PER_BYTE = 12;
  private static final int HEADER_ROOM = 1 << 12;

  final Map<Long, Connection> connections;
  private final BagIndex chunks;

  private record ChunkInfo(Fields header, ByteReader counts) {}

  private Ros1Index(Map<Long, Connection> connections, BagIndex chunks) {
    this.connections = connections;
    this.chunks = chunks;
  }

  /** Returns none if the index is absent or damaged. */
  public static Ros1Index read(RandomInput file) throws IOException {
    try {
      ByteReader head = file.read(0, (int) Math.min(file.size(), HEADER_ROOM));
      head.take(Ros1.MAGIC.length);
      Fields header = Fields.parse(Mcap.sized(head));
      long start = header.i64("index_pos");
      if (start <= 0 || start >= file.size()) {
        return NONE;
      }
      Allocation.room(file.size() - start, HEAP_PER_BYTE, "the bag's index");
      return parse(file.read(start, (int) (file.size() - start)), start, header.u32("chunk_count"));
    } catch (CrimpException unusable) {
      return NONE; // Reading front to back finds the same fault, or has no need of this.
    }
  }

  private static Ros1Index parse(ByteReader in, long start, long chunkCount) {
    Map<Long, Connection> connections = new LinkedHashMap<>();
    NavigableMap<Long, ChunkInfo> infos = new TreeMap<>();
    while (in.remaining() > 0) {
      Fields header = Fields.parse(Mcap.sized(in));
      ByteReader data = Mcap.sized(in);
      if (header.op() == Ros1.CONNECTION) {
        connections.put(header.u32("conn"), Connection.parse(header, data));
      } else if (header.op() == Ros1.CHUNK_INFO) {
        infos.put(header.i64("chunk_pos"), new ChunkInfo(header, data));
      }
    }
    if (infos.size() != chunkCount || (!infos.isEmpty() && infos.lastKey() >= start)) {
      return new Ros1Index(connections, BagIndex.NONE);
    }
    Map<Long, BagIndex.Chunk> chunks = new HashMap<>();
    TimeSpan times = new TimeSpan();
    long end = start;
    for (Map.Entry<Long, ChunkInfo> info : infos.descendingMap().entrySet()) {
      long first = Ros1.nanos(info.getValue().header.i64("start_time"));
      long last = Ros1.nanos(info.getValue().header.i64("end_time"));
      Map<String, Long> counts = counts(info.getValue().counts, connections);
      if (!counts.isEmpty()) {
        times.add(first);
      }
      chunks.put(info.getKey(), new BagIndex.Chunk(end - info.getKey(), first, last, counts));
      end = info.getKey();
    }
    OptionalLong first = times.isEmpty() ? OptionalLong.empty() : OptionalLong.of(times.first());
    return new Ros1Index(connections, new BagIndex(List.of(), chunks, first));
  }

  private static Map<String, Long> counts(ByteReader in, Map<Long, Connection> connections) {
    Map<String, Long> counts = new HashMap<>();
    while (in.remaining() > 0) {
      Connection connection = connections.get(Integer.toUnsignedLong(in.i32()));
      if (connection == null) {
        throw new CrimpException("the index lacks a connection");
      }
      counts.merge(connection.topic(), Integer.toUnsignedLong(in.i32()), Long::sum);
    }
    return counts;
  }

  public BagIndex chunks() {
    return chunks;
  }
}

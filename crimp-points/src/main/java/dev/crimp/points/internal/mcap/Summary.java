package dev.crimp.points.internal.mcap;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.limit.Allocation;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** Gathers the indexes and statistics of a bag that is written, and writes its end. */
final class Summary {
  private static final int FOOTER_SIZE = 20;

  /** A group grows by doubling, and so does the summary that joins the groups. */
  private static final int COPIES = 4;

  private final Map<Integer, ByteWriter> groups = new TreeMap<>();
  private final int[] records = new int[Mcap.DATA_END];
  private final Map<Integer, Long> messages = new HashMap<>();
  private final TimeSpan times = new TimeSpan();

  private long size;

  void add(int opcode, byte[] content) {
    size += Mcap.PREFIX_SIZE + content.length;
    Allocation.room(size, COPIES, "the bag's index");
    Mcap.record(opcode, content, groups.computeIfAbsent(opcode, group -> new ByteWriter()));
    records[opcode]++;
  }

  void count(Entry message) {
    messages.merge(message.channel(), 1L, Long::sum);
    times.add(message.logTime());
  }

  /** Returns the summary, which starts at {@code offset}, and the footer up to its CRC. */
  ByteWriter finish(Catalog catalog, long offset) {
    catalog.types().forEach(type -> repeat(Mcap.SCHEMA, type.content()));
    catalog.channels().forEach(channel -> repeat(Mcap.CHANNEL, channel.content()));
    add(Mcap.STATISTICS, statistics(catalog));
    ByteWriter out = new ByteWriter();
    ByteWriter offsets = new ByteWriter();
    groups.forEach(
        (opcode, group) -> {
          Mcap.prefix(Mcap.SUMMARY_OFFSET, 1 + 2 * Long.BYTES, offsets);
          offsets.u8(opcode);
          offsets.i64(offset + out.size());
          offsets.i64(group.size());
          out.bytes(group.array(), 0, group.size());
        });
    long offsetsStart = offset + out.size();
    out.bytes(offsets.toArray());
    Mcap.prefix(Mcap.FOOTER, FOOTER_SIZE, out);
    out.i64(offset);
    out.i64(offsetsStart);
    return out;
  }

  /** An extension stands in the data section alone, since rosbags misreads one in the summary. */
  private void repeat(int opcode, byte[] definition) {
    add(opcode, Extensions.strip(opcode, definition));
  }

  private byte[] statistics(Catalog catalog) {
    ByteWriter counts = new ByteWriter();
    long total = 0;
    for (Channel channel : catalog.channels()) {
      long count = messages.getOrDefault(channel.id(), 0L);
      Mcap.u16(channel.id(), counts);
      counts.i64(count);
      total += count;
    }
    ByteWriter out = new ByteWriter();
    out.i64(total);
    Mcap.u16(records[Mcap.SCHEMA], out);
    out.i32(records[Mcap.CHANNEL]);
    out.i32(records[Mcap.ATTACHMENT_INDEX]);
    out.i32(records[Mcap.METADATA_INDEX]);
    out.i32(records[Mcap.CHUNK_INDEX]);
    times.write(out);
    Mcap.sized(counts.toArray(), out);
    return out.toArray();
  }
}

package dev.crimp.points.internal.ros1;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.points.internal.mcap.Catalog;
import dev.crimp.points.internal.mcap.Channel;
import dev.crimp.points.internal.mcap.Entry;
import dev.crimp.points.internal.mcap.Mcap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** Makes the records of a bag that is written, and keeps what its end needs. */
final class Ros1Records {
  private static final int HEAP_PER_INFO = 1 << 10;

  private final Catalog catalog = new Catalog();
  private final Map<Integer, List<String>> orders = new HashMap<>();
  private final List<Info> infos = new ArrayList<>();
  private long held;

  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Info(Fields header, byte[] counts) {}

  /** Sets the fields of a type of record from here on. Unless set, they are sorted by name. */
  void order(int op, List<String> names) {
    orders.put(op, names);
  }

  /** Takes a schema or a channel, and refuses one that such a bag cannot hold. */
  void define(Entry definition) {
    if (catalog.add(definition) && definition.opcode() == Mcap.CHANNEL) {
      Channel channel = Channel.parse(definition.data());
      Connection.of(channel, catalog.type(channel));
    }
  }

  Collection<Channel> channels() {
    return catalog.channels();
  }

  int chunks() {
    return infos.size();
  }

  void header(Fields header, ByteWriter out) {
    write(header.op(), header, out);
  }

  private void write(int op, Fields fields, ByteWriter out) {
    List<String> order = orders.get(op);
    fields.write(order != null ? order : new TreeSet<>(fields.names()), out);
  }

  private void record(Fields header, byte[] data, ByteWriter out) {
    header(header, out);
    Mcap.sized(data, out);
  }

  void connection(int id, ByteWriter out) {
    Channel channel = catalog.channel(id);
    header(Fields.of(Ros1.CONNECTION).putU32("conn", id).put("topic", channel.topic()), out);
    write(Ros1.CONNECTION_DATA, Connection.of(channel, catalog.type(channel)).fields(), out);
  }

  void message(Entry message, ByteWriter out) {
    catalog.add(message);
    Fields header = Fields.of(Ros1.MESSAGE).putU32("conn", message.channel());
    record(header.putI64("time", Ros1.time(message.logTime())), message.data(), out);
  }

  /** Writes a chunk's record up to its data. */
  void chunkHead(String compression, long size, long stored, ByteWriter out) {
    header(Fields.of(Ros1.CHUNK).put("compression", compression).putU32("size", size), out);
    out.i32((int) stored);
  }

  /** Writes the records that follow a chunk. */
  void indexes(ChunkIndex index, Collection<Integer> order, boolean byTime, ByteWriter out) {
    index.write(
        order,
        byTime,
        (header, items) -> record(header, items, out),
        (header, counts) -> {
          held += HEAP_PER_INFO + 4L * counts.length;
          Allocation.room(held, 1, "the bag's index");
          infos.add(new Info(header, counts));
        });
  }

  void chunkInfos(ByteWriter out) {
    infos.forEach(info -> record(info.header, info.counts, out));
  }
}

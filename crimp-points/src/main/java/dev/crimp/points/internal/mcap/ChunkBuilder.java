package dev.crimp.points.internal.mcap;

import com.github.luben.zstd.Zstd;
import dev.crimp.internal.bytes.ByteWriter;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;

/** Gathers the records of one chunk, and the index of its messages. */
final class ChunkBuilder {
  private static final String COMPRESSION = "zstd";
  private static final int LEVEL = 1;

  private final ByteWriter records = new ByteWriter();
  private final Map<Integer, ByteWriter> indexes = new TreeMap<>();
  private final TimeSpan times = new TimeSpan();
  private byte[] stored = new byte[0];
  private int crc;

  int size() {
    return records.size();
  }

  void add(Entry entry) {
    if (entry.opcode() != Mcap.MESSAGE) {
      Mcap.record(entry.opcode(), entry.data(), records);
      return;
    }
    ByteWriter index = indexes.computeIfAbsent(entry.channel(), channel -> new ByteWriter());
    index.i64(entry.logTime());
    index.i64(records.size());
    times.add(entry.logTime());
    Mcap.prefix(Mcap.MESSAGE, Mcap.MESSAGE_HEAD_SIZE + (long) entry.data().length, records);
    Mcap.u16(entry.channel(), records);
    records.i32(entry.sequence());
    records.i64(entry.logTime());
    records.i64(entry.publishTime());
    records.bytes(entry.data());
  }

  /** Does the heavy work, on any thread, once the last entry is added. */
  ChunkBuilder compress() {
    CRC32 sum = new CRC32();
    sum.update(records.array(), 0, size());
    crc = (int) sum.getValue();
    byte[] room = new byte[(int) Zstd.compressBound(size())];
    long length = Zstd.compressByteArray(room, 0, room.length, records.array(), 0, size(), LEVEL);
    stored = Arrays.copyOf(room, (int) length);
    return this;
  }

  /**
   * Writes the chunk, which starts at {@code offset}, and its message indexes; returns its index.
   */
  byte[] write(long offset, ByteWriter out) {
    ByteWriter head = new ByteWriter();
    times.write(head);
    head.i64(size());
    head.i32(crc);
    Mcap.string(COMPRESSION, head);
    head.i64(stored.length);
    Mcap.prefix(Mcap.CHUNK, head.size() + (long) stored.length, out);
    out.bytes(head.toArray());
    out.bytes(stored);
    int length = out.size();

    ByteWriter places = new ByteWriter();
    indexes.forEach(
        (channel, entries) -> {
          Mcap.u16(channel, places);
          places.i64(offset + out.size());
          Mcap.prefix(Mcap.MESSAGE_INDEX, Short.BYTES + Integer.BYTES + (long) entries.size(), out);
          Mcap.u16(channel, out);
          Mcap.sized(entries.toArray(), out);
        });

    ByteWriter index = new ByteWriter();
    times.write(index);
    index.i64(offset);
    index.i64(length);
    Mcap.sized(places.toArray(), index);
    index.i64(out.size() - length);
    Mcap.string(COMPRESSION, index);
    index.i64(stored.length);
    index.i64(size());
    return index.toArray();
  }
}

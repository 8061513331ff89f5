package dev.crimp.points.internal.mcap;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;
import java.util.Map;

/**
 * A channel record.
 *
 * @param schema the id of its {@link MessageType}, or 0 for none
 * @param content the whole record, with its metadata, where ROS keeps the QoS
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Channel(int id, int schema, String topic, String encoding, byte[] content) {
  /** Returns a channel with this metadata, in the map's order. */
  public static Channel of(
      int id, int schema, String topic, String encoding, Map<String, String> metadata) {
    ByteWriter out = new ByteWriter();
    Mcap.u16(id, out);
    Mcap.u16(schema, out);
    Mcap.string(topic, out);
    Mcap.string(encoding, out);
    ByteWriter pairs = new ByteWriter();
    metadata.forEach(
        (key, value) -> {
          Mcap.string(key, pairs);
          Mcap.string(value, pairs);
        });
    Mcap.sized(pairs.toArray(), out);
    return parse(out.toArray());
  }

  static Channel parse(byte[] content) {
    ByteReader in = new ByteReader(content);
    Channel channel =
        new Channel(Mcap.u16(in), Mcap.u16(in), Mcap.string(in), Mcap.string(in), content);
    Mcap.sized(in);
    return channel;
  }

  /** Returns the same channel under other ids. */
  public Channel withIds(int otherId, int otherSchema) {
    byte[] changed = content.clone();
    LittleEndian.putShort(changed, 0, (short) otherId);
    LittleEndian.putShort(changed, Short.BYTES, (short) otherSchema);
    return new Channel(otherId, otherSchema, topic, encoding, changed);
  }

  public Entry entry() {
    return new Entry(Mcap.CHANNEL, content);
  }
}

package dev.crimp.points.internal.mcap;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;
import java.util.LinkedHashMap;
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

  /** Returns the metadata in its order. */
  public Map<String, String> metadata() {
    Map<String, String> metadata = new LinkedHashMap<>();
    for (ByteReader pairs = Mcap.sized(afterNames()); pairs.remaining() > 0; ) {
      metadata.put(Mcap.string(pairs), Mcap.string(pairs));
    }
    return metadata;
  }

  /** Returns the channel with another value for a key, if it has one that is not empty. */
  public Channel replacing(String key, String value) {
    ByteReader in = afterNames();
    ByteWriter out = new ByteWriter();
    out.bytes(content, 0, in.position());
    ByteWriter changed = new ByteWriter();
    try {
      for (ByteReader pairs = Mcap.sized(in); pairs.remaining() > 0; ) {
        int start = pairs.position();
        boolean found = Mcap.string(pairs).equals(key);
        if (Mcap.sized(pairs).remaining() > 0 && found) {
          Mcap.string(key, changed);
          Mcap.string(value, changed);
        } else {
          changed.bytes(content, start, pairs.position() - start);
        }
      }
    } catch (CrimpException noPairs) {
      return this;
    }
    Mcap.sized(changed.toArray(), out);
    out.bytes(in.bytes(in.remaining()));
    return parse(out.toArray());
  }

  private ByteReader afterNames() {
    ByteReader in = new ByteReader(content);
    in.take(2 * Short.BYTES);
    Mcap.sized(in);
    Mcap.sized(in);
    return in;
  }

  public static Channel parse(byte[] content) {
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

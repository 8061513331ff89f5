package dev.crimp.points.internal.mcap;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;

/**
 * A schema record: the type of the messages of some channels.
 *
 * @param content the whole record, with any members that a later MCAP adds
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record MessageType(int id, String name, byte[] content) {
  /** Returns a schema with this definition text. */
  public static MessageType of(int id, String name, String encoding, String definition) {
    ByteWriter out = new ByteWriter();
    Mcap.u16(id, out);
    Mcap.string(name, out);
    Mcap.string(encoding, out);
    Mcap.string(definition, out);
    return new MessageType(id, name, out.toArray());
  }

  static MessageType parse(byte[] content) {
    ByteReader in = new ByteReader(content);
    MessageType type = new MessageType(Mcap.u16(in), Mcap.string(in), content);
    Mcap.sized(in);
    Mcap.sized(in);
    return type;
  }

  MessageType withId(int other) {
    byte[] changed = content.clone();
    LittleEndian.putShort(changed, 0, (short) other);
    return new MessageType(other, name, changed);
  }

  public Entry entry() {
    return new Entry(Mcap.SCHEMA, content);
  }
}

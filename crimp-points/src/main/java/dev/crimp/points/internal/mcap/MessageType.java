package dev.crimp.points.internal.mcap;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;
import java.nio.charset.StandardCharsets;

/**
 * A schema record: the type of the messages of some channels.
 *
 * @param content the whole record, with any members that a later MCAP adds
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record MessageType(int id, String name, byte[] content) {
  /** Returns a schema with this definition text. */
  public static MessageType of(int id, String name, String encoding, String definition) {
    return of(id, name, encoding, definition.getBytes(StandardCharsets.UTF_8));
  }

  /** Does the same for a definition that need not be UTF-8. */
  public static MessageType of(int id, String name, String encoding, byte[] definition) {
    ByteWriter out = new ByteWriter();
    Mcap.u16(id, out);
    Mcap.string(name, out);
    Mcap.string(encoding, out);
    Mcap.sized(definition, out);
    return new MessageType(id, name, out.toArray());
  }

  public static MessageType parse(byte[] content) {
    ByteReader in = new ByteReader(content);
    MessageType type = new MessageType(Mcap.u16(in), Mcap.string(in), content);
    Mcap.sized(in);
    Mcap.sized(in);
    return type;
  }

  /** Returns the language of the definition, such as {@code ros2msg}. */
  public String encoding() {
    return Mcap.string(afterName());
  }

  public byte[] definition() {
    ByteReader in = afterName();
    Mcap.sized(in);
    ByteReader text = Mcap.sized(in);
    return text.bytes(text.remaining());
  }

  /** Returns whether it only names the type. An empty text in a known language defines one. */
  public boolean isUndefined() {
    return definition().length == 0 && (encoding().isEmpty() || encoding().equals("unknown"));
  }

  private ByteReader afterName() {
    ByteReader in = new ByteReader(content);
    Mcap.u16(in);
    Mcap.sized(in);
    return in;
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

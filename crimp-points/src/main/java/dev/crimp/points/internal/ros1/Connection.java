package dev.crimp.points.internal.ros1;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.points.internal.mcap.Channel;
import dev.crimp.points.internal.mcap.MessageType;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A publisher on a topic. As MCAP, its type and definition are a schema, and its other fields the
 * metadata of a channel.
 */
record Connection(String topic, Fields fields) {
  private static final String TYPE = "type";
  private static final String DEFINITION = "message_definition";
  private static final String MD5 = "md5sum";

  static Connection parse(Fields header, ByteReader data) {
    return new Connection(header.text("topic"), Fields.parse(data));
  }

  /** Refuses a channel whose messages are not those of ROS 1. */
  static Connection of(Channel channel, @Nullable MessageType type) {
    if (type == null || !channel.encoding().equals(Ros1.ENCODING)) {
      throw new CrimpException(
          "a ROS 1 bag holds only ROS 1 messages of a known type, and those of '%s' are %s"
              .formatted(channel.topic(), type == null ? "of none" : channel.encoding()));
    }
    Fields fields = new Fields();
    channel.metadata().forEach(fields::put);
    if (fields.names().stream().anyMatch(name -> name.contains("="))) {
      throw new CrimpException("a ROS 1 bag cannot hold the metadata of '" + channel.topic() + "'");
    }
    fields.put(TYPE, type.name()).put(DEFINITION, type.definition());
    if (!fields.has(MD5)) {
      fields.put(MD5, TypeSum.of(type.name(), fields.text(DEFINITION)));
    }
    return new Connection(channel.topic(), fields);
  }

  MessageType type(int id) {
    byte[] definition = fields.has(DEFINITION) ? fields.bytes(DEFINITION) : new byte[0];
    return MessageType.of(id, fields.text(TYPE), "ros1msg", definition);
  }

  Channel channel(int id, int schema) {
    Map<String, String> metadata = new TreeMap<>();
    for (String name : fields.names()) {
      if (!name.equals(TYPE) && !name.equals(DEFINITION)) {
        metadata.put(name, fields.text(name));
      }
    }
    return Channel.of(id, schema, topic, Ros1.ENCODING, metadata);
  }

  /** Returns whether this says all that another does. */
  boolean includes(Connection other) {
    return topic.equals(other.topic) && fields.includes(other.fields);
  }
}

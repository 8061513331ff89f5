package dev.crimp.points.internal.mcap;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.limit.Scope;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The schemas and channels of a bag so far. It refuses what is used before it is defined. */
public final class Catalog {
  /** A definition is held with its names, and copied into the summary of a bag that is written. */
  private static final int HEAP_PER_BYTE = 8;

  private final Map<Integer, MessageType> types = new TreeMap<>();
  private final Map<Integer, Channel> channels = new TreeMap<>();

  private long size;

  /** Takes note of any entry; returns false for a definition that adds nothing. */
  public boolean add(Entry entry) {
    switch (entry.opcode()) {
      case Mcap.SCHEMA -> {
        MessageType type = MessageType.parse(entry.data());
        // The format has readers ignore a schema with id 0.
        MessageType known = type.id() == 0 ? type : types.putIfAbsent(type.id(), type);
        return isNew(known == null ? null : known.content(), entry, "schema " + type.id());
      }
      case Mcap.CHANNEL -> {
        Channel channel = Channel.parse(entry.data());
        if (channel.schema() != 0 && !types.containsKey(channel.schema())) {
          throw new CrimpException("schema " + channel.schema() + " is used before it is defined");
        }
        Channel known = channels.putIfAbsent(channel.id(), channel);
        return isNew(known == null ? null : known.content(), entry, "channel " + channel.id());
      }
      case Mcap.MESSAGE -> channel(entry.channel());
      default -> {}
    }
    return true;
  }

  private boolean isNew(byte @Nullable [] known, Entry entry, String what) {
    int opcode = entry.opcode();
    if (known != null
        && !Arrays.equals(
            Extensions.strip(opcode, known), Extensions.strip(opcode, entry.data()))) {
      throw new CrimpException(what + " is defined in two different ways");
    }
    size += known == null ? entry.data().length : 0;
    Allocation.room(size, HEAP_PER_BYTE, "the bag's schemas and channels");
    return known == null;
  }

  /** Returns the record that stands for a definition that was added, or null for schema 0. */
  byte @Nullable [] first(Entry definition) {
    int id = Mcap.u16(new ByteReader(definition.data()));
    if (definition.opcode() == Mcap.CHANNEL) {
      return channel(id).content();
    }
    MessageType type = types.get(id);
    return type == null ? null : type.content();
  }

  /** Returns the schemas by rising id. */
  public Collection<MessageType> types() {
    return types.values();
  }

  /** Returns the channels by rising id. */
  public Collection<Channel> channels() {
    return channels.values();
  }

  public boolean has(int channel) {
    return channels.containsKey(channel);
  }

  public Channel channel(int id) {
    Channel channel = channels.get(id);
    if (channel == null) {
      throw new CrimpException("channel " + id + " is used before it is defined");
    }
    return channel;
  }

  /** Returns the first channel of a topic, or refuses a topic that has none. */
  public Channel channelOf(String topic) {
    for (Channel channel : channels.values()) {
      if (channel.topic().equals(topic)) {
        return channel;
      }
    }
    throw new CrimpException(
        "it has no topic '" + topic + "'; " + Scope.option("describe") + " lists the topics");
  }

  /** Returns a channel's schema, or null if it has none. */
  public @Nullable MessageType type(Channel channel) {
    return types.get(channel.schema());
  }
}

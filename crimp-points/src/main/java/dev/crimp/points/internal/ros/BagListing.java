package dev.crimp.points.internal.ros;

import dev.crimp.points.internal.mcap.Channel;
import dev.crimp.points.internal.mcap.Mcap;
import dev.crimp.points.internal.mcap.MessageType;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a bag holds.
 *
 * @param topics sorted by name, with a line for each type that a topic has
 * @param rows the rows of the bag's table
 */
public record BagListing(List<Topic> topics, long attachments, long metadata, long rows) {
  /**
   * The messages of one topic and type.
   *
   * @param type empty if the topic has no schema
   * @param bytes the size of the messages, before the bag's own compression
   * @param stored the same, but with a cloud in our codec at its coded size
   */
  public record Topic(
      String name, String type, String encoding, long messages, long bytes, long stored) {
    private Topic plus(Topic other) {
      return new Topic(
          name,
          type,
          encoding,
          messages + other.messages,
          bytes + other.bytes,
          stored + other.stored);
    }
  }

  /** Reads to the end of a bag. */
  public static BagListing of(BagCursor bag) throws IOException {
    Map<Integer, long[]> totals = new HashMap<>();
    long attachments = 0;
    long metadata = 0;
    while (bag.advance()) {
      attachments += bag.opcode() == Mcap.ATTACHMENT ? 1 : 0;
      metadata += bag.opcode() == Mcap.METADATA ? 1 : 0;
      if (bag.opcode() == Mcap.MESSAGE) {
        long[] total = totals.computeIfAbsent(bag.channel().id(), id -> new long[3]);
        total[0]++;
        total[1] += bag.size();
        total[2] += bag.stored();
      }
    }
    Map<String, Topic> topics = new TreeMap<>();
    for (Channel channel : bag.catalog().channels()) {
      MessageType type = bag.catalog().type(channel);
      String typeName = type == null ? "" : type.name();
      long[] total = totals.getOrDefault(channel.id(), new long[3]);
      topics.merge(
          String.join("\0", channel.topic(), typeName, channel.encoding()),
          new Topic(channel.topic(), typeName, channel.encoding(), total[0], total[1], total[2]),
          Topic::plus);
    }
    return new BagListing(List.copyOf(topics.values()), attachments, metadata, bag.rows());
  }
}

package dev.crimp.points.internal.ros;

import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.spi.Recording;
import dev.crimp.points.internal.mcap.Channel;
import dev.crimp.points.internal.mcap.Mcap;
import dev.crimp.points.internal.mcap.MessageType;
import dev.crimp.table.Topic;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Lists what a bag holds. */
public final class BagListing {
  private BagListing() {}

  private static Topic sum(Topic a, Topic b) {
    return new Topic(
        a.name(),
        a.type(),
        a.encoding(),
        a.messages() + b.messages(),
        a.bytes() + b.bytes(),
        a.storedBytes() + b.storedBytes());
  }

  /** Reads to the end of a bag, whose file says what each topic takes if it is a stored one. */
  public static Recording.Listing of(BagCursor bag, @Nullable ContainerFile file)
      throws IOException {
    TopicShares shares = new TopicShares();
    Map<Integer, long[]> totals = new HashMap<>();
    long attachments = 0;
    long metadata = 0;
    while (bag.advance()) {
      shares.add(bag);
      attachments += bag.opcode() == Mcap.ATTACHMENT ? 1 : 0;
      metadata += bag.opcode() == Mcap.METADATA ? 1 : 0;
      if (bag.opcode() == Mcap.MESSAGE) {
        long[] total = totals.computeIfAbsent(bag.channel().id(), id -> new long[2]);
        total[0]++;
        total[1] += bag.size();
      }
    }
    Map<Integer, Long> stored = shares.byChannel(bag.catalog(), file);
    Map<String, Topic> topics = new TreeMap<>();
    for (Channel channel : bag.catalog().channels()) {
      MessageType type = bag.catalog().type(channel);
      String typeName = type == null ? "" : type.name();
      long[] total = totals.getOrDefault(channel.id(), new long[2]);
      topics.merge(
          String.join("\0", channel.topic(), typeName, channel.encoding()),
          new Topic(
              channel.topic(),
              typeName,
              channel.encoding(),
              total[0],
              total[1],
              stored.getOrDefault(channel.id(), 0L)),
          BagListing::sum);
    }
    return new Recording.Listing(List.copyOf(topics.values()), attachments, metadata, bag.rows());
  }
}

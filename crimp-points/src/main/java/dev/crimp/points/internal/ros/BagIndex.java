package dev.crimp.points.internal.ros;

import dev.crimp.internal.container.Chunk;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.points.internal.mcap.Catalog;
import dev.crimp.points.internal.mcap.Channel;
import dev.crimp.points.internal.mcap.Mcap;
import dev.crimp.points.internal.mcap.MessageType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The topics of a stored bag, and where their clouds lie in its streams. It decodes no message. */
public final class BagIndex {
  /** A cloud, as some rows of the stream that has this place in {@link ContainerFile#streams}. */
  public record Frame(long logTime, int stream, long firstRow, long rows) {}

  /** The channels of one name. Its type is that of the first. */
  public record Topic(String name, String type, long messages, List<Frame> frames) {}

  private record Member(int stream, Chunk chunk, ContainerFile table) {}

  private BagIndex() {}

  /** Returns the topics by name, or none if the file is no bag. */
  public static Collection<Topic> topics(ContainerFile bag) throws IOException {
    Map<String, Topic> topics = new TreeMap<>();
    if (bag.schema().origin().kind().isEmpty() || !bag.schema().fields().equals(BagBatch.FIELDS)) {
      return topics.values();
    }
    SortedMap<Long, Member> members = members(bag);
    Catalog catalog = new Catalog();
    for (Chunk group : bag.chunks()) {
      BagBatch batch = BagBatch.of(bag, group);
      List<Member> places =
          new ArrayList<>(members.subMap(group.offset(), group.offset() + group.bytes()).values());
      for (int row = 0; row < batch.rows(); row++) {
        if (batch.opcode(row) == Mcap.SCHEMA || batch.opcode(row) == Mcap.CHANNEL) {
          catalog.add(batch.entry(row, batch.storedData(row).bytes(batch.stored(row))));
        } else if (batch.opcode(row) == Mcap.MESSAGE) {
          Topic topic = topic(topics, catalog, catalog.channel(batch.channel(row)));
          topics.put(
              topic.name, new Topic(topic.name, topic.type, topic.messages + 1, topic.frames));
          if (batch.payload(row) == BagRow.Payload.STREAMED_CLOUD) {
            topic.frames.add(frame(batch, row, places));
          }
        }
      }
    }
    for (Channel channel : catalog.channels()) {
      topics.put(channel.topic(), topic(topics, catalog, channel));
    }
    return topics.values();
  }

  /** Returns the chunks of all streams by their offsets. */
  private static SortedMap<Long, Member> members(ContainerFile bag) throws IOException {
    SortedMap<Long, Member> members = new TreeMap<>();
    List<ContainerFile> streams = bag.streams();
    for (int i = 0; i < streams.size(); i++) {
      for (Chunk chunk : streams.get(i).chunks()) {
        members.put(chunk.offset(), new Member(i, chunk, streams.get(i)));
      }
    }
    return members;
  }

  private static Topic topic(Map<String, Topic> known, Catalog catalog, Channel channel) {
    Topic topic = known.get(channel.topic());
    if (topic != null) {
      return topic;
    }
    MessageType type = catalog.type(channel);
    return new Topic(channel.topic(), type == null ? "" : type.name(), 0, new ArrayList<>());
  }

  private static Frame frame(BagBatch batch, int row, List<Member> places) {
    CloudEnvelope envelope = CloudEnvelope.read(batch.storedData(row));
    if (envelope.place() >= places.size()) {
      throw BagBatch.damaged();
    }
    Member member = places.get(envelope.place());
    int step = Math.max(1, StreamedPoints.records(member.table.schema()).layout().pointStep());
    long first = member.chunk.firstRow() + envelope.offset() / step;
    long rows = (long) envelope.rows() * envelope.rowSize() / step;
    if (rows > member.table.rows() - first) {
      throw BagBatch.damaged();
    }
    return new Frame(batch.logTime(row), member.stream, first, rows);
  }
}

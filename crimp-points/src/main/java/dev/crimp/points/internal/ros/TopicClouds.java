package dev.crimp.points.internal.ros;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.spi.Table;
import dev.crimp.points.PointLayout;
import dev.crimp.points.internal.PointRecords;
import dev.crimp.points.internal.mcap.Cut;
import dev.crimp.points.internal.mcap.Entry;
import dev.crimp.points.internal.mcap.Mcap;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The clouds of one topic, in one pass over a bag. */
public final class TopicClouds {
  private final BagCursor cursor;
  private final String topic;

  /** A message, with its points back to back and little-endian. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  public record Cloud(
      Instant logTime,
      Instant publishTime,
      Instant stamp,
      String frameId,
      PointLayout layout,
      int width,
      int height,
      byte[] points) {}

  /** Refuses a table that is no bag. */
  public TopicClouds(Table bag, String topic) {
    if (!BagSource.isBag(bag.schema())) {
      throw new CrimpException("it is not a bag, so it has no topics");
    }
    this.cursor = BagKind.cursor(bag);
    this.topic = topic;
  }

  /** Returns the next cloud, or null at the end of a bag that has the topic. */
  public @Nullable Cloud next() throws IOException {
    while (cursor.advance()) {
      if (cursor.opcode() == Mcap.MESSAGE && cursor.channel().topic().equals(topic)) {
        if (CloudType.of(cursor.channel(), cursor.catalog()) == null) {
          throw new CrimpException("topic '" + topic + "' does not hold point clouds");
        }
        return cloud(cursor.entry());
      }
    }
    cursor.catalog().channelOf(topic);
    return null;
  }

  private static Cloud cloud(Entry entry) {
    CloudMessage message = new CloudMessage(entry.data());
    if (message.isCompressed()) {
      message = new CloudMessage(CloudiniMessages.expand(entry.data()));
    }
    CloudHead head = message.head();
    if (Math.max(head.width(), head.height()) > Integer.MAX_VALUE) {
      throw new CrimpException("a cloud cannot be " + head.width() + " by " + head.height());
    }
    PointLayout layout = head.layout(CloudField.Elements.COLUMNS);
    ByteReader data = message.points();
    byte[] points = data.bytes(data.remaining());
    if (head.bigEndian() && points.length > 0) {
      int count = points.length / layout.pointStep();
      points =
          new PointRecords(layout).encode(new PointRecords(layout, true).decode(points, 0, count));
    }
    return new Cloud(
        Cut.instant(entry.logTime()),
        Cut.instant(entry.publishTime()),
        Instant.ofEpochSecond(head.seconds(), Integer.toUnsignedLong(head.nanoseconds())),
        new String(head.frame(), StandardCharsets.UTF_8),
        layout,
        (int) head.width(),
        (int) head.height(),
        points);
  }
}

package dev.crimp.points.internal.ros;

import dev.crimp.CrimpException;
import dev.crimp.internal.spi.Recording;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Sources;
import dev.crimp.internal.table.TableSource;
import dev.crimp.points.internal.mcap.Channel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Some consecutive clouds of a topic: each as a table, or all their points as one. */
final class CloudTopic implements Recording.Frames {
  private final BagCursor cursor;
  private final String topic;
  private final long to;

  /** The number of the message that the cursor is at, and whether that has been given out. */
  private long index;

  private boolean taken;

  /**
   * Refuses a topic that lacks message {@code from}.
   *
   * @param cursor at the topic's first message if it has {@code any}, and else at the end
   */
  CloudTopic(BagCursor cursor, String topic, boolean any, long from, long to) throws IOException {
    this.cursor = cursor;
    this.topic = topic;
    this.to = to;
    boolean found = any;
    for (; found && index < from; index++) {
      found = cursor.advanceIn(topic);
    }
    if (!found) {
      throw new CrimpException(
          "topic '%s' has no message %d: they count from 0 and number %d"
              .formatted(topic, from, index));
    }
  }

  @Override
  public Recording.@Nullable Frame next() throws IOException {
    if (taken ? ++index >= to || !cursor.advanceIn(topic) : index >= to) {
      return null;
    }
    taken = true;
    MessageSource cloud = cloud();
    return new Recording.Frame(index, new Table(cloud, CdrKind.describe(cloud)));
  }

  private MessageSource cloud() {
    if (CloudType.of(cursor.channel(), cursor.catalog()) == null) {
      throw new CrimpException("message " + index + " of '" + topic + "' is no point cloud");
    }
    return MessageSource.of(cursor.message());
  }

  /** Returns the first cloud, which is also the first of its {@link Table#frames}. */
  Table first() {
    MessageSource cloud = cloud();
    return new Table(cloud, CdrKind.describe(cloud)) {
      @Override
      public List<String> remarks(Remark sort) {
        try {
          return sort == Remark.BESIDE ? List.of(besideFirst()) : List.of();
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }

      @Override
      public Recording.Frames frames() {
        return CloudTopic.this;
      }
    };
  }

  /** Reads on to the end, and returns a sentence on all that the first cloud alone lacks. */
  private String besideFirst() throws IOException {
    String only = "only message " + index + " of '" + topic + "' is taken";
    long messages = index + 1;
    try {
      while (cursor.advanceIn(topic)) {
        messages++;
      }
    } catch (CrimpException e) {
      return only + "; the rest of the bag is left out, and is damaged: " + e.getMessage();
    }
    long others = cursor.catalog().channels().stream().map(Channel::topic).distinct().count() - 1;
    return only
        + ": the result holds 1 of "
        + messages
        + (messages == 1 ? " message" : " messages")
        + ", and leaves out "
        + (others == 0 ? "" : others + (others == 1 ? " other topic and " : " other topics and "))
        + "the bag's own times, metadata and attachments";
  }

  /** Returns the points of all the clouds, end to end. */
  Table joined() {
    Schema schema =
        new Schema(DataKind.POINTS, cloud().schema().fields(), Origin.NONE)
            .with(Origin.FORMER_KIND, MessageSource.KIND);
    TableSource points =
        new TableSource() {
          private TableSource frame = Sources.of(schema, List.of());

          @Override
          public Schema schema() {
            return schema;
          }

          @Override
          public @Nullable Supplier<Batch> next() throws IOException {
            Supplier<Batch> task;
            while ((task = frame.next()) == null) {
              Recording.Frame next = CloudTopic.this.next();
              if (next == null) {
                return null;
              }
              frame = next.points().source();
              if (!frame.schema().fields().equals(schema.fields())) {
                throw new CrimpException(
                    "message %d of '%s' has other fields than those before it; write the clouds to a folder"
                        .formatted(index, topic));
              }
            }
            return task;
          }
        };
    return new Table(
        Sources.map(points, schema, batch -> new Batch(batch.rows(), batch.columns())),
        "the points of several messages") {
      @Override
      public Recording.Frames frames() {
        return CloudTopic.this;
      }
    };
  }
}

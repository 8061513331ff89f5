package dev.crimp.points.internal.ros;

import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.internal.cloud.Resolutions;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Facts;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.StreamBatch;
import dev.crimp.internal.table.TableSink;
import dev.crimp.points.internal.cloudini.RoundingLog;
import dev.crimp.points.internal.mcap.Catalog;
import dev.crimp.points.internal.mcap.Channel;
import dev.crimp.points.internal.mcap.Mcap;
import dev.crimp.points.internal.ros.BagRow.Payload;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Writes a bag as a {@code .crimp} file: its records in order, and a stream for each topic. */
public final class BagPacker implements TableSink<ContainerWriter.Encoded> {
  /** Topics may spend a byte in this many of a group's on being tables, and each the least. */
  private static final int ALLOWED_SHARE = 256;

  private static final int LEAST_ALLOWANCE = 768;

  private static final byte[] NO_DATA = {};

  private final ContainerWriter container;
  private final Mode mode;
  private final KeptClouds kept;
  private final RoundingLog log;
  private final Catalog catalog = new Catalog();
  private final Map<Integer, Topic> channels = new HashMap<>();
  private final Map<List<Object>, Topic> topics = new HashMap<>();

  /** By schema and encoding, since a definition can be long and have many channels. */
  private final Map<List<Object>, TopicType> types = new HashMap<>();

  /** The channels of one name and type. */
  private record Topic(String name, LayoutTrial trial) {}

  /** Clouds that are alike enough to share a chunk. */
  private record Sensor(List<Field> fields, ByteBuffer layout, Facts facts) {}

  private record Frame(int row, CloudMessage cloud, Schema schema) {}

  /** Clouds are rounded as {@code log} asks, and it is told. */
  public BagPacker(Schema schema, Mode mode, RoundingLog log, KeptClouds kept, OutputStream out) {
    this.container = new ContainerWriter(schema, mode, out);
    this.mode = mode;
    this.log = log;
    this.kept = kept;
  }

  /** Definitions hold for later batches, so they are read here, in order. */
  @Override
  public Supplier<ContainerWriter.Encoded> job(Supplier<Batch> task) {
    BagBatch batch = new BagBatch(task.get());
    batch.checkTotal();
    Map<Topic, List<Integer>> messages = new LinkedHashMap<>();
    long bytes = 0;
    for (int row = 0; row < batch.rows(); row++) {
      bytes += batch.size(row);
      if (batch.opcode(row) == Mcap.SCHEMA || batch.opcode(row) == Mcap.CHANNEL) {
        catalog.add(batch.row(row).entry());
      } else if (batch.opcode(row) == Mcap.MESSAGE) {
        Topic topic = channels.computeIfAbsent(batch.channel(row), this::topic);
        messages.computeIfAbsent(topic, first -> new ArrayList<>()).add(row);
        if (topic.trial.isOpen() && batch.payload(row).plain() != Payload.CLOUD) {
          topic.trial.add(new TimedMessage(batch.logTime(row), batch.view(row)));
        }
      }
    }
    for (Topic topic : messages.keySet()) {
      topic.trial.close(Math.max(LEAST_ALLOWANCE, bytes / ALLOWED_SHARE / messages.size()));
    }
    return () -> container.prepare(new Group(batch).pack(messages));
  }

  @Override
  public ContainerWriter.Encoded prepare(Batch batch) {
    throw new IllegalStateException("the batches of a bag are taken in order, as jobs");
  }

  private Topic topic(int id) {
    Channel channel = catalog.channel(id);
    TopicType type =
        types.computeIfAbsent(
            List.of(channel.schema(), channel.encoding()), key -> TopicType.of(channel, catalog));
    return topics.computeIfAbsent(
        List.of(channel.topic(), type, Payload.of(CloudType.of(channel, catalog))),
        key -> new Topic(channel.topic(), new LayoutTrial(type, mode)));
  }

  /** One batch on its way into streams. */
  private final class Group {
    private final BagBatch batch;
    private final @Nullable BagRow[] rows;
    private final List<StreamBatch> streams = new ArrayList<>();
    private final Map<Integer, Integer> places = new HashMap<>();

    Group(BagBatch batch) {
      this.batch = batch;
      rows = new BagRow[batch.rows()];
    }

    Batch pack(Map<Topic, List<Integer>> messages) {
      messages.forEach(
          (topic, own) -> {
            if (batch.payload(own.get(0)).plain() == Payload.CLOUD) {
              packClouds(topic.name, own);
            } else {
              packMessages(topic, own);
            }
          });
      List<BagRow> all = new ArrayList<>();
      for (BagRow row : rows) {
        all.add(row != null ? row : batch.row(all.size()));
      }
      StreamGuide guide = new StreamGuide(batch.firstLogTime(), places);
      return BagBatch.of(all, guide.bytes()).withStreams(streams);
    }

    private void packMessages(Topic topic, List<Integer> own) {
      List<TimedMessage> messages = new ArrayList<>();
      for (int row : own) {
        messages.add(new TimedMessage(batch.logTime(row), batch.view(row)));
        places.put(batch.channel(row), streams.size());
        boolean cloud = batch.payload(row).plain() == Payload.COMPRESSED_CLOUD;
        keep(row, cloud ? Payload.STREAMED_COMPRESSED_CLOUD : Payload.STREAMED, NO_DATA);
      }
      streams.addAll(TimedMessage.stream(topic.name, topic.trial.layout(), messages));
    }

    private void packClouds(String topic, List<Integer> own) {
      Map<Sensor, List<Frame>> sensors = new LinkedHashMap<>();
      for (int row : own) {
        Frame frame = frame(row);
        if (frame != null) {
          Schema schema = frame.schema;
          ByteBuffer layout = ByteBuffer.wrap(schema.origin().layout());
          sensors
              .computeIfAbsent(
                  new Sensor(schema.fields(), layout, schema.facts()), first -> new ArrayList<>())
              .add(frame);
        }
      }
      for (List<Frame> frames : sensors.values()) {
        Schema schema = frames.get(0).schema;
        FrameJoiner joiner = new FrameJoiner(topic, schema, log.asked(), streams);
        for (Frame frame : frames) {
          keep(frame.row, Payload.STREAMED_CLOUD, joiner.add(frame.cloud).bytes());
        }
        joiner.finish();
        log.add(Resolutions.recorded(log.asked().apply(schema)).byField().keySet());
      }
    }

    /** Returns null for a cloud that stays as it is, since it has no points or does not parse. */
    private @Nullable Frame frame(int row) {
      try {
        CloudMessage cloud = new CloudMessage(batch.data(row));
        if (cloud.isCompressed()) {
          return null;
        }
        Schema schema = StreamedPoints.schema(cloud.head());
        cloud.head().stride(cloud.data().remaining());
        return cloud.head().packedSize() == 0 ? null : new Frame(row, cloud, schema);
      } catch (CrimpException e) {
        kept.add(e);
        return null;
      }
    }

    private void keep(int row, Payload payload, byte[] data) {
      rows[row] = new BagRow(batch.entry(row, data), payload, batch.holdable(row));
    }
  }

  @Override
  public boolean codesPoints() {
    return true;
  }

  @Override
  public void write(ContainerWriter.Encoded prepared) throws IOException {
    container.write(prepared);
  }

  @Override
  public void finish() throws IOException {
    container.finish();
  }
}

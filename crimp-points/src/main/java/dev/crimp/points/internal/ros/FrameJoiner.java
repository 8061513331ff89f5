package dev.crimp.points.internal.ros;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.cloud.Resolutions;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Grid;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.StreamBatch;
import dev.crimp.points.internal.PointRecords;
import java.util.ArrayList;
import java.util.List;

/**
 * Lays the points of a group's clouds of one topic and layout end to end, as chunks of a stream.
 */
final class FrameJoiner {
  /** Frames share a chunk up to this many points. A larger frame has chunks of its own. */
  private static final int JOINED_POINTS = 1 << 18;

  private final String topic;
  private final Schema schema;
  private final Resolutions resolutions;
  private final PointRecords records;
  private final int step;
  private final List<StreamBatch> streams;
  private List<ByteReader> frames = new ArrayList<>();
  private int points;

  /** Takes the group's streams, to which nothing else is added until it is finished. */
  FrameJoiner(String topic, Schema schema, Resolutions resolutions, List<StreamBatch> streams) {
    this.topic = topic;
    this.schema = schema;
    this.resolutions = resolutions;
    this.streams = streams;
    records = StreamedPoints.records(schema);
    step = records.layout().pointStep();
  }

  CloudEnvelope add(CloudMessage cloud) {
    ByteReader frame = cloud.points();
    int count = frame.remaining() / step;
    int columns = schema.fields().size();
    if (points + count > Math.min(JOINED_POINTS, Grid.mostPoints(columns, step))) {
      finish();
    }
    CloudEnvelope envelope = CloudEnvelope.of(cloud, streams.size(), points * step);
    int piece = cloud.head().grid().batchPoints(columns, step);
    for (; count > piece; count -= piece) {
      frames.add(frame.slice((long) piece * step));
      finish();
    }
    frames.add(frame);
    points += count;
    return envelope;
  }

  /** Ends the current chunk. */
  void finish() {
    List<ByteReader> joined = frames;
    if (!joined.isEmpty()) {
      streams.add(new StreamBatch(topic, resolutions.apply(schema), () -> batch(joined)));
    }
    frames = new ArrayList<>();
    points = 0;
  }

  private Batch batch(List<ByteReader> joined) {
    ByteReader all = joined.get(0);
    if (joined.size() > 1) {
      ByteWriter out = new ByteWriter(joined.stream().mapToInt(ByteReader::remaining).sum());
      joined.forEach(frame -> out.bytes(frame.array(), frame.position(), frame.remaining()));
      all = new ByteReader(out.array(), 0, out.size(), 0);
    }
    Batch batch = records.decodeWithPadding(all.array(), all.position(), all.remaining() / step);
    List<Integer> sizes = joined.stream().map(frame -> frame.remaining() / step).toList();
    return resolutions.apply(schema, sizes.size() > 1 ? batch.withFrames(sizes) : batch);
  }
}

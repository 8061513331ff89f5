package dev.crimp.points.internal.ros;

import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.limit.Limits;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.StreamBatch;
import dev.crimp.io.Limit;
import dev.crimp.points.PointField;
import dev.crimp.points.PointLayout;
import dev.crimp.points.internal.PointRecords;
import dev.crimp.points.internal.mcap.Mcap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The points that a group's streams hold, as the records that their messages had. */
final class StreamedPoints {
  /** The origin of a stream of points, whose layout says how a point lies in a message. */
  private static final String KIND = "ros-points";

  private final List<StreamBatch> streams;

  /** The chunks of which some points are yet to be taken, by their places. */
  private final Map<Integer, byte[]> open = new HashMap<>();

  StreamedPoints(List<StreamBatch> streams) {
    this.streams = streams;
  }

  /** Returns the schema of a stream of clouds like this one. */
  static Schema schema(CloudHead head) {
    PointLayout layout = head.layout(CloudField.Elements.COLUMNS);
    ByteWriter origin = new ByteWriter();
    origin.u8(head.bigEndian() ? 1 : 0);
    origin.varint(layout.pointStep());
    layout.fields().forEach(field -> origin.varint(field.offset()));
    return new PointRecords(layout).schema(new Origin(KIND, origin.toArray()), head.grid().facts());
  }

  static PointRecords records(Schema schema) {
    if (!schema.origin().kind().equals(KIND)) {
      throw BagBatch.damaged();
    }
    ByteReader origin = new ByteReader(schema.origin().layout());
    boolean bigEndian = origin.count("a byte order", 1) == 1;
    int step = origin.count("the size of a point", Limits.getInt(Limit.COLUMNS));
    List<PointField> fields = new ArrayList<>();
    for (Field field : schema.fields()) {
      ValueType type = field.type().valueType();
      int offset = origin.count("the offset of a field", step);
      boolean number = type.isInteger() || type == ValueType.F32 || type == ValueType.F64;
      if (!number || offset > step - type.bytes()) {
        throw BagBatch.damaged();
      }
      fields.add(new PointField(field.name(), type, offset));
    }
    return new PointRecords(new PointLayout(fields, step), bigEndian);
  }

  /** Returns the bytes from an offset in one chunk's records on, which go on in the next chunk. */
  Run from(int place, int offset) {
    return new Run(place, offset);
  }

  private byte[] decode(int place) {
    StreamBatch stream = BagBatch.stream(streams, place);
    PointRecords records = records(stream.schema());
    Batch batch = stream.batch().get();
    Mcap.holdable((long) batch.rows() * records.layout().pointStep(), -1, "a chunk of points");
    return records.restore(batch);
  }

  /** A place in the records. */
  final class Run {
    private int place;
    private int offset;

    private Run(int place, int offset) {
      this.place = place;
      this.offset = offset;
    }

    void copy(byte[] message, int at, int length) {
      for (int done = 0; done < length; ) {
        byte[] chunk = open.computeIfAbsent(place, StreamedPoints.this::decode);
        int count = Math.min(length - done, chunk.length - offset);
        if (count <= 0) {
          throw BagBatch.damaged();
        }
        System.arraycopy(chunk, offset, message, at + done, count);
        done += count;
        offset += count;
        if (offset == chunk.length) {
          open.remove(place++);
          offset = 0;
        }
      }
    }
  }
}

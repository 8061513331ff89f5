package dev.crimp.points.internal.ros;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.cloud.Resolutions;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import dev.crimp.points.PointLayout;
import dev.crimp.points.internal.PointRecords;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The points of one message as a table. The origin holds the bytes before and after the data, each
 * batch's side data the padding of its points, and a last batch of no rows any gaps between rows.
 */
public final class MessageSource implements TableSource {
  public static final String KIND = "cdr";

  /** The origin's first byte, if the bytes around the data follow. */
  static final int AROUND_DATA = 0;

  /** The origin's first byte, if a whole compressed message follows. */
  static final int WHOLE_MESSAGE = 1;

  private final PointRecords records;
  private final Schema schema;
  private final ByteReader points;
  private final int batchPoints;
  private byte[] gaps;

  private MessageSource(CloudMessage message, byte[] origin, Resolutions rounding) {
    CloudHead head = message.head();
    records = new PointRecords(head.layout(CloudField.Elements.COLUMNS), head.bigEndian());
    points = message.points();
    gaps = message.gaps();
    schema = rounding.apply(records.schema(new Origin(KIND, origin), head.grid().facts()));
    batchPoints = head.grid().batchPoints(schema.fields().size(), (int) head.pointStep());
  }

  /** Opens a PointCloud2 message, or a CompressedPointCloud2 that holds a Cloudini stream. */
  public static MessageSource of(byte[] bytes) {
    CloudMessage message = new CloudMessage(bytes);
    ByteWriter origin = new ByteWriter();
    if (message.isCompressed()) {
      origin.u8(WHOLE_MESSAGE);
      origin.bytes(bytes);
      return new MessageSource(
          new CloudMessage(CloudiniMessages.expand(bytes)),
          origin.toArray(),
          CloudiniMessages.resolutions(message));
    }
    ByteReader data = message.data();
    int end = data.position() + data.remaining();
    origin.u8(AROUND_DATA);
    origin.sized(Arrays.copyOf(bytes, data.position()));
    origin.bytes(bytes, end, bytes.length - end);
    return new MessageSource(message, origin.toArray(), Resolutions.NONE);
  }

  /** Returns whether a table was read from a CompressedPointCloud2 message. */
  public static boolean wasCompressed(Schema schema) {
    byte[] layout = schema.origin().layout();
    return schema.origin().kind().equals(KIND) && layout.length > 0 && layout[0] == WHOLE_MESSAGE;
  }

  /** Returns whether it was read from a message of ROS 1. */
  static boolean wasRos1(Schema schema) {
    ByteReader origin = new ByteReader(schema.origin().layout());
    return origin.u8() == AROUND_DATA && CloudHead.isRos1(origin.sized());
  }

  /** Returns what the origin of a table holds beyond a message's members and their padding. */
  public static List<String> extras(Schema schema) {
    ByteReader origin = new ByteReader(schema.origin().layout());
    if (origin.u8() == WHOLE_MESSAGE) {
      return CloudMessage.extras(origin.bytes(origin.remaining()));
    }
    origin.sized();
    origin.u8(); // is_dense
    return CloudMessage.tail(origin.bytes(origin.remaining()));
  }

  /** Returns whether side data may hold points that the message's width and height leave out. */
  public static boolean hidesPoints(Schema schema, byte[] sideData) {
    ByteReader origin = new ByteReader(schema.origin().layout());
    if (origin.u8() != AROUND_DATA) {
      return false;
    }
    CdrReader before = CloudHead.reader(origin.sized());
    return CloudHead.read(before).hidesPoints(before.i32(), sideData);
  }

  /** Returns the points' layout in the message that a table was read from. */
  public static PointLayout layout(Schema schema) {
    ByteReader origin = new ByteReader(schema.origin().layout());
    boolean whole = origin.u8() == WHOLE_MESSAGE;
    byte[] start = whole ? origin.bytes(origin.remaining()) : origin.sized();
    return CloudHead.read(CloudHead.reader(start)).layout(CloudField.Elements.COLUMNS);
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public @Nullable Supplier<Batch> next() {
    if (points.remaining() > 0) {
      int step = records.layout().pointStep();
      int count = Math.min(batchPoints, points.remaining() / step);
      int at = points.take((long) count * step);
      return () -> records.decodeWithPadding(points.array(), at, count);
    }
    byte[] last = gaps;
    gaps = new byte[0];
    return last.length == 0 ? null : () -> new Batch(0, records.decode(last, 0, 0).columns(), last);
  }
}

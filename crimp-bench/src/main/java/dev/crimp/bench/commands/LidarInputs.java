package dev.crimp.bench.commands;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Facts;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.TableSink;
import dev.crimp.points.PointField;
import dev.crimp.points.PointLayout;
import dev.crimp.points.internal.PointRecords;
import dev.crimp.points.internal.mcap.Channel;
import dev.crimp.points.internal.mcap.Entry;
import dev.crimp.points.internal.mcap.Mcap;
import dev.crimp.points.internal.mcap.McapWriter;
import dev.crimp.points.internal.mcap.MessageType;
import dev.crimp.points.internal.ros.MessageWriter;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Made-up turns of a spinning lidar, as a bag or a LAS file with about so many bytes of points. */
final class LidarInputs {
  private static final int RINGS = 16;
  private static final int STEPS = 1024;
  private static final int POINTS = RINGS * STEPS;
  private static final int POINT_BYTES = 16;
  private static final int LAS_HEADER_BYTES = 227;
  private static final int LAS_POINT_BYTES = 28;
  private static final double LAS_SCALE = 0.001;
  private static final double REACH = 50;

  private LidarInputs() {}

  /** Returns x, y, z and intensity of each point, as floats. */
  private static byte[] turn(int turn) {
    SplittableRandom random = new SplittableRandom(turn);
    byte[] bytes = new byte[POINTS * POINT_BYTES];
    ByteBuffer points = littleEndian(bytes);
    for (int step = 0; step < STEPS; step++) {
      double angle = 2 * Math.PI * step / STEPS;
      double wall = 20 + 9 * StrictMath.sin(3 * angle + turn / 50.0);
      double cos = StrictMath.cos(angle);
      double sin = StrictMath.sin(angle);
      for (int ring = 0; ring < RINGS; ring++) {
        double range = Math.min(wall, 4 + 2.5 * ring) + random.nextDouble(0.02);
        points.putFloat((float) (range * cos)).putFloat((float) (range * sin));
        points
            .putFloat((float) (range * (ring - 10) * 0.03))
            .putFloat(40 + ring + random.nextInt(8));
      }
    }
    return bytes;
  }

  static Path bag(long size, Path target) throws IOException {
    List<PointField> fields =
        List.of(
            new PointField("x", ValueType.F32, 0),
            new PointField("y", ValueType.F32, 4),
            new PointField("z", ValueType.F32, 8),
            new PointField("intensity", ValueType.F32, 12));
    PointRecords records = new PointRecords(new PointLayout(fields, POINT_BYTES));
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(target))) {
      McapWriter bag = new McapWriter(out, Runtime.getRuntime().availableProcessors());
      ByteWriter header = new ByteWriter();
      Mcap.string("ros2", header);
      Mcap.string("crimp-bench", header);
      bag.write(new Entry(Mcap.HEADER, header.toArray()));
      bag.write(MessageType.of(1, "sensor_msgs/msg/PointCloud2", "ros2msg", "").entry());
      bag.write(Channel.of(1, 1, "/lidar", "cdr", Map.of()).entry());
      for (int turn = 0; turn < turns(size, POINT_BYTES); turn++) {
        ByteArrayOutputStream message = new ByteArrayOutputStream();
        write(
            MessageWriter.of(records.schema(Origin.NONE, Facts.NONE), message::write),
            records.decode(turn(turn), 0, POINTS));
        long nanos = turn * 100_000_000L;
        bag.write(new Entry(Mcap.MESSAGE, 1, turn, nanos, nanos, message.toByteArray()));
      }
      bag.finish();
    }
    return target;
  }

  private static <P> void write(TableSink<P> sink, Batch batch) throws IOException {
    sink.write(sink.prepare(batch));
    sink.finish();
  }

  /** Writes LAS 1.2 with point format 1, from a sensor that moves a metre with each turn. */
  static Path las(long size, Path target) throws IOException {
    int turns = turns(size, LAS_POINT_BYTES);
    try (OutputStream out = Files.newOutputStream(target)) {
      out.write(lasHeader(turns));
      for (int turn = 0; turn < turns; turn++) {
        ByteBuffer points = littleEndian(turn(turn));
        byte[] bytes = new byte[POINTS * LAS_POINT_BYTES];
        ByteBuffer records = littleEndian(bytes);
        for (int i = 0; i < POINTS; i++) {
          for (int axis = 0; axis < 3; axis++) {
            records.putInt(
                (int) Math.round(((axis == 0 ? turn : 0.0) + points.getFloat()) / LAS_SCALE));
          }
          // The first of one return, unclassified; the ring goes in the user's byte.
          records
              .putShort((short) points.getFloat())
              .put(new byte[] {0b1001, 1, 0, (byte) (i % RINGS)});
          records.putShort((short) 1).putDouble((turn + (double) i / POINTS) / 10);
        }
        out.write(bytes);
      }
    }
    return target;
  }

  private static byte[] lasHeader(int turns) {
    byte[] bytes = new byte[LAS_HEADER_BYTES];
    ByteBuffer header = littleEndian(bytes).put("LASF".getBytes(US_ASCII));
    header.position(24).put(new byte[] {1, 2});
    header.position(94).putShort((short) LAS_HEADER_BYTES).putInt(LAS_HEADER_BYTES).putInt(0);
    header
        .put((byte) 1)
        .putShort((short) LAS_POINT_BYTES)
        .putInt(turns * POINTS)
        .putInt(turns * POINTS);
    header.position(131).putDouble(LAS_SCALE).putDouble(LAS_SCALE).putDouble(LAS_SCALE);
    header.position(179).putDouble(REACH + turns).putDouble(-REACH);
    header.putDouble(REACH).putDouble(-REACH).putDouble(REACH).putDouble(-REACH);
    return bytes;
  }

  private static int turns(long size, int pointBytes) {
    return (int) Math.max(1, Math.round((double) size / POINTS / pointBytes));
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}

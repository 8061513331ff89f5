package dev.crimp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Facts;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.TableSink;
import dev.crimp.points.PointField;
import dev.crimp.points.PointLayout;
import dev.crimp.points.internal.PointRecords;
import dev.crimp.points.internal.mcap.Catalog;
import dev.crimp.points.internal.mcap.Channel;
import dev.crimp.points.internal.mcap.Entry;
import dev.crimp.points.internal.mcap.Mcap;
import dev.crimp.points.internal.mcap.McapReader;
import dev.crimp.points.internal.mcap.McapWriter;
import dev.crimp.points.internal.mcap.MessageType;
import dev.crimp.points.internal.ros.MessageWriter;
import dev.crimp.testing.SharedFiles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** Makes up bags, and lists what a bag holds. */
final class SampleBags {
  static final String PLAIN = "sensor_msgs/msg/PointCloud2";
  static final String COMPRESSED = "point_cloud_interfaces/msg/CompressedPointCloud2";
  static final String QOS = "- history: 3\n  durability: 1";

  private SampleBags() {}

  /** Returns a message of a wavy ring of points. */
  static byte[] cloud(int points, int turn, float firstX) throws IOException {
    ByteBuffer data = ByteBuffer.allocate(12 * points).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < points; i++) {
      double range = 9 + StrictMath.sin(i / 40.0 + turn);
      data.putFloat(i == 0 ? firstX : (float) (range * StrictMath.cos(i / 90.0)));
      data.putFloat((float) (range * StrictMath.sin(i / 90.0))).putFloat(turn);
    }
    List<PointField> fields =
        List.of(
            new PointField("x", ValueType.F32, 0),
            new PointField("y", ValueType.F32, 4),
            new PointField("z", ValueType.F32, 8));
    PointRecords records = new PointRecords(new PointLayout(fields, 12));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    write(
        MessageWriter.of(records.schema(Origin.NONE, Facts.NONE), out::write),
        records.decode(data.array(), 0, points));
    return out.toByteArray();
  }

  private static <P> void write(TableSink<P> sink, Batch batch) throws IOException {
    sink.write(sink.prepare(batch));
    sink.finish();
  }

  /** Returns a bag with these clouds, QoS, a silent topic, a channel with no schema, and extras. */
  static byte[] bag(int lidarChannel, int attachmentSize, byte[]... clouds) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    McapWriter bag = new McapWriter(out, 1);
    bag.write(new Entry(Mcap.HEADER, strings("ros2", "test")));
    bag.write(MessageType.of(1, PLAIN, "ros2msg", "").entry());
    Map<String, String> qos = Map.of("offered_qos_profiles", QOS);
    bag.write(Channel.of(lidarChannel, 1, "/lidar", "cdr", qos).entry());
    bag.write(Channel.of(7, 1, "/silent", "cdr", qos).entry());
    bag.write(Channel.of(8, 0, "/notes", "json", Map.of()).entry());
    for (int i = 0; i < clouds.length; i++) {
      bag.write(new Entry(Mcap.MESSAGE, lidarChannel, i, 1000 + i, 990 + i, clouds[i]));
      bag.write(new Entry(Mcap.MESSAGE, 8, -i, -1 - i, 0, ("{\"n\":" + i + "}").getBytes(UTF_8)));
    }
    for (Entry piece :
        Entry.attachment("../map.png", "image/png", CommandFixture.noise(attachmentSize))) {
      bag.write(piece);
    }
    bag.write(new Entry(0x80, strings("private")));
    ByteWriter metadata = new ByteWriter();
    Mcap.string("rosbag2", metadata);
    Mcap.sized(strings("serialized_metadata", yaml(PLAIN)), metadata);
    bag.write(new Entry(Mcap.METADATA, metadata.toArray()));
    bag.finish();
    return out.toByteArray();
  }

  static String yaml(String type, String... files) {
    return """
        rosbag2_bagfile_information:  # \uD83D\uDE97 %s
          relative_file_paths: [%s]
          topics_with_message_count:
            - topic_metadata: {name: /lidar, type: "%s"}
        """
        .formatted(PLAIN, String.join(", ", files), type);
  }

  private static byte[] strings(String... texts) {
    ByteWriter out = new ByteWriter();
    for (String text : texts) {
      Mcap.string(text, out);
    }
    return out.toArray();
  }

  /** Returns a line for each entry in order, then a sorted line for each channel; no ids. */
  static List<String> content(byte[] bag) throws IOException {
    List<String> lines = new ArrayList<>();
    TreeSet<String> channels = new TreeSet<>();
    Catalog catalog = new Catalog();
    try (McapReader reader = new McapReader(new ByteArrayInputStream(bag))) {
      for (Entry entry = reader.next(); entry != null; entry = reader.next()) {
        catalog.add(entry);
        String hash = SharedFiles.sha256(entry.data());
        if (entry.opcode() == Mcap.MESSAGE) {
          String channel = describe(catalog.channel(entry.channel()), catalog);
          lines.add(
              channel
                  + " "
                  + entry.sequence()
                  + " "
                  + entry.logTime()
                  + " "
                  + entry.publishTime()
                  + " "
                  + hash);
        } else if (entry.opcode() != Mcap.SCHEMA && entry.opcode() != Mcap.CHANNEL) {
          lines.add("record " + entry.opcode() + " " + hash);
        }
      }
    }
    for (Channel channel : catalog.channels()) {
      channels.add(
          "channel "
              + describe(channel, catalog)
              + " "
              + new String(channel.withIds(0, 0).content(), UTF_8));
    }
    lines.addAll(channels);
    return lines;
  }

  private static String describe(Channel channel, Catalog catalog) {
    MessageType type = catalog.type(channel);
    return channel.topic() + " " + (type == null ? "-" : type.name());
  }
}

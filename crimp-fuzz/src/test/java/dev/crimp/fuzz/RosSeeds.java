package dev.crimp.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.luben.zstd.Zstd;
import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.points.internal.mcap.Channel;
import dev.crimp.points.internal.mcap.Entry;
import dev.crimp.points.internal.mcap.Mcap;
import dev.crimp.points.internal.mcap.McapWriter;
import dev.crimp.points.internal.mcap.MessageType;
import dev.crimp.points.internal.ros.CloudiniMessages;
import dev.crimp.points.internal.ros.MessageWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jpountz.lz4.LZ4FrameOutputStream;

/** Small messages, and bags with each kind of record and of chunk. */
final class RosSeeds {
  static final String PLAIN = "sensor_msgs/msg/PointCloud2";
  static final String COMPRESSED = "point_cloud_interfaces/msg/CompressedPointCloud2";

  private static final String YAML =
      """
      rosbag2_bagfile_information:  # \uD83D\uDE97
        relative_file_paths: [old/run_0.mcap]
        topics_with_message_count:
          - topic_metadata: &lidar {name: /lidar, type: "sensor_msgs/msg/PointCloud2"}
          - topic_metadata: *lidar
          - topic_metadata:
              name: !!str '/b'
              offered_qos_profiles: |
                - history: 3
              type: sensor_msgs/msg/PointCloud2
      """;

  private static final int MAGIC = 8;
  private static final int FOOTER = 0x02;
  private static final int CHUNK = 0x06;
  private static final int DATA_END = 0x0F;

  /** Where a chunk has the size of its records, and then their CRC. */
  private static final int RECORDS_SIZE = 16;

  private RosSeeds() {}

  private static byte[] message(String fields, int points) throws IOException {
    return CloudSeeds.file(fields, points, (schema, out) -> MessageWriter.of(schema, out::write));
  }

  static List<byte[]> messages() throws IOException {
    byte[] wide = message(CloudSeeds.FIELDS, 4);
    byte[] padded = CloudSeeds.edit(message("x:f32 y:f32 z:f32 p:u8", 6), "p\0", "_\0");
    return List.of(
        wide,
        padded,
        message("x:f32", 0),
        CloudiniMessages.compress(wide, RosTargets.ENCODER),
        CloudiniMessages.compress(padded, RosTargets.ENCODER));
  }

  static List<byte[]> descriptions() {
    return Stream.of(
            YAML,
            YAML.replace("\n", "\r\n"),
            "%YAML 1.2\n---\n? relative_file_paths\n: - \"a\\\\run_0.mcap\"\n...\n")
        .map(text -> text.getBytes(UTF_8))
        .toList();
  }

  static List<byte[]> bags() throws IOException {
    byte[] cloud = message("x:f32 y:f32 z:f32", 4);
    List<byte[]> seeds = new ArrayList<>();
    for (byte[] bag :
        List.of(
            bag(PLAIN, cloud),
            bag(COMPRESSED, CloudiniMessages.compress(cloud, RosTargets.ENCODER)),
            bag(PLAIN, message("x:f32 y:f32 z:f32", 90)))) {
      seeds.add(rechunked(bag, ""));
    }
    seeds.add(bag(PLAIN, cloud));
    seeds.add(rechunked(bag(PLAIN, cloud), "lz4"));
    seeds.add(Commands.run("decompress - -o -", Commands.golden("mcap-extensions.crimp")));
    return seeds;
  }

  private static byte[] bag(String type, byte[] cloud) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    McapWriter bag = new McapWriter(out, 1);
    bag.write(new Entry(Mcap.HEADER, strings("ros2", "")));
    bag.write(MessageType.of(1, type, "ros2msg", "").entry());
    bag.write(Channel.of(1, 1, "/a", "cdr", Map.of("q", "1")).entry());
    Entry notes = Channel.of(2, 0, "/n", "json", Map.of()).entry();
    bag.write(notes.withData(Arrays.copyOf(notes.data(), notes.data().length + 3)));
    bag.write(new Entry(Mcap.MESSAGE, 1, 0, 10, 9, cloud));
    bag.write(new Entry(Mcap.MESSAGE, 2, -1, -1, 0, "{}".getBytes(UTF_8)));
    for (Entry piece : Entry.attachment("a", "b", new byte[3])) {
      bag.write(piece);
    }
    bag.write(new Entry(0x80, new byte[1]));
    ByteWriter metadata = new ByteWriter();
    Mcap.string("rosbag2", metadata);
    Mcap.sized(
        strings("m", "topics_with_message_count: [topic_metadata: {name: /a, type: " + type + "}]"),
        metadata);
    bag.write(new Entry(Mcap.METADATA, metadata.toArray()));
    bag.finish();
    return out.toByteArray();
  }

  private static byte[] strings(String first, String second) {
    ByteWriter out = new ByteWriter();
    Mcap.string(first, out);
    Mcap.string(second, out);
    return out.toArray();
  }

  /** Returns the bag with another compression, and with no index, since those would be wrong. */
  private static byte[] rechunked(byte[] bag, String compression) throws IOException {
    ByteWriter out = new ByteWriter();
    out.bytes(bag, 0, MAGIC);
    for (ByteReader in = new ByteReader(bag, MAGIC, bag.length - 2 * MAGIC, 0);
        in.remaining() > 0; ) {
      int opcode = in.u8();
      byte[] content = in.bytes(in.i64());
      content =
          opcode == CHUNK
              ? chunk(content, compression)
              : opcode == FOOTER ? new byte[content.length] : content;
      if (!List.of(0x07, 0x08, 0x0A, 0x0B, 0x0D, 0x0E).contains(opcode)) {
        out.u8(opcode);
        out.i64(content.length);
        out.bytes(content);
      }
    }
    out.bytes(bag, 0, MAGIC);
    return out.toArray();
  }

  private static byte[] chunk(byte[] old, String compression) throws IOException {
    ByteReader in = new ByteReader(old);
    ByteWriter out = new ByteWriter();
    out.bytes(in.bytes(RECORDS_SIZE + Long.BYTES + Integer.BYTES));
    Mcap.string(in);
    byte[] records = Zstd.decompress(in.bytes(in.i64()), LittleEndian.getInt(old, RECORDS_SIZE));
    if (!compression.isEmpty()) {
      ByteArrayOutputStream frame = new ByteArrayOutputStream();
      try (OutputStream lz4 =
          new LZ4FrameOutputStream(frame, LZ4FrameOutputStream.BLOCKSIZE.SIZE_64KB)) {
        lz4.write(records);
      }
      records = frame.toByteArray();
    }
    Mcap.string(compression, out);
    out.i64(records.length);
    out.bytes(records);
    return out.toArray();
  }

  /** Returns a copy with 0, which stands for none, as each CRC that the lengths lead to. */
  static byte[] withoutCrcs(byte[] input) {
    byte[] bag = input.clone();
    ByteReader in = new ByteReader(bag);
    try {
      for (in.take(MAGIC); in.remaining() > 0; ) {
        int opcode = in.u8();
        ByteReader content = in.slice(in.i64());
        switch (opcode) {
          case CHUNK -> content.take(RECORDS_SIZE + Long.BYTES);
          case FOOTER, DATA_END, Mcap.ATTACHMENT ->
              content.take(Math.max(0, content.remaining() - Integer.BYTES));
          default -> {
            continue;
          }
        }
        LittleEndian.putInt(bag, content.take(Integer.BYTES), 0);
      }
      return bag;
    } catch (CrimpException end) {
      return bag;
    }
  }
}

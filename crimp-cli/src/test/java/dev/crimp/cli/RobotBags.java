package dev.crimp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.crimp.points.internal.mcap.Channel;
import dev.crimp.points.internal.mcap.Entry;
import dev.crimp.points.internal.mcap.Mcap;
import dev.crimp.points.internal.mcap.McapWriter;
import dev.crimp.points.internal.mcap.MessageType;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;

/** Bags of typed messages, which are serialised here with no help from the product. */
final class RobotBags {
  static final String STATE =
      """
      uint8 mode
      float64 speed
      string name
      bool on
      Joint[] joints
      int16[2] pair
      uint8[] data
      ================
      MSG: robot/Joint
      int8 id
      float64[] angles
      """;

  enum Wire {
    ROS1,
    CDR,
    BIG_CDR,
    /** With padding that is not zero, and bytes after the end. */
    DIRTY_CDR
  }

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final McapWriter writer = new McapWriter(out, 1);
  private int channels;

  RobotBags() throws IOException {
    writer.write(new Entry(Mcap.HEADER, new byte[8]));
  }

  /** Defines a channel and returns its id. */
  int channel(String topic, String type, String definition, Wire wire) throws IOException {
    boolean ros1 = wire == Wire.ROS1;
    channels++;
    writer.write(MessageType.of(channels, type, ros1 ? "ros1msg" : "ros2msg", definition).entry());
    writer.write(Channel.of(channels, channels, topic, ros1 ? "ros1" : "cdr", Map.of()).entry());
    return channels;
  }

  void message(int channel, long time, byte[] data) throws IOException {
    writer.write(new Entry(Mcap.MESSAGE, channel, 0, time, time, data));
  }

  byte[] finish() throws IOException {
    writer.finish();
    return out.toByteArray();
  }

  /** Returns a {@link #STATE} with {@code n % 3} joints, of which joint j has j angles. */
  static byte[] state(Wire wire, int n, byte[] data) {
    Message message = new Message(wire, data.length);
    message.at(1).put((byte) n);
    message.at(8).putDouble(n / 4.0);
    message.string("é" + n % 7);
    message.at(1).put((byte) (n % 2));
    message.at(4).putInt(n % 3);
    for (int joint = 0; joint < n % 3; joint++) {
      message.at(1).put((byte) -joint);
      message.at(4).putInt(joint);
      for (int angle = 0; angle < joint; angle++) {
        message.at(8).putDouble(n + 0.5);
      }
    }
    message.at(2).putShort((short) -n).putShort((short) 7);
    message.at(4).putInt(data.length).put(data);
    return message.bytes();
  }

  private static final class Message {
    private final Wire wire;
    private final ByteBuffer bytes;

    Message(Wire wire, int more) {
      this.wire = wire;
      boolean big = wire == Wire.BIG_CDR;
      bytes =
          ByteBuffer.allocate(200 + more)
              .order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      if (wire != Wire.ROS1) {
        bytes.put(new byte[] {0, (byte) (big ? 0 : 1), 0, (byte) (wire == Wire.DIRTY_CDR ? 2 : 0)});
      }
    }

    ByteBuffer at(int alignment) {
      while (wire != Wire.ROS1 && (bytes.position() - 4) % alignment != 0) {
        bytes.put((byte) (wire == Wire.DIRTY_CDR ? bytes.position() : 0));
      }
      return bytes;
    }

    void string(String text) {
      byte[] characters = (text + (wire == Wire.ROS1 ? "" : "\0")).getBytes(UTF_8);
      at(4).putInt(characters.length).put(characters);
    }

    byte[] bytes() {
      if (wire == Wire.DIRTY_CDR) {
        bytes.putShort((short) 0x0102);
      }
      return Arrays.copyOf(bytes.array(), bytes.position());
    }
  }
}

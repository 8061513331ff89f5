package dev.crimp.points.internal.ros;

import dev.crimp.CrimpException;
import dev.crimp.WriteOptions;
import dev.crimp.cloudini.Cloudini;
import dev.crimp.cloudini.CloudiniDecoder;
import dev.crimp.cloudini.CloudiniHeader;
import dev.crimp.cloudini.CloudiniOptions;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.cloud.Resolutions;
import dev.crimp.internal.transform.Losses;
import dev.crimp.points.PointField;
import dev.crimp.points.PointLayout;
import dev.crimp.points.internal.cloudini.CloudiniSettings;
import dev.crimp.points.internal.cloudini.GatheredCloud;
import dev.crimp.points.internal.cloudini.RoundingLog;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/** Turns a PointCloud2 message into a CompressedPointCloud2 with a Cloudini stream, and back. */
public final class CloudiniMessages {
  /** Cloudini's own tools accept no other spelling. */
  private static final String FORMAT = "cloudini";

  private CloudiniMessages() {}

  /** How clouds are coded. A resolution applies to each cloud that has the field as a float. */
  public static final class Encoder {
    private final CloudiniOptions base;
    private final RoundingLog log;
    private final AtomicLong exact = new AtomicLong();

    public Encoder(CloudiniOptions base, Resolutions resolutions) {
      this.base = base;
      this.log = new RoundingLog(resolutions);
    }

    public static Encoder of(WriteOptions options) {
      return new Encoder(CloudiniSettings.of(options), Losses.resolutions(options.loss()));
    }

    /** Returns where the clouds so far moved further than was asked for. */
    public List<String> warnings() {
      return log.warnings();
    }

    /** Returns where they were not rounded though that was asked for. */
    public List<String> idleOptions() {
      List<String> warnings = new ArrayList<>(log.idleOptions());
      long clouds = exact.get();
      if (clouds > 0) {
        warnings.add(
            "the resolution had no effect on "
                + (clouds == 1 ? "1 cloud" : clouds + " clouds")
                + " with an infinity or a value too large to round");
      }
      return warnings;
    }

    private byte[] encode(byte[] points, PointLayout layout, CloudHead head) {
      int width = (int) head.width();
      int height = (int) head.height();
      CloudiniOptions options = GatheredCloud.rounding(base, layout, log.asked());
      byte[] stream;
      try {
        stream = Cloudini.compress(points, layout, width, height, options);
      } catch (CrimpException cannotRound) {
        // An infinity or a huge value has no place on the grid, but can be kept exactly.
        CloudiniOptions plain =
            new CloudiniOptions(
                options.version(), options.encoding(), options.compression(), Map.of());
        stream = Cloudini.compress(points, layout, width, height, plain);
        exact.incrementAndGet();
        // This has a warning of its own, so the fields do not count as missing.
        log.add(options.resolutions().keySet());
        return stream;
      }
      if (!log.asked().isEmpty()) {
        log.add(Cloudini.header(stream), points);
      }
      return stream;
    }
  }

  /** Returns a message of packed little-endian points, with each field as one number. */
  public static byte[] compress(byte[] bytes, Encoder encoder) {
    CloudMessage message = new CloudMessage(bytes);
    CloudHead head = message.head();
    if (message.isCompressed()) {
      throw new CrimpException("the message is compressed already");
    }
    PointLayout layout = head.layout(CloudField.Elements.INDEXED);
    ByteReader packed = message.points();
    int size = packed.remaining();
    int dataSize = message.data().remaining();
    if (dataSize > (size == 0 ? 0 : head.height() * head.stride(dataSize))) {
      throw new CrimpException("the message has more data than its rows hold");
    } else if ((head.width() * head.pointStep()) >>> Integer.SIZE != 0) {
      throw new CrimpException("the cloud's rows are too long for a message");
    }
    byte[] points = packed.bytes(size);
    if (head.bigEndian()) {
      swapBytes(points, layout);
    }
    byte[] stream = size == 0 ? points : encoder.encode(points, layout, head);
    return head.packed(CloudField.of(layout)).message(stream, message.isDense(), FORMAT);
  }

  private static void swapBytes(byte[] points, PointLayout layout) {
    for (PointField field : layout.fields()) {
      for (int at = field.offset(); at < points.length; at += layout.pointStep()) {
        for (int low = at, high = at + field.type().bytes() - 1; low < high; low++, high--) {
          byte kept = points[low];
          points[low] = points[high];
          points[high] = kept;
        }
      }
    }
  }

  /** Undoes {@link #compress}, and refuses a message of another codec. */
  static byte[] expand(byte[] bytes) {
    CloudMessage message = new CloudMessage(bytes);
    CloudHead head = message.head();
    ByteReader data = message.data();
    int size = head.packedSize();
    boolean ours = message.format().isEmpty() || message.format().startsWith(FORMAT);
    if (size == 0 && data.remaining() == 0 && ours) {
      return head.packed(CloudField.joined(head.fields()))
          .message(new byte[0], message.isDense(), null);
    } else if (!holdsStream(message)) {
      throw new CrimpException(
          "the message's codec is '" + message.format() + "', and it holds no Cloudini stream");
    }
    CloudiniHeader header = header(message);
    if (header.pointCount() != head.width() * head.height()
        || header.layout().pointStep() != head.pointStep()) {
      throw new CrimpException("the message and its Cloudini stream disagree on the cloud's size");
    }
    try (CloudiniDecoder decoder = new CloudiniDecoder()) {
      byte[] points = decoder.decode(bytes, data.position(), data.remaining());
      return head.packed(CloudField.joined(head.fields())).message(points, message.isDense(), null);
    }
  }

  static boolean holdsStream(CloudMessage message) {
    ByteReader data = message.data();
    return Cloudini.isStream(data.array(), data.position(), data.remaining());
  }

  /** Returns the steps that the fields of a message were rounded to. */
  static Resolutions resolutions(CloudMessage message) {
    Map<String, Double> steps = new HashMap<>();
    if (holdsStream(message)) {
      CloudiniOptions options = header(message).options();
      if (options.encoding() == CloudiniOptions.Encoding.LOSSY) {
        options.resolutions().forEach((field, step) -> steps.put(field, (double) step));
      }
    }
    return new Resolutions(0, steps);
  }

  private static CloudiniHeader header(CloudMessage message) {
    ByteReader data = message.data();
    return Cloudini.header(data.array(), data.position(), data.remaining());
  }
}

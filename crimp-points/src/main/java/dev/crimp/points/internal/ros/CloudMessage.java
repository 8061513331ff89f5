package dev.crimp.points.internal.ros;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.points.internal.cloudini.HeaderRemarks;
import dev.crimp.points.internal.mcap.Mcap;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A PointCloud2 of ROS 1 or 2, or a CompressedPointCloud2, parsed in place. */
public final class CloudMessage {
  private final byte[] bytes;
  private final CloudHead head;
  private final ByteReader data;
  private final boolean dense;
  private final String format;
  private final int end;

  /** Parses either type. Only the name of a codec, at the end, tells them apart. */
  CloudMessage(byte[] bytes) {
    this.bytes = bytes;
    CdrReader in = CloudHead.reader(bytes);
    head = CloudHead.read(in);
    data = in.slice(in.u32());
    dense = in.u8() != 0;
    boolean onlyPadding = in.isRos1() || in.remaining() < (-in.position() & 3) + Integer.BYTES;
    format = onlyPadding ? "" : new String(in.string(), StandardCharsets.UTF_8);
    end = in.position();
  }

  /** Returns whether a file that starts with these bytes is such a message. */
  public static boolean matches(byte[] start) {
    return CloudHead.matches(start);
  }

  /** Reads a file of one message. */
  public static byte[] read(InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(Mcap.maxRecordSize() + 1);
    Mcap.holdable(bytes.length, -1, "the start of the message alone");
    return bytes;
  }

  CloudHead head() {
    return head;
  }

  /** Returns the points, or the compressed stream. */
  ByteReader data() {
    return data.duplicate();
  }

  boolean isDense() {
    return dense;
  }

  /** Returns the codec that the message names; Cloudini's own plugin leaves it empty. */
  String format() {
    return format;
  }

  boolean isCompressed() {
    return !format.isEmpty() || CloudiniMessages.holdsStream(this);
  }

  /** Returns a sentence for each part, other than padding, that a change of type leaves out. */
  public static List<String> extras(byte[] bytes) {
    CloudMessage message = new CloudMessage(bytes);
    ByteReader data = message.data;
    List<String> extras =
        new ArrayList<>(tail(Arrays.copyOfRange(bytes, message.end, bytes.length)));
    if (CloudiniMessages.holdsStream(message)) {
      extras.addAll(HeaderRemarks.of(bytes, data.position(), data.remaining()));
    } else if (!message.isCompressed()
        && message.head.hidesPoints(data.remaining(), message.gaps())) {
      extras.add("left out: data of a message that its width and height do not cover");
    }
    return extras;
  }

  /** Returns a sentence on the bytes after the last member, unless they only pad the message. */
  static List<String> tail(byte[] tail) {
    boolean padding = tail.length < Integer.BYTES && Arrays.equals(tail, new byte[tail.length]);
    return padding ? List.of() : List.of("left out: bytes after the end of a message");
  }

  /** Returns the points back to back, in the message's byte order; perhaps not a copy. */
  ByteReader points() {
    int stride = head.stride(data.remaining());
    int size = head.packedSize();
    int row = size == 0 ? 0 : (int) (size / head.height());
    if (stride == row) {
      return data().slice(size);
    }
    byte[] points = new byte[size];
    for (int at = 0, from = data.position(); at < size; at += row, from += stride) {
      System.arraycopy(bytes, from, points, at, row);
    }
    return new ByteReader(points);
  }

  /** Returns the bytes of the data that are in no point: after each row, and after the last. */
  byte[] gaps() {
    int stride = head.stride(data.remaining());
    int size = head.packedSize();
    ByteReader in = data();
    ByteWriter gaps = new ByteWriter();
    for (long row = 0; size > 0 && row < head.height(); row++) {
      long length = size / head.height();
      in.take(length);
      int gap = (int) Math.min(stride - length, in.remaining());
      gaps.bytes(bytes, in.take(gap), gap);
    }
    gaps.bytes(in.bytes(in.remaining()));
    return gaps.toArray();
  }
}

package dev.crimp.points.internal.ros;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;

/**
 * A cloud message without its points, and where those are.
 *
 * @param place that of the chunk with its first point, among the streams of its group
 * @param offset where that point starts in the chunk's records
 * @param start where it starts in the message
 * @param rows how many runs of points the message has, each of {@code rowSize} bytes
 * @param gap the bytes between two of them
 * @param rest all the message's other bytes
 */
record CloudEnvelope(
    int place, int offset, int start, int rows, int rowSize, int gap, ByteReader rest) {
  /** Takes a message that has points. */
  static CloudEnvelope of(CloudMessage message, int place, int offset) {
    ByteReader data = message.data();
    CloudHead head = message.head();
    int gap = head.stride(data.remaining()) - (int) (head.packedSize() / head.height());
    int rows = gap == 0 ? 1 : (int) head.height();
    int end = data.position() + data.remaining();
    ByteWriter rest = new ByteWriter();
    rest.bytes(data.array(), 0, data.position());
    rest.bytes(message.gaps());
    rest.bytes(data.array(), end, data.array().length - end);
    ByteReader others = new ByteReader(rest.toArray());
    return new CloudEnvelope(
        place, offset, data.position(), rows, head.packedSize() / rows, gap, others);
  }

  static CloudEnvelope read(ByteReader in) {
    return new CloudEnvelope(
        number(in), number(in), number(in), number(in), number(in), number(in), in);
  }

  private static int number(ByteReader in) {
    return in.count("a size in a cloud's envelope", Integer.MAX_VALUE);
  }

  byte[] bytes() {
    ByteWriter out = new ByteWriter();
    for (int number : new int[] {place, offset, start, rows, rowSize, gap}) {
      out.varint(number);
    }
    out.bytes(rest.array(), rest.position(), rest.remaining());
    return out.toArray();
  }

  /** Returns the message, or refuses one that does not have this size. */
  byte[] fill(StreamedPoints streams, int size) {
    ByteReader others = rest.duplicate();
    if (rowSize == 0 || (long) rows * rowSize + others.remaining() != size) {
      throw BagBatch.damaged();
    }
    byte[] message = new byte[size];
    StreamedPoints.Run points = streams.from(place, offset);
    int at = 0;
    for (int row = 0; row < rows; row++) {
      int before = row == 0 ? start : gap;
      System.arraycopy(others.array(), others.take(before), message, at, before);
      points.copy(message, at + before, rowSize);
      at += before + rowSize;
    }
    System.arraycopy(others.array(), others.position(), message, at, others.remaining());
    return message;
  }
}

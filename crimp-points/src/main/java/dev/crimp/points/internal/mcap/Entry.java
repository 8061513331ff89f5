package dev.crimp.points.internal.mcap;

import dev.crimp.internal.bytes.ByteWriter;
import java.util.List;

/**
 * One piece of a bag's content: any record but the chunks, indexes and statistics that only arrange
 * the others. The numbers are those of a message, and 0 in other entries.
 *
 * @param data the payload of a message; of an attachment, the members before its data, which
 *     follows in entries of {@link Mcap#ATTACHMENT_DATA}; otherwise the whole record's content
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Entry(
    int opcode, int channel, int sequence, long logTime, long publishTime, byte[] data) {
  /** An entry that is no message. */
  public Entry(int opcode, byte[] data) {
    this(opcode, 0, 0, 0, 0, data);
  }

  /** Returns the header of a bag that has none of its own; the profile is ros1 or ros2. */
  public static Entry header(String profile) {
    ByteWriter out = new ByteWriter();
    Mcap.string(profile, out);
    Mcap.string("crimp", out);
    return new Entry(Mcap.HEADER, out.toArray());
  }

  /** Returns a message of a bag that has one time for each, and does not number them. */
  public static Entry message(int channel, long time, byte[] data) {
    return new Entry(Mcap.MESSAGE, channel, 0, time, time, data);
  }

  /** Returns the entries of an attachment that has no times. */
  public static List<Entry> attachment(String name, String mediaType, byte[] data) {
    ByteWriter head = new ByteWriter();
    head.i64(0);
    head.i64(0);
    Mcap.string(name, head);
    Mcap.string(mediaType, head);
    head.i64(data.length);
    Entry start = new Entry(Mcap.ATTACHMENT, head.toArray());
    return data.length == 0
        ? List.of(start)
        : List.of(start, new Entry(Mcap.ATTACHMENT_DATA, data));
  }

  public Entry withData(byte[] other) {
    return new Entry(opcode, channel, sequence, logTime, publishTime, other);
  }

  public Entry withChannel(int other) {
    return new Entry(opcode, other, sequence, logTime, publishTime, data);
  }
}

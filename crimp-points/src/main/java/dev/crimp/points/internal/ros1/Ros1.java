package dev.crimp.points.internal.ros1;

import dev.crimp.CrimpException;
import dev.crimp.points.internal.mcap.ChunkCodec;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** The magic line, the record types and the plain types of a ROS 1 bag. */
public final class Ros1 {
  /** The profile of such a bag as MCAP, and the encoding of its channels. */
  public static final String ENCODING = "ros1";

  /** No record: stands for the fields in the data of a connection. */
  static final int CONNECTION_DATA = 0x00;

  static final int MESSAGE = 0x02;
  static final int BAG_HEADER = 0x03;
  static final int INDEX = 0x04;
  static final int CHUNK = 0x05;
  static final int CHUNK_INFO = 0x06;
  static final int CONNECTION = 0x07;

  /** A time and an offset. */
  static final int INDEX_ITEM_SIZE = 12;

  static final byte[] MAGIC = "#ROSBAG V2.0\n".getBytes(StandardCharsets.US_ASCII);

  private static final long SECOND = 1_000_000_000;

  private Ros1() {}

  /** Returns whether a file that starts with these bytes is such a bag. */
  public static boolean matches(byte[] head) {
    return head.length >= MAGIC.length
        && Arrays.equals(head, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
  }

  /** Returns the time of a word with seconds in its low half and nanoseconds in its high half. */
  static long nanos(long time) {
    return (time & 0xFFFF_FFFFL) * SECOND + (time >>> Integer.SIZE);
  }

  /** Undoes {@link #nanos}. */
  static long time(long nanos) {
    if (nanos < 0 || (nanos / SECOND) >>> Integer.SIZE != 0) {
      throw new CrimpException("a ROS 1 bag cannot hold a time after the year 2106");
    }
    return nanos / SECOND | (nanos % SECOND) << Integer.SIZE;
  }

  static ChunkCodec codec(String compression) {
    return switch (compression) {
      case "none" -> ChunkCodec.NONE;
      case "bz2" -> ChunkCodec.BZIP2;
      case "lz4" -> ChunkCodec.LZ4;
      default -> throw new CrimpException("a chunk's compression is neither bz2, lz4 nor none");
    };
  }
}

package dev.crimp.points.internal.ros;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;

/**
 * Reads the members of a message in plain CDR of either byte order, or as ROS 1 has them: with no
 * alignment, and no zero after a string.
 */
final class CdrReader {
  private final ByteReader in;
  private final boolean bigEndian;
  private final boolean ros1;

  /** Reads the four bytes that start a message. The last two are options, and do not matter. */
  CdrReader(byte[] message) {
    this(message, false);
  }

  /** In ROS 1 those are the sequence number of the header. */
  CdrReader(byte[] message, boolean ros1) {
    this.ros1 = ros1;
    in = new ByteReader(message);
    int encapsulation = in.u8() << Byte.SIZE | in.u8();
    if (encapsulation > 1 && !ros1) {
      throw new CrimpException(0, "this is not a ROS 2 message in plain CDR");
    }
    bigEndian = encapsulation == 0 && !ros1;
    in.take(2);
  }

  boolean isRos1() {
    return ros1;
  }

  int position() {
    return in.position();
  }

  int remaining() {
    return in.remaining();
  }

  int u8() {
    return in.u8();
  }

  int i32() {
    in.take(ros1 ? 0 : -in.position() & 3);
    return bigEndian ? Integer.reverseBytes(in.i32()) : in.i32();
  }

  long u32() {
    return Integer.toUnsignedLong(i32());
  }

  ByteReader slice(long length) {
    return in.slice(length);
  }

  /** Returns a string's bytes without the zero that ends it. */
  byte[] string() {
    long length = u32();
    if (ros1) {
      return in.bytes(length);
    }
    byte[] text = in.bytes(Math.max(0, length - 1));
    if (length > 0 && in.u8() != 0) {
      throw in.damaged("a string of the message does not end with a zero");
    }
    return text;
  }
}

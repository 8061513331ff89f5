package dev.crimp.internal.bytes;

import dev.crimp.internal.platform.ByteViews;

/** Unaligned little-endian loads and stores on byte arrays. Each compiles to one instruction. */
public final class LittleEndian {
  private LittleEndian() {}

  public static short getShort(byte[] bytes, int at) {
    return ByteViews.getShort(bytes, at);
  }

  public static int getInt(byte[] bytes, int at) {
    return ByteViews.getInt(bytes, at);
  }

  public static long getLong(byte[] bytes, int at) {
    return ByteViews.getLong(bytes, at);
  }

  /** Like {@link #getLong}, but bytes past the end of the array read as zero. */
  public static long getLongPadded(byte[] bytes, int at) {
    if (at <= bytes.length - Long.BYTES) {
      return getLong(bytes, at);
    }
    long value = 0;
    for (int i = bytes.length - 1; i >= at; i--) {
      value = (value << 8) | (bytes[i] & 0xFF);
    }
    return value;
  }

  public static void putShort(byte[] bytes, int at, short value) {
    ByteViews.putShort(bytes, at, value);
  }

  public static void putInt(byte[] bytes, int at, int value) {
    ByteViews.putInt(bytes, at, value);
  }

  public static void putLong(byte[] bytes, int at, long value) {
    ByteViews.putLong(bytes, at, value);
  }
}

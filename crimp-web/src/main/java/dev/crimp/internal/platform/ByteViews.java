package dev.crimp.internal.platform;

/** Little-endian loads and stores, a byte at a time. */
public final class ByteViews {
  private ByteViews() {}

  public static short getShort(byte[] bytes, int at) {
    return (short) ((bytes[at] & 0xFF) | (bytes[at + 1] << 8));
  }

  public static int getInt(byte[] bytes, int at) {
    return (bytes[at] & 0xFF)
        | ((bytes[at + 1] & 0xFF) << 8)
        | ((bytes[at + 2] & 0xFF) << 16)
        | (bytes[at + 3] << 24);
  }

  public static long getLong(byte[] bytes, int at) {
    return (getInt(bytes, at) & 0xFFFFFFFFL) | ((long) getInt(bytes, at + 4) << 32);
  }

  public static void putShort(byte[] bytes, int at, short value) {
    bytes[at] = (byte) value;
    bytes[at + 1] = (byte) (value >> 8);
  }

  public static void putInt(byte[] bytes, int at, int value) {
    putShort(bytes, at, (short) value);
    putShort(bytes, at + 2, (short) (value >> 16));
  }

  public static void putLong(byte[] bytes, int at, long value) {
    putInt(bytes, at, (int) value);
    putInt(bytes, at + 4, (int) (value >> 32));
  }
}

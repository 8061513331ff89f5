package dev.crimp.internal.platform;

/** The Castagnoli checksum, sliced by four bytes. */
public final class Crc32c {
  private static final int REVERSED_POLYNOMIAL = 0x82F63B78;
  private static final int[] TABLE = new int[4 * 256];

  static {
    for (int i = 0; i < TABLE.length; i++) {
      int crc = i < 256 ? i : TABLE[i - 256];
      for (int bit = 0; bit < 8; bit++) {
        crc = (crc >>> 1) ^ (-(crc & 1) & REVERSED_POLYNOMIAL);
      }
      TABLE[i] = crc;
    }
  }

  public int of(byte[] bytes, int offset, int length) {
    int[] table = TABLE;
    int crc = -1;
    int at = offset;
    for (; at + 4 <= offset + length; at += 4) {
      crc ^= ByteViews.getInt(bytes, at);
      crc =
          table[768 + (crc & 0xFF)]
              ^ table[512 + ((crc >>> 8) & 0xFF)]
              ^ table[256 + ((crc >>> 16) & 0xFF)]
              ^ table[crc >>> 24];
    }
    for (; at < offset + length; at++) {
      crc = (crc >>> 8) ^ table[(crc ^ bytes[at]) & 0xFF];
    }
    return ~crc;
  }
}

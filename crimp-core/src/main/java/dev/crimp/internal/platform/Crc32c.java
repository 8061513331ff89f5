package dev.crimp.internal.platform;

import java.util.zip.CRC32C;

/** The Castagnoli checksum. One thread only. */
public final class Crc32c {
  private final CRC32C crc = new CRC32C();

  public int of(byte[] bytes, int offset, int length) {
    crc.reset();
    crc.update(bytes, offset, length);
    return (int) crc.getValue();
  }
}

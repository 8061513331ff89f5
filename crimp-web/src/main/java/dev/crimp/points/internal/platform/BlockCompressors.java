package dev.crimp.points.internal.platform;

import dev.crimp.internal.platform.ZstdFrames;
import java.io.IOException;

/** The decoders of zstd and LZ4. */
public final class BlockCompressors implements AutoCloseable {
  private static final int LONG_RUN = 15;
  private static final int LEAST_MATCH = 4;

  public static long statedSize(byte[] src, int at, int length) {
    return -1;
  }

  public int unZstd(byte[] src, int at, int length, byte[] dst, int room) throws IOException {
    return ZstdFrames.decompress(src, at, length, dst, room);
  }

  /** A block is runs of literals, each but the last followed by a copy of earlier output. */
  public int unLz4(byte[] src, int from, int length, byte[] dst, int room) {
    int end = from + length;
    int size = 0;
    for (int at = from; at < end; ) {
      int token = src[at++] & 0xFF;
      long literals = token >> 4;
      for (int more = literals == LONG_RUN ? 255 : 0; more == 255 && at < end; literals += more) {
        more = src[at++] & 0xFF;
      }
      if (literals > Math.min(end - at, room - size)) {
        return -1;
      }
      System.arraycopy(src, at, dst, size, (int) literals);
      at += (int) literals;
      size += (int) literals;
      if (end - at < 2) {
        return at == end ? size : -1;
      }
      int distance = (src[at++] & 0xFF) | ((src[at++] & 0xFF) << 8);
      long match = token & LONG_RUN;
      for (int more = match == LONG_RUN ? 255 : 0; more == 255 && at < end; match += more) {
        more = src[at++] & 0xFF;
      }
      if (distance == 0 || distance > size || match + LEAST_MATCH > room - size) {
        return -1;
      }
      for (int stop = size + (int) match + LEAST_MATCH; size < stop; size++) {
        dst[size] = dst[size - distance];
      }
    }
    return -1;
  }

  @Override
  public void close() {}
}

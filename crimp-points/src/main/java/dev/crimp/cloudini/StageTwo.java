package dev.crimp.cloudini;

import dev.crimp.CrimpException;
import dev.crimp.cloudini.CloudiniOptions.Compression;
import dev.crimp.points.internal.platform.BlockCompressors;
import java.io.IOException;

/** The general compressors. It keeps zstd's native contexts until closed. One thread uses it. */
final class StageTwo implements AutoCloseable {
  /** One byte of an LZ4 block adds at most this much to the length of a match. */
  private static final long LZ4_MAX_RATIO = 255;

  /** A zstd block of four bytes repeats one byte at most 128 Ki times. */
  private static final long ZSTD_MAX_RATIO = 1 << 15;

  private final BlockCompressors compressors = new BlockCompressors();

  /** Returns at least the bound that either library states for itself. */
  static long maxCompressedSize(long length) {
    return length + length / 255 + 80;
  }

  /** Returns the size of the block. {@code dst} has room for {@link #maxCompressedSize}. */
  int compress(Compression method, byte[] src, int length, byte[] dst, int at) {
    int room = (int) maxCompressedSize(length);
    return switch (method) {
      case NONE -> copy(src, 0, length, dst, at);
      case LZ4 -> compressors.lz4(src, length, dst, at, room);
      case ZSTD -> compressors.zstd(src, length, dst, at, room);
    };
  }

  /** Returns a size that the block's content cannot exceed, and the very size where it is known. */
  static long maxContentSize(Compression method, byte[] src, int at, int length) {
    if (method != Compression.ZSTD || length == 0) {
      return method == Compression.LZ4 ? length * LZ4_MAX_RATIO : length;
    }
    long stated = BlockCompressors.statedSize(src, at, length);
    return Math.min(stated < 0 ? Long.MAX_VALUE : stated, length * ZSTD_MAX_RATIO);
  }

  /** Returns the size of the content, which goes to the first {@code room} bytes of {@code dst}. */
  int decompress(Compression method, byte[] src, int at, int length, byte[] dst, int room) {
    if (method == Compression.NONE ? length > room : length == 0) {
      throw new CrimpException("a block of " + length + " bytes cannot hold these points");
    }
    try {
      int size =
          switch (method) {
            case NONE -> copy(src, at, length, dst, 0);
            case LZ4 -> compressors.unLz4(src, at, length, dst, room);
            case ZSTD -> compressors.unZstd(src, at, length, dst, room);
          };
      if (size < 0) {
        throw new CrimpException("the LZ4 data is damaged or cut short");
      }
      return size;
    } catch (IOException e) {
      throw new CrimpException("the zstd data is damaged or cut short: " + e.getMessage());
    }
  }

  private static int copy(byte[] src, int from, int length, byte[] dst, int to) {
    System.arraycopy(src, from, dst, to, length);
    return length;
  }

  @Override
  public void close() {
    compressors.close();
  }
}

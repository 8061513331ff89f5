package dev.crimp.points.internal.platform;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdException;
import java.io.IOException;
import net.jpountz.lz4.LZ4Exception;
import net.jpountz.lz4.LZ4Factory;
import org.jspecify.annotations.Nullable;

/** zstd and LZ4. It keeps zstd's native contexts until closed. One thread uses it. */
public final class BlockCompressors implements AutoCloseable {
  private static final int ZSTD_LEVEL = 1;

  private @Nullable ZstdCompressCtx compressor;
  private @Nullable ZstdDecompressCtx decompressor;

  public int lz4(byte[] src, int length, byte[] dst, int at, int room) {
    // Always the native coder: the Java one gives other bytes.
    return LZ4Factory.nativeInstance().fastCompressor().compress(src, 0, length, dst, at, room);
  }

  public int zstd(byte[] src, int length, byte[] dst, int at, int room) {
    if (compressor == null) {
      compressor = new ZstdCompressCtx().setLevel(ZSTD_LEVEL);
    }
    return compressor.compressByteArray(dst, at, room, src, 0, length);
  }

  /** Returns the size that a zstd frame states for its content, or a negative number. */
  public static long statedSize(byte[] src, int at, int length) {
    return Zstd.getFrameContentSize(src, at, length);
  }

  /** Returns the size of the content, or -1 if the block is damaged. */
  public int unLz4(byte[] src, int at, int length, byte[] dst, int room) {
    try {
      return LZ4Factory.nativeInstance()
          .safeDecompressor()
          .decompress(src, at, length, dst, 0, room);
    } catch (LZ4Exception e) {
      return -1;
    }
  }

  public int unZstd(byte[] src, int at, int length, byte[] dst, int room) throws IOException {
    if (decompressor == null) {
      decompressor = new ZstdDecompressCtx();
    }
    try {
      return decompressor.decompressByteArray(dst, 0, room, src, at, length);
    } catch (ZstdException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  @Override
  public void close() {
    if (compressor != null) {
      compressor.close();
      compressor = null;
    }
    if (decompressor != null) {
      decompressor.close();
      decompressor = null;
    }
  }
}

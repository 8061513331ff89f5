package dev.crimp.internal.platform;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdException;
import java.io.IOException;

/** zstd, through a native library. A call throws {@link LinkageError} if that does not load. */
public final class ZstdFrames {
  private ZstdFrames() {}

  public static int bound(int length) {
    return (int) Zstd.compressBound(length);
  }

  /** Writes one frame where there is room for the {@link #bound}, and returns its size. */
  public static int compress(byte[] bytes, int length, int level, byte[] into, int at) {
    return (int) Zstd.compressByteArray(into, at, bound(length), bytes, 0, length, level);
  }

  /** Returns the size of the content, which goes to the first {@code room} bytes. */
  public static int decompress(byte[] frame, int at, int length, byte[] into, int room)
      throws IOException {
    try {
      return (int) Zstd.decompressByteArray(into, 0, room, frame, at, length);
    } catch (ZstdException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}

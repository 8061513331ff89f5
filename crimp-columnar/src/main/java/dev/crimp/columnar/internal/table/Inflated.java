package dev.crimp.columnar.internal.table;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.limit.Allocation;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Decompresses to a stated size, and allocates much only as the bytes really come. */
public final class Inflated {
  /** Up to this size, a claim is taken on trust. */
  public static final int TRUSTED_SIZE = 1 << 22;

  private Inflated() {}

  public static byte[] zstd(ByteReader in, int size) throws IOException {
    if (size > TRUSTED_SIZE) {
      return all(new ZstdInputStreamNoFinalizer(Region.of(in)), size);
    }
    byte[] bytes = new byte[size];
    expect(
        size, Zstd.decompressByteArray(bytes, 0, size, in.array(), in.position(), in.remaining()));
    return bytes;
  }

  /** Reads a stream to its end, where its checksum is, and closes it. */
  public static byte[] all(InputStream stream, int size) throws IOException {
    try (stream) {
      byte[] bytes = next(stream, size);
      expect(-1, stream.read());
      return bytes;
    }
  }

  public static byte[] next(InputStream stream, int size) throws IOException {
    byte[] bytes = new byte[Math.min(size, TRUSTED_SIZE)];
    int filled = stream.readNBytes(bytes, 0, bytes.length);
    while (filled == bytes.length && filled < size) {
      byte[] full = bytes;
      bytes =
          Allocation.room(
              Math.min(size, 4L * filled),
              1,
              "a page or buffer",
              length -> Arrays.copyOf(full, length));
      filled += stream.readNBytes(bytes, filled, bytes.length - filled);
    }
    expect(size, filled);
    return bytes;
  }

  public static void expect(long stated, long found) {
    if (stated != found) {
      throw new CrimpException("compressed data does not have its stated size");
    }
  }
}

package dev.crimp.columnar.internal.arrow;

import com.github.luben.zstd.ZstdInputStream;
import dev.crimp.CrimpException;
import dev.crimp.columnar.internal.table.Inflated;
import dev.crimp.columnar.internal.table.Layout;
import dev.crimp.columnar.internal.table.Region;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.Lz4FrameInput;
import dev.crimp.internal.limit.Allocation;
import java.io.IOException;
import java.io.InputStream;
import net.jpountz.xxhash.XXHashFactory;
import org.jspecify.annotations.Nullable;

/** One buffer of a record batch, read from its start. A large one is never in memory as a whole. */
final class BufferReader {
  /** Stands for the size of a buffer that compression did not shrink. */
  private static final long STORED = -1;

  private static final long MOST_TAKEN = 1 << 30;

  private final Region stored;
  private final Layout.Compression compression;
  private final long size;
  private long taken;
  private @Nullable Region plain;
  private @Nullable InputStream stream;

  /** The byte that holds the next bits, shifted down, and how many it has left. */
  private int bits;

  private int bitsLeft;

  BufferReader(Region buffer, Layout.Compression compression) {
    long stated =
        compression == Layout.Compression.NONE || buffer.remaining() == 0
            ? STORED
            : buffer.take(Long.BYTES).i64();
    if (stated < STORED) {
      throw new CrimpException("a buffer has the size " + stated);
    }
    this.stored = buffer;
    this.compression = stated == STORED ? Layout.Compression.NONE : compression;
    this.size = stated == STORED ? buffer.remaining() : stated;
  }

  long size() {
    return size;
  }

  /** Returns the next bytes, which nobody may change. */
  ByteReader take(long length) throws IOException {
    if (length < 0 || length > size - taken) {
      throw new CrimpException("a buffer is too short for its rows");
    } else if (length > MOST_TAKEN) {
      throw new CrimpException("a few of its rows hold over 1 GB");
    } else if (length == 0) {
      return new ByteReader(new byte[0]);
    }
    taken += length;
    if (compression == Layout.Compression.NONE || size <= Inflated.TRUSTED_SIZE) {
      plain = plain == null ? open() : plain;
      return plain.take(length);
    }
    stream = stream == null ? decompress() : stream;
    return new ByteReader(
        taken == size ? Inflated.all(stream, (int) length) : Inflated.next(stream, (int) length));
  }

  /** Returns all the bytes, wherever {@link #take} has come to. */
  ByteReader whole() throws IOException {
    if (size > Allocation.MAX_LENGTH) {
      throw new CrimpException("a buffer of texts holds over 2 GB");
    }
    return size == 0 ? take(0) : open().take(size);
  }

  private Region open() throws IOException {
    Region all = stored.part(0, stored.remaining());
    return switch (compression) {
      case NONE -> all;
      case ZSTD -> Region.of(new ByteReader(Inflated.zstd(all.take(all.remaining()), (int) size)));
      case LZ4 -> Region.of(new ByteReader(Inflated.all(decompress(), (int) size)));
    };
  }

  private InputStream decompress() throws IOException {
    Region all = stored.part(0, stored.remaining());
    return compression == Layout.Compression.ZSTD
        ? new ZstdInputStream(all)
        : new Lz4FrameInput(
            all, () -> XXHashFactory.safeInstance().newStreamingHash32(0).asChecksum());
  }

  /** Returns, for each of the next bits, whether it is 0. */
  boolean[] zeroBits(int count) throws IOException {
    ByteReader bytes = take((count - bitsLeft + 7) / 8);
    boolean[] zeros = new boolean[count];
    for (int i = 0; i < count; i++, bits >>= 1, bitsLeft--) {
      if (bitsLeft == 0) {
        bits = bytes.u8();
        bitsLeft = 8;
      }
      zeros[i] = (bits & 1) == 0;
    }
    return zeros;
  }
}

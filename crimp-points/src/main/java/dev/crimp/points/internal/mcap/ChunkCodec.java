package dev.crimp.points.internal.mcap;

import com.github.luben.zstd.RecyclingBufferPool;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.Lz4FrameInput;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.lz4.LZ4FrameOutputStream;
import net.jpountz.xxhash.XXHashFactory;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;

/** The ways in which the records of a chunk are compressed. */
public enum ChunkCodec {
  NONE,
  LZ4,
  ZSTD,
  BZIP2;

  private static final int BUFFER_SIZE = 1 << 16;

  /** Returns the records; of a chunk that is {@code cut} short, all that can be decoded. */
  InputStream decoder(InputStream stored, boolean cut) throws IOException {
    return switch (this) {
      case NONE -> stored;
      case LZ4 -> {
        Lz4FrameInput frames =
            new Lz4FrameInput(
                stored, () -> XXHashFactory.safeInstance().newStreamingHash32(0).asChecksum());
        yield cut ? frames.cutShort() : frames;
      }
      case ZSTD -> {
        ZstdInputStreamNoFinalizer frames =
            new ZstdInputStreamNoFinalizer(stored, RecyclingBufferPool.INSTANCE);
        // What a buffer has read ahead is lost with the fault that follows it.
        yield cut ? frames.setContinuous(true) : new BufferedInputStream(frames, BUFFER_SIZE);
      }
      case BZIP2 -> {
        try {
          yield Bzip2.decoder(new BufferedInputStream(stored, BUFFER_SIZE));
        } catch (NoClassDefFoundError e) {
          throw noBzip2();
        }
      }
    };
  }

  /** Compresses a chunk in the one form that every reader of ROS 1 bags takes. */
  public byte[] encode(byte[] records, int length) throws IOException {
    ByteArrayOutputStream stored = new ByteArrayOutputStream();
    try (OutputStream out = encoder(stored)) {
      out.write(records, 0, length);
    }
    return stored.toByteArray();
  }

  private OutputStream encoder(OutputStream stored) throws IOException {
    return switch (this) {
      case NONE -> stored;
      case LZ4 ->
          new LZ4FrameOutputStream(
              stored,
              LZ4FrameOutputStream.BLOCKSIZE.SIZE_1MB,
              -1,
              LZ4Factory.safeInstance().fastCompressor(),
              XXHashFactory.safeInstance().hash32(),
              LZ4FrameOutputStream.FLG.Bits.BLOCK_INDEPENDENCE,
              LZ4FrameOutputStream.FLG.Bits.CONTENT_CHECKSUM);
      case ZSTD -> throw new IllegalStateException("a ROS 1 bag has no zstd chunks");
      case BZIP2 -> {
        try {
          yield Bzip2.encoder(stored);
        } catch (NoClassDefFoundError e) {
          throw noBzip2();
        }
      }
    };
  }

  private static CrimpException noBzip2() {
    return new CrimpException("bzip2 chunks take commons-compress on the class path");
  }

  /** Keeps the optional library from being loaded with the enum. */
  private static final class Bzip2 {
    static InputStream decoder(InputStream in) throws IOException {
      return new BZip2CompressorInputStream(in, true);
    }

    static OutputStream encoder(OutputStream out) throws IOException {
      return new BZip2CompressorOutputStream(out);
    }
  }
}

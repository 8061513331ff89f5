package dev.crimp.columnar.internal.parquet;

import dev.crimp.CrimpException;
import dev.crimp.columnar.internal.table.Inflated;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.limit.Allocation;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import net.jpountz.lz4.LZ4Factory;
import org.apache.parquet.format.CompressionCodec;
import org.brotli.dec.BrotliInputStream;
import org.xerial.snappy.Snappy;

/** Undoes the compression of a page. */
final class PageCodecs {
  /** One byte of Snappy or LZ4 stands for no more bytes than this. */
  private static final long SNAPPY_RATIO = 22;

  private static final long LZ4_RATIO = 255;

  private PageCodecs() {}

  static ByteReader decompress(CompressionCodec codec, ByteReader in, int size) throws IOException {
    if (size < 0) {
      throw new CrimpException("a page has the size " + size);
    } else if (size == 0) {
      return in.slice(0);
    }
    return switch (codec) {
      case UNCOMPRESSED -> in;
      case ZSTD -> new ByteReader(Inflated.zstd(in, size));
      case GZIP -> new ByteReader(Inflated.all(new GZIPInputStream(stream(in), 1 << 13), size));
      case BROTLI -> new ByteReader(Brotli.decompress(in, size));
      case SNAPPY -> new ByteReader(snappy(in, room(in, size, SNAPPY_RATIO)));
      case LZ4_RAW -> new ByteReader(lz4(in, room(in, size, LZ4_RATIO)));
      case LZ4 -> new ByteReader(hadoopLz4(in, room(in, size, LZ4_RATIO)));
      case LZO -> throw new CrimpException("it is compressed with LZO, which is not read");
    };
  }

  private static InputStream stream(ByteReader in) {
    return new ByteArrayInputStream(in.array(), in.position(), in.remaining());
  }

  private static byte[] room(ByteReader in, int size, long ratio) {
    if (size > ratio * in.remaining()) {
      throw new CrimpException(
          in.remaining() + " bytes cannot hold the " + size + " that are stated");
    }
    return Allocation.bytes(size, in.remaining(), "a page");
  }

  private static byte[] snappy(ByteReader in, byte[] out) throws IOException {
    SnappyLibrary.load();
    // The native code writes as much as its input says, whatever room there is.
    Inflated.expect(out.length, in.duplicate().varint());
    Inflated.expect(
        out.length, Snappy.uncompress(in.array(), in.position(), in.remaining(), out, 0));
    return out;
  }

  private static byte[] lz4(ByteReader in, byte[] out) {
    Inflated.expect(out.length, lz4Block(in, out, 0));
    return out;
  }

  private static int lz4Block(ByteReader in, byte[] out, int at) {
    return LZ4Factory.safeInstance()
        .safeDecompressor()
        .decompress(in.array(), in.position(), in.remaining(), out, at, out.length - at);
  }

  /** Hadoop puts two big-endian sizes before each block. Early writers put none under this name. */
  private static byte[] hadoopLz4(ByteReader in, byte[] out) {
    ByteReader blocks = in.duplicate();
    int filled = 0;
    while (blocks.remaining() >= Long.BYTES) {
      int size = Integer.reverseBytes(blocks.i32());
      int stored = Integer.reverseBytes(blocks.i32());
      if (size < 0 || size > out.length - filled || stored < 0 || stored > blocks.remaining()) {
        break;
      }
      Inflated.expect(size, lz4Block(blocks.slice(stored), out, filled));
      filled += size;
    }
    return filled == out.length ? out : lz4(in, out);
  }

  /** Apart, so that its classes load only for such a page. */
  private static final class Brotli {
    static byte[] decompress(ByteReader in, int size) throws IOException {
      return Inflated.all(new BrotliInputStream(stream(in)), size);
    }
  }
}

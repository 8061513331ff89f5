package dev.crimp.internal.container;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.limit.Claim;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Objects;

/** Bytes that can be read at any offset, by many threads at once. */
public interface RandomInput extends Closeable {
  long size() throws IOException;

  /** Reads a range that the caller has checked against {@link #size}. */
  ByteReader read(long offset, int length) throws IOException;

  /** Reads in place, with no copy. */
  static RandomInput of(byte[] bytes, int start, int size) {
    Objects.checkFromIndexSize(start, size, bytes.length);
    return new RandomInput() {
      @Override
      public long size() {
        return size;
      }

      @Override
      public ByteReader read(long offset, int length) {
        return new ByteReader(bytes, start + (int) offset, length, offset);
      }

      @Override
      public void close() {}
    };
  }

  static RandomInput open(Path path) throws IOException {
    FileChannel channel = FileChannel.open(path);
    return new RandomInput() {
      /** The JDK keeps a native buffer as large as the largest read, so reads stay small. */
      private static final int PIECE = 1 << 20;

      @Override
      public long size() throws IOException {
        return channel.size();
      }

      @Override
      public ByteReader read(long offset, int length) throws IOException {
        byte[] bytes = Claim.bytes(length, length, "the bytes of a chunk");
        for (int done = 0; done < length; ) {
          int got =
              channel.read(
                  ByteBuffer.wrap(bytes, done, Math.min(PIECE, length - done)), offset + done);
          if (got < 0) {
            throw new CrimpException(offset + done, "the file was cut short while it was read");
          }
          done += got;
        }
        return new ByteReader(bytes, 0, length, offset);
      }

      @Override
      public void close() throws IOException {
        channel.close();
      }
    };
  }
}

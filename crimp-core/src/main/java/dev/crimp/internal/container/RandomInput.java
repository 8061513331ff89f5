package dev.crimp.internal.container;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.io.RangeStream;
import dev.crimp.io.Input;
import dev.crimp.io.RandomAccess;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Objects;

/** Bytes that can be read at any offset, by many threads at once. */
public interface RandomInput extends Closeable {
  long size() throws IOException;

  /** Reads a range that the caller has checked against {@link #size}. */
  ByteReader read(long offset, int length) throws IOException;

  /** Does the same for a decoder, which throws {@link UncheckedIOException}. */
  default ByteReader at(long offset, int length) {
    try {
      return read(offset, length);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Returns the longest gap that is cheaper to read over than to skip, or -1 if a request costs
   * nothing beyond its bytes.
   */
  default int longestGap() {
    return -1;
  }

  /** Returns the bytes from an offset on. Closing that leaves this open. */
  default InputStream stream(long offset) {
    return new InputStream() {
      private long position = offset;

      @Override
      public int read() throws IOException {
        return position < size() ? RandomInput.this.read(position++, 1).u8() : -1;
      }

      @Override
      public long skip(long count) throws IOException {
        long skipped = Math.max(0, Math.min(count, size() - position));
        position += skipped;
        return skipped;
      }

      @Override
      public int read(byte[] bytes, int at, int length) throws IOException {
        int count = (int) Math.min(length, size() - position);
        if (count <= 0) {
          return length == 0 ? 0 : -1;
        }
        System.arraycopy(RandomInput.this.read(position, count).bytes(count), 0, bytes, at, count);
        position += count;
        return count;
      }
    };
  }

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

  /** Opens a file. A thread that is interrupted fails its own read, and no other. */
  static RandomInput open(Path path) throws IOException {
    return new CopiedInput(FileAccess.open(path), -1);
  }

  /** Opens, and takes over, any input but a stream. */
  static RandomInput open(Input input) throws IOException {
    if (input.path().isPresent()) {
      return open(input.path().get());
    } else if (input.ranges().isPresent()) {
      RandomAccess ranges = input.ranges().get();
      return new CopiedInput(ranges, Math.max(0, ranges.longestGap()));
    }
    ByteBuffer bytes =
        input
            .bytes()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "one file is needed; CrimpFiles reads several as one"));
    return bytes.hasArray()
        ? of(bytes.array(), bytes.arrayOffset(), bytes.remaining())
        : new CopiedInput(RangeStream.of(bytes), -1);
  }
}

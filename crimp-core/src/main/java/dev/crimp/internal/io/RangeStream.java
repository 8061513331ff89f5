package dev.crimp.internal.io;

import dev.crimp.io.RandomAccess;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** Reads a buffer, or a caller's ranges in large requests, from front to back. */
public final class RangeStream extends InputStream {
  private static final int FIRST_REQUEST = 1 << 13;
  private static final int LARGEST_REQUEST = 1 << 22;

  private final RandomAccess ranges;
  private final long size;
  private byte[] window = new byte[0];
  private int used;
  private long fetched;

  RangeStream(RandomAccess ranges) throws IOException {
    this.ranges = ranges;
    this.size = ranges.size();
  }

  public static RandomAccess of(ByteBuffer bytes) {
    return new RandomAccess() {
      @Override
      public long size() {
        return bytes.limit();
      }

      @Override
      public void read(long offset, byte[] into, int at, int length) {
        bytes.get((int) offset, into, at, length);
      }
    };
  }

  /** Returns the same ranges for a second reader, who must not close them. */
  static RandomAccess lend(RandomAccess ranges) {
    return new RandomAccess() {
      @Override
      public long size() throws IOException {
        return ranges.size();
      }

      @Override
      public void read(long offset, byte[] into, int at, int length) throws IOException {
        ranges.read(offset, into, at, length);
      }

      @Override
      public int longestGap() {
        return ranges.longestGap();
      }
    };
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    if (used == window.length && length > 0) {
      if (fetched == size) {
        return -1;
      }
      // The first request only shows what kind of file it is, which may then be read by range.
      int wanted = (int) Math.min(size - fetched, fetched == 0 ? FIRST_REQUEST : LARGEST_REQUEST);
      window = window.length == wanted ? window : new byte[wanted];
      ranges.read(fetched, window, 0, wanted);
      fetched += wanted;
      used = 0;
    }
    int count = Math.min(length, window.length - used);
    System.arraycopy(window, used, bytes, offset, count);
    used += count;
    return count;
  }
}

package dev.crimp.internal.io;

import java.io.IOException;
import java.io.InputStream;

/** Counts the bytes that are read. It never seeks, so it serves pipes as well as files. */
final class CountedInput extends InputStream {
  /**
   * The most bytes to pass to the system in one call. The JDK copies them through native memory of
   * that size, which for megabytes is fresh from the system each time and larger than the cache.
   */
  static final int SLICE = 1 << 16;

  private final InputStream in;
  private final long size;
  private long count;

  /** Takes the size of the whole stream, or -1 if that is not known. */
  CountedInput(InputStream in, long size) {
    this.in = in;
    this.size = size;
  }

  @Override
  public int available() {
    return (int) Math.max(0, Math.min(Integer.MAX_VALUE, size - count));
  }

  long count() {
    return count;
  }

  @Override
  public int read() throws IOException {
    int value = in.read();
    count += value < 0 ? 0 : 1;
    return value;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int found = in.read(bytes, offset, Math.min(length, SLICE));
    count += Math.max(found, 0);
    return found;
  }
}

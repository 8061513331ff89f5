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
  private long count;

  CountedInput(InputStream in) {
    this.in = in;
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

package dev.crimp.io;

import java.io.Closeable;
import java.io.IOException;

/**
 * Bytes that can be fetched by range, such as an object in a store. Several threads may call one at
 * once.
 */
public interface RandomAccess extends Closeable {
  /** Returns the count of bytes, which must not change. */
  long size() throws IOException;

  /** Fills {@code length} bytes of an array from {@code at} on; the range lies within the size. */
  void read(long offset, byte[] into, int at, int length) throws IOException;

  /** Returns the longest gap between two wanted ranges that is cheaper to fetch than to skip. */
  default int longestGap() {
    return 1 << 14;
  }

  /** Does nothing, unless it is overridden. */
  @Override
  default void close() throws IOException {}
}

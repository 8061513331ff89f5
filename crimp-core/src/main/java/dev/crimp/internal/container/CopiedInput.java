package dev.crimp.internal.container;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.io.RandomAccess;
import java.io.IOException;
import java.io.InterruptedIOException;

/** Ranges that are each copied into an array of their own. */
record CopiedInput(RandomAccess ranges, int longestGap) implements RandomInput {
  @Override
  public long size() throws IOException {
    return ranges.size();
  }

  @Override
  public ByteReader read(long offset, int length) throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
    byte[] bytes = Allocation.bytes(length, length, "the bytes of a chunk");
    if (length > 0) {
      ranges.read(offset, bytes, 0, length);
    }
    return new ByteReader(bytes, 0, length, offset);
  }

  @Override
  public void close() throws IOException {
    ranges.close();
  }
}

package dev.crimp.testing;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.container.RandomInput;
import java.io.IOException;
import java.util.function.BiConsumer;

/** Bytes in memory that report the offset and length of each read. */
public final class WatchedInput implements RandomInput {
  private final RandomInput bytes;
  private final BiConsumer<Long, Integer> reads;

  public WatchedInput(byte[] file, BiConsumer<Long, Integer> reads) {
    bytes = RandomInput.of(file, 0, file.length);
    this.reads = reads;
  }

  @Override
  public long size() throws IOException {
    return bytes.size();
  }

  @Override
  public ByteReader read(long offset, int length) throws IOException {
    reads.accept(offset, length);
    return bytes.read(offset, length);
  }

  @Override
  public void close() {}
}

package dev.crimp.columnar.internal.parquet;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.values.delta.DeltaBinaryPackingValuesReader;

/** Reads one stream of delta-packed integers through parquet-java, which trusts its header. */
final class Deltas {
  private static final int MOST_VALUES = 1 << 24;
  private static final int MOST_IN_BLOCK = 1 << 15;

  private final DeltaBinaryPackingValuesReader reader = new DeltaBinaryPackingValuesReader();

  /** Steps over the stream, which has no more than {@code rows} values. */
  Deltas(ByteReader in, int rows) throws IOException {
    ByteReader head = in.duplicate();
    int block = head.count("the size of a block of deltas", MOST_IN_BLOCK);
    int parts = head.count("the count of a block's parts", block);
    int count = head.count("the count of deltas in a page", Math.min(rows, MOST_VALUES));
    if (parts == 0 || count - 1 > (long) block * (in.remaining() / (parts + 1))) {
      throw new CrimpException("a page is too short for its deltas");
    }
    ByteBufferInputStream stream =
        ByteBufferInputStream.wrap(ByteBuffer.wrap(in.array(), in.position(), in.remaining()));
    reader.initFromPage(count, stream);
    in.take(stream.position());
  }

  int nextInt() {
    return reader.readInteger();
  }

  long nextLong() {
    return reader.readLong();
  }
}

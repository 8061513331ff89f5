package dev.crimp.internal.container;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Schema;
import java.util.BitSet;
import java.util.List;

/**
 * Fetches the parts of chunks for one scan, with neighbours in one request. Only a column's own
 * part says which others it is predicted from, so those that earlier chunks needed are taken to be
 * needed again. Threads may share it.
 */
final class PartFetcher {
  private static final int AXES = 3;

  private final RandomInput input;
  private final Schema schema;
  private final BitSet wanted;

  /** The columns beyond those wanted that some chunk has needed. */
  private final BitSet sources = new BitSet();

  PartFetcher(RandomInput input, Schema schema, BitSet wanted) {
    this.input = input;
    this.schema = schema;
    this.wanted = wanted;
  }

  ChunkDecoder decoder(Chunk chunk) {
    Prefetch parts = new Prefetch(input);
    expect(chunk, likely(), parts);
    int[] offsets = chunk.head().partOffsets();
    return new ChunkDecoder(
        chunk.head(),
        part -> read(chunk, part, chunk.partsOffset() + offsets[part], parts),
        List.of());
  }

  private synchronized BitSet likely() {
    BitSet likely = (BitSet) wanted.clone();
    likely.or(sources);
    return likely;
  }

  private synchronized void learn(int part) {
    sources.set(part);
  }

  private static void expect(Chunk chunk, BitSet columns, Prefetch parts) {
    long start = chunk.partsOffset();
    for (int column = 0; column < columns.length(); column++) {
      int size = chunk.columnBytes(column);
      if (columns.get(column) && !parts.expects(start, size)) {
        parts.expect(start, start + size);
      }
      start += size;
    }
  }

  private ByteReader read(Chunk chunk, int part, long offset, Prefetch parts) {
    int size = chunk.columnBytes(part);
    if (!wanted.get(part)) {
      learn(part);
    }
    if (schema.kind() != DataKind.TABLE && !parts.expects(offset, size)) {
      // A column of points or voxels refers to the axes and to columns before it.
      BitSet earlier = new BitSet();
      earlier.set(
          0, Math.min(schema.fields().size(), Math.max(AXES, Math.max(part + 1, wanted.length()))));
      expect(chunk, earlier, parts);
    }
    return parts.at(offset, size);
  }
}

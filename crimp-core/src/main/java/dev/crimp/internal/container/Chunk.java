package dev.crimp.internal.container;

import dev.crimp.internal.column.Statistics;
import java.util.List;

/** What the footer says of one chunk. Immutable. */
public final class Chunk {
  private final long offset;
  private final int headSize;
  private final ChunkHead head;
  private final List<Statistics> statistics;

  Chunk(long offset, int headSize, ChunkHead head, List<Statistics> statistics) {
    this.offset = offset;
    this.headSize = headSize;
    this.head = head;
    this.statistics = statistics;
  }

  public int index() {
    return head.index();
  }

  /** Returns where the chunk starts in the file. */
  public long offset() {
    return offset;
  }

  /** Returns where the first column's part starts. The others follow it in order. */
  public long partsOffset() {
    return offset + headSize;
  }

  public long bytes() {
    return (long) headSize + head.partsSize();
  }

  public long firstRow() {
    return head.firstRow();
  }

  public int rows() {
    return head.rows();
  }

  public int columnBytes(int column) {
    return head.partSizes()[column];
  }

  public Statistics statistics(int column) {
    return statistics.get(column);
  }

  int headSize() {
    return headSize;
  }

  ChunkHead head() {
    return head;
  }
}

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

  /** Returns its size with that of its members. */
  public long bytes() {
    return (long) headSize + head.partsSize() + head.members().size();
  }

  long membersOffset() {
    return partsOffset() + head.partsSize();
  }

  /** Returns how many values it has, nested ones too. */
  public long cells() {
    return head.counts().cells();
  }

  public long firstRow() {
    return head.firstRow();
  }

  public int rows() {
    return head.rows();
  }

  /** Returns the size of one node's part. The first nodes are the columns. */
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

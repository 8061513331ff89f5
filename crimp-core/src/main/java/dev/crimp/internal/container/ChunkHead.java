package dev.crimp.internal.container;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.table.Batch;
import java.util.Arrays;

/**
 * The section that starts a chunk. Its parts follow it: one for each column, then the side data.
 *
 * @param partSizes the size of each part with its checksum; 0 for an empty side data
 */
@SuppressWarnings("ArrayRecordComponent") // Compared only by sameAs.
record ChunkHead(int index, long firstRow, int rows, int[] partSizes) {

  void write(ByteWriter out) {
    write(index, firstRow, rows, partSizes, out);
  }

  static void write(int index, long firstRow, int rows, int[] partSizes, ByteWriter out) {
    int body = Section.open(Section.CHUNK, out);
    out.varint(index);
    out.varint(firstRow);
    writeShape(rows, partSizes, out);
    Section.close(body, out);
  }

  /** Writes the rows and part sizes, which the footer repeats. */
  void writeShape(ByteWriter out) {
    writeShape(rows, partSizes, out);
  }

  static void writeShape(int rows, int[] partSizes, ByteWriter out) {
    out.varint(rows);
    for (int size : partSizes) {
      out.varint(size);
    }
  }

  /** Reads a head, which must be that of chunk {@code index} and start at {@code firstRow}. */
  static ChunkHead read(ByteReader section, int index, long firstRow, int columns) {
    ByteReader in = Section.read(section, Section.CHUNK, "the head of chunk " + index);
    if (in.varint() != index || in.varint() != firstRow) {
      throw in.damaged("chunk " + index + " should be here, but another one is");
    }
    ChunkHead head = readShape(in, index, firstRow, columns);
    in.expectEnd("the head of a chunk");
    return head;
  }

  static ChunkHead readShape(ByteReader in, int index, long firstRow, int columns) {
    int rows = in.count("the count of rows in a chunk", maxRows(columns));
    if (columns >= in.remaining()) {
      throw in.damaged("the sizes of a chunk's columns are cut short");
    }
    int[] partSizes = new int[columns + 1];
    int room = Allocation.MAX_LENGTH;
    for (int i = 0; i < partSizes.length; i++) {
      partSizes[i] = in.count("the size of a column chunk", room);
      room -= partSizes[i];
    }
    return new ChunkHead(index, firstRow, rows, partSizes);
  }

  static void checkRows(Batch batch) {
    if (batch.rows() > maxRows(batch.columns().size())) {
      throw new CrimpException(
          "a chunk of " + batch.rows() + " rows is larger than the format allows");
    }
  }

  private static int maxRows(int columns) {
    return Math.min(Batch.MAX_ROWS, Batch.MAX_CELLS / Math.max(1, columns));
  }

  /** Returns the size of the parts before this one. */
  int partOffset(int part) {
    int offset = 0;
    for (int i = 0; i < part; i++) {
      offset += partSizes[i];
    }
    return offset;
  }

  int partsSize() {
    return partOffset(partSizes.length);
  }

  boolean sameAs(ChunkHead other) {
    return rows == other.rows && Arrays.equals(partSizes, other.partSizes);
  }
}

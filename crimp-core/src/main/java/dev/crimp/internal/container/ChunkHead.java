package dev.crimp.internal.container;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.TypeTree;
import java.util.Arrays;

/**
 * The section that starts a chunk. Its parts follow it: one for each node of the type tree, then
 * the side data. Its members come last.
 *
 * @param stream 0 for the main table
 * @param partSizes the size of each part with its checksum; 0 for one that is not there
 */
@SuppressWarnings("ArrayRecordComponent") // Compared only by sameAs.
record ChunkHead(
    int stream,
    int index,
    long firstRow,
    int rows,
    int[] partSizes,
    Counts counts,
    Members members) {
  /** No part is this small. It stands before a count of parts that are not there. */
  private static final int GAP = 1;

  private static final int SHORTEST_GAP = 8;

  void write(ByteWriter out) {
    int tag = stream > 0 ? Section.MEMBER : members.isEmpty() ? Section.CHUNK : Section.GROUP;
    int body = Section.open(tag, out);
    out.varint(index);
    out.varint(firstRow);
    writeShape(out);
    if (tag == Section.GROUP) {
      members.write(out);
    }
    Section.close(body, out);
  }

  /** Writes the same for a flat main table with no streams. */
  static void write(int index, long firstRow, int rows, int[] partSizes, ByteWriter out) {
    int body = Section.open(Section.CHUNK, out);
    out.varint(index);
    out.varint(firstRow);
    writeShape(rows, partSizes, out);
    Section.close(body, out);
  }

  /** Writes the rows, part sizes and counts, which the footer repeats. */
  void writeShape(ByteWriter out) {
    writeShape(rows, partSizes, out);
    counts.write(out);
  }

  static void writeShape(int rows, int[] partSizes, ByteWriter out) {
    out.varint(rows);
    for (int part = 0, end = 0; part < partSizes.length; part++) {
      end = Math.max(end, part);
      while (end < partSizes.length && partSizes[end] == 0) {
        end++;
      }
      if (end - part < SHORTEST_GAP) {
        out.varint(partSizes[part]);
      } else {
        out.varint(GAP);
        out.varint((long) end - part);
        part = end - 1;
      }
    }
  }

  /** Reads the head of any chunk of a stream, or of the main table. */
  static ChunkHead read(ByteReader section, int stream, TypeTree tree, String what) {
    boolean group = stream == 0 && section.duplicate().u8() == Section.GROUP;
    int tag = group ? Section.GROUP : stream > 0 ? Section.MEMBER : Section.CHUNK;
    ByteReader in = Section.read(section, tag, "the head of " + what);
    int index = in.count("the index of a chunk", Integer.MAX_VALUE - 1);
    ChunkHead head = readShape(in, stream, index, in.varint(), tree);
    head = group ? head.with(Members.read(in)) : head;
    in.expectEnd("the head of a chunk");
    return head;
  }

  /** Does the same for a head that must be that of chunk {@code index}, at {@code firstRow}. */
  static ChunkHead read(ByteReader section, int stream, TypeTree tree, int index, long firstRow) {
    long offset = section.fileOffset();
    ChunkHead head = read(section, stream, tree, "chunk " + index);
    if (head.index != index || head.firstRow != firstRow) {
      throw new CrimpException(offset, "chunk " + index + " should be here, but another one is");
    }
    return head;
  }

  static ChunkHead readShape(ByteReader in, int stream, int index, long firstRow, TypeTree tree) {
    int rows = in.count("the count of rows in a chunk", maxRows(tree.columns().size()));

    int[] partSizes = new int[tree.size() + 1];
    int room = Allocation.MAX_LENGTH;
    for (int i = 0; i < partSizes.length; i++) {
      partSizes[i] = in.count("the size of a column chunk", room);
      if (partSizes[i] == GAP) {
        partSizes[i] = 0;
        i += Math.max(1, in.count("a run of absent parts", partSizes.length - i)) - 1;
      }
      room -= partSizes[i];
    }
    Counts counts = Counts.read(in, tree, rows);
    for (int node = 0; !tree.isFlat() && node < tree.size(); node++) {
      if (partSizes[node] > 0 && (counts.rows()[node] == 0 || counts.twins()[node] > 0)) {
        throw in.damaged("a node has a part, and no values of its own");
      }
    }
    return new ChunkHead(stream, index, firstRow, rows, partSizes, counts, Members.NONE);
  }

  /** Returns the count of columns that the body of a head has, if its table is flat. */
  static int flatColumns(ByteReader in) {
    in.varint();
    in.varint();
    in.varint();
    int parts = 0;
    while (in.remaining() > 0 && parts <= Container.MAX_COLUMNS) {
      parts += in.varint() == GAP ? in.count("a run of absent parts", Container.MAX_COLUMNS) : 1;
    }
    return Math.min(parts - 1, Container.MAX_COLUMNS);
  }

  ChunkHead with(Members others) {
    return new ChunkHead(stream, index, firstRow, rows, partSizes, counts, others);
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

  /** Returns what a part's checksum is XORed with. Declarations follow the last part. */
  int place(int part) {
    return Checksum.place(stream, index, part);
  }

  /** Returns, for each part, the size of those before it. */
  int[] partOffsets() {
    int[] offsets = new int[partSizes.length];
    for (int part = 1; part < offsets.length; part++) {
      offsets[part] = offsets[part - 1] + partSizes[part - 1];
    }
    return offsets;
  }

  int partsSize() {
    int size = 0;
    for (int part : partSizes) {
      size += part;
    }
    return size;
  }

  boolean sameAs(ChunkHead other) {
    return Arrays.equals(bytes(), other.bytes());
  }

  byte[] bytes() {
    ByteWriter out = new ByteWriter();
    write(out);
    return out.toArray();
  }
}

package dev.crimp.internal.container;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.column.Statistics;
import dev.crimp.internal.column.TypeFormat;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.table.Field;
import java.util.ArrayList;
import java.util.List;

/**
 * The last section: the settled types and the index of the chunks. Its body ends with its own
 * length, so that a reader finds it from the end of the file.
 */
record Footer(List<Field> fields, List<Chunk> chunks) {
  /** The body's length and the checksum. */
  static final int TAIL_SIZE = Integer.BYTES + Checksum.SIZE;

  void write(ByteWriter out) {
    int body = Section.open(Section.FOOTER, out);
    for (Field field : fields) {
      TypeFormat.write(field.type(), out);
    }
    out.varint(chunks.size());
    for (Chunk chunk : chunks) {
      out.varint(chunk.headSize());
      chunk.head().writeShape(out);
      for (int column = 0; column < fields.size(); column++) {
        chunk.statistics(column).as(fields.get(column).type()).write(out);
      }
    }
    close(body, out);
  }

  /** Ends a footer whose body began at {@code body}. */
  static void close(int body, ByteWriter out) {
    out.i32(out.size() - body + Integer.BYTES);
    Section.close(body, out);
  }

  /** Returns the size of the whole footer from the last {@link #TAIL_SIZE} bytes of a file. */
  static long size(ByteReader tail) {
    long body = Integer.toUnsignedLong(tail.i32());
    return 1 + ByteWriter.varintSize(body) + body + Checksum.SIZE;
  }

  /** Reads a footer whose chunks must fill the file from the end of the header up to itself. */
  static Footer read(ByteReader section, List<Field> headerFields, long headerSize) {
    // An entry of a few bytes becomes several objects.
    return Allocation.room(
        section.remaining(), 1, "the footer", size -> parse(section, headerFields, headerSize));
  }

  private static Footer parse(ByteReader section, List<Field> headerFields, long headerSize) {
    long footerOffset = section.fileOffset();
    ByteReader in = Section.read(section, Section.FOOTER, "the footer");
    int bodySize = in.remaining();
    List<Field> fields = new ArrayList<>();
    for (Field first : headerFields) {
      fields.add(new Field(first.name(), TypeFormat.read(in)));
    }
    int count = in.count("the count of chunks", in.remaining());
    List<Chunk> chunks = new ArrayList<>();
    long offset = headerSize;
    long firstRow = 0;
    for (int index = 0; index < count; index++) {
      int headSize = in.count("the size of a chunk's head", Integer.MAX_VALUE);
      ChunkHead head = ChunkHead.readShape(in, index, firstRow, fields.size());
      List<Statistics> statistics = new ArrayList<>();
      for (Field field : fields) {
        statistics.add(Statistics.read(in, field.type(), head.rows()));
      }
      Chunk chunk = new Chunk(offset, headSize, head, statistics);
      chunks.add(chunk);
      offset += chunk.bytes();
      firstRow += head.rows();
    }
    if (offset != footerOffset || in.i32() != bodySize) {
      throw in.damaged(
          "the footer expects to start at byte "
              + offset
              + " and starts at "
              + footerOffset
              + "; bytes were added to the file or taken out of it");
    }
    in.expectEnd("the footer");
    return new Footer(fields, List.copyOf(chunks));
  }

  long rows() {
    if (chunks.isEmpty()) {
      return 0;
    }
    Chunk last = chunks.get(chunks.size() - 1);
    return last.firstRow() + last.rows();
  }
}

package dev.crimp.internal.container;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.column.Statistics;
import dev.crimp.internal.column.TypeFormat;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.TypeTree;
import java.util.ArrayList;
import java.util.List;

/** What the footer says of one table: its settled types, and its chunks. */
record ChunkIndex(List<Field> fields, List<Chunk> chunks) {
  /** Says where a table's chunks lie, and which have members. */
  interface Places {
    /** Returns a chunk whose head is read up to its members. */
    Chunk place(int headSize, ChunkHead head, List<Statistics> statistics);
  }

  void write(ByteWriter out) {
    for (Field field : fields) {
      if (!field.type().valueType().isNested()) {
        TypeFormat.write(field.type(), out);
      }
    }
    out.varint(chunks.size());
    for (Chunk chunk : chunks) {
      out.varint(chunk.headSize());
      chunk.head().writeShape(out);
      for (int column = 0; column < fields.size(); column++) {
        chunk.statistics(column).as(fields.get(column).type()).write(out);
      }
    }
  }

  static ChunkIndex read(ByteReader in, int stream, List<Field> declared, Places places) {
    List<Field> fields = new ArrayList<>();
    for (Field first : declared) {
      boolean fixed = first.type().valueType().isNested();
      fields.add(fixed ? first : new Field(first.name(), TypeFormat.readFlat(in)));
    }
    TypeTree tree = new TypeTree(fields);
    int count = in.count("the count of chunks", in.remaining());
    List<Chunk> chunks = new ArrayList<>();
    long firstRow = 0;
    for (int index = 0; index < count; index++) {
      int headSize = in.count("the size of a chunk's head", Integer.MAX_VALUE);
      ChunkHead head = ChunkHead.readShape(in, stream, index, firstRow, tree);
      List<Statistics> statistics = new ArrayList<>();
      for (Field field : fields) {
        statistics.add(Statistics.read(in, field.type(), head.rows()));
      }
      chunks.add(places.place(headSize, head, statistics));
      firstRow += head.rows();
    }
    return new ChunkIndex(fields, List.copyOf(chunks));
  }

  long rows() {
    if (chunks.isEmpty()) {
      return 0;
    }
    Chunk last = chunks.get(chunks.size() - 1);
    return last.firstRow() + last.rows();
  }
}

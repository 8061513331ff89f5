package dev.crimp.internal.container;

import dev.crimp.ColumnType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.column.Statistics;
import dev.crimp.internal.column.TypeFormat;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.TypeTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/** What the footer says of one table: its settled types, and its chunks. */
record ChunkIndex(List<Field> fields, List<Chunk> chunks) {
  /** Says where a table's chunks lie, and which have members. */
  interface Places {
    /** Returns a chunk whose head is read up to its members. */
    Chunk place(int headSize, ChunkHead head, List<Statistics> statistics);
  }

  /** No type and no statistics start with these bytes, which are 0 as a varint that is too long. */
  private static final byte[] AGAIN = {(byte) 0x80, 0};

  private static final int SHORTEST_RUN = 8;

  /** What a reader holds for one column of one chunk, if it shares the statistics. */
  private static final int BYTES_PER_ENTRY = 16;

  void write(ByteWriter out) {
    List<Field> flat =
        fields.stream().filter(field -> !field.type().valueType().isNested()).toList();
    writeRuns(
        flat.size(), column -> TypeFormat.write(flat.get(column).type(), out), column -> true, out);
    out.varint(chunks.size());
    for (Chunk chunk : chunks) {
      out.varint(chunk.headSize());
      chunk.head().writeShape(out);
      writeRuns(
          fields.size(),
          column -> chunk.statistics(column).as(fields.get(column).type()).write(out),
          column -> fields.get(column).type().equals(fields.get(column - 1).type()),
          out);
    }
  }

  /**
   * Writes an entry for each column, and a count in the place of many that repeat the one before.
   */
  private static void writeRuns(
      int count, IntConsumer entry, IntPredicate mayRepeat, ByteWriter out) {
    int first = out.size();
    int length = 0;
    int repeats = 0;
    for (int column = 0; column <= count; column++) {
      int start = out.size();
      if (column < count) {
        entry.accept(column);
      }
      if (column > 0
          && column < count
          && mayRepeat.test(column)
          && Arrays.equals(out.array(), first, first + length, out.array(), start, out.size())) {
        repeats++;
        continue;
      }
      byte[] own = Arrays.copyOfRange(out.array(), start, out.size());
      if (repeats >= SHORTEST_RUN) {
        out.resize(first + length);
        out.bytes(AGAIN);
        out.varint(repeats);
        out.bytes(own);
      }
      length = own.length;
      first = out.size() - length;
      repeats = 0;
    }
  }

  /** Undoes {@link #writeRuns}. */
  private static <T> List<T> readRuns(
      ByteReader in, int count, IntFunction<T> entry, IntPredicate mayRepeat) {
    List<T> entries = new ArrayList<>();
    while (entries.size() < count) {
      if (entries.isEmpty()
          || in.remaining() < AGAIN.length
          || !Arrays.equals(
              in.array(), in.position(), in.position() + AGAIN.length, AGAIN, 0, AGAIN.length)) {
        entries.add(entry.apply(entries.size()));
        continue;
      }
      in.take(AGAIN.length);
      for (int left = in.count("a run of like columns", count - entries.size()); left > 0; left--) {
        if (!mayRepeat.test(entries.size())) {
          throw in.damaged("columns of different types share their statistics");
        }
        entries.add(entries.get(entries.size() - 1));
      }
    }
    return entries;
  }

  static ChunkIndex read(ByteReader in, int stream, List<Field> declared, Places places) {
    int flat =
        (int) declared.stream().filter(field -> !field.type().valueType().isNested()).count();
    Iterator<ColumnType> settled =
        readRuns(in, flat, column -> TypeFormat.readFlat(in), column -> true).iterator();
    List<Field> fields = new ArrayList<>();
    for (Field first : declared) {
      boolean fixed = first.type().valueType().isNested();
      fields.add(fixed ? first : new Field(first.name(), settled.next()));
    }
    TypeTree tree = new TypeTree(fields);
    int count = in.count("the count of chunks", in.remaining());
    Allocation.check(
        (long) count * tree.size(), BYTES_PER_ENTRY, in.remaining(), "the columns of all chunks");
    List<Chunk> chunks = new ArrayList<>();
    long firstRow = 0;
    for (int index = 0; index < count; index++) {
      int headSize = in.count("the size of a chunk's head", Integer.MAX_VALUE);
      ChunkHead head = ChunkHead.readShape(in, stream, index, firstRow, tree);
      List<Statistics> statistics =
          readRuns(
              in,
              fields.size(),
              column -> Statistics.read(in, fields.get(column).type(), head.rows()),
              column -> fields.get(column).type().equals(fields.get(column - 1).type()));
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

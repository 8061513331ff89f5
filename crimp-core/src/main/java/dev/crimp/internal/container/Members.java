package dev.crimp.internal.container;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.limit.Allocation;
import java.util.ArrayList;
import java.util.List;

/**
 * The chunks of streams that follow a chunk of the main table, and make a group with it.
 *
 * @param declarationsSize the size of the part before them that declares new streams, or 0
 */
record Members(int declarationsSize, List<Member> chunks) {
  static final Members NONE = new Members(0, List.of());

  /** A stream's number, from 1, and the size of its chunk. */
  record Member(int stream, int size) {}

  boolean isEmpty() {
    return chunks.isEmpty();
  }

  long size() {
    long size = declarationsSize;
    for (Member member : chunks) {
      size += member.size;
    }
    return size;
  }

  void write(ByteWriter out) {
    out.varint(chunks.size());
    if (!isEmpty()) {
      out.varint(declarationsSize);
    }
    for (Member member : chunks) {
      out.varint(member.stream);
      out.varint(member.size);
    }
  }

  static Members read(ByteReader in) {
    int count = in.count("the count of streams in a group", in.remaining() / 2);
    if (count == 0) {
      return NONE;
    }
    int declarationsSize = in.count("the size of declarations", Allocation.MAX_LENGTH);
    int room = Allocation.MAX_LENGTH - declarationsSize;
    List<Member> chunks = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int stream = in.count("the number of a stream", Integer.MAX_VALUE);
      int size = in.count("the size of a stream's chunk", room);
      room -= size;
      chunks.add(new Member(stream, size));
    }
    return new Members(declarationsSize, chunks);
  }
}

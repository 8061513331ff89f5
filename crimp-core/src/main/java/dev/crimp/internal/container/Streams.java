package dev.crimp.internal.container;

import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.cloud.Reordering;
import dev.crimp.internal.column.Blob;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.StreamBatch;
import dev.crimp.internal.table.TypeTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The streams that a file has declared so far, as a reader knows them. Threads may share it. */
final class Streams {
  record Declared(String name, Schema schema, TypeTree tree) {}

  /** Gives some bytes of a file, to any thread. */
  interface Bytes {
    ByteReader at(long offset, int length);
  }

  private final Map<Integer, Declared> declared = new ConcurrentHashMap<>();

  /** Writes the part that declares streams from this number on, with its checksum at place 0. */
  static void write(int first, List<byte[]> declarations, ByteWriter out) {
    ByteWriter all = new ByteWriter();
    declarations.forEach(all::sized);
    int start = out.size();
    out.varint(first);
    Blob.write(all.array(), all.size(), Mode.SMALL, out);
    Checksum.append(out, start);
  }

  /** Returns the bytes that declare a stream, and tell it from others. */
  static byte[] declaration(StreamBatch stream) {
    ByteWriter out = new ByteWriter();
    out.string(stream.name());
    out.bytes(SchemaFormat.bytes(Reordering.stored(stream.schema())));
    return out.toArray();
  }

  /** Learns the streams that a group declares, if any. */
  void declare(Chunk group, Bytes file) {
    ChunkHead head = group.head();
    if (head.members().declarationsSize() == 0) {
      return;
    }
    ByteReader part = file.at(group.membersOffset(), head.members().declarationsSize());
    String what = "the list of streams in chunk " + head.index();
    ByteReader in = Checksum.verify(part, head.place(head.partSizes().length), what);
    int number = in.count("the number of a stream", Integer.MAX_VALUE);
    ByteReader all = new ByteReader(Blob.read(in));
    in.expectEnd(what);
    Allocation.room(all.remaining(), 1, what, size -> read(all, number));
  }

  private int read(ByteReader all, int first) {
    int number = first;
    while (all.remaining() > 0) {
      ByteReader one = all.slice(all.varint());
      String name = one.string();
      Schema schema = SchemaFormat.read(one);
      declared.putIfAbsent(number++, new Declared(name, schema, new TypeTree(schema.fields())));
    }
    return number;
  }

  Declared get(int number) {
    Declared stream = number > 0 ? declared.get(number) : null;
    if (stream == null) {
      throw new CrimpException("stream " + number + " is used, and its declaration is missing");
    }
    return stream;
  }

  /** Returns the members of a group, each of which is read and checked when it is asked for. */
  List<StreamBatch> members(Chunk group, Bytes file) {
    List<StreamBatch> members = new ArrayList<>();
    long next = group.membersOffset() + group.head().members().declarationsSize();
    for (Members.Member member : group.head().members().chunks()) {
      Declared stream = get(member.stream());
      long offset = next;
      members.add(
          new StreamBatch(
              stream.name,
              stream.schema,
              () -> decode(stream, member.stream(), file.at(offset, member.size()))));
      next += member.size();
    }
    return members;
  }

  private static Batch decode(Declared stream, int number, ByteReader in) {
    try {
      ByteReader section = in.slice(Section.size(in.duplicate()));
      ChunkHead head = ChunkHead.read(section, number, stream.tree, "a chunk");
      if (head.partsSize() != in.remaining()) {
        throw in.damaged("a chunk does not have the size that its group states");
      }
      return ChunkDecoder.of(head, in, List.of()).all();
    } catch (CrimpException e) {
      throw new CrimpException(e.offset(), "in stream \"" + stream.name + "\", " + e.reason());
    }
  }
}

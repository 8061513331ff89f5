package dev.crimp.internal.container;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.limit.Allocation;
import java.util.ArrayList;
import java.util.List;

/**
 * The last section: the index of the main table, and that of each stream. Its body ends with its
 * own length, so that a reader finds it from the end of the file.
 *
 * @param streams the index of each stream, which takes the stream's schema to parse
 */
record Footer(ChunkIndex main, List<ByteReader> streams) {
  /** The body's length and the checksum. */
  static final int TAIL_SIZE = Integer.BYTES + Checksum.SIZE;

  static void write(ChunkIndex main, List<ChunkIndex> streams, ByteWriter out) {
    int body = Section.open(Section.FOOTER, out);
    if (streams.isEmpty()) {
      Entries.writeNone(out);
    } else {
      ByteWriter entry = new ByteWriter();
      entry.varint(streams.size());
      for (ChunkIndex stream : streams) {
        int start = entry.size();
        stream.write(entry);
        entry.prefixLength(start);
      }
      main.chunks().forEach(chunk -> chunk.head().members().write(entry));
      Entries.writeNeeded(Entries.STREAMS, entry.toArray(), out);
    }
    main.write(out);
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
  static Footer read(ByteReader section, Container.Header header, long headerSize) {
    // An entry of a few bytes becomes several objects.
    return Allocation.room(
        section.remaining(), 1, "the footer", size -> parse(section, header, headerSize));
  }

  private static Footer parse(ByteReader section, Container.Header header, long headerSize) {
    long footerOffset = section.fileOffset();
    ByteReader in = Section.read(section, Section.FOOTER, "the footer");
    int bodySize = in.remaining();
    ByteReader entry = Entries.read(in, header.version()).get(Entries.STREAMS);
    List<ByteReader> streams = new ArrayList<>();
    if (entry != null) {
      for (int left = entry.count("the count of streams", entry.remaining()); left > 0; left--) {
        streams.add(entry.slice(entry.varint()));
      }
    }
    long[] offset = {headerSize};
    ChunkIndex main =
        ChunkIndex.read(
            in,
            0,
            header.schema().fields(),
            (headSize, head, statistics) -> {
              ChunkHead whole = entry == null ? head : head.with(Members.read(entry));
              Chunk chunk = new Chunk(offset[0], headSize, whole, statistics);
              offset[0] += chunk.bytes();
              return chunk;
            });
    if (offset[0] != footerOffset || in.i32() != bodySize) {
      throw in.damaged(
          "the footer expects to start at byte "
              + offset[0]
              + " and starts at "
              + footerOffset
              + "; bytes were added to the file or taken out of it");
    }
    in.expectEnd("the footer");
    return new Footer(main, streams);
  }
}

package dev.crimp.internal.container;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.TypeTree;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Finds the chunks of a file without its footer, by their heads' tags and checksums. */
final class ChunkFinder {
  private static final int WINDOW = 1 << 16;

  /** The index, the first row and the count of rows, as the longest varints. */
  private static final int MAX_START = 20;

  private static final int MAX_VARINT = 5;

  /** A group with a longer list of members is found through the footer alone. */
  private static final int MAX_MEMBERS_BYTES = 1 << 15;

  private final RandomInput input;
  private final long size;

  /** Null while it is unknown, for want of a header. */
  private @Nullable TypeTree tree;

  /** The bytes that false tags may still make us check, so that a search stays linear. */
  private long patience;

  ChunkFinder(RandomInput input, @Nullable TypeTree tree) throws IOException {
    this.input = input;
    this.tree = tree;
    size = input.size();
    patience = (64L << 20) + 4 * size;
  }

  /** Returns the first chunk from an offset on that comes after these chunks and rows, or null. */
  @Nullable Chunk next(long from, int chunks, long rows) throws IOException {
    for (long start = from; start < size && patience > 0; start += WINDOW) {
      ByteReader window = input.read(start, (int) Math.min(WINDOW, size - start));
      for (long at = start; window.remaining() > 0 && patience > 0; at++) {
        Chunk chunk = startsChunk(window.u8()) ? at(at, chunks, rows) : null;
        if (chunk != null) {
          return chunk;
        }
      }
    }
    return null;
  }

  /** Returns the same if it starts just at the offset. Its parts may pass the end of the file. */
  @Nullable Chunk at(long offset, int chunks, long rows) throws IOException {
    ByteReader section = section(offset, ChunkFinder::startsChunk);
    if (section == null) {
      return null;
    }
    try {
      int headSize = section.remaining();
      TypeTree found = tree != null ? tree : guess(section.duplicate());
      ChunkHead head = ChunkHead.read(section, 0, found, "a chunk");
      if (head.index() < chunks
          || head.firstRow() < rows
          || head.firstRow() > (long) head.index() * Batch.MAX_ROWS) {
        return null;
      }
      tree = found;
      return new Chunk(offset, headSize, head, List.of());
    } catch (CrimpException notOurs) {
      return null;
    }
  }

  private static boolean startsChunk(int tag) {
    return tag == Section.CHUNK || tag == Section.GROUP;
  }

  boolean isFooterAt(long offset) throws IOException {
    return section(offset, tag -> tag == Section.FOOTER) != null;
  }

  /** Takes a head for that of a flat table. */
  private static TypeTree guess(ByteReader section) {
    ByteReader in = Section.read(section, Section.CHUNK, "a chunk");
    int columns = ChunkHead.flatColumns(in);
    List<Field> fields = new ArrayList<>();
    while (fields.size() < columns) {
      // Each chunk states its own types, but for a voxel's colour, whose first channel holds it.
      fields.add(new Field("column" + (fields.size() + 1), ColumnType.of(ValueType.U8)));
    }
    return new TypeTree(fields);
  }

  /** Returns a whole section whose checksum holds, or null. */
  private @Nullable ByteReader section(long offset, IntPredicate tags) throws IOException {
    if (offset + Section.MAX_PREFIX > size) {
      return null;
    }
    try {
      ByteReader start = input.read(offset, Section.MAX_PREFIX);
      int tag = start.duplicate().u8();
      long length = tags.test(tag) ? Section.size(start) : Long.MAX_VALUE;
      if (length > size - offset || length > longest(tag)) {
        return null;
      }
      patience -= length;
      ByteReader section = input.read(offset, (int) length);
      return Checksum.holds(section, 0) ? section : null;
    } catch (CrimpException noSection) {
      return null;
    }
  }

  private long longest(int tag) {
    TypeTree known = tree;
    long nodes = known == null ? Container.MAX_COLUMNS : known.size();
    long head = MAX_START + MAX_VARINT * (1 + nodes * (known == null || known.isFlat() ? 1 : 3));
    return switch (tag) {
      case Section.CHUNK -> head + Section.MAX_PREFIX + Checksum.SIZE;
      case Section.GROUP -> head + MAX_MEMBERS_BYTES;
      default -> Long.MAX_VALUE;
    };
  }
}

package dev.crimp.internal.container;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.table.Batch;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the chunks of a file without its footer, by their heads' tags and checksums. */
final class ChunkFinder {
  static final int ANY_COLUMNS = -1;

  private static final int WINDOW = 1 << 16;

  /** The index, the first row and the count of rows, as the longest varints. */
  private static final int MAX_START = 20;

  private static final int MAX_VARINT = 5;

  private final RandomInput input;
  private final long size;
  private int columns;

  /** The bytes that false tags may still make us check, so that a search stays linear. */
  private long patience;

  ChunkFinder(RandomInput input, int columns) throws IOException {
    this.input = input;
    this.columns = columns;
    size = input.size();
    patience = (64L << 20) + 4 * size;
  }

  /** Returns the first chunk from an offset on that comes after these chunks and rows, or null. */
  @Nullable Chunk next(long from, int chunks, long rows) throws IOException {
    for (long start = from; start < size && patience > 0; start += WINDOW) {
      ByteReader window = input.read(start, (int) Math.min(WINDOW, size - start));
      for (long at = start; window.remaining() > 0 && patience > 0; at++) {
        Chunk chunk = window.u8() == Section.CHUNK ? at(at, chunks, rows) : null;
        if (chunk != null) {
          return chunk;
        }
      }
    }
    return null;
  }

  /** Returns the same if it starts just at the offset. Its parts may pass the end of the file. */
  @Nullable Chunk at(long offset, int chunks, long rows) throws IOException {
    long most = MAX_START + MAX_VARINT * (1L + (columns < 0 ? Container.MAX_COLUMNS : columns));
    ByteReader in = body(offset, Section.CHUNK, most);
    if (in == null) {
      return null;
    }
    int headSize = (int) (in.fileOffset() - offset) + in.remaining() + Checksum.SIZE;
    try {
      int index = in.count("the index of a chunk", Integer.MAX_VALUE - 1);
      long firstRow = in.varint();
      int found = columns < 0 ? countColumns(in.duplicate()) : columns;
      if (found < 0
          || index < chunks
          || firstRow < rows
          || firstRow > (long) index * Batch.MAX_ROWS) {
        return null;
      }
      ChunkHead head = ChunkHead.readShape(in, index, firstRow, found);
      in.expectEnd("the head of a chunk");
      columns = found;
      return new Chunk(offset, headSize, head, List.of());
    } catch (CrimpException notOurs) {
      return null;
    }
  }

  boolean isFooterAt(long offset) throws IOException {
    return body(offset, Section.FOOTER, Long.MAX_VALUE) != null;
  }

  /** The rest of a head is its rows, a size for each column, and the side data's size. */
  private static int countColumns(ByteReader shape) {
    int numbers = 0;
    for (; shape.remaining() > 0; numbers++) {
      shape.varint();
    }
    return numbers - 2;
  }

  private @Nullable ByteReader body(long offset, int tag, long most) throws IOException {
    if (offset + Section.MAX_PREFIX > size) {
      return null;
    }
    try {
      ByteReader start = input.read(offset, Section.MAX_PREFIX);
      long length = start.duplicate().u8() == tag ? Section.size(start) : Long.MAX_VALUE;
      if (length > size - offset || length - Section.MAX_PREFIX - Checksum.SIZE > most) {
        return null;
      }
      patience -= length;
      return Section.read(input.read(offset, (int) length), tag, "a section");
    } catch (CrimpException noSection) {
      return null;
    }
  }
}

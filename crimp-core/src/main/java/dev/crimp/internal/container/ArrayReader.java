package dev.crimp.internal.container;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.column.Statistics;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Values;
import java.lang.reflect.Array;
import java.util.Arrays;

/**
 * Decodes a sound file that is laid out as {@link ArrayWriter} does it, with no object for each
 * chunk. It declines all else, which {@link ContainerFile} then reads or finds the fault in.
 */
final class ArrayReader {
  static final int DECLINED = -1;
  static final Reusable<ArrayReader> REUSED = new Reusable<>(scratch -> new ArrayReader());

  private static final byte[] NONE = {};

  private final ByteReader file = new ByteReader(NONE);
  private final ByteReader footer = new ByteReader(NONE);
  private final ByteReader part = new ByteReader(NONE);
  private final ByteWriter head = new ByteWriter();
  private final int[] partSizes = new int[2];

  private ArrayReader() {}

  /** Returns the count of values, or {@link #DECLINED}. */
  int read(byte[] bytes, int offset, int length, Object array, int to) {
    try {
      for (int i = 0; i < ArrayLayout.ALL.size(); i++) {
        ArrayLayout layout = ArrayLayout.ALL.get(i);
        file.reset(bytes, offset, length, 0);
        if (Values.holds(array, layout.type()) && skip(file, layout.header())) {
          return openFooter() && skip(footer, layout.footerStart())
              ? read(layout, array, to)
              : DECLINED;
        }
      }
      return DECLINED;
    } catch (CrimpException e) {
      return DECLINED;
    } finally {
      file.reset(NONE, 0, 0, 0);
      footer.reset(NONE, 0, 0, 0);
      part.reset(NONE, 0, 0, 0);
    }
  }

  /** Cuts the footer off the file, checks it, and leaves of it the body without its length. */
  private boolean openFooter() {
    byte[] bytes = file.array();
    int end = file.position() + file.remaining();
    // The header is longer than the tail, so this stays within the file.
    footer.reset(bytes, end - Footer.TAIL_SIZE, Footer.TAIL_SIZE, 0);
    long size = Footer.size(footer);
    if (size > file.remaining()) {
      return false;
    }
    file.reset(bytes, file.position(), file.remaining() - (int) size, 0);
    footer.reset(bytes, end - (int) size, (int) size, 0);
    if (!Checksum.holds(footer, 0)
        || footer.u8() != Section.FOOTER
        || footer.varint() != footer.remaining() - Checksum.SIZE
        || footer.remaining() < Footer.TAIL_SIZE) {
      return false;
    }
    footer.reset(bytes, footer.position(), footer.remaining() - Footer.TAIL_SIZE, 0);
    return true;
  }

  private int read(ArrayLayout layout, Object array, int to) {
    int chunks = footer.count("the count of chunks", footer.remaining());
    int entries = footer.position();
    long count = 0;
    for (int index = 0; index < chunks; index++) {
      footer.varint();
      count += readEntry();
    }
    if (footer.remaining() > 0 || to < 0 || to + count > Array.getLength(array)) {
      return DECLINED;
    }
    footer.seek(entries);
    for (int index = 0, done = 0; index < chunks; index++) {
      long headSize = footer.varint();
      int rows = readEntry();
      head.resize(0);
      ChunkHead.write(index, done, rows, partSizes, head);
      if (headSize != head.size()
          || !skip(file, head.array(), head.size())
          || !openPart(index)
          || !skip(part, layout.partHead())) {
        return DECLINED;
      }
      Sequence.readAll(part, rows, array, to + done);
      done += rows;
    }
    return file.remaining() == 0 ? (int) count : DECLINED;
  }

  /** Reads what follows the size of the head in a chunk's entry, and returns its rows. */
  private int readEntry() {
    int rows = footer.count("the count of rows", Batch.MAX_ROWS);
    partSizes[0] = footer.count("the size of the column", file.remaining());
    partSizes[1] = footer.count("the size of the residue", 0);
    Statistics.skipPlain(footer);
    return rows;
  }

  private boolean openPart(int index) {
    part.reset(file.array(), file.take(partSizes[0]), partSizes[0], 0);
    if (!Checksum.holds(part, Checksum.place(0, index, 0))) {
      return false;
    }
    part.reset(part.array(), part.position(), part.remaining() - Checksum.SIZE, 0);
    return true;
  }

  private static boolean skip(ByteReader in, byte[] expected) {
    return skip(in, expected, expected.length);
  }

  /** Steps over as many bytes as are expected, and returns whether they were those. */
  private static boolean skip(ByteReader in, byte[] expected, int length) {
    int start = in.take(length);
    return Arrays.equals(in.array(), start, start + length, expected, 0, length);
  }
}

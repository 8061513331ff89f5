package dev.crimp.internal.container;

import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.SliceOutput;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.column.Statistics;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Values;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.util.Objects;

/**
 * Writes one array to the bytes that {@link ContainerWriter} would give, with no object for each
 * chunk.
 */
final class ArrayWriter {
  static final Reusable<ArrayWriter> REUSED = new Reusable<>(ArrayWriter::new);

  /** For a caller that writes to an array. */
  final SliceOutput slice = new SliceOutput();

  private final Scratch scratch;
  private final ByteWriter head = new ByteWriter();
  private final ByteWriter part = new ByteWriter();
  private final ByteWriter footer = new ByteWriter();

  /** Of the column, and of side data that is always empty. */
  private final int[] partSizes = new int[2];

  private ArrayWriter(Scratch scratch) {
    this.scratch = scratch;
  }

  static int chunks(int count) {
    return (int) ((count + (Batch.MAX_ROWS - 1L)) / Batch.MAX_ROWS);
  }

  /** Writes chunks of equal size, to within one value. The caller releases what this borrows. */
  void write(ValueType type, Object array, int from, int count, Mode mode, OutputStream out) {
    Objects.checkFromIndexSize(from, count, Array.getLength(array));
    ArrayLayout layout = ArrayLayout.of(type);
    footer.resize(0);
    int body = Section.open(Section.FOOTER, footer);
    footer.bytes(layout.footerStart());
    int chunks = chunks(count);
    footer.varint(chunks);
    long[] words = scratch.longs(Math.min(count, Batch.MAX_ROWS));
    try {
      out.write(layout.header());
      for (int index = 0, done = 0; index < chunks; index++) {
        int rows = (count - done) / (chunks - index);
        Values.fromArray(type, array, from + done, words, 0, rows);
        encode(layout, words, index, done, rows, mode);
        head.writeTo(out);
        part.writeTo(out);
        done += rows;
      }
      Footer.close(body, footer);
      footer.writeTo(out);
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Fills the head and the part of a chunk, and adds its entry to the footer. */
  private void encode(
      ArrayLayout layout, long[] words, int index, int firstRow, int rows, Mode mode) {
    part.resize(0);
    part.bytes(layout.partHead());
    Sequence.write(words, rows, Domain.of(layout.type()), mode, part);
    Checksum.append(part, 0);
    Checksum.move(part.array(), part.size(), Checksum.place(0, index, 0));
    partSizes[0] = part.size();
    head.resize(0);
    ChunkHead.write(index, firstRow, rows, partSizes, head);
    footer.varint(head.size());
    ChunkHead.writeShape(rows, partSizes, footer);
    Statistics.writePlain(layout.type(), words, rows, footer, scratch);
  }
}

package dev.crimp.columnar.internal.table;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;

/**
 * The metadata of the record batch or row group that had the rows {@code from} up to {@code to}.
 */
public record BatchMetadata(long from, long to, List<Entry> entries) {
  /** Returns the entries of the next rows, which lie in one batch, and drops a batch at its end. */
  public static List<Entry> take(Queue<BatchMetadata> rest, long first, int rows) {
    BatchMetadata next = rest.peek();
    if (next == null || next.from > first) {
      return List.of();
    } else if (next.to <= first + rows) {
      rest.remove();
    }
    return next.entries;
  }

  /** Fails if a writer has come to its end with metadata left over. */
  public static void expectNone(Queue<BatchMetadata> rest) {
    if (!rest.isEmpty()) {
      throw new CrimpException("the stored layout has metadata for rows that the table lacks");
    }
  }

  static void write(List<BatchMetadata> batches, ByteWriter out) {
    out.varint(batches.size());
    long row = 0;
    for (BatchMetadata batch : batches) {
      out.varint(batch.from - row);
      out.varint(batch.to - batch.from);
      Entry.write(batch.entries, out);
      row = batch.to;
    }
  }

  static List<BatchMetadata> read(ByteReader in) {
    List<BatchMetadata> batches = new ArrayList<>();
    long row = 0;
    for (int left = in.count("the count of batches", in.remaining()); left > 0; left--) {
      long from = Layout.laterRow(row, in);
      row = Layout.laterRow(from, in);
      batches.add(new BatchMetadata(from, row, Entry.read(in)));
    }
    return batches;
  }
}

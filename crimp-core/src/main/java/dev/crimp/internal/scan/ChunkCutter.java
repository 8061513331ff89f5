package dev.crimp.internal.scan;

import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Schema;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Cuts a caller's batches into chunks, at rows that depend on the values alone. */
public final class ChunkCutter {
  private static final int MOST_ROWS = 1 << 18;
  private static final int MOST_CELLS = 1 << 21;

  /** A chunk ends early once its nested values and distinct texts come to this. */
  private static final long MOST_VARYING_BYTES = 16L << 20;

  /** A row with more nested values might not fit after others, so it starts a chunk. */
  private static final int LONG_ROW = Batch.MAX_CELLS / 2;

  /** Takes each chunk, and owns its arrays. */
  public interface Taker {
    void take(Batch chunk) throws IOException;
  }

  private final Taker taker;
  private final List<ColumnBuffer> buffers = new ArrayList<>();
  private final int[] varying;
  private final int chunkRows;
  private int capacity;
  private int rows;
  private long varyingBytes;

  public ChunkCutter(Schema schema, Taker taker) {
    this.taker = taker;
    int columns = schema.fields().size();
    // A power of two, so that only the last chunk ends inside one of the codecs' blocks.
    chunkRows =
        Integer.highestOneBit(Math.max(1, Math.min(MOST_ROWS, MOST_CELLS / Math.max(1, columns))));
    schema.fields().forEach(field -> buffers.add(new ColumnBuffer(field.type())));
    varying = IntStream.range(0, columns).filter(i -> buffers.get(i).variesInSize()).toArray();
  }

  /** Returns the most rows of a chunk. */
  public int chunkRows() {
    return chunkRows;
  }

  /** Copies a batch that has the schema's types. */
  public void add(dev.crimp.table.Batch batch) throws IOException {
    dev.crimp.table.Column[] columns = new dev.crimp.table.Column[buffers.size()];
    boolean[] hasNulls = new boolean[columns.length];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = batch.column(i);
      hasNulls[i] = columns[i].nulls() > 0;
    }
    boolean mayHaveLongRow = nestedValues(columns, 0, batch.rows()) > LONG_ROW;
    for (int from = 0; from < batch.rows(); ) {
      if (mayHaveLongRow && nestedValues(columns, from, from + 1) > LONG_ROW) {
        cut();
      }
      int count = Math.min(batch.rows() - from, chunkRows - rows);
      if (rows + count > capacity) {
        capacity = Math.min(chunkRows, Math.max(2 * capacity, rows + count));
      }
      buffers.forEach(buffer -> buffer.reserve(capacity));
      count = varying.length == 0 ? count : addRows(columns, from, count, mayHaveLongRow);
      for (int i = 0; i < columns.length; i++) {
        if (!buffers.get(i).variesInSize()) {
          buffers.get(i).addNumbers(columns[i], hasNulls[i], from, count, rows);
        }
      }
      from += count;
      rows += count;
      if (rows == chunkRows || varyingBytes >= MOST_VARYING_BYTES) {
        cut();
      }
    }
  }

  /** Goes row by row, and returns how many rows fitted. */
  private int addRows(
      dev.crimp.table.Column[] columns, int from, int count, boolean mayHaveLongRow) {
    int done = 0;
    for (; done < count && varyingBytes < MOST_VARYING_BYTES; done++) {
      if (mayHaveLongRow
          && done > 0
          && nestedValues(columns, from + done, from + done + 1) > LONG_ROW) {
        break;
      }
      for (int i : varying) {
        varyingBytes += buffers.get(i).addRow(columns[i], from + done, rows + done);
      }
    }
    return done;
  }

  private long nestedValues(dev.crimp.table.Column[] columns, int from, int to) {
    long values = 0;
    for (int i : varying) {
      values += nestedValues(columns[i], from, to);
    }
    return values;
  }

  private static long nestedValues(dev.crimp.table.Column column, int from, int to) {
    long values = 0;
    for (int i = 0; from < to && i < column.type().children().size(); i++) {
      int start = column.start(from);
      int end = column.end(to - 1);
      values += end - start + nestedValues(column.child(i), start, end);
    }
    return values;
  }

  /** Ends the chunk, if it has a row. */
  public void cut() throws IOException {
    if (rows > 0) {
      List<Column> columns = buffers.stream().map(buffer -> buffer.take(rows)).toList();
      Batch chunk = new Batch(rows, columns);
      rows = 0;
      varyingBytes = 0;
      taker.take(chunk);
    }
  }
}

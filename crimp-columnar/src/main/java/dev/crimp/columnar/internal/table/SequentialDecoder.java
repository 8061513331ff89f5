package dev.crimp.columnar.internal.table;

import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.table.Column;
import java.io.IOException;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Shares a decoder that can only go forward among the batches that its rows fall in. Whichever
 * worker comes first also decodes the pieces before its own, so none waits for another to start.
 */
public final class SequentialDecoder {
  /** Decodes the next rows of one column. */
  public interface Decoder {
    Column read(int rows) throws IOException;
  }

  private final String column;
  private final Decoder decoder;
  private final Queue<Piece> waiting = new ConcurrentLinkedQueue<>();
  private @Nullable RuntimeException fault;

  public SequentialDecoder(String column, Decoder decoder) {
    this.column = column;
    this.decoder = decoder;
  }

  /** Returns the work of decoding the next rows, which any thread may run. */
  public Supplier<Column> take(int rows) {
    Piece piece = new Piece(rows);
    waiting.add(piece);
    return () -> decode(piece);
  }

  /** Returns work that runs once, for the threads that need its result. */
  public static Supplier<Column> once(String column, int rows, Faults.Work<Column> work) {
    return new SequentialDecoder(column, count -> work.run()).take(rows);
  }

  private synchronized Column decode(Piece wanted) {
    while (wanted.result == null) {
      if (fault != null) {
        throw fault;
      }
      Piece next = waiting.remove();
      try {
        next.result =
            Allocation.room(
                next.rows,
                Long.BYTES,
                next.rows + " values of column '" + column + "'",
                rows -> Faults.inColumn(column, () -> decoder.read(rows)));
      } catch (RuntimeException e) {
        fault = e;
      }
    }
    return wanted.result;
  }

  private static final class Piece {
    final int rows;
    @Nullable Column result;

    Piece(int rows) {
      this.rows = rows;
    }
  }
}

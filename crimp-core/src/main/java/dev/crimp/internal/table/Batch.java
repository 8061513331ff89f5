package dev.crimp.internal.table;

import java.util.List;

/**
 * Consecutive rows of a table; one chunk of a {@code .crimp} file.
 *
 * @param rows 0 to {@link #MAX_ROWS}; a batch of no rows can still carry side data
 * @param columns one for each field of the schema
 * @param sideData bytes that the origin's kind needs to restore this part of its file and that are
 *     no cells: odd line ends, blank lines, trailing bytes. Usually empty. Stored through zstd
 * @param streams batches of other tables that are stored and read with this one, such as the topics
 *     of a bag. Its rows refer to them by their places here
 * @param frames the rows of each frame, if these points are several frames of one sensor. It is a
 *     hint to the encoder, and is not stored
 * @param unrounded the columns as they were before rounding, or none. Such a hint too
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Batch(
    int rows,
    List<Column> columns,
    byte[] sideData,
    List<StreamBatch> streams,
    List<Integer> frames,
    List<Column> unrounded) {
  public static final int MAX_ROWS = 1 << 20;

  /** The most values in one batch, nested ones too, which bounds what a reader allocates. */
  public static final int MAX_CELLS = 1 << 23;

  public Batch(int rows, List<Column> columns) {
    this(rows, columns, new byte[0]);
  }

  public Batch(int rows, List<Column> columns, byte[] sideData) {
    this(rows, columns, sideData, List.of(), List.of());
  }

  public Batch(
      int rows,
      List<Column> columns,
      byte[] sideData,
      List<StreamBatch> streams,
      List<Integer> frames) {
    this(rows, columns, sideData, streams, frames, List.of());
  }

  /** Returns the same rows in other columns, with all that travels beside them. */
  public Batch withColumns(List<Column> others) {
    return new Batch(rows, others, sideData, streams, frames, List.of());
  }

  /** Does the same for columns that are these, rounded. */
  public Batch roundedTo(List<Column> others) {
    return new Batch(rows, others, sideData, streams, frames, columns);
  }

  /** Decodes each of its streams, which checks them, and returns the count of their rows. */
  public long checkStreams() {
    long count = 0;
    for (StreamBatch stream : streams) {
      count += stream.batch().get().rows();
    }
    return count;
  }

  public Batch withStreams(List<StreamBatch> others) {
    return new Batch(rows, columns, sideData, others, frames, unrounded);
  }

  public Batch withFrames(List<Integer> sizes) {
    return new Batch(rows, columns, sideData, streams, sizes, unrounded);
  }
}

package dev.crimp.table;

import java.io.Closeable;
import java.io.IOException;

/** Takes a table batch by batch. One thread at a time. */
public interface BatchWriter extends Closeable {
  /** Returns the names and types of the columns. */
  Schema schema();

  /**
   * Adds the rows of a batch of any size. Nothing refers to the batch afterwards.
   *
   * @throws IllegalArgumentException if its columns do not have the schema's types
   */
  void write(Batch batch) throws IOException;

  /** Completes the output. Nothing can be written afterwards. */
  void finish() throws IOException;

  /** Lets go of what it holds. Without {@link #finish} before it, no file is left. */
  @Override
  void close() throws IOException;
}

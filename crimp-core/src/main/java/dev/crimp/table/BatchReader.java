package dev.crimp.table;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A table that is read once, batch by batch and in order. One thread at a time. */
public interface BatchReader extends Closeable {
  /** Returns the names and types of the columns. */
  Schema schema();

  /**
   * Returns the next batch, which has at least one row, or null at the end. How many rows a batch
   * has is no part of the contract.
   *
   * @throws dev.crimp.CrimpException if the input is damaged
   */
  @Nullable Batch next() throws IOException;

  /** Stops the work that runs ahead. What this reader was opened on stays open. */
  @Override
  void close() throws IOException;
}

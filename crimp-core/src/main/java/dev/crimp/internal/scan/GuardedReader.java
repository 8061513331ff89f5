package dev.crimp.internal.scan;

import dev.crimp.internal.limit.Scope;
import dev.crimp.io.Context;
import dev.crimp.table.Batch;
import dev.crimp.table.BatchReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A reader that works in its context's scope, leaves out empty batches, and stays failed once it
 * has failed, so that no caller steps over lost rows.
 */
abstract class GuardedReader implements BatchReader {
  private final Context context;
  private boolean closed;

  GuardedReader(Context context) {
    this.context = context;
  }

  /** Returns the next batch, which may be empty, or null at the end. */
  abstract @Nullable Batch advance() throws IOException;

  @Override
  public final @Nullable Batch next() throws IOException {
    if (closed) {
      throw new IOException("the scan is closed, or has failed");
    }
    boolean failed = true;
    try {
      Optional<Batch> batch = Scope.call(context, this::nextWithRows);
      failed = false;
      return batch.orElse(null);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } finally {
      if (failed) {
        close();
      }
    }
  }

  private Optional<Batch> nextWithRows() throws IOException {
    Batch batch = advance();
    while (batch != null && batch.rows() == 0) {
      batch = advance();
    }
    return Optional.ofNullable(batch);
  }

  @Override
  public void close() {
    closed = true;
  }
}

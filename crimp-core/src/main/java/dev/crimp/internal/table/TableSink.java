package dev.crimp.internal.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;

/**
 * Takes a table batch by batch. The caller owns and closes whatever stream lies behind it.
 *
 * @param <P> a batch in its encoded form
 */
public interface TableSink<P> extends Closeable {
  /**
   * Does the heavy work on one batch. Many threads call this at once, in any order. The batch's
   * arrays are reused afterwards, so the result must not refer to them; see {@link BatchSink}.
   */
  P prepare(Batch batch);

  /** Decodes a batch and prepares it. A sink that knows the task may take a shorter way. */
  default P decodeAndPrepare(Supplier<Batch> task) {
    return prepare(task.get());
  }

  /**
   * Takes each batch's task, in order and on one thread, and returns the work for any thread to do.
   * That work may wait for the work of an earlier batch, until the sink is closed.
   */
  default Supplier<P> job(Supplier<Batch> task) {
    return () -> decodeAndPrepare(task);
  }

  /** Returns whether a batch of a table takes as much heap to prepare as one of a cloud does. */
  default boolean codesPoints() {
    return false;
  }

  /** Takes each prepared batch, in order, on one thread. */
  void write(P prepared) throws IOException;

  /** Ends the output after the last batch. */
  void finish() throws IOException;

  /** Releases what the sink itself holds, whether or not it was finished. */
  @Override
  default void close() throws IOException {}

  /** Returns, once finished, a sentence for each way in which the output differs from the table. */
  default List<String> warnings() {
    return List.of();
  }

  /** Returns, once finished, a sentence for each thing that was asked for in vain. */
  default List<String> idleOptions() {
    return List.of();
  }
}

package dev.crimp.internal.table;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A table read batch by batch. The caller owns and closes whatever stream lies behind it. */
public interface TableSource {
  /** Returns the schema. Unless {@link #typesSettled}, a batch may declare other types. */
  Schema schema();

  /** Returns whether the schema's types are known to hold for every batch. */
  default boolean typesSettled() {
    return true;
  }

  /**
   * Reads the bytes of the next batch and returns the work of decoding them, which may run once on
   * any thread; or null at the end. One thread calls this, so it should do as little as it can.
   */
  @Nullable Supplier<Batch> next() throws IOException;

  /**
   * Returns, once the end is reached, a sentence for each part of the input that is neither in the
   * table nor framing that a writer makes again. Only the source that reads the input is asked.
   */
  default List<String> warnings() {
    return List.of();
  }
}

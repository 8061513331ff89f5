package dev.crimp.internal.column;

import org.jspecify.annotations.Nullable;

/** Decodes the columns of a chunk whose values depend on other columns. */
public interface JointValues {
  /** Returns a word for each row, which the caller must not change. */
  long[] words(int column);

  /** Returns the chain of steps, for {@code crimp info}. */
  String describe(int column);

  /** Returns a column as it is stored, or null if it takes more than a change of order. */
  default @Nullable StoredRows stored(int column) {
    return null;
  }
}

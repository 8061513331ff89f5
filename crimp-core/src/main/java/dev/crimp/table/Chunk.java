package dev.crimp.table;

import java.util.Optional;
import java.util.OptionalInt;

/**
 * What a file's index says of some consecutive rows, which decode on their own. Columns are counted
 * as in the schema that it came with. Immutable. Only Crimp implements this interface, and later
 * releases may add to it.
 */
public interface Chunk {
  /** Returns the place of its first row in the file. */
  long firstRow();

  /** Returns the count of rows, which is at least 1. */
  int rows();

  /** Returns where its bytes start in the file. */
  long offset();

  /** Returns the count of its bytes, with all the file's columns. */
  long bytes();

  /** Returns how many rows of a column are null, if that is known. */
  OptionalInt nulls(int column);

  /** Returns whether a column has a NaN. */
  boolean hasNaN(int column);

  /**
   * Returns two rows: the least and the greatest value that is neither null nor NaN. For text they
   * are only limits, in the order of unsigned bytes: no row need have them, and they need not be
   * whole UTF-8. Empty if they are unknown, or there is no such value.
   */
  Optional<Column> bounds(int column);
}

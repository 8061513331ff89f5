package dev.crimp.internal.text;

import dev.crimp.internal.table.Column;
import org.jspecify.annotations.Nullable;

/** An attempt to read the cells of one column as one kind of value. */
interface ColumnParser {
  /** Reads the next rows; returns false if a cell is not of this kind. */
  boolean read(int from, int to);

  /** Returns the column once all rows are read, or null if no type of this kind holds it. */
  @Nullable Column finish();

  default @Nullable Doubt doubt() {
    return null;
  }
}

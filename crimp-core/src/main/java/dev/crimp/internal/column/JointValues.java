package dev.crimp.internal.column;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Decodes the columns of a chunk whose values depend on other columns. */
public interface JointValues {
  /** Returns a word for each row, which the caller must not change. */
  long[] words(int column);

  /** Does the same for some of a column's {@code all} rows. */
  default long[] words(int column, int from, int to, int all) {
    return to - from == all ? words(column) : Arrays.copyOfRange(words(column), from, to);
  }

  /** Returns true for each null among some rows, if the codec keeps the nulls and there are any. */
  default boolean @Nullable [] nulls(int column, int from, int to) {
    return null;
  }

  /** Returns the chain of steps, for {@code crimp info}. */
  String describe(int column);

  /** Returns a column as it is stored, or null if it takes more than a change of order. */
  default @Nullable StoredRows stored(int column) {
    return null;
  }
}

package dev.crimp.internal.relation;

import org.jspecify.annotations.Nullable;

/**
 * The rows of a column that are not null. A relation codes only those.
 *
 * @param nulls absent if there is none
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Present(int rows, boolean @Nullable [] nulls, int count) {
  public static Present of(int rows, boolean @Nullable [] nulls) {
    int count = rows;
    for (int row = 0; nulls != null && row < rows; row++) {
      count -= nulls[row] ? 1 : 0;
    }
    return new Present(rows, nulls, count);
  }

  /** Returns the words of those rows, which may be the same array. */
  public long[] gather(long[] words) {
    if (nulls == null) {
      return words;
    }
    long[] gathered = new long[count + 1];
    for (int row = 0, at = 0; row < rows; row++) {
      gathered[at] = words[row];
      at += nulls[row] ? 0 : 1;
    }
    return gathered;
  }

  /** Undoes {@link #gather}; null rows get 0. */
  public long[] scatter(long[] gathered) {
    if (nulls == null) {
      return gathered;
    }
    long[] words = new long[rows];
    for (int row = 0, at = 0; row < rows; row++) {
      words[row] = nulls[row] ? 0 : gathered[at++];
    }
    return words;
  }
}

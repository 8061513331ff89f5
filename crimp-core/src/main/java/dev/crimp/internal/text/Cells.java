package dev.crimp.internal.text;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The cells of some rows, as typed, with their quotes and blanks.
 *
 * @param bytes the text, with at least nine more bytes after any cell that is not empty
 * @param bounds for each row, the start of each cell and then one past the end of the last; a cell
 *     ends one byte before the next bound. An empty cell may lie outside {@code bytes}
 * @param typed the same cells before their null words were emptied, if any were
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Cells(byte[] bytes, int[] bounds, int rows, int columns, @Nullable Cells typed) {
  private static final int SAMPLE_ROWS = 32;

  private static final int BLOCK_CELLS = 1 << 12;
  private static final int MIN_BLOCK_ROWS = 32;

  public Cells(byte[] bytes, int[] bounds, int rows, int columns) {
    this(bytes, bounds, rows, columns, null);
  }

  /** Returns one column, in which each cell that is one of some words is empty. */
  Cells column(int column, NullWords nullWords) {
    int[] own = new int[2 * rows];
    int[] emptied = null;
    for (int row = 0; row < rows; row++) {
      System.arraycopy(bounds, row * (columns + 1) + column, own, 2 * row, 2);
    }
    Span span = new Span();
    for (int row = 0; row < rows && !nullWords.isEmpty(); row++) {
      open(row, column, span);
      if (start(row, column) < end(row, column) && nullWords.match(bytes, span.start, span.end)) {
        emptied = emptied == null ? own.clone() : emptied;
        emptied[2 * row + 1] = own[2 * row] + 1;
      }
    }
    Cells whole = new Cells(bytes, own, rows, 1);
    return emptied == null ? whole : new Cells(bytes, emptied, rows, 1, whole);
  }

  Cells first(int count) {
    return new Cells(bytes, bounds, count, columns, typed);
  }

  /** Returns how many rows to read at a time, so that their bytes stay in the cache. */
  int blockRows() {
    return Math.max(MIN_BLOCK_ROWS, BLOCK_CELLS / Math.max(1, columns));
  }

  int start(int row, int column) {
    return bounds[row * (columns + 1) + column];
  }

  int end(int row, int column) {
    return bounds[row * (columns + 1) + column + 1] - 1;
  }

  void open(int row, int column, Span span) {
    span.open(bytes, start(row, column), end(row, column));
  }

  /**
   * Returns a few rows, spread over the column, whose cells are not null words. NaN shows no
   * digits, so it counts only if there is nothing else.
   */
  int[] sample(int column) {
    int[] sample = sample(column, true);
    return sample.length > 0 ? sample : sample(column, false);
  }

  private int[] sample(int column, boolean skipNan) {
    int[] found = new int[SAMPLE_ROWS];
    int count = 0;
    Span span = new Span();
    // An odd step keeps clear of the common periods.
    int step = (rows / SAMPLE_ROWS) | 1;
    for (int row = 0; row < rows && count < SAMPLE_ROWS; ) {
      if (start(row, column) == end(row, column)) {
        row++;
        continue;
      }
      open(row, column, span);
      if (span.isNullWord(bytes) || (skipNan && span.isNan(bytes))) {
        row++;
      } else {
        found[count++] = row;
        row += step;
      }
    }
    return Arrays.copyOf(found, count);
  }

  /** Returns the {@link Style#FRAME} that most of the sampled cells have. */
  long usualFrame(int column, int[] sample) {
    Majority fixed = new Majority();
    Majority aligned = new Majority();
    Span span = new Span();
    for (int row : sample) {
      open(row, column, span);
      fixed.add(span.frame);
      aligned.add(span.alignedFrame());
    }
    int alignedLead = 0;
    for (int row : sample) {
      open(row, column, span);
      alignedLead += (span.fits(aligned.winner) ? 1 : 0) - (span.fits(fixed.winner) ? 1 : 0);
    }
    return alignedLead > 0 ? aligned.winner : fixed.winner;
  }
}

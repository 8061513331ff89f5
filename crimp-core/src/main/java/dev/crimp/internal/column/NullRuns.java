package dev.crimp.internal.column;

import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import java.util.Arrays;

/**
 * Where the nulls of a chunk are, as runs: for each, the values before it and its length. Only the
 * other rows have stored values.
 */
final class NullRuns {
  /** The first row of each run. */
  private final int[] starts;

  /** The nulls before each run, and at the end all of them. */
  private final int[] before;

  private NullRuns(int[] starts, int[] before) {
    this.starts = starts;
    this.before = before;
  }

  /**
   * Writes the runs, gathers the other rows' values in {@code present}, and returns their count.
   */
  static int write(
      boolean[] nulls, long[] values, int rows, long[] present, Mode mode, ByteWriter out) {
    int runs = 0;
    for (int row = 0; row < rows; row++) {
      runs += nulls[row] && (row == 0 || !nulls[row - 1]) ? 1 : 0;
    }
    long[] gaps = new long[runs];
    long[] lengths = new long[runs];
    int count = 0;
    for (int run = 0, row = 0; row < rows; run++) {
      int start = row;
      while (row < rows && !nulls[row]) {
        present[count++] = values[row++];
      }
      if (row < rows) {
        gaps[run] = (long) row - start;
        start = row;
        while (row < rows && nulls[row]) {
          row++;
        }
        lengths[run] = (long) row - start;
      }
    }
    out.varint(runs);
    Sequence.write(gaps, runs, Domain.INTEGER, mode, out);
    Sequence.write(lengths, runs, Domain.INTEGER, mode, out);
    return count;
  }

  static NullRuns read(ByteReader in, int rows) {
    int runs = in.count("the count of null runs", (rows + 1) / 2);
    long[] gaps = Sequence.parse(in, runs).toArray();
    long[] lengths = Sequence.parse(in, runs).toArray();
    int[] starts = new int[runs];
    int[] before = new int[runs + 1];
    int row = 0;
    for (int run = 0; run < runs; run++) {
      if (gaps[run] < 0
          || gaps[run] > rows
          || lengths[run] < 1
          || lengths[run] > rows - row - gaps[run]) {
        throw in.damaged("a run of nulls lies outside its chunk");
      }
      starts[run] = row + (int) gaps[run];
      row = starts[run] + (int) lengths[run];
      before[run + 1] = before[run] + (int) lengths[run];
    }
    return new NullRuns(starts, before);
  }

  int count() {
    return before[starts.length];
  }

  /** Reads rows from the stored values. Null rows get 0, and true in {@code nulls}. */
  void fill(Sequence present, int from, int length, long[] values, boolean[] nulls) {
    int end = from + length;
    int run = firstRunFrom(from);

    for (int row = from; row < end; run++) {
      int nullsFrom = Math.max(row, Math.min(end, run < starts.length ? starts[run] : end));
      if (nullsFrom > row) {
        present.read(row - before[run], nullsFrom - row, values, row - from);
      }
      row = run < starts.length ? Math.min(end, endOf(run)) : end;
      Arrays.fill(values, nullsFrom - from, row - from, 0);
      Arrays.fill(nulls, nullsFrom - from, row - from, true);
    }
  }

  /** Returns true for each null row of a range. */
  boolean[] mask(int from, int length) {
    boolean[] nulls = new boolean[length];
    for (int run = firstRunFrom(from); run < starts.length && starts[run] < from + length; run++) {
      Arrays.fill(
          nulls, Math.max(0, starts[run] - from), Math.min(length, endOf(run) - from), true);
    }
    return nulls;
  }

  /** Returns the first run that ends after a row. */
  private int firstRunFrom(int row) {
    int found = Arrays.binarySearch(starts, row);
    int run = found >= 0 ? found : -found - 1;
    return run > 0 && endOf(run - 1) > row ? run - 1 : run;
  }

  private int endOf(int run) {
    return starts[run] + before[run + 1] - before[run];
  }
}

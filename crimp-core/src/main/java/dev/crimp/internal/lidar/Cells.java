package dev.crimp.internal.lidar;

import java.util.Arrays;

/** Some rows of a sweep, beam after beam. Each is a cell. */
final class Cells {
  final int count;

  /** The row of each cell. */
  final int[] rows;

  /** Where the cells of each beam start, and where the last one's end. */
  final int[] starts;

  /** Which rows to take. */
  enum Choice {
    POINTS,
    BLANKS,
    ALL
  }

  Cells(Layout layout, int beams, Choice choice) {
    starts = new int[beams + 1];
    boolean all = choice == Choice.ALL;
    boolean blanks = choice == Choice.BLANKS;
    for (int row = 0; row < layout.rows; row++) {
      starts[layout.beam(row) + 1] += all || layout.blank[row] == blanks ? 1 : 0;
    }
    for (int beam = 0; beam < beams; beam++) {
      starts[beam + 1] += starts[beam];
    }
    count = starts[beams];
    rows = new int[count];
    int[] next = starts.clone();
    for (int row = 0; count > 0 && row < layout.rows; row++) {
      if (all || layout.blank[row] == blanks) {
        rows[next[layout.beam(row)]++] = row;
      }
    }
  }

  int beams() {
    return starts.length - 1;
  }

  int size(int beam) {
    return starts[beam + 1] - starts[beam];
  }

  int fullest() {
    int fullest = 0;
    for (int beam = 1; beam < beams(); beam++) {
      fullest = size(beam) > size(fullest) ? beam : fullest;
    }
    return fullest;
  }

  /** Returns the row that lies a share of the way through a beam: {@code i} of {@code parts}. */
  int cell(int beam, int i, int parts) {
    return starts[beam] + (int) ((2L * i + 1) * size(beam) / (2L * parts));
  }

  /** Orders each beam's cells by a key of their rows, and then by row. */
  void sort(int[] keys) {
    long[] pairs = new long[count];
    for (int cell = 0; cell < count; cell++) {
      pairs[cell] = ((long) keys[rows[cell]] << 32) | rows[cell];
    }
    for (int beam = 0; beam < beams(); beam++) {
      Arrays.sort(pairs, starts[beam], starts[beam + 1]);
    }
    for (int cell = 0; cell < count; cell++) {
      rows[cell] = (int) pairs[cell];
    }
  }

  int[] gather(int[] byRow) {
    int[] byCell = new int[count];
    for (int cell = 0; cell < count; cell++) {
      byCell[cell] = byRow[rows[cell]];
    }
    return byCell;
  }
}

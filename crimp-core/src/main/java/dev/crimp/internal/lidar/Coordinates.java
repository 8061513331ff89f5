package dev.crimp.internal.lidar;

import dev.crimp.internal.table.Values;

/**
 * The words of x, y and z of a chunk, and the whole numbers that stand for them.
 *
 * @param wide whether the words are 64-bit floats
 * @param grid the units in one, if the numbers count those; 0 if they number the 32-bit floats
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Coordinates(long[][] words, boolean wide, double grid) {
  double value(int axis, int row) {
    return Values.toDouble(words[axis][row], !wide);
  }

  int whole(long word) {
    if (grid > 0) {
      return (int) Trigonometry.round(Values.toDouble(word, !wide) * grid);
    }
    return Corrections.ordered(
        wide ? Float.floatToRawIntBits((float) Double.longBitsToDouble(word)) : (int) word);
  }

  /**
   * Stores the words of some points, whose rows count from {@code first} and start at {@code from}.
   */
  void store(int[][] wholes, int count, int[] rows, int from, int first) {
    long[] x = words[0];
    long[] y = words[1];
    long[] z = words[2];
    for (int i = 0; i < count; i++) {
      int row = first + rows[from + i];
      x[row] = word(wholes[0][i]);
      y[row] = word(wholes[1][i]);
      z[row] = word(wholes[2][i]);
    }
  }

  long word(int whole) {
    if (grid > 0) {
      return wide
          ? Double.doubleToRawLongBits(whole / grid)
          : Float.floatToRawIntBits((float) (whole / grid));
    }
    int bits = Corrections.ordered(whole);
    return wide ? Double.doubleToLongBits(Float.intBitsToFloat(bits)) : bits;
  }
}

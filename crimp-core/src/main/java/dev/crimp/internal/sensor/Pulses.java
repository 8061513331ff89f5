package dev.crimp.internal.sensor;

import dev.crimp.internal.entropy.Scatter;
import java.util.Arrays;

/** How the points of a survey fall into pulses: those in a row that have one time. */
final class Pulses {
  /** The bits of a point's {@link #kind}. */
  static final int LATER_RETURN = 1;

  static final int MORE_RETURNS = 2;
  static final int KINDS = 4;

  /** Each point is a pulse of its own, one after the other. */
  static final Pulses UNTIMED = new Pulses(new long[0], 0, 0);

  private static final double LONGEST_GAP = 1e5;

  private final long[] times;
  private final int rows;
  private final double rate;

  /** Takes the bits of doubles, and the pulses in one unit of them. */
  Pulses(long[] times, int rows, double rate) {
    this.times = times;
    this.rows = rows;
    this.rate = rate;
  }

  /** Returns the inverse of the middle gap between pulses, or 0 if few points start one. */
  static double rate(long[] times, int rows) {
    double[] gaps = new double[Math.min(255, rows - 1)];
    int found = 0;
    for (int i = 0; i < gaps.length; i++) {
      gaps[found] = Math.abs(gap(times, 1 + Scatter.place(i, rows - 1, gaps.length)));
      found += gaps[found] > 0 && Double.isFinite(gaps[found]) ? 1 : 0;
    }
    Arrays.sort(gaps, 0, found);
    return found * 8 > gaps.length ? 1 / gaps[found / 2] : 0;
  }

  private static double gap(long[] times, int row) {
    return Double.longBitsToDouble(times[row]) - Double.longBitsToDouble(times[row - 1]);
  }

  /** Returns the time since the row before, in pulses. */
  double since(int row) {
    double pulses = row == 0 || row >= rows ? 1 : gap(times, row) * rate;
    return Math.abs(pulses) < LONGEST_GAP ? pulses : LONGEST_GAP;
  }

  int kind(int row) {
    return (row > 0 && row < rows && times[row] == times[row - 1] ? LATER_RETURN : 0)
        | (row + 1 < rows && times[row] == times[row + 1] ? MORE_RETURNS : 0);
  }
}

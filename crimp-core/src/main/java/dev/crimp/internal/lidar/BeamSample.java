package dev.crimp.internal.lidar;

import dev.crimp.internal.entropy.Scatter;
import java.util.Arrays;

/**
 * A sample of each beam's points, in pairs of neighbours, and what is known so far of the beams. A
 * beam's points lie on a cone, on steps of range, and on steps of azimuth; each of these gives
 * every point a residual, as a length.
 */
final class BeamSample {
  static final int CONE = 0;
  static final int RANGE = 1;
  static final int AZIMUTH = 2;

  private static final int PAIRS = 28;
  private static final int ROUNDS = 6;

  /** While the motion is far from known, about so many beams are enough to find it. */
  private static final int FEW_BEAMS = 16;

  final int beams;
  final int count;

  /** Where each beam's points start, and where the last one's end. */
  final int[] starts;

  final int[] rows;

  /** In the sensor's frame: the distance from the axis, the height, and the azimuth in turns. */
  final double[] reaches;

  final double[] heights;
  final double[] bearings;
  final double[] times;

  /** For each kind of residual and beam, the line over reach that it is measured from. */
  final double[][] slopes;

  final double[][] levels;

  /** The usual size of each kind of residual. */
  final double[] noise = new double[3];

  Motion motion = Motion.NONE;

  /** The range step and the azimuth steps in a turn; 0 while unknown. */
  double step;

  int turn;

  private final double[][] source;
  private final double[][] points;
  private final double[][] residuals;

  /** Takes the pairs from a beam's cells that are not too near, where it has such. */
  BeamSample(double[][] source, Cells cells) {
    this.source = source;
    beams = cells.beams();
    starts = new int[beams + 1];
    rows = new int[2 * PAIRS * beams];
    for (int beam = 0; beam < beams; beam++) {
      starts[beam + 1] = take(cells, beam, Frame.NEAR);
      if (starts[beam + 1] - starts[beam] < PAIRS / 2) {
        starts[beam + 1] = take(cells, beam, 0);
      }
    }
    count = starts[beams];
    reaches = new double[count];
    heights = new double[count];
    bearings = new double[count];
    times = new double[count];
    points = new double[count][3];
    slopes = new double[3][beams];
    levels = new double[3][beams];
    residuals = new double[3][count];
    move(Motion.NONE, 1);
  }

  private int take(Cells cells, int beam, double near) {
    int end = starts[beam];
    int size = cells.size(beam);
    int pairs = Math.min(PAIRS, (size + 1) / 2);
    for (int i = 0; i < pairs; i++) {
      int cell =
          cells.starts[beam]
              + Scatter.place(i, Math.max(1, size - 1), Math.min(pairs, Math.max(1, size - 1)));
      rows[end] = cells.rows[Math.min(cell, cells.starts[beam + 1] - 1)];
      rows[end + 1] = cells.rows[Math.min(cell + 1, cells.starts[beam + 1] - 1)];
      end += isBeyond(rows[end], near) && isBeyond(rows[end + 1], near) ? 2 : 0;
    }
    return end;
  }

  private boolean isBeyond(int row, double near) {
    return source[0][row] * source[0][row] + source[1][row] * source[1][row] > near * near;
  }

  /** Returns the stride over beams that leaves few of them. */
  int sparse() {
    return Math.max(1, beams / FEW_BEAMS) | 1;
  }

  /** Undoes another motion for every {@code stride}th beam. */
  void move(Motion other, int stride) {
    motion = other;
    for (int beam = 0; beam < beams; beam += stride) {
      for (int i = starts[beam]; i < starts[beam + 1]; i++) {
        double[] q = points[i];
        other.undo(source[0][rows[i]], source[1][rows[i]], source[2][rows[i]], times[i], q);
        reaches[i] = Math.sqrt(q[0] * q[0] + q[1] * q[1]) + Double.MIN_NORMAL;
        heights[i] = q[2];
        bearings[i] = Motion.timeAt(q[0], q[1]);
      }
    }
  }

  double[] point(int i) {
    return points[i];
  }

  /** Returns a point's distance along its beam, from where that passes nearest to the origin. */
  double along(int beam, int i) {
    double slope = slopes[CONE][beam];
    double side = levels[AZIMUTH][beam];
    return (reaches[i] - side * side / (2 * reaches[i]) + slope * heights[i])
        / Math.sqrt(1 + slope * slope);
  }

  private double residual(int kind, int beam, int i) {
    double line = slopes[kind][beam] * reaches[i] + levels[kind][beam];
    if (kind == CONE) {
      double side = levels[AZIMUTH][beam];
      return heights[i] - line + slopes[CONE][beam] * side * side / (2 * reaches[i]);
    } else if (kind == RANGE) {
      return Trigonometry.wrap((along(beam, i) - line) / step) * step;
    }
    double arc = Trigonometry.TURN * reaches[i] / turn;
    return Trigonometry.wrap(bearings[i] * turn - line / arc) * arc;
  }

  /**
   * Fits the line of every {@code stride}th beam with little trust in outliers; returns the noise.
   */
  double fit(int kind, int stride) {
    double[] e = residuals[kind];
    long logs = 0;
    int size = 0;
    for (int beam = 0; beam < beams; beam += stride) {
      int from = starts[beam];
      int to = starts[beam + 1];
      for (int i = from; i < to; i++) {
        e[i] = residual(kind, beam, i);
      }
      double scale = Double.MAX_VALUE;
      for (int round = 0; round < ROUNDS && from < to; round++) {
        double before = scale;
        scale = usual(logs(e, from, to), to - from);
        if (scale > 0.8 * before) {
          break;
        }
        refit(kind, beam, scale);
      }
      logs += to - from > PAIRS / 2 ? logs(e, from, to) : 0;
      size += to - from > PAIRS / 2 ? to - from : 0;
    }
    noise[kind] = size == 0 ? Double.MAX_VALUE : usual(logs, size);
    return noise[kind];
  }

  private void refit(int kind, int beam, double scale) {
    double[] e = residuals[kind];
    Line line = new Line();
    for (int i = starts[beam]; i < starts[beam + 1]; i++) {
      line.add(reaches[i], e[i], trust(e[i], scale));
    }
    // A beam with one point, or all at one distance, is taken to start at the origin.
    boolean few = line.count() <= 2 && kind != RANGE;
    double slope = kind == RANGE ? 0 : few ? line.slopeThrough(0) : line.slope();
    double level = kind == RANGE ? line.mean() : few ? 0 : line.intercept();
    slopes[kind][beam] += slope;
    levels[kind][beam] += level;
    for (int i = starts[beam]; i < starts[beam + 1]; i++) {
      e[i] -= slope * reaches[i] + level;
    }
  }

  private static double trust(double residual, double scale) {
    return 1 / (scale * scale + residual * residual / 6);
  }

  /** The bits of a float are nearly its logarithm. */
  private static long logs(double[] values, int from, int to) {
    long sum = 0;
    for (int i = from; i < to; i++) {
      sum += Float.floatToIntBits((float) Math.abs(values[i]) + 1e-9f);
    }
    return sum;
  }

  /** Returns the standard deviation of normal noise with this sum of logarithms. */
  private static double usual(long logs, int count) {
    return 1.9 * Float.intBitsToFloat((int) (logs / count));
  }

  /**
   * Takes one step for the motion, from the kinds of residual up to {@code last}, and refits them.
   */
  void adjust(int unknowns, int last, int stride) {
    Adjustment adjustment = new Adjustment(motion, unknowns);
    double[] g = new double[3];
    for (int kind = CONE; kind <= last; kind++) {
      for (int beam = 0; beam < beams; beam += stride) {
        double slope = slopes[CONE][beam];
        double cos = 1 / Math.sqrt(1 + slope * slope);
        for (int i = starts[beam]; i < starts[beam + 1]; i++) {
          double[] q = points[i];
          double outward = (kind == CONE ? -slope : kind == RANGE ? cos : 0) / reaches[i];
          double across = kind == AZIMUTH ? 1 / reaches[i] : 0;
          g[0] = outward * q[0] - across * q[1];
          g[1] = outward * q[1] + across * q[0];
          g[2] = kind == CONE ? 1 : kind == RANGE ? slope * cos : 0;
          double e = residuals[kind][i];
          adjustment.add(q, times[i], g, kind == RANGE ? 0 : reaches[i], e, trust(e, noise[kind]));
        }
        adjustment.endBeam();
      }
    }
    move(adjustment.solve(), stride);
    for (int kind = CONE; kind <= last; kind++) {
      fit(kind, stride);
    }
  }

  /** Returns the median distance from the axis. */
  double usualReach() {
    double[] some = new double[63];
    Arrays.setAll(some, i -> reaches[(int) ((long) i * count / some.length)]);
    Arrays.sort(some);
    return some[some.length / 2];
  }
}

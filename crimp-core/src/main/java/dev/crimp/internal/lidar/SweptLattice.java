package dev.crimp.internal.lidar;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Points that were rounded to millimetres and then corrected for motion by their own azimuth, as in
 * KITTI's odometry sweeps. Near azimuth 0 the correction is too small to hide the lattice, so the
 * motion is fitted there first and then in ever wider windows.
 */
final class SweptLattice {
  static final double UNITS = 1000;

  private static final double FIRST_WINDOW = 0.0003;
  private static final double GROWTH = 6;
  private static final int FIRST_POINTS = 12;
  private static final int WINDOW_POINTS = 96;
  private static final int LAST_POINTS = 1536;

  /** In units of the lattice. */
  private static final double CLOSE = 0.1;

  /**
   * A row starts from the time of the one so far before it, so that it need not wait for the last.
   */
  private static final int LAG = 4;

  private final Frame frame;
  private final double[] q = new double[3];
  private Motion motion = new Motion(Motion.Clock.AZIMUTH, Motion.NONE.parameters());

  private SweptLattice(Frame frame) {
    this.frame = frame;
  }

  /** Returns the motion, or null if the frame shows no such lattice. */
  static @Nullable Motion fit(Frame frame) {
    SweptLattice fit = new SweptLattice(frame);
    for (double window = FIRST_WINDOW; window < 0.5 * GROWTH; window *= GROWTH) {
      int[] rows = fit.within(window, WINDOW_POINTS);
      // The first step is taken blindly, and only the second is judged.
      if (rows.length < FIRST_POINTS
          || (window == FIRST_WINDOW && fit.adjust(rows, 0.5) == 0)
          || fit.adjust(rows, window == FIRST_WINDOW ? CLOSE : 3 * CLOSE) < 0.6) {
        return null;
      }
    }
    return fit.adjust(fit.within(0.5, WINDOW_POINTS), CLOSE) > 0.9
            && fit.adjust(fit.within(0.5, LAST_POINTS), CLOSE / 4) > 0.9
        ? fit.motion
        : null;
  }

  /** Returns about so many rows that lie within so many turns of azimuth 0. */
  private int[] within(double window, int wanted) {
    double slope =
        window < 0.2
            ? Trigonometry.sin(window * Trigonometry.TURN)
                / Trigonometry.cos(window * Trigonometry.TURN)
            : Double.NaN;
    int stride = Math.max(1, (int) (frame.rows * 2 * Math.min(0.5, window) / wanted));
    int[] rows = new int[4 * wanted];
    int size = 0;
    for (int row = 0; row < frame.rows && size < rows.length; row += stride) {
      if (!(Math.abs(frame.value(1, row)) > slope * frame.value(0, row)) && frame.isFar(row)) {
        rows[size++] = row;
      }
    }
    return Arrays.copyOf(rows, size);
  }

  /** Takes one step, and returns the share of the rows that were within a tolerance before it. */
  private double adjust(int[] rows, double tolerance) {
    Adjustment adjustment =
        new Adjustment(motion, Adjustment.SPEED | Adjustment.ROLL_AND_PITCH | Adjustment.YAW);
    double[] point = new double[3];
    int close = 0;
    for (int row : rows) {
      Arrays.setAll(point, axis -> frame.value(axis, row));
      undo(motion, point[0], point[1], point[2], Motion.timeAt(point[0], point[1]), q);
      if (distance(q) <= tolerance) {
        close++;
        double[] near = new double[3];
        Arrays.setAll(near, axis -> Recipe.single(Trigonometry.round(q[axis] * UNITS) / UNITS));
        double time = Motion.timeAt(near[0], near[1]);
        motion.undo(point[0], point[1], point[2], time, q);
        for (int axis = 0; axis < 3; axis++) {
          double[] along = new double[3];
          along[axis] = 1;
          adjustment.add(
              q, time, along, 0, q[axis] - near[axis], 1 / (1 + near[axis] * near[axis]));
        }
      }
    }
    motion = adjustment.solve();
    return (double) close / Math.max(1, rows.length);
  }

  private static double distance(double[] point) {
    double x = Math.abs(Trigonometry.wrap(point[0] * UNITS));
    double y = Math.abs(Trigonometry.wrap(point[1] * UNITS));
    return Math.max(Math.max(x, y), Math.abs(Trigonometry.wrap(point[2] * UNITS)));
  }

  /** Takes all points back to the sensor's frame, in place. */
  static void undo(Motion motion, double[][] points, int rows) {
    double[] q = new double[3];
    double[] times = new double[LAG];
    for (int row = 0; row < rows; row++) {
      double time =
          undo(motion, points[0][row], points[1][row], points[2][row], times[row % LAG], q);
      // At the back, a point may belong to either end of the sweep.
      if (Math.abs(time) > 0.45 && distance(q) > CLOSE) {
        time = undo(motion, points[0][row], points[1][row], points[2][row], -time, q);
      }
      times[row % LAG] = Math.abs(time) < 1 ? time : 0;
      for (int axis = 0; axis < 3; axis++) {
        points[axis][row] = q[axis];
      }
    }
  }

  /** Finds by Newton's method the time that equals the point's azimuth, and returns it. */
  private static double undo(
      Motion motion, double x, double y, double z, double guess, double[] q) {
    double time = guess;
    for (int round = 0; round < 5; round++) {
      motion.undo(x, y, z, time, q);
      double dx =
          motion.parameter(Motion.SPEED)
              + motion.parameter(Motion.SPIN + 1) * q[2]
              - motion.parameter(Motion.SPIN + 2) * q[1];
      double dy =
          motion.parameter(Motion.SPEED + 1)
              + motion.parameter(Motion.SPIN + 2) * q[0]
              - motion.parameter(Motion.SPIN) * q[2];
      double dz =
          motion.parameter(Motion.SPEED + 2)
              + motion.parameter(Motion.SPIN) * q[1]
              - motion.parameter(Motion.SPIN + 1) * q[0];
      double square = Trigonometry.TURN * (q[0] * q[0] + q[1] * q[1]);
      double change =
          Trigonometry.wrap(Motion.timeAt(q[0], q[1]) - time)
              * square
              / (square + q[0] * dy - q[1] * dx);
      time += change;
      if (Math.abs(time) > 0.51) {
        time = Trigonometry.wrap(time);
      } else if (!(Math.abs(change) > 0.003)) {
        q[0] -= change * dx;
        q[1] -= change * dy;
        q[2] -= change * dz;
        break;
      }
    }
    return time;
  }
}

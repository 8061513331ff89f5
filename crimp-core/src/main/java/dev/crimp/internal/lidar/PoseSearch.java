package dev.crimp.internal.lidar;

import static dev.crimp.internal.lidar.BeamSample.CONE;

import dev.crimp.internal.sensor.Cloud;
import java.util.Arrays;

/** Finds the motion under which each beam of a sample lies on a cone about the z axis. */
final class PoseSearch {
  private static final int MOVING = Adjustment.RIGID | Adjustment.SPEED | Adjustment.ROLL_AND_PITCH;
  private static final int MOST_STEPS = 14;
  private static final int MAX_COLUMNS = 32;

  /** The most noise that leaves range steps to be seen, in metres. */
  private static final double MOST_NOISE = 0.0008;

  private final BeamSample sample;
  private final Frame frame;
  private final Layout layout;
  private final int stride;

  /** The noise that rounding alone explains. */
  private final double floor;

  /** The column that is the chunk's clock, if a sweep has needed one. */
  Times column;

  /** The time of each row, if the motion has a clock. */
  double[] times = new double[0];

  PoseSearch(BeamSample sample, Frame frame, Layout layout, double lattice, Times column) {
    this.sample = sample;
    this.frame = frame;
    this.layout = layout;
    this.column = column;
    stride = sample.sparse();
    floor = (lattice > 0 ? 0.38 / lattice : 0) + 4e-8 * sample.usualReach();
  }

  /** Returns whether the cones are sharp; the sample then has them and their motion. */
  boolean find() {
    double still = sample.fit(CONE, stride);
    if (still > floor) {
      if (still > MOST_NOISE) {
        sample.move(upright(), stride);
        sample.fit(CONE, stride);
      }
      double rigid = converge(Adjustment.RIGID);
      Motion best = rigid < 0.7 * still ? sample.motion : Motion.NONE;
      best = rigid > floor ? moving(best, Math.min(still, rigid)) : best;
      sample.move(best, 1);
    }
    return sample.fit(CONE, 1) < MOST_NOISE;
  }

  /** Returns a motion with a clock if that does much better. */
  private Motion moving(Motion rigid, double noise) {
    Times found = column.column() >= 0 ? column : clockColumn();
    boolean regular = layout.byFiring || frame.rows % sample.beams == 0;
    if (found.column() < 0 && !regular) {
      return rigid;
    }
    Motion.Clock clock = found.column() >= 0 ? Motion.Clock.COLUMN : Motion.Clock.FIRING;
    double[] byRow = found.of(clock, layout, frame.first);
    Arrays.setAll(sample.times, i -> byRow[sample.rows[i]]);
    sample.move(new Motion(clock, rigid.parameters()), stride);
    sample.fit(CONE, stride);
    if (!(converge(MOVING) < 0.6 * noise)) {
      return rigid;
    }
    column = found;
    times = byRow;
    return sample.motion;
  }

  private double converge(int unknowns) {
    for (int step = 0, idle = 0;
        step < MOST_STEPS && idle < 2 && sample.noise[CONE] > floor / 4;
        step++) {
      double before = sample.noise[CONE];
      sample.adjust(unknowns, CONE, stride);
      idle += sample.noise[CONE] < 0.85 * before ? 0 : sample.noise[CONE] < MOST_NOISE ? 2 : 1;
    }
    return sample.noise[CONE];
  }

  /** Goes on with what the steps of range and azimuth say. */
  void refine(int last) {
    boolean moving = sample.motion.clock != Motion.Clock.NONE;
    int unknowns =
        !moving
            ? Adjustment.RIGID
            : MOVING | Adjustment.BEND | (last == BeamSample.AZIMUTH ? Adjustment.YAW : 0);
    if (!sample.motion.isNone()) {
      sample.adjust(unknowns, last, 1);
    }
  }

  /** Returns a tilt to the axis that the rings turn about, if that is far from z. */
  private Motion upright() {
    double[] axis = new double[3];
    for (int beam = 0; beam < sample.beams; beam++) {
      for (int i = sample.starts[beam]; i + 2 < sample.starts[beam + 1]; i += 2) {
        double[] a = sample.point(i);
        double[] b = sample.point(i + 2);
        double size =
            (sample.reaches[i] + Math.abs(a[2])) * (sample.reaches[i + 2] + Math.abs(b[2]));
        for (int k = 0; k < 3; k++) {
          axis[k] += (a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3]) / size;
        }
      }
    }
    double sign = axis[2] < 0 ? -1 : 1;
    double aboutX = Trigonometry.atan2(-sign * axis[1], sign * axis[2]);
    double aboutY =
        Trigonometry.atan2(sign * axis[0], Math.sqrt(axis[1] * axis[1] + axis[2] * axis[2]));
    return Math.abs(aboutX) + Math.abs(aboutY) > 0.3
        ? Motion.NONE.tilted(aboutX, aboutY)
        : Motion.NONE;
  }

  /** Returns the first column that rises along the beams. */
  private Times clockColumn() {
    Cloud cloud = frame.cloud;
    for (int column = 0; column < Math.min(MAX_COLUMNS, cloud.schema().fields().size()); column++) {
      if (cloud.isNumbers(column) && !cloud.axes().contains(column)) {
        Times times = new Times(column, cloud.type(column), cloud.words(column));
        int rising = 0;
        int tried = 0;
        for (int beam = 0; beam < sample.beams; beam += stride) {
          for (int i = sample.starts[beam]; i + 2 < sample.starts[beam + 1]; i += 2, tried++) {
            rising +=
                times.between(frame.first + sample.rows[i], frame.first + sample.rows[i + 2]) > 0
                    ? 1
                    : 0;
          }
        }
        if (rising > 0.97 * tried) {
          return times;
        }
      }
    }
    return Times.NONE;
  }
}

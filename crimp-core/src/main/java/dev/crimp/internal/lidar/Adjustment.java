package dev.crimp.internal.lidar;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One Gauss-Newton step for a {@link Motion}. Each observation is a residual in the sensor's frame,
 * and those of one beam may share an unknown line, which is eliminated.
 */
final class Adjustment {
  /** The unknowns: two tilts, two shifts, and then three of speed, of spin and of bend. */
  static final int RIGID = 0xF;

  static final int SPEED = 0x70;
  static final int ROLL_AND_PITCH = 0x180;
  static final int YAW = 0x200;
  static final int BEND = 0x1C00;

  private static final int UNKNOWNS = 13;

  /** The place in a motion of each unknown but the tilts. */
  private static final int[] PARAMETERS = {
    -1,
    -1,
    Motion.SHIFT,
    Motion.SHIFT + 1,
    Motion.SPEED,
    Motion.SPEED + 1,
    Motion.SPEED + 2,
    Motion.SPIN,
    Motion.SPIN + 1,
    Motion.SPIN + 2,
    Motion.BEND,
    Motion.BEND + 1,
    Motion.BEND + 2
  };

  private final Motion motion;
  private final int[] free;

  /** The normal equations of a beam's slope and level, the free unknowns and the residual. */
  private final double[][] normal;

  private final double[] terms;
  private final double[] derivatives = new double[UNKNOWNS];
  private final double[] turned = new double[3];
  private final double[] place = new double[3];

  Adjustment(Motion motion, int unknowns) {
    this.motion = motion;
    free = IntStream.range(0, UNKNOWNS).filter(i -> (unknowns >> i & 1) != 0).toArray();
    terms = new double[free.length + 3];
    normal = new double[terms.length][terms.length];
  }

  /**
   * Adds an observation.
   *
   * @param q the point in the sensor's frame
   * @param g how the residual grows with each of its coordinates
   * @param lever what the slope of the beam's line multiplies
   */
  void add(double[] q, double time, double[] g, double lever, double residual, double weight) {
    motion.spin(g[0], g[1], g[2], time, turned);
    motion.spin(q[0], q[1], q[2], time, place);
    for (int axis = 0; axis < 3; axis++) {
      place[axis] +=
          motion.parameter(Motion.SHIFT + axis)
              + time
                  * (motion.parameter(Motion.SPEED + axis)
                      + time * motion.parameter(Motion.BEND + axis));
      derivatives[4 + axis] = time * turned[axis];
      derivatives[10 + axis] = time * time * turned[axis];
    }
    derivatives[0] = place[1] * turned[2] - place[2] * turned[1];
    derivatives[1] = place[2] * turned[0] - place[0] * turned[2];
    derivatives[2] = turned[0];
    derivatives[3] = turned[1];
    motion.spin(
        q[1] * g[2] - q[2] * g[1],
        q[2] * g[0] - q[0] * g[2],
        q[0] * g[1] - q[1] * g[0],
        time / 2,
        turned);
    for (int axis = 0; axis < 3; axis++) {
      derivatives[7 + axis] = time * turned[axis];
    }
    terms[0] = lever;
    terms[1] = 1;
    for (int i = 0; i < free.length; i++) {
      terms[2 + i] = derivatives[free[i]];
    }
    terms[terms.length - 1] = residual;
    for (int i = 0; i < terms.length - 1; i++) {
      double scaled = weight * terms[i];
      double[] row = normal[i];
      for (int j = i; j < terms.length; j++) {
        row[j] += scaled * terms[j];
      }
    }
  }

  /** Lets a line explain what it can of the observations since the last call. */
  void endBeam() {
    for (int pivot = 0; pivot < 2; pivot++) {
      normal[pivot][pivot] *= 1 + 1e-9;
    }
    for (int pivot = 0; pivot < 2; pivot++) {
      eliminate(pivot);
      Arrays.fill(normal[pivot], 0);
    }
  }

  private void eliminate(int pivot) {
    for (int i = pivot + 1; i < terms.length - 1 && normal[pivot][pivot] > 0; i++) {
      double factor = normal[pivot][i] / normal[pivot][pivot];
      for (int j = i; j < terms.length; j++) {
        normal[i][j] -= factor * normal[pivot][j];
      }
    }
  }

  /** Returns the better motion, or the same if the observations say nothing. */
  Motion solve() {
    int last = terms.length - 1;
    for (int pivot = 2; pivot < last; pivot++) {
      normal[pivot][pivot] *= 1 + 1e-9;
    }
    for (int pivot = 2; pivot < last; pivot++) {
      eliminate(pivot);
    }
    double[] changes = new double[UNKNOWNS];
    double[] parameters = motion.parameters();
    for (int i = last - 1; i >= 2; i--) {
      double rest = normal[i][last];
      for (int j = i + 1; j < last; j++) {
        rest -= normal[i][j] * changes[free[j - 2]];
      }
      double change = normal[i][i] > 0 ? rest / normal[i][i] : 0;
      if (!(Math.abs(change) < 1e9)) {
        return motion;
      }
      changes[free[i - 2]] = change;
      if (PARAMETERS[free[i - 2]] >= 0) {
        parameters[PARAMETERS[free[i - 2]]] += change;
      }
    }
    return new Motion(motion.clock, parameters).tilted(changes[0], changes[1]);
  }
}

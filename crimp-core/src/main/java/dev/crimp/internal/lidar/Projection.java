package dev.crimp.internal.lidar;

import static dev.crimp.internal.lidar.Recipe.single;

import java.util.Arrays;

/**
 * Turns the counts of one beam at a time into points in the sensor's frame, as its driver would.
 */
final class Projection {
  private static final int MAX_TABLED = 1 << 16;

  final Rig rig;

  private final double[][] points = new double[3][0];
  private final Recipe recipe;

  /** The cosine and sine of each azimuth count that has been met, if such a table pays. */
  private final double[] table;

  /** Takes about how many points there will be. */
  Projection(Rig rig, int total) {
    this.rig = rig;
    recipe = rig.recipe();
    boolean tabled = rig.turn() <= MAX_TABLED && rig.turn() < 16L * total;
    table = new double[tabled ? 2 * rig.turn() : 0];
  }

  /** Returns x, y and z of some points, in arrays that the next call fills again. */
  double[][] make(int beam, int[] azimuths, int[] ranges, int from, int count) {
    if (points[0].length < count) {
      Arrays.setAll(points, axis -> new double[count + count / 8]);
    }
    Rig.Beam line = rig.beams().get(beam);
    directions(line.phase(), azimuths, from, count);
    double[] z = points[2];
    for (int i = 0; i < count; i++) {
      z[i] = recipe.range().of(ranges[from + i], rig.step());
    }
    switch (recipe.product()) {
      case EXACT -> exact(line, count);
      case SINGLE_FACTORS -> {
        roundDirections(count);
        exact(line, count);
      }
      case STEPS -> steps(line, count);
      case STEPS_THEN_OFFSET -> stepsThenOffset(line, count);
      case DIRECTION -> alongDirections(line, 1, count);
      case SCALED_DIRECTION -> {
        for (int i = 0; i < count; i++) {
          z[i] = ranges[from + i];
        }
        alongDirections(line, rig.step(), count);
      }
    }
    orient(count);
    return points;
  }

  /** Leaves the cosine of each point's azimuth in x, and its sine in y. */
  private void directions(double degrees, int[] azimuths, int from, int count) {
    int turn = rig.turn();
    double unit = Trigonometry.TURN / turn;
    int shift = recipe.shift(degrees, turn);
    Recipe.Sum sum = recipe.sum();
    double phase = sum == Recipe.Sum.COUNTS ? 0 : degrees * Trigonometry.DEGREE;
    double cosPhase = Trigonometry.cos(phase);
    double sinPhase = Trigonometry.sin(phase);
    double[] x = points[0];
    double[] y = points[1];
    for (int i = 0, wholeTurns = 0; i < count; i++) {
      // A division is needed only where the counts pass into another turn.
      int own = azimuths[from + i] + shift - wholeTurns;
      if (own < 0 || own >= turn) {
        own = Math.floorMod(azimuths[from + i] + shift, turn);
        wholeTurns = azimuths[from + i] + shift - own;
      }
      double cos = table.length == 0 ? 0 : table[2 * own];
      double sin = table.length == 0 ? 0 : table[2 * own + 1];
      if (cos == 0 && sin == 0) {
        double angle = recipe.azimuth().of(own, unit);
        cos = Trigonometry.cos(angle);
        sin = Trigonometry.sin(angle);
        if (table.length > 0) {
          table[2 * own] = cos;
          table[2 * own + 1] = sin;
        }
      }
      if (sum == Recipe.Sum.FORMULAS) {
        x[i] = (float) cos * (float) cosPhase - (float) sin * (float) sinPhase;
        y[i] = (float) sin * (float) cosPhase + (float) cos * (float) sinPhase;
      } else {
        double c = cos * cosPhase - sin * sinPhase;
        double s = sin * cosPhase + cos * sinPhase;
        double error =
            sum == Recipe.Sum.ROUNDED ? recipe.sumError(recipe.azimuth().of(own, unit), phase) : 0;
        x[i] = c - error * s;
        y[i] = s + error * c;
      }
    }
  }

  private void roundDirections(int count) {
    for (int i = 0; i < count; i++) {
      points[0][i] = single(points[0][i]);
      points[1][i] = single(points[1][i]);
    }
  }

  private void exact(Rig.Beam line, int count) {
    double[] x = points[0];
    double[] y = points[1];
    double[] z = points[2];
    for (int i = 0; i < count; i++) {
      double cos = x[i];
      double reach = z[i] * line.cos() + line.forward();
      x[i] = reach * cos - line.side() * y[i];
      y[i] = reach * y[i] + line.side() * cos;
      z[i] = z[i] * line.sin() + line.up();
    }
  }

  private void steps(Rig.Beam line, int count) {
    double[] x = points[0];
    double[] y = points[1];
    double[] z = points[2];
    float side = (float) line.side();
    for (int i = 0; i < count; i++) {
      float cos = (float) x[i];
      float sin = (float) y[i];
      float reach = (float) (z[i] * line.cos()) + (float) line.forward();
      x[i] = reach * cos - side * sin;
      y[i] = reach * sin + side * cos;
      z[i] = (float) (z[i] * line.sin()) + (float) line.up();
    }
  }

  private void stepsThenOffset(Rig.Beam line, int count) {
    double[] x = points[0];
    double[] y = points[1];
    double[] z = points[2];
    for (int i = 0; i < count; i++) {
      double cos = x[i];
      double sin = y[i];
      float reach = (float) (z[i] * line.cos());
      x[i] = reach * (float) cos + (float) (line.forward() * cos - line.side() * sin);
      y[i] = reach * (float) sin + (float) (line.forward() * sin + line.side() * cos);
      z[i] = (float) (z[i] * line.sin()) + (float) line.up();
    }
  }

  private void alongDirections(Rig.Beam line, double scale, int count) {
    double[] x = points[0];
    double[] y = points[1];
    double[] z = points[2];
    double flat = line.cos() * scale;
    float rise = (float) (line.sin() * scale);
    for (int i = 0; i < count; i++) {
      double cos = x[i];
      double sin = y[i];
      float range = (float) z[i];
      x[i] = range * (float) (flat * cos) + (float) (line.forward() * cos - line.side() * sin);
      y[i] = range * (float) (flat * sin) + (float) (line.forward() * sin + line.side() * cos);
      z[i] = range * rise + (float) line.up();
    }
  }

  /** Turns by the recipe's quadrants, and mirrors y for a head that spins the other way. */
  private void orient(int count) {
    int quadrant = recipe.quadrant();
    if (quadrant % 2 == 1) {
      double[] x = points[0];
      points[0] = points[1];
      points[1] = x;
    }
    negate(points[0], quadrant == 1 || quadrant == 2 ? count : 0);
    negate(points[1], (quadrant >= 2) != (rig.spin() < 0) ? count : 0);
  }

  private static void negate(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = -values[i];
    }
  }
}

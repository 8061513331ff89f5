package dev.crimp.internal.cloud;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.BatchMemory;
import java.util.Arrays;

/**
 * Predicts x and y of a spinning lidar. A point has one unknown, its range: its direction is that
 * of its neighbour along the line, turned by one step. So the larger of the two coordinates is
 * predicted from the neighbour, and the smaller then follows almost for free.
 */
final class Ray {
  private final PlaneQuantiser quantiser;
  private final Neighbours neighbours;
  private final int[] along;
  private final int[] across;

  /** The turn from one point of a line to the next, in radians. */
  private final double step;

  /** Whether to turn as the neighbour across has just turned, which follows an uneven motor. */
  private final boolean following;

  // The turned neighbour of the current row.
  private double turnedX;
  private double turnedY;

  private Ray(PlaneQuantiser quantiser, Neighbours neighbours, double step, boolean following) {
    this.quantiser = quantiser;
    this.neighbours = neighbours;
    this.step = step;
    this.following = following;
    along = neighbours.along();
    across = neighbours.across();
  }

  /** A ray predictor, and the bits a point that it leaves of x and y. */
  record Fit(Ray ray, double bits) {}

  /** Fits to two planes on the same quantiser. */
  static Fit fit(QuantisedPlane x, QuantisedPlane y, Probe probe) {
    double step = usualStep(x.reals(), y.reals(), probe);
    Fit best = new Ray(x.quantiser(), probe.neighbours, step, false).tryOn(x, y, probe);
    if (probe.neighbours.lines.kind() == Lines.Kind.SINGLE) {
      return best;
    }
    Fit following = new Ray(x.quantiser(), probe.neighbours, step, true).tryOn(x, y, probe);
    return following.bits < best.bits ? following : best;
  }

  /** Returns the mean of the middle half of the turns. */
  private static double usualStep(double[] x, double[] y, Probe probe) {
    double[] turns = new double[probe.rows.length];
    for (int i = 0; i < turns.length; i++) {
      int row = probe.rows[i];
      int a = probe.neighbours.along()[row];
      double dot = x[a] * x[row] + y[a] * y[row];
      double tangent = dot > 0 ? (x[a] * y[row] - y[a] * x[row]) / dot : 0;
      turns[i] =
          (tangent - tangent * tangent * tangent / 3)
              / Math.max(1, steps(probe.neighbours.lines, row, a));
    }
    Arrays.sort(turns);
    double sum = 0;
    int from = turns.length / 4;
    for (int i = from; i < turns.length - from; i++) {
      sum += turns[i];
    }
    double mean = sum / (turns.length - 2 * from);
    return Double.isFinite(mean) ? mean : 0;
  }

  /**
   * Missing points keep their rows, so on a regular quantiser the steps since a neighbour are
   * known.
   */
  private static int steps(Lines lines, int row, int neighbour) {
    return switch (lines.kind()) {
      case ROWS -> row - neighbour;
      case TURNS -> (row - neighbour) / lines.parameter();
      default -> 1;
    };
  }

  private Fit tryOn(QuantisedPlane x, QuantisedPlane y, Probe probe) {
    long[] major = new long[probe.rows.length];
    long[] minor = new long[probe.rows.length];
    for (int i = 0; i < major.length; i++) {
      residuals(x, y, probe.rows[i], major, minor, i);
    }
    return new Fit(this, probe.bits(major) + probe.bits(minor) + x.extraBits() + y.extraBits());
  }

  /** Sets the turned neighbour, and returns whether x is its larger coordinate. */
  private boolean turn(double[] x, double[] y, int row) {
    int a = along[row];
    int steps = steps(neighbours.lines, row, a);
    double angle = step * steps;
    double square = angle * angle;
    double cosine = 1 - square * (0.5 - square * (1.0 / 24));
    double sine = angle * (1 - square * (1.0 / 6 - square * (1.0 / 120)));
    if (following) {
      // Where the neighbour across was when this line had its last point.
      int c = across[row];
      int then = across[a];
      if (neighbours.lines.interleaved() ? neighbours.sameKey(c, then) : then == along[c]) {
        double dot = x[then] * x[c] + y[then] * y[c];
        double cross = x[then] * y[c] - y[then] * x[c];
        double length = Math.sqrt(dot * dot + cross * cross);
        cosine = length > 0 ? dot / length : cosine;
        sine = length > 0 ? cross / length : sine;
      }
    }
    turnedX = x[a] * cosine - y[a] * sine;
    turnedY = x[a] * sine + y[a] * cosine;
    return Math.abs(turnedX) >= Math.abs(turnedY);
  }

  private long predictMajor(boolean xIsMajor) {
    return quantiser.nearest(xIsMajor ? turnedX : turnedY);
  }

  private long predictMinor(boolean xIsMajor, double major) {
    double slope = xIsMajor ? turnedY / turnedX : turnedX / turnedY;
    return quantiser.nearest(Double.isNaN(slope) ? 0 : major * slope);
  }

  private void residuals(
      QuantisedPlane x, QuantisedPlane y, int row, long[] major, long[] minor, int index) {
    boolean xIsMajor = turn(x.reals(), y.reals(), row);
    QuantisedPlane larger = xIsMajor ? x : y;
    major[index] = larger.integers()[row] - predictMajor(xIsMajor);
    minor[index] = (xIsMajor ? y : x).integers()[row] - predictMinor(xIsMajor, larger.reals()[row]);
  }

  /** Stores the two residuals of each row that takes part. */
  void residuals(QuantisedPlane x, QuantisedPlane y, long[] major, long[] minor) {
    for (int row = 0; row < neighbours.rows; row++) {
      if (!neighbours.leftOut()[row]) {
        residuals(x, y, row, major, minor, row);
      }
    }
  }

  /** Turns the major residuals into the integers of x and the minor ones into those of y. */
  void restore(long[] major, long[] minor) {
    double[] x = BatchMemory.doubles(neighbours.rows + 1);
    double[] y = BatchMemory.doubles(neighbours.rows + 1);
    for (int row = 0; row < neighbours.rows; row++) {
      if (!neighbours.leftOut()[row]) {
        boolean xIsMajor = turn(x, y, row);
        long larger = major[row] + predictMajor(xIsMajor);
        long smaller = minor[row] + predictMinor(xIsMajor, quantiser.real(larger));
        major[row] = xIsMajor ? larger : smaller;
        minor[row] = xIsMajor ? smaller : larger;
        x[row] = quantiser.real(major[row]);
        y[row] = quantiser.real(minor[row]);
      }
    }
  }

  void write(ByteWriter out) {
    out.i64(Double.doubleToRawLongBits(step));
    out.u8(following ? 1 : 0);
  }

  static Ray read(ByteReader in, PlaneQuantiser quantiser, Neighbours neighbours) {
    return new Ray(
        quantiser,
        neighbours,
        Double.longBitsToDouble(in.i64()),
        in.count("the kind of a ray's turn", 1) == 1);
  }
}

package dev.crimp.internal.lidar;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import java.util.Arrays;

/**
 * What was done to a sweep's points after the driver made them: a correction for the sensor's
 * movement, which grows with each point's time, and then a rigid transform.
 */
final class Motion {
  /** Where three numbers start in {@link #parameters}. */
  static final int SHIFT = 0;

  static final int SPIN = 3;
  static final int SPEED = 6;
  static final int BEND = 9;

  /** A rotation matrix, row by row. */
  static final int MATRIX = 12;

  private static final int SIZE = MATRIX + 9;
  private static final double[] AT_REST = new double[SIZE];

  static {
    for (int axis = 0; axis < 3; axis++) {
      AT_REST[MATRIX + 4 * axis] = 1;
    }
  }

  static final Motion NONE = new Motion(Clock.NONE, AT_REST);

  /** What tells a point's time. A clock's place here is its code in files. */
  enum Clock {
    NONE,
    /** Its own azimuth in turns, once it is rounded to the sweep's lattice. */
    AZIMUTH,
    /** The number of its firing. */
    FIRING,
    /** A column of the cloud. */
    COLUMN
  }

  final Clock clock;
  private final double[] parameters;
  private final boolean rigid;

  Motion(Clock clock, double[] parameters) {
    this.clock = clock;
    this.parameters = parameters;
    rigid =
        !Arrays.equals(parameters, SHIFT, SPIN, AT_REST, SHIFT, SPIN)
            || !Arrays.equals(parameters, MATRIX, SIZE, AT_REST, MATRIX, SIZE);
  }

  /** Returns the azimuth of a point in turns, which is its time by {@link Clock#AZIMUTH}. */
  static double timeAt(double x, double y) {
    return Trigonometry.atan2(y, x) * (1 / Trigonometry.TURN);
  }

  double[] parameters() {
    return parameters.clone();
  }

  double parameter(int index) {
    return parameters[index];
  }

  boolean isNone() {
    return clock == Clock.NONE && !rigid;
  }

  /** Moves points from the sensor's frame to the cloud's. */
  void apply(double[][] points, double[] times, int count) {
    double[] p = parameters;
    double[] x = points[0];
    double[] y = points[1];
    double[] z = points[2];
    double[] v = new double[3];
    for (int i = 0; clock != Clock.NONE && i < count; i++) {
      double time = times[i];
      spin(x[i], y[i], z[i], time, v);
      x[i] = v[0] + time * (p[SPEED] + time * p[BEND]);
      y[i] = v[1] + time * (p[SPEED + 1] + time * p[BEND + 1]);
      z[i] = v[2] + time * (p[SPEED + 2] + time * p[BEND + 2]);
    }
    for (int i = 0; rigid && i < count; i++) {
      double a = x[i] + p[SHIFT];
      double b = y[i] + p[SHIFT + 1];
      double c = z[i] + p[SHIFT + 2];
      x[i] = p[MATRIX] * a + p[MATRIX + 1] * b + p[MATRIX + 2] * c;
      y[i] = p[MATRIX + 3] * a + p[MATRIX + 4] * b + p[MATRIX + 5] * c;
      z[i] = p[MATRIX + 6] * a + p[MATRIX + 7] * b + p[MATRIX + 8] * c;
    }
  }

  /** Stores where a point of the cloud lay in the sensor's frame. */
  void undo(double x, double y, double z, double time, double[] into) {
    double[] p = parameters;
    double a = rigid ? p[MATRIX] * x + p[MATRIX + 3] * y + p[MATRIX + 6] * z - p[SHIFT] : x;
    double b = rigid ? p[MATRIX + 1] * x + p[MATRIX + 4] * y + p[MATRIX + 7] * z - p[SHIFT + 1] : y;
    double c = rigid ? p[MATRIX + 2] * x + p[MATRIX + 5] * y + p[MATRIX + 8] * z - p[SHIFT + 2] : z;
    spin(
        a - time * (p[SPEED] + time * p[BEND]),
        b - time * (p[SPEED + 1] + time * p[BEND + 1]),
        c - time * (p[SPEED + 2] + time * p[BEND + 2]),
        -time,
        into);
  }

  /** Rodrigues' formula, with series that are exact to the last bits up to a tenth of a radian. */
  void spin(double x, double y, double z, double time, double[] into) {
    double a = time * parameters[SPIN];
    double b = time * parameters[SPIN + 1];
    double c = time * parameters[SPIN + 2];
    double square = a * a + b * b + c * c;
    double first = 1 - square * (1.0 / 6 - square * (1.0 / 120 - square * (1.0 / 5040)));
    double second = 0.5 - square * (1.0 / 24 - square * (1.0 / 720 - square * (1.0 / 40_320)));
    double u = b * z - c * y;
    double v = c * x - a * z;
    double w = a * y - b * x;
    into[0] = x + first * u + second * (b * w - c * v);
    into[1] = y + first * v + second * (c * u - a * w);
    into[2] = z + first * w + second * (a * v - b * u);
  }

  /** Returns this with the sensor's frame tilted about its x and y axes. */
  Motion tilted(double aboutX, double aboutY) {
    double[] p = parameters();
    double[] angles = {aboutX, aboutY};
    for (int axis = 0; axis < angles.length; axis++) {
      double cos = Trigonometry.cos(angles[axis]);
      double sin = Trigonometry.sin(angles[axis]);
      for (int row = MATRIX; row < SIZE; row += 3) {
        double first = p[row + (axis + 1) % 3];
        double second = p[row + (axis + 2) % 3];
        p[row + (axis + 1) % 3] = cos * first + sin * second;
        p[row + (axis + 2) % 3] = cos * second - sin * first;
      }
    }
    return new Motion(clock, p);
  }

  String describe() {
    return (clock == Clock.NONE ? "" : ", motion") + (rigid ? ", transform" : "");
  }

  @SuppressWarnings("EnumOrdinal") // The golden files pin the order.
  void write(ByteWriter out) {
    out.u8(clock.ordinal());
    int stated = 0;
    for (int i = 0; i < SIZE; i++) {
      stated |= Double.compare(parameters[i], AT_REST[i]) == 0 ? 0 : 1 << i;
    }
    out.varint(stated);
    for (int i = 0; i < SIZE; i++) {
      if ((stated & (1 << i)) != 0) {
        out.i64(Double.doubleToLongBits(parameters[i]));
      }
    }
  }

  static Motion read(ByteReader in) {
    Clock clock = Recipe.oneOf(Clock.values(), in);
    int stated = in.count("the set of a motion's parameters", (1 << SIZE) - 1);
    double[] parameters = AT_REST.clone();
    for (int i = 0; i < SIZE; i++) {
      if ((stated & (1 << i)) != 0) {
        parameters[i] = Rig.finite(in.i64(), in);
      }
    }
    return new Motion(clock, parameters);
  }
}

package dev.crimp.internal.lidar;

/**
 * Sine, cosine and arctangent from the four basic operations alone, so that every machine gives the
 * same bits. Each is within about 1e-13 of the truth.
 */
final class Trigonometry {
  static final double TURN = 2 * Math.PI;
  static final double DEGREE = Math.PI / 180;

  private static final int KNOTS = 32;
  private static final double[] ARCTANGENTS = new double[KNOTS + 1];

  static {
    for (int i = 1; i <= KNOTS; i++) {
      ARCTANGENTS[i] =
          ARCTANGENTS[i - 1] + smallArctangent(KNOTS / (KNOTS * KNOTS + i * (i - 1.0)));
    }
  }

  private Trigonometry() {}

  static double sin(double radians) {
    return sine(radians, 0);
  }

  static double cos(double radians) {
    return sine(radians, 1);
  }

  private static double sine(double radians, int quartersAhead) {
    double quarters = Math.floor(radians * (4 / TURN) + 0.5);
    double x = radians - quarters * (TURN / 4);
    double s = x * x;
    int quadrant = (int) quarters + quartersAhead;
    double value;
    if ((quadrant & 1) == 0) {
      double tail = 1.0 / 362_880 - s * (1.0 / 39_916_800 - s * (1.0 / 6_227_020_800L));
      value = x * (1 - s * (1.0 / 6 - s * (1.0 / 120 - s * (1.0 / 5040 - s * tail))));
    } else {
      double tail = 1.0 / 3_628_800 - s * (1.0 / 479_001_600 - s * (1.0 / 87_178_291_200L));
      value = 1 - s * (0.5 - s * (1.0 / 24 - s * (1.0 / 720 - s * (1.0 / 40_320 - s * tail))));
    }
    return (quadrant & 2) == 0 ? value : -value;
  }

  /** Returns the angle of a vector, from minus to plus half a turn; 0 if it has none. */
  static double atan2(double y, double x) {
    double ax = Math.abs(x);
    double ay = Math.abs(y);
    double ratio = ay > ax ? ax / ay : ay / ax;
    if (!(ratio <= 1)) {
      return 0;
    }
    int knot = (int) (ratio * KNOTS + 0.5);
    double near = knot * (1.0 / KNOTS);
    double angle = ARCTANGENTS[knot] + smallArctangent((ratio - near) / (1 + ratio * near));
    angle = ay > ax ? TURN / 4 - angle : angle;
    angle = x < 0 ? TURN / 2 - angle : angle;
    return y < 0 ? -angle : angle;
  }

  private static double smallArctangent(double x) {
    double s = x * x;
    return x * (1 - s * (1.0 / 3 - s * (1.0 / 5 - s * (1.0 / 7))));
  }

  /** Returns the nearest whole number, and of two the greater. */
  static double round(double value) {
    return Math.floor(value + 0.5);
  }

  /** Returns how far a value lies from the nearest whole number. */
  static double wrap(double value) {
    return value - round(value);
  }
}

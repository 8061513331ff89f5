package dev.crimp.internal.lidar;

import static dev.crimp.internal.lidar.Trigonometry.DEGREE;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;

/**
 * Where a driver rounds to 32-bit floats on its way from counts to coordinates. The place of each
 * constant in its enum is its code in files.
 *
 * @param origin added to an azimuth count, to give the driver's own
 * @param quadrant the quarter turns from the driver's zero to the x axis
 */
record Recipe(Scaling range, Scaling azimuth, Sum sum, Product product, int origin, int quadrant) {
  static final Recipe PLAIN =
      new Recipe(Scaling.EXACT, Scaling.EXACT, Sum.EXACT, Product.EXACT, 0, 0);

  /** How a count becomes a length or an angle. Those from {@link #DEGREES} on are for angles. */
  enum Scaling {
    EXACT,
    ROUNDED,
    SINGLE,
    DEGREES,
    SINGLE_DEGREES,
    SINGLE_FACTOR;

    double of(int count, double unit) {
      return switch (this) {
        case EXACT -> count * unit;
        case ROUNDED -> single(count * unit);
        case SINGLE -> single(count * single(unit));
        case DEGREES -> single(single(count * single(unit / DEGREE)) * DEGREE);
        case SINGLE_DEGREES -> single(single(count * (unit / DEGREE)) * single(DEGREE));
        case SINGLE_FACTOR -> single(count * single(single(unit / DEGREE) * single(DEGREE)));
      };
    }
  }

  /** How a beam's phase is added to the azimuth. */
  enum Sum {
    EXACT,
    /** By the formulas for the sine and cosine of a sum, in floats. */
    FORMULAS,
    /** The sum of the angles is a float. */
    ROUNDED,
    /** In whole counts, before they become an angle. */
    COUNTS
  }

  /** How range and direction are multiplied. */
  enum Product {
    EXACT,
    /** Only sines and cosines are floats. */
    SINGLE_FACTORS,
    /** Every step is rounded, and offsets are added before the turn. */
    STEPS,
    /** Every step is rounded, and offsets are added last. */
    STEPS_THEN_OFFSET,
    /** The range multiplies a direction of floats. */
    DIRECTION,
    /** The count multiplies a direction of floats that holds the step. */
    SCALED_DIRECTION;

    boolean takesSingleFactors() {
      return this == SINGLE_FACTORS || this == STEPS || this == STEPS_THEN_OFFSET;
    }
  }

  static double single(double value) {
    return (float) value;
  }

  /** Returns the driver's angle for a count of the rig, less the exact one. */
  double angleError(int count, double phase, int turn) {
    double unit = Trigonometry.TURN / turn;
    int own = Math.floorMod(count + shift(phase, turn), turn);
    double angle = azimuth.of(own, unit);
    return angle - own * unit + (sum == Sum.ROUNDED ? sumError(angle, phase * DEGREE) : 0);
  }

  /** Returns what is added to the counts of a beam whose phase is so many degrees. */
  int shift(double phase, int turn) {
    return origin + (sum == Sum.COUNTS ? (int) Trigonometry.round(phase * turn / 360) : 0);
  }

  double sumError(double angle, double phase) {
    return single(angle + (azimuth == Scaling.EXACT ? phase : single(phase))) - (angle + phase);
  }

  Recipe with(Scaling otherRange, Sum otherSum, Product otherProduct) {
    return new Recipe(otherRange, azimuth, otherSum, otherProduct, origin, quadrant);
  }

  @SuppressWarnings("EnumOrdinal") // The golden files pin the order.
  void write(ByteWriter out) {
    out.u8(range.ordinal());
    out.u8(azimuth.ordinal());
    out.u8(sum.ordinal());
    out.u8(product.ordinal());
    out.varint(origin);
    out.u8(quadrant);
  }

  static Recipe read(ByteReader in, int turn) {
    return new Recipe(
        oneOf(Scaling.values(), in),
        oneOf(Scaling.values(), in),
        oneOf(Sum.values(), in),
        oneOf(Product.values(), in),
        in.count("the origin of azimuths", turn - 1),
        in.count("a quadrant", 3));
  }

  static <T> T oneOf(T[] choices, ByteReader in) {
    return choices[in.count("a choice of a lidar's model", choices.length - 1)];
  }
}

package dev.crimp.points.internal.las;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Scaling;
import dev.crimp.points.internal.FloatCast;
import org.jspecify.annotations.Nullable;

/** One coordinate on its way into LAS's 32-bit integers: first surveyed, then stored. */
final class Axis {
  private static final int MAX_PLACES = 9;

  /** What multiplying by a scale and adding an offset can move a double by, in its last places. */
  private static final int NOISE = 2;

  /** How far a float may lie from the decimal that it stands for: 0.1 mm, in metres. */
  private static final double FLOAT_NOISE = 1e-4;

  private final Field field;
  private final @Nullable Scaling given;
  private double least = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;
  private int places;
  private double largestError;

  /** Takes the scaling of a column that already holds stored integers. */
  Axis(Field field, @Nullable Scaling given) {
    this.field = field;
    this.given = given;
  }

  /** Notes the range of some values, and the decimal places that they need. */
  void survey(Column column) {
    double unit = power(places);
    for (double value : FloatCast.doubles(column)) {
      if (!Double.isFinite(value)) {
        throw new CrimpException(
            "column '"
                + field.name()
                + "' has "
                + value
                + ", which LAS cannot hold;"
                + " "
                + Scope.option(
                    "where \"" + field.name() + " > -inf and " + field.name() + " < inf\"")
                + " leaves out such points");
      }
      least = Math.min(least, value);
      most = Math.max(most, value);
      while (places < MAX_PLACES && !same(Math.rint(value * unit) / unit, value)) {
        unit = power(++places);
      }
    }
  }

  private boolean same(double stored, double value) {
    return field.type().valueType() == ValueType.F32
        ? (float) stored == (float) value && Math.abs(stored - value) <= FLOAT_NOISE
        : Math.abs(stored - value) <= NOISE * Math.ulp(value);
  }

  private static double power(int exponent) {
    return Double.parseDouble("1e" + exponent);
  }

  /** Returns the coarsest power of ten that keeps every value, or else the finest that fits. */
  Scaling scaling() {
    if (given != null || least > most) {
      return given != null ? given : new Scaling(1, 0);
    }
    for (int exponent = -places; ; exponent++) {
      for (double offset : new double[] {0, Math.rint(least / 2 + most / 2)}) {
        if (Math.max(most - offset, offset - least) / power(exponent) < Integer.MAX_VALUE) {
          return new Scaling(power(exponent), offset);
        }
      }
    }
  }

  /** Returns the greatest real value that is stored, then the least. */
  double[] bounds() {
    if (least > most) {
      return new double[2];
    }
    Scaling scaling = scaling();
    double one = scaling.real(given != null ? least : steps(scaling, least));
    double other = scaling.real(given != null ? most : steps(scaling, most));
    return new double[] {Math.max(one, other), Math.min(one, other)};
  }

  private static double steps(Scaling scaling, double value) {
    return Math.rint((value - scaling.offset()) / scaling.scale());
  }

  /** Returns the integers to store for a column, once all have been surveyed. */
  Column store(Column column) {
    if (given != null) {
      return column;
    }
    Scaling scaling = scaling();
    double[] values = FloatCast.doubles(column);
    long[] stored = new long[values.length];
    for (int row = 0; row < stored.length; row++) {
      double steps = steps(scaling, values[row]);
      stored[row] = (long) steps;
      if (!same(scaling.real(steps), values[row])) {
        largestError = Math.max(largestError, Math.abs(scaling.real(steps) - values[row]));
      }
    }
    return Column.of(ColumnType.of(ValueType.I32), stored.length, stored, null);
  }

  double largestError() {
    return largestError;
  }
}

package dev.crimp.internal.compare;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.cloud.Resolutions;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Values;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** The largest error of each field that a schema says was rounded. Threads may share it. */
public final class RoundingErrors {
  private static final MathContext SHOWN = new MathContext(4);

  /** Cloudini rounds three times in the float's own type: 1 / step, and a product each way. */
  private static final int CLOUDINI_ULPS = 3;

  private final Schema schema;
  private final int ulps;
  private final double[] steps;
  private final double[] units;
  private final double[] largest;

  /** Allows for a table that may have been through Cloudini. */
  public RoundingErrors(Schema schema) {
    this(schema, CLOUDINI_ULPS);
  }

  /** Allows half a step, and only the one rounding to the float's type that Crimp's own needs. */
  public static RoundingErrors strict(Schema schema) {
    return new RoundingErrors(schema, 1);
  }

  private RoundingErrors(Schema schema, int ulps) {
    this.schema = schema;
    this.ulps = ulps;
    int columns = schema.fields().size();
    steps = new double[columns];
    units = new double[columns];
    largest = new double[columns];
    for (int column = 0; column < columns; column++) {
      steps[column] = Resolutions.recorded(schema, column);
      units[column] = Resolutions.unit(schema, column);
    }
  }

  boolean isRounded(int column) {
    return steps[column] > 0;
  }

  public boolean isLossy() {
    return Arrays.stream(steps).anyMatch(step -> step > 0);
  }

  /**
   * Takes two different words of one type, and returns whether rounding explains the difference.
   */
  synchronized boolean allows(int column, ColumnType type, long found, long wanted) {
    if (steps[column] == 0) {
      return false;
    }
    ValueType kind = type.valueType();
    double error;
    double slack = steps[column] * 1e-9;
    if (kind == ValueType.F32 || kind == ValueType.F64) {
      double value = Values.toDouble(found, kind == ValueType.F32);
      double original = Values.toDouble(wanted, kind == ValueType.F32);
      error = Double.isNaN(value) && Double.isNaN(original) ? 0 : Math.abs(value - original);
      double larger = Math.max(Math.abs(value), Math.abs(original));
      double ulp = kind == ValueType.F32 ? Math.ulp((float) larger) : Math.ulp(larger);
      slack += Double.isNaN(ulp) ? 0 : ulps * ulp;
    } else {
      error =
          Math.abs((double) (found - wanted)) * units[column] / StrictMath.pow(10, type.scale());
    }
    boolean allowed = Double.isFinite(error) && error <= steps[column] / 2 + slack;
    largest[column] = allowed ? Math.max(largest[column], error) : largest[column];
    return allowed;
  }

  /** Takes a batch before and after rounding. */
  public void measure(Batch original, Batch rounded) {
    for (int column = 0; column < steps.length; column++) {
      Column before = original.columns().get(column);
      long[] after = rounded.columns().get(column).values();
      for (int row = 0; steps[column] > 0 && row < before.rows(); row++) {
        if (after[row] != before.values()[row]
            && !before.isNull(row)
            && !allows(column, before.type(), after[row], before.values()[row])) {
          throw new CrimpException(
              "field '" + schema.fields().get(column).name() + "' misses its bound");
        }
      }
    }
  }

  /** Returns the bound that held, in words: a large float may have no value within a step. */
  public synchronized String bound() {
    boolean coarse =
        IntStream.range(0, steps.length).anyMatch(column -> largest[column] > steps[column]);
    return coarse
        ? "within its resolution or the precision of its floats"
        : "within its resolution";
  }

  /** Takes in the errors of another table with the same fields, and returns this. */
  public synchronized RoundingErrors plus(RoundingErrors other) {
    Arrays.setAll(largest, column -> Math.max(largest[column], other.largest[column]));
    return this;
  }

  @Override
  public synchronized String toString() {
    StringJoiner errors = new StringJoiner(", ", "the largest errors are ", "");
    for (int column = 0; column < steps.length; column++) {
      if (steps[column] > 0) {
        String error = new BigDecimal(largest[column], SHOWN).stripTrailingZeros().toPlainString();
        errors.add(schema.fields().get(column).name() + " " + error);
      }
    }
    return errors.setEmptyValue("the largest error is 0").toString();
  }
}

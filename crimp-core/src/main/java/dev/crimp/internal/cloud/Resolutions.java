package dev.crimp.internal.cloud;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.role.Role;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Fact;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Scaling;
import dev.crimp.internal.table.Schema;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The steps that values may be rounded to. Rounding happens before compression, which then keeps
 * the rounded values exactly, so a reader needs to know nothing of it. Immutable.
 *
 * @param coordinates the step of x, y and z, or 0 to keep them
 * @param byField steps of named fields, which come first
 */
public record Resolutions(double coordinates, Map<String, Double> byField) {
  public static final Resolutions NONE = new Resolutions(0, Map.of());

  /** The step of a field. In hexadecimal, since the decimal form differs between JDKs. */
  private static final Fact<Double> STEP =
      Fact.single("resolution.", Double::valueOf, Double::toHexString);

  private static final int DOUBLE_DIGITS = 17;
  private static final double LEAST = 1e-18;
  private static final double GREATEST = 1e18;

  /**
   * Parses settings of the forms {@code R} and {@code FIELD=R}.
   *
   * @throws IllegalArgumentException if a step is no positive number
   */
  public static Resolutions parse(List<String> settings) {
    double coordinates = 0;
    Map<String, Double> byField = new LinkedHashMap<>();
    for (String setting : settings) {
      int equals = setting.lastIndexOf('=');
      double step = new BigDecimal(setting.substring(equals + 1).strip()).doubleValue();
      if (step < LEAST || step > GREATEST) {
        throw new IllegalArgumentException("a step of " + step);
      } else if (equals < 0) {
        coordinates = step;
      } else {
        byField.put(setting.substring(0, equals), step);
      }
    }
    return new Resolutions(coordinates, byField);
  }

  /** Returns the steps that a stored table was rounded to. */
  public static Resolutions recorded(Schema schema) {
    Map<String, Double> byField = new LinkedHashMap<>();
    for (int column = 0; column < schema.fields().size(); column++) {
      if (recorded(schema, column) > 0) {
        byField.put(schema.fields().get(column).name(), recorded(schema, column));
      }
    }
    return new Resolutions(0, byField);
  }

  /** Returns the steps that {@link #apply(Schema)} took from one table's record to another's. */
  public static Resolutions between(Schema original, Schema rounded) {
    Map<String, Double> earlier = recorded(original).byField;
    Map<String, Double> steps = new LinkedHashMap<>(recorded(rounded).byField);
    steps.replaceAll((field, sum) -> addend(earlier.getOrDefault(field, 0.0), sum));
    return new Resolutions(0, steps);
  }

  /** A step is asked for in decimal, so it is the shortest one that gives the sum. */
  private static double addend(double earlier, double sum) {
    for (int digits = 1; earlier > 0 && earlier < sum && digits <= DOUBLE_DIGITS; digits++) {
      double step = new BigDecimal(sum - earlier, new MathContext(digits)).doubleValue();
      if (earlier + step == sum) {
        return step;
      }
    }
    return earlier < sum ? sum - earlier : sum;
  }

  /** Returns the step that a stored field was rounded to, or 0 if it is exact. */
  public static double recorded(Schema schema, int column) {
    return usable(schema.facts().get(STEP.of(schema.fields().get(column).name()), 0.0), 0);
  }

  /** Returns what one unit of an integer coordinate stands for, as in LAS; 1 if nothing is said. */
  public static double unit(Schema schema, int column) {
    Scaling scaling = schema.facts().get(Scaling.FACT.of(schema.fields().get(column).name()));
    return scaling == null ? 1 : usable(scaling.scale(), 1);
  }

  private static double usable(double stated, double fallback) {
    double value = Math.abs(stated);
    return value >= LEAST && value <= GREATEST ? value : fallback;
  }

  public boolean isEmpty() {
    return coordinates == 0 && byField.isEmpty();
  }

  /** Returns the step of a field, or 0 if it stays exact. */
  public double step(String field) {

    return byField.getOrDefault(field, isAxis(field) ? coordinates : 0);
  }

  /** Refuses a setting that names no field of this table, or one that cannot be rounded. */
  public void check(Schema schema) {
    if (coordinates > 0 && schema.fields().stream().noneMatch(f -> isAxis(f.name()))) {
      throw new CrimpException(
          "it has no x, y or z to round; name a field, as in "
              + Scope.option("resolution FIELD=R"));
    }
    for (String name : byField.keySet()) {
      Field field =
          schema.fields().stream().filter(f -> f.name().equals(name)).findFirst().orElse(null);
      if (field == null && schema.fields().stream().anyMatch(f -> liesIn(name, f))) {
        throw new CrimpException(
            "'"
                + name
                + "' lies in a nested column, and can be rounded only once "
                + Scope.option("columns")
                + " has taken it out");
      } else if (field == null) {
        throw new CrimpException("it has no field '" + name + "' to round");
      } else if (!isRoundable(field)) {
        throw new CrimpException(
            "field '"
                + name
                + "' is "
                + (Role.PACKED_COLOUR.isOf(field) ? "packed colour" : field.type())
                + " and cannot be rounded");
      }
    }
  }

  private static boolean liesIn(String path, Field column) {
    return column.type().valueType().isNested() && path.startsWith(column.name() + ".");
  }

  public static boolean isAxis(String field) {
    return Role.X.isCalled(field) || Role.Y.isCalled(field) || Role.Z.isCalled(field);
  }

  private static boolean isRoundable(Field field) {
    ValueType type = field.type().valueType();
    return !Role.PACKED_COLOUR.isOf(field)
        && (type == ValueType.F32
            || type == ValueType.F64
            || type == ValueType.DECIMAL
            || type.isInteger());
  }

  /** Returns the schema with the steps on record. Steps of an earlier rounding add to them. */
  public Schema apply(Schema schema) {
    Schema rounded = schema;
    for (int column = 0; column < schema.fields().size(); column++) {
      Field field = schema.fields().get(column);
      double step = step(field.name());
      if (step > 0 && isRoundable(field)) {
        double earlier = recorded(schema, column);
        rounded = rounded.with(STEP.of(field.name()), earlier == step ? step : earlier + step);
      }
    }
    return rounded;
  }

  /** Returns how {@link #apply} rounds the plain values of each field; null where it does not. */
  public @Nullable Rounding[] roundings(Schema schema) {
    @Nullable Rounding[] roundings = new Rounding[schema.fields().size()];
    for (int i = 0; i < roundings.length; i++) {
      Field field = schema.fields().get(i);
      double step = step(field.name());
      roundings[i] =
          step > 0 && isRoundable(field) ? new Rounding(field.type(), step, unit(schema, i)) : null;
    }
    return roundings;
  }

  /** Returns the batch with its values rounded. Any thread may call this. */
  public Batch apply(Schema schema, Batch batch) {
    List<Column> columns = new ArrayList<>(batch.columns());
    for (int i = 0; i < columns.size(); i++) {
      Field field = schema.fields().get(i);
      double step = step(field.name());
      if (step > 0 && isRoundable(field)) {
        columns.set(i, Rounding.of(columns.get(i), step, unit(schema, i)));
      }
    }
    return batch.roundedTo(columns);
  }
}

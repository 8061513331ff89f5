package dev.crimp.internal.table;

import dev.crimp.internal.platform.Arithmetic;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How the integers of a column become real values, as LAS coordinates do. */
public record Scaling(double scale, double offset) {
  /** A fact about a field. In hexadecimal, since the decimal form differs between JDKs. */
  public static final Fact<Scaling> FACT = fact("scale.", "offset.");

  /** Tells a filter how a field's doubles were computed. It is never stored. */
  public static final Fact<Scaling> APPLIED = fact("applied-scale.", "applied-offset.");

  private static Fact<Scaling> fact(String scaleKey, String offsetKey) {
    return new Fact<>(
        List.of(scaleKey, offsetKey),
        texts ->
            new Scaling(
                Arithmetic.parseDouble(texts.get(0)),
                texts.get(1).isEmpty() ? 0 : Arithmetic.parseDouble(texts.get(1))),
        scaling -> List.of(Double.toHexString(scaling.scale), Double.toHexString(scaling.offset)));
  }

  /** Returns the scaling that a schema states for a column, or null if it has no usable one. */
  public static @Nullable Scaling of(Schema schema, Field field) {
    Scaling scaling = schema.facts().get(FACT.of(field.name()));
    return scaling != null
            && field.type().valueType().isInteger()
            && scaling.scale != 0
            && Double.isFinite(scaling.real(1))
        ? scaling
        : null;
  }

  public double real(double stored) {
    return stored * scale + offset;
  }

  /**
   * Bounds how far {@link #real} lands from a point of the grid, through the rounding of the scale,
   * the offset, their product and sum, and the point itself. It never reaches the next point.
   */
  public double error(double point) {
    return Math.min(Math.abs(scale) / 4, 0x1p-50 * (Math.abs(point) + Math.abs(offset)));
  }

  /** Returns a scaling whose {@link #error} serves the values of both. */
  public Scaling covering(Scaling other) {
    return new Scaling(
        Math.min(Math.abs(scale), Math.abs(other.scale)),
        Math.max(Math.abs(offset), Math.abs(other.offset)));
  }
}

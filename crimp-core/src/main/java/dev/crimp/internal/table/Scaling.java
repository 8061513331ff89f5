package dev.crimp.internal.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** How the integers of a column become real values, as LAS coordinates do. */
public record Scaling(double scale, double offset) {
  /** A fact about a field. In hexadecimal, since the decimal form differs between JDKs. */
  public static final Fact<Scaling> FACT =
      new Fact<>(
          List.of("scale.", "offset."),
          texts ->
              new Scaling(
                  Double.parseDouble(texts.get(0)),
                  texts.get(1).isEmpty() ? 0 : Double.parseDouble(texts.get(1))),
          scaling ->
              List.of(Double.toHexString(scaling.scale), Double.toHexString(scaling.offset)));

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
}

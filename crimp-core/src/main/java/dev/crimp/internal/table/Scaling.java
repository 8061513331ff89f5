package dev.crimp.internal.table;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How the integers of a column become real values, as LAS coordinates do. */
public record Scaling(double scale, double offset) {
  private static final String SCALE = "scale.";
  private static final String OFFSET = "offset.";

  /** Returns the scaling that a schema states for a column, or null if it has no usable one. */
  public static @Nullable Scaling of(Schema schema, Field field) {
    String scale = schema.properties().get(SCALE + field.name());
    if (scale == null || !field.type().valueType().isInteger()) {
      return null;
    }
    try {
      String offset = schema.properties().getOrDefault(OFFSET + field.name(), "0");
      Scaling scaling = new Scaling(Double.parseDouble(scale), Double.parseDouble(offset));
      return scaling.scale != 0 && Double.isFinite(scaling.real(1)) ? scaling : null;
    } catch (NumberFormatException e) {
      return null;
    }
  }

  /** Returns the schema properties that state this scaling for a column. */
  public Map<String, String> properties(String name) {
    return Map.of(
        SCALE + name, Double.toHexString(scale), OFFSET + name, Double.toHexString(offset));
  }

  /** Returns whether a schema property belongs to a scaling. */
  public static boolean isProperty(String key) {
    return key.startsWith(SCALE) || key.startsWith(OFFSET);
  }

  public double real(double stored) {
    return stored * scale + offset;
  }
}

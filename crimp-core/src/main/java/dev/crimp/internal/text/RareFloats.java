package dev.crimp.internal.text;

import dev.crimp.ValueType;
import java.util.regex.Pattern;

/** Floats that {@link NumberScanner} cannot read: over 64 bits of digits, or {@code nan(ind)}. */
final class RareFloats {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");
  private static final Pattern NAN = Pattern.compile("(?i)[+-]?nan\\(\\w*+\\)");

  private RareFloats() {}

  static boolean isFloat(String text) {
    return NUMBER.matcher(text).matches() || NAN.matcher(text).matches();
  }

  /** Returns the bits of the f32 or f64 nearest to a text that {@link #isFloat}. */
  static long toBits(String text, ValueType type) {
    if (text.endsWith(")")) {
      return Floats.narrow(Double.NaN, type);
    }
    double value = type == ValueType.F32 ? Float.parseFloat(text) : Double.parseDouble(text);
    return Floats.narrow(value, type);
  }
}

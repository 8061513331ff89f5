package dev.crimp.points;

import dev.crimp.ValueType;

/**
 * One number in a point's record, little-endian.
 *
 * @param type one of the integer types, {@code f32} or {@code f64}
 * @param offset where it starts in the record, in bytes
 */
public record PointField(String name, ValueType type, int offset) {
  /** Throws {@link IllegalArgumentException} for another type or a negative offset. */
  public PointField {
    if (!(type.isInteger() || type == ValueType.F32 || type == ValueType.F64) || offset < 0) {
      throw new IllegalArgumentException("field " + name + " cannot be " + type + " at " + offset);
    }
  }
}

package dev.crimp.table;

import dev.crimp.ColumnType;
import java.util.Objects;

/** A column's name and type. Names may be empty and may repeat. Immutable. */
public final class Field {
  private final String name;
  private final ColumnType type;
  private final double scale;
  private final double offset;

  private Field(String name, ColumnType type, double scale, double offset) {
    this.name = Objects.requireNonNull(name);
    this.type = Objects.requireNonNull(type);
    this.scale = scale;
    this.offset = offset;
  }

  /** Returns a field whose values mean what they say. */
  public static Field of(String name, ColumnType type) {
    return new Field(name, type, 1, 0);
  }

  /**
   * Says that each integer stands for {@code integer * scale + offset}, as a coordinate of LAS
   * does. A scan gives those real values, unless it is {@link Selection#unscaled}.
   *
   * @throws IllegalArgumentException if this is no field of integers, or the scale is 0
   */
  public Field withScaling(double scale, double offset) {
    if (!type.valueType().isInteger() || scale == 0 || !Double.isFinite(scale + offset)) {
      throw new IllegalArgumentException(
          this + " cannot have the scale " + scale + " and the offset " + offset);
    }
    return new Field(name, type, scale, offset);
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /** Returns the type. */
  public ColumnType type() {
    return type;
  }

  /** Returns the factor of {@link #withScaling}, or 1. */
  public double scale() {
    return scale;
  }

  /** Returns the offset of {@link #withScaling}, or 0. */
  public double offset() {
    return offset;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Field that
        && name.equals(that.name)
        && type.equals(that.type)
        && Double.compare(scale, that.scale) == 0
        && Double.compare(offset, that.offset) == 0;
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, type, scale, offset);
  }

  @Override
  public String toString() {
    return name + " " + type;
  }
}

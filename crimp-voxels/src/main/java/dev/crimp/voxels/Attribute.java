package dev.crimp.voxels;

import dev.crimp.ValueType;

/**
 * Something that every voxel of a model has.
 *
 * @param name any text; only {@code position} must be unique
 * @param type an integer type, {@code BOOL}, {@code F32} or {@code F64}
 * @param cardinality the elements for each voxel, 0 to 255
 * @param modifiers 16 bits that FLVC files carry; they are kept and have no effect
 */
public record Attribute(String name, ValueType type, int cardinality, int modifiers) {
  /** The usual colour: alpha, red, green and blue, in that order. */
  public static final Attribute COLOR = new Attribute("color", ValueType.U8, 4);

  /** The usual position. */
  public static final Attribute POSITION = new Attribute("position", ValueType.I32, 3);

  /** Throws {@link IllegalArgumentException} for a type or number outside those above. */
  public Attribute {
    if (!type.isInteger()
        && type != ValueType.BOOL
        && type != ValueType.F32
        && type != ValueType.F64) {
      throw new IllegalArgumentException("a voxel attribute cannot be " + type);
    }
    if (cardinality < 0 || cardinality > 0xFF) {
      throw new IllegalArgumentException("cardinality " + cardinality + " is outside 0 to 255");
    }
    if (modifiers < 0 || modifiers > 0xFFFF) {
      throw new IllegalArgumentException("modifiers " + modifiers + " are outside 0 to 65535");
    }
  }

  /** An attribute with no modifiers. */
  public Attribute(String name, ValueType type, int cardinality) {
    this(name, type, cardinality, 0);
  }

  /** Returns the bytes that the attribute takes in a voxel's record. */
  public int bytes() {
    return type.bytes() * cardinality;
  }
}

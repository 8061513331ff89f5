package dev.crimp.cloudini;

import dev.crimp.ValueType;

/** The ways in which stage one stores a field. */
enum Coding {
  COPY,
  XOR,
  DELTA,
  /** Rounded to 32-bit integers: the three or four floats that lead a point. */
  QUANT32,
  QUANT64,
  GORILLA,
  /** Not with its point, but in a column after all the points of the block. */
  SECTION;

  /** The varint of a difference of 32-bit values. */
  private static final int NARROW_VARINT_BYTES = 5;

  /** Returns the least that one value can take. */
  int minBytes(ValueType type) {
    return switch (this) {
      case COPY, XOR -> type.bytes();
      case DELTA, QUANT32, QUANT64, GORILLA -> 1;
      case SECTION -> 0;
    };
  }

  /** Returns the most that we write for one value. */
  int maxBytes(ValueType type) {
    return switch (this) {
      case COPY, XOR -> type.bytes();
      case QUANT32 -> NARROW_VARINT_BYTES;
      case QUANT64, GORILLA -> Varints.MAX_BYTES;
      case DELTA -> type.bytes() == Long.BYTES ? Varints.MAX_BYTES : NARROW_VARINT_BYTES;
      case SECTION -> DELTA.maxBytes(type) + 1;
    };
  }
}

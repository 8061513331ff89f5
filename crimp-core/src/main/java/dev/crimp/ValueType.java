package dev.crimp;

import java.util.Locale;

/** The kinds of value that a column or array can hold. Later releases may add more. */
public enum ValueType {
  /** A signed integer of 8 bits. */
  I8(1),
  /** A signed integer of 16 bits. */
  I16(2),
  /** A signed integer of 32 bits. */
  I32(4),
  /** A signed integer of 64 bits. */
  I64(8),
  /** An unsigned integer of 8 bits. */
  U8(1),
  /** An unsigned integer of 16 bits. */
  U16(2),
  /** An unsigned integer of 32 bits. */
  U32(4),
  /** An unsigned integer of 64 bits. */
  U64(8),
  /** IEEE half precision, held as its bits in a {@code short}. */
  F16(2),
  /** IEEE single precision. */
  F32(4),
  /** IEEE double precision. */
  F64(8),
  /** False as 0 and true as 1. */
  BOOL(1),
  /** An integer that counts units of 10<sup>-scale</sup>. */
  DECIMAL(8),
  /** Days since 1970-01-01. */
  DATE(4),
  /** Units of 10<sup>-scale</sup> seconds since midnight. */
  TIME(8),
  /** Units of 10<sup>-scale</sup> seconds since 1970-01-01T00:00. */
  TIMESTAMP(8),
  /** UTF-8 text. */
  TEXT(0),
  /** Strings of any bytes. */
  BINARY(0),
  /** Lists of values of one type. */
  LIST(0),
  /** Named fields, each of its own type. */
  STRUCT(0),
  /** Lists of keys with their values, in the order that they were given. */
  MAP(0);

  private final int bytes;

  ValueType(int bytes) {
    this.bytes = bytes;
  }

  /** Returns the size of one uncompressed value, or 0 where it varies. */
  public int bytes() {
    return bytes;
  }

  /** Returns whether this is one of the eight integer types. */
  public boolean isInteger() {
    return compareTo(U64) <= 0;
  }

  /** Returns whether this is one of the four unsigned integer types. */
  public boolean isUnsigned() {
    return this == U8 || this == U16 || this == U32 || this == U64;
  }

  /** Returns whether this is one of the three floating-point types. */
  public boolean isFloat() {
    return this == F16 || this == F32 || this == F64;
  }

  /** Returns whether this is a list, a struct or a map. */
  public boolean isNested() {
    return this == LIST || this == STRUCT || this == MAP;
  }

  /** Returns the name that the command line uses, such as {@code i32} or {@code timestamp}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}

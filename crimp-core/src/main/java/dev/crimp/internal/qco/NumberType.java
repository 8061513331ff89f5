package dev.crimp.internal.qco;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.kernel.Bits;

/** The types that a file can name, and the mapping between their words and keys. */
enum NumberType {
  I64(1, ValueType.I64),
  U64(2, ValueType.U64),
  I32(3, ValueType.I32),
  U32(4, ValueType.U32),
  F64(5, ValueType.F64),
  F32(6, ValueType.F32),
  BOOL(7, ValueType.BOOL),
  WIDE_NANOS(8, ValueType.TIMESTAMP),
  WIDE_MICROS(9, ValueType.TIMESTAMP),
  U16(12, ValueType.U16),
  I16(13, ValueType.I16),
  NANOS(14, ValueType.TIMESTAMP),
  MICROS(15, ValueType.TIMESTAMP);

  private static final NumberType[] ALL = values();

  private static final int I128_ID = 10;
  private static final int U128_ID = 11;

  final int id;
  final ValueType valueType;

  /** The bits of a key. */
  final int width;

  NumberType(int id, ValueType valueType) {
    this.id = id;
    this.valueType = valueType;
    this.width = Byte.SIZE * valueType.bytes();
  }

  static NumberType read(BitReader in) {
    int id = (int) in.read(Byte.SIZE);
    for (NumberType type : ALL) {
      if (type.id == id) {
        return type;
      }
    }
    if (id == I128_ID || id == U128_ID) {
      String name = id == I128_ID ? "i128" : "u128";
      throw in.fault("the file holds " + name + " values, for which Java has no array");
    }
    throw in.fault("type " + id + " is unknown");
  }

  /** Returns the type to write values as. */
  static NumberType of(ValueType valueType) {
    for (NumberType type : ALL) {
      if (type.valueType == valueType && (valueType.isInteger() || valueType.isFloat())) {
        return type;
      }
    }
    throw new IllegalArgumentException(
        "qco is written for i16, i32, i64, u16, u32, u64, f32 and f64, not " + valueType);
  }

  boolean existedIn2021() {
    return id <= F32.id;
  }

  /** Returns the type that stands for this one in the 2021 layout, which has none of 16 bits. */
  NumberType in2021() {
    return switch (this) {
      case I16 -> I32;
      case U16 -> U32;
      default -> this;
    };
  }

  /** Returns whether this is a 96-bit timestamp. */
  boolean isWide() {
    return this == WIDE_NANOS || this == WIDE_MICROS;
  }

  ColumnType columnType() {
    return valueType == ValueType.TIMESTAMP
        ? ColumnType.timestamp(this == NANOS || this == WIDE_NANOS ? 9 : 6, "UTC")
        : ColumnType.of(valueType);
  }

  /** Drops the bits above the width, as the format's arithmetic does. */
  long wrap(long key) {
    return key << -width >> -width;
  }

  /** Turns words into keys, in place. Floats that are to be differenced keep their raw bits. */
  void toKeys(long[] words, int count, boolean deltas) {
    convert(words, count, deltas, -bias());
  }

  /** Undoes {@link #toKeys}. Under deltas only the bits within the width are right. */
  void toWords(long[] keys, int count, boolean deltas) {
    convert(keys, count, deltas, bias());
    for (int i = 0; this == BOOL && i < count; i++) {
      keys[i] &= 1;
    }
  }

  private void convert(long[] numbers, int count, boolean deltas, long addend) {
    if (addend != 0) {
      for (int i = 0; i < count; i++) {
        numbers[i] += addend;
      }
    } else if (valueType.isFloat() && !deltas) {
      long magnitude = Bits.mask(width - 1);
      for (int i = 0; i < count; i++) {
        numbers[i] ^= (numbers[i] >> 63) & magnitude;
      }
    }
  }

  /** Turns the stored bits of a bound or moment into its key, and a key into those bits. */
  long flip(long number, boolean deltas) {
    long signed = wrap(number);
    if (deltas) {
      return signed;
    }
    return valueType.isFloat()
        ? signed ^ ((signed >> 63) & Bits.mask(width - 1))
        : wrap(signed ^ bias());
  }

  private long bias() {
    return valueType.isUnsigned() ? 1L << (width - 1) : 0;
  }
}

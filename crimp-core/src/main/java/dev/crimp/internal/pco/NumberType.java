package dev.crimp.internal.pco;

import dev.crimp.ValueType;
import dev.crimp.internal.bytes.Half;
import dev.crimp.internal.kernel.Kernels;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One of Pco's eleven types, and the map between its values' bits and ordered latents. */
record NumberType(ValueType valueType, Width width) {
  /** In the order of their type bytes, from 1. */
  private static final List<ValueType> CODED =
      List.of(
          ValueType.U32,
          ValueType.U64,
          ValueType.I32,
          ValueType.I64,
          ValueType.F32,
          ValueType.F64,
          ValueType.U16,
          ValueType.I16,
          ValueType.F16,
          ValueType.U8,
          ValueType.I8);

  private static final NumberType[] BY_CODE = new NumberType[CODED.size()];

  static {
    for (int i = 0; i < BY_CODE.length; i++) {
      BY_CODE[i] = new NumberType(CODED.get(i), new Width(Byte.SIZE * CODED.get(i).bytes()));
    }
  }

  static NumberType of(ValueType type) {
    if (!CODED.contains(type)) {
      throw new IllegalArgumentException("Pco holds integers and floats, not " + type);
    }
    return BY_CODE[CODED.indexOf(type)];
  }

  static @Nullable NumberType ofCode(int code) {
    return code < 1 || code > CODED.size() ? null : of(CODED.get(code - 1));
  }

  int code() {
    return CODED.indexOf(valueType) + 1;
  }

  boolean isFloat() {
    return valueType.isFloat();
  }

  /** Returns the significant bits of a float, the hidden one included. */
  int precision() {
    return switch (width.bits()) {
      case Double.SIZE -> 53;
      case Float.SIZE -> 24;
      default -> 11;
    };
  }

  /** Turns a float's bits into its latent, or back. */
  long flipFloat(long value) {
    long wrapped = width.wrap(value);
    return wrapped ^ ((wrapped >> 63) & (width.top() - 1));
  }

  /** Turns values' bits into latents, or back, in place. Signed integers are their own latents. */
  void flip(long[] values, int count) {
    if (valueType == ValueType.F64) {
      Kernels.get(count).scales().flipNegatives(values, count, Long.MAX_VALUE);
    } else if (isFloat()) {
      int spare = Long.SIZE - width.bits();
      long magnitude = width.top() - 1;
      for (int i = 0; i < count; i++) {
        long wrapped = (values[i] << spare) >> spare;
        values[i] = wrapped ^ ((wrapped >> 63) & magnitude);
      }
    } else if (valueType.isUnsigned()) {
      for (int i = 0; i < count; i++) {
        values[i] = width.signed(values[i]);
      }
    }
  }

  /** Returns the float with these bits, exactly, though a NaN may lose its payload. */
  double toDouble(long bits) {
    if (valueType == ValueType.F64) {
      return Double.longBitsToDouble(bits);
    }
    return valueType == ValueType.F32 ? Float.intBitsToFloat((int) bits) : Half.toFloat((int) bits);
  }

  /** Returns the bits of the float nearest to a value that is neither negative nor NaN. */
  long round(double magnitude) {
    if (valueType == ValueType.F64) {
      return Double.doubleToRawLongBits(magnitude);
    }
    return valueType == ValueType.F32
        ? Float.floatToRawIntBits((float) magnitude)
        : toHalf(magnitude);
  }

  /** A significand that rounds up to the next power of two carries into the exponent. */
  private static long toHalf(double magnitude) {
    double capped = Math.min(magnitude, 0x1p16);
    int exponent = Math.max(-14, Math.getExponent(capped));
    return ((exponent + 14L) << 10) + (long) Math.rint(Math.scalb(capped, 10 - exponent));
  }
}

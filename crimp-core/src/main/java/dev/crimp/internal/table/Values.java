package dev.crimp.internal.table;

import dev.crimp.ValueType;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.kernel.Kernels;
import dev.crimp.internal.limit.Allocation;

/**
 * The edge where values of every fixed-size type become the {@code long} words of a {@link Column},
 * and back. An "array" here is a {@code byte[]}, {@code short[]}, {@code int[]}, {@code long[]},
 * {@code float[]} or {@code double[]}.
 */
public final class Values {
  private Values() {}

  /** Reads little-endian values that lie {@code stride} bytes apart. */
  public static void fromBytes(
      ValueType type, byte[] src, int at, int stride, long[] dst, int to, int count) {
    long mask = mask(type);
    switch (type.bytes()) {
      case 1 -> {
        for (int i = 0; i < count; i++) {
          dst[to + i] = src[at + i * stride] & mask;
        }
      }
      case 2 -> {
        for (int i = 0; i < count; i++) {
          dst[to + i] = LittleEndian.getShort(src, at + i * stride) & mask;
        }
      }
      case 4 -> {
        for (int i = 0; i < count; i++) {
          dst[to + i] = LittleEndian.getInt(src, at + i * stride) & mask;
        }
      }
      case 8 -> {
        for (int i = 0; i < count; i++) {
          dst[to + i] = LittleEndian.getLong(src, at + i * stride);
        }
      }
      default -> throw new IllegalArgumentException(type + " has no fixed size");
    }
  }

  /** Undoes {@link #fromBytes}. */
  public static void toBytes(
      ValueType type, long[] src, int from, byte[] dst, int at, int stride, int count) {
    switch (type.bytes()) {
      case 1 -> {
        for (int i = 0; i < count; i++) {
          dst[at + i * stride] = (byte) src[from + i];
        }
      }
      case 2 -> {
        for (int i = 0; i < count; i++) {
          LittleEndian.putShort(dst, at + i * stride, (short) src[from + i]);
        }
      }
      case 4 -> {
        for (int i = 0; i < count; i++) {
          LittleEndian.putInt(dst, at + i * stride, (int) src[from + i]);
        }
      }
      case 8 -> {
        for (int i = 0; i < count; i++) {
          LittleEndian.putLong(dst, at + i * stride, src[from + i]);
        }
      }
      default -> throw new IllegalArgumentException(type + " has no fixed size");
    }
  }

  /** Reads from an array that {@link #holds} the type. */
  public static void fromArray(
      ValueType type, Object array, int from, long[] dst, int to, int count) {
    long mask = mask(type);
    if (array instanceof long[] longs) {
      System.arraycopy(longs, from, dst, to, count);
    } else if (array instanceof double[] doubles) {
      Kernels.get(count).casts().toBits(doubles, from, dst, to, count);
    } else if (array instanceof float[] floats) {
      Kernels.get(count).casts().toBits(floats, from, dst, to, count);
    } else if (array instanceof int[] ints) {
      Kernels.get(count).casts().widen(ints, from, 0, dst, to, count);
      for (int i = to; mask != -1 && i < to + count; i++) {
        dst[i] &= mask;
      }
    } else if (array instanceof short[] shorts) {
      for (int i = 0; i < count; i++) {
        dst[to + i] = shorts[from + i] & mask;
      }
    } else {
      fromBytes(type, (byte[]) array, from, 1, dst, to, count);
    }
  }

  /** Undoes {@link #fromArray}. */
  public static void toArray(long[] src, int from, Object array, int to, int count) {
    if (array instanceof long[] longs) {
      System.arraycopy(src, from, longs, to, count);
    } else if (array instanceof double[] doubles) {
      Kernels.get(count).casts().fromBits(src, from, doubles, to, count);
    } else if (array instanceof float[] floats) {
      Kernels.get(count).casts().fromBits(src, from, floats, to, count);
    } else if (array instanceof int[] ints) {
      Kernels.get(count).casts().narrow(src, from, 0, ints, to, count);
    } else if (array instanceof short[] shorts) {
      for (int i = 0; i < count; i++) {
        shorts[to + i] = (short) src[from + i];
      }
    } else {
      toBytes(ValueType.I8, src, from, (byte[]) array, to, 1, count);
    }
  }

  /** Returns the value of the word of an {@code f32} or {@code f64}. */
  public static double toDouble(long word, boolean single) {
    return single ? Float.intBitsToFloat((int) word) : Double.longBitsToDouble(word);
  }

  /** Returns a new array of the Java type that holds values of this type. */
  public static Object newArray(ValueType type, int length) {
    return java.lang.reflect.Array.newInstance(arrayClass(type).getComponentType(), length);
  }

  /** Returns the same for a count that an input states, if the limits and the heap allow it. */
  public static Object claim(ValueType type, long count) {
    return Allocation.room(count, type.bytes(), "the values", length -> newArray(type, length));
  }

  /** Returns whether this is the kind of array that holds values of this type. */
  public static boolean holds(Object array, ValueType type) {
    return type.bytes() > 0 && array.getClass() == arrayClass(type);
  }

  private static Class<?> arrayClass(ValueType type) {
    if (type == ValueType.F32 || type == ValueType.F64) {
      return type == ValueType.F32 ? float[].class : double[].class;
    }
    return switch (type.bytes()) {
      case 1 -> byte[].class;
      case 2 -> short[].class;
      case 4 -> int[].class;
      case 8 -> long[].class;
      default -> throw new IllegalArgumentException(type + " has no fixed size");
    };
  }

  private static long mask(ValueType type) {
    return type.isUnsigned() || type == ValueType.BOOL
        ? -1L >>> (Long.SIZE - 8 * type.bytes())
        : -1L;
  }
}

package dev.crimp.cloudini;

import dev.crimp.ValueType;
import dev.crimp.internal.bytes.LittleEndian;

/** Moves one field of two, four or eight bytes between points and a column of longs. */
final class Columns {
  private Columns() {}

  /** Widens by the sign unless the type is unsigned. A float gives its bits. */
  static void gather(ValueType type, byte[] points, int at, int step, long[] values, int count) {
    long mask = type.isUnsigned() ? -1L >>> (Long.SIZE - type.bytes() * Byte.SIZE) : -1L;
    if (type.bytes() == Short.BYTES) {
      for (int i = 0; i < count; i++, at += step) {
        values[i] = LittleEndian.getShort(points, at) & mask;
      }
    } else if (type.bytes() == Integer.BYTES) {
      for (int i = 0; i < count; i++, at += step) {
        values[i] = LittleEndian.getInt(points, at) & mask;
      }
    } else {
      for (int i = 0; i < count; i++, at += step) {
        values[i] = LittleEndian.getLong(points, at);
      }
    }
  }

  /** Stores the low bytes of each value. */
  static void scatter(ValueType type, long[] values, int count, byte[] points, int at, int step) {
    if (type.bytes() == Short.BYTES) {
      for (int i = 0; i < count; i++, at += step) {
        LittleEndian.putShort(points, at, (short) values[i]);
      }
    } else if (type.bytes() == Integer.BYTES) {
      for (int i = 0; i < count; i++, at += step) {
        LittleEndian.putInt(points, at, (int) values[i]);
      }
    } else {
      for (int i = 0; i < count; i++, at += step) {
        LittleEndian.putLong(points, at, values[i]);
      }
    }
  }
}

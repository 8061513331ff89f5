package dev.crimp.internal.pco;

import dev.crimp.ValueType;
import dev.crimp.internal.table.Values;
import java.lang.reflect.Array;

/**
 * Arrays that grow with what has been decoded. A few bytes can stand for millions of values, so
 * neither the size of the input nor a count in it says how much to allocate.
 */
final class Growth {

  private Growth() {}

  /** Returns a copy of another length. */
  static Object resize(Object array, ValueType type, int length) {
    Object resized = Values.claim(type, length);

    System.arraycopy(array, 0, resized, 0, Math.min(length, Array.getLength(array)));
    return resized;
  }

  static long[] doubled(long[] array) {
    return (long[]) resize(array, ValueType.I64, 2 * array.length);
  }
}

package dev.crimp.internal.qco;

import dev.crimp.CrimpException;
import dev.crimp.internal.table.Values;
import java.lang.reflect.Array;
import java.util.Objects;

/** Takes decoded words, batch by batch. */
interface Destination {
  void add(long[] words, int count);

  /** Returns a destination that fills an array from {@code to}, if it holds the file's type. */
  static Destination array(Header header, Object array, int to, int count) {
    checkHolds(header, array);
    Objects.checkFromIndexSize(to, count, Array.getLength(array));
    NumberType type = header.type();
    boolean narrowed = !Values.holds(array, type.valueType);
    return new Destination() {
      private int next = to;

      @Override
      public void add(long[] words, int size) {
        for (int i = 0; narrowed && i < size; i++) {
          if (words[i] != (type == NumberType.U32 ? words[i] & 0xFFFF : (short) words[i])) {
            throw new CrimpException(
                "the file holds " + type.valueType + " values, and " + words[i] + " is no short");
          }
        }
        Values.toArray(words, 0, array, next, size);
        next += size;
      }
    };
  }

  /** Refuses an array of another type. Shorts may come from the 2021 layout's 32-bit integers. */
  static void checkHolds(Header header, Object array) {
    NumberType type = header.type();
    boolean widened = header.is2021() && (type == NumberType.I32 || type == NumberType.U32);
    if (!Values.holds(array, type.valueType) && !(widened && array instanceof short[])) {
      String wanted = array.getClass().getSimpleName();
      throw new CrimpException(
          "the file holds " + type.valueType + " values, which do not go in " + wanted);
    }
  }
}

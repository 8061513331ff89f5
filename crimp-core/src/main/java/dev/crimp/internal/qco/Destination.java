package dev.crimp.internal.qco;

import dev.crimp.CrimpException;
import dev.crimp.internal.table.Values;
import java.lang.reflect.Array;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Takes decoded words, batch by batch, and fills an array with them. Without one, it drops them.
 */
final class Destination implements AutoCloseable {
  private @Nullable Object array;
  private NumberType type = NumberType.I64;
  private int next;

  /** Starts to fill an array from {@code to}, if it holds the file's type. */
  Destination open(Header header, Object dst, int to, int count) {
    checkHolds(header, dst);
    next = Objects.checkFromIndexSize(to, count, Array.getLength(dst));
    type = header.type();
    array = dst;
    return this;
  }

  void add(long[] words, int size) {
    if (array == null) {
      return;
    }
    boolean narrowed = !Values.holds(array, type.valueType);
    for (int i = 0; narrowed && i < size; i++) {
      if (words[i] != (type == NumberType.U32 ? words[i] & 0xFFFF : (short) words[i])) {
        throw new CrimpException(
            "the file holds " + type.valueType + " values, and " + words[i] + " is no short");
      }
    }
    Values.toArray(words, 0, array, next, size);
    next += size;
  }

  @Override
  public void close() {
    array = null;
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

package dev.crimp.internal.limit;

import dev.crimp.CrimpException;
import dev.crimp.io.Limit;
import java.util.function.IntFunction;

/**
 * Allocates for a size that an input states, if the limits allow it and the heap has room.
 * Everything else ends in a {@link CrimpException}. {@code what} is such as "the values".
 */
public final class Allocation {
  /** The longest array that every JVM makes. */
  public static final int MAX_LENGTH = Integer.MAX_VALUE - 8;

  /** Any input may claim this much, whatever its size. */
  private static final long FREE_BYTES = 1L << 26;

  private Allocation() {}

  /** Checks that {@code count} items of a size may be held for {@code stored} bytes of input. */
  public static void check(long count, long itemBytes, long stored, String what) {
    if (count < 0 || count > MAX_LENGTH) {
      throw new CrimpException(
          what + " number " + Long.toUnsignedString(count) + ", which is more than an array holds");
    }
    double bytes = (double) count * (double) itemBytes;
    if (bytes > FREE_BYTES && bytes > (double) stored * (double) Limits.get(Limit.EXPANSION)) {
      throw new CrimpException(
          Limits.passed(
              Limit.EXPANSION,
              what + " would take " + (long) bytes + " bytes for " + stored + " stored"));
    } else if (bytes > (double) Limits.get(Limit.MEMORY)) {
      throw new CrimpException(
          Limits.passed(Limit.MEMORY, what + " would take " + (long) bytes + " bytes"));
    }
  }

  /** Checks memory alone: for bytes that have arrived, or a format that expands without bound. */
  public static void room(long count, long itemBytes, String what) {
    check(count, itemBytes, Long.MAX_VALUE, what);
  }

  /** Checks {@link #room}, and then has {@code maker} allocate for {@code count} items. */
  public static <T> T room(long count, long itemBytes, String what, IntFunction<T> maker) {
    return array(count, itemBytes, Long.MAX_VALUE, what, maker);
  }

  /** Checks as {@link #check} does, and then has {@code maker} allocate for {@code count} items. */
  public static <T> T array(
      long count, long itemBytes, long stored, String what, IntFunction<T> maker) {
    check(count, itemBytes, stored, what);
    try {
      return maker.apply((int) count);
    } catch (OutOfMemoryError e) {
      CrimpException fault =
          new CrimpException(
              what
                  + " would take "
                  + count * itemBytes
                  + " bytes, and the heap has no room for them; give Java a larger one with -Xmx");
      fault.initCause(e);
      throw fault;
    }
  }

  public static byte[] bytes(long count, long stored, String what) {
    return array(count, 1, stored, what, byte[]::new);
  }
}

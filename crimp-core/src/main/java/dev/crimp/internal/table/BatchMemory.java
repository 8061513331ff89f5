package dev.crimp.internal.table;

import dev.crimp.internal.bytes.ByteWriter;
import java.lang.ref.SoftReference;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Arrays, zeroed unless they are to fill, that live as long as one batch. While {@link Pipeline}
 * works on a batch, they are the arrays of this thread's last batch, which are still in the cache;
 * fresh memory costs more than decoding does. At any other time they are simply new.
 */
public final class BatchMemory {
  /** Past this, one batch's arrays would leave every cache anyway. */
  private static final long MAX_BYTES = 48L << 20;

  private static final ThreadLocal<SoftReference<BatchMemory>> OF_THREAD = new ThreadLocal<>();

  private final List<Object> arrays = new ArrayList<>();
  private boolean open;
  private int lent;
  private long bytesLent;

  private BatchMemory() {}

  private static BatchMemory ofThread() {
    SoftReference<BatchMemory> held = OF_THREAD.get();
    BatchMemory memory = held == null ? null : held.get();
    if (memory == null) {
      memory = new BatchMemory();
      OF_THREAD.set(new SoftReference<>(memory));
    }
    return memory;
  }

  /** Runs work whose result refers to no array from here, unless by {@link #keep}. */
  public static <T> T recycling(Supplier<T> work) {
    BatchMemory memory = ofThread();
    if (memory.open) {
      return work.get();
    }
    memory.open = true;
    try {
      return work.get();
    } finally {
      memory.arrays.subList(memory.lent, memory.arrays.size()).clear();
      memory.open = false;
      memory.lent = 0;
      memory.bytesLent = 0;
    }
  }

  /** Returns a result that refers to a batch's arrays, which are then never reused. */
  public static <T> T keep(T result) {
    BatchMemory memory = ofThread();
    memory.arrays.subList(0, memory.lent).clear();
    memory.lent = 0;
    return result;
  }

  public static long[] longs(int length) {
    return (long[]) ofThread().lend(long.class, length, Long.BYTES, true);
  }

  /** Returns an array of any content, for a caller that overwrites it whole. */
  public static long[] longsToFill(int length) {
    return (long[]) ofThread().lend(long.class, length, Long.BYTES, false);
  }

  public static double[] doubles(int length) {
    return (double[]) ofThread().lend(double.class, length, Double.BYTES, true);
  }

  public static int[] ints(int length) {
    return (int[]) ofThread().lend(int.class, length, Integer.BYTES, true);
  }

  /** Like {@link #longsToFill}. */
  public static int[] intsToFill(int length) {
    return (int[]) ofThread().lend(int.class, length, Integer.BYTES, false);
  }

  /** Returns zeros, perhaps more than were asked for, so that unequal batches share an array. */
  public static long[] longsAtLeast(int length) {
    return longs(ofThread().roomFor(long.class, length));
  }

  /** Like {@link #longsAtLeast}, but of any content. */
  public static int[] intsAtLeast(int length) {
    return intsToFill(ofThread().roomFor(int.class, length));
  }

  /** Returns an empty writer with at least this much room. */
  public static ByteWriter writer(int capacity) {
    int room = ofThread().roomFor(byte.class, capacity);
    return new ByteWriter((byte[]) ofThread().lend(byte.class, room, 1, false));
  }

  /** Returns the length of the next array if that will do, or else one with some to spare. */
  private int roomFor(Class<?> element, int length) {
    if (!open || length > MAX_BYTES) {
      return length;
    }
    if (lent < arrays.size() && arrays.get(lent).getClass().getComponentType() == element) {
      int held = Array.getLength(arrays.get(lent));
      if (held >= length && held / 2 <= length) {
        return held;
      }
    }
    return length + length / 16;
  }

  /** Equal batches ask for equal arrays in the same order, so only the next one is looked at. */
  private Object lend(Class<?> element, int length, int elementBytes, boolean zeroed) {
    if (!open || bytesLent + (long) length * elementBytes > MAX_BYTES) {
      return Array.newInstance(element, length);
    }
    bytesLent += (long) length * elementBytes;
    if (lent == arrays.size()) {
      arrays.add(Array.newInstance(element, length));
    } else if (arrays.get(lent).getClass().getComponentType() != element
        || Array.getLength(arrays.get(lent)) != length) {
      arrays.set(lent, Array.newInstance(element, length));
    } else if (zeroed) {
      zero(arrays.get(lent));
    }
    return arrays.get(lent++);
  }

  private static void zero(Object array) {
    if (array instanceof long[] longs) {
      Arrays.fill(longs, 0);
    } else if (array instanceof double[] doubles) {
      Arrays.fill(doubles, 0);
    } else {
      Arrays.fill((int[]) array, 0);
    }
  }
}

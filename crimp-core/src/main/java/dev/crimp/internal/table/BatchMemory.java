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

  private final Shelf longs = new Shelf(long.class, Long.BYTES);
  private final Shelf doubles = new Shelf(double.class, Double.BYTES);
  private final Shelf ints = new Shelf(int.class, Integer.BYTES);
  private final Shelf bytes = new Shelf(byte.class, 1);
  private final List<Shelf> shelves = List.of(longs, doubles, ints, bytes);
  private boolean open;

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
    try {
      return continuing(work);
    } finally {
      memory.takeBack();
    }
  }

  /** Runs a step of a batch whose arrays stay lent until {@link #endBatch}. */
  public static <T> T continuing(Supplier<T> work) {
    BatchMemory memory = ofThread();
    memory.open = true;
    try {
      return work.get();
    } finally {
      memory.open = false;
    }
  }

  public static void endBatch() {
    ofThread().takeBack();
  }

  /** Returns a result that refers to a batch's arrays, which are then never reused. */
  public static <T> T keep(T result) {
    BatchMemory memory = ofThread();
    for (Shelf shelf : memory.shelves) {
      shelf.arrays.subList(0, shelf.lent).clear();
      shelf.lent = 0;
    }
    return result;
  }

  public static long[] longs(int length) {
    return (long[]) ofThread().longs.lend(length, true);
  }

  /** Returns an array of any content, for a caller that overwrites it whole. */
  public static long[] longsToFill(int length) {
    return (long[]) ofThread().longs.lend(length, false);
  }

  public static double[] doubles(int length) {
    return (double[]) ofThread().doubles.lend(length, true);
  }

  public static int[] ints(int length) {
    return (int[]) ofThread().ints.lend(length, true);
  }

  /** Like {@link #longsToFill}. */
  public static int[] intsToFill(int length) {
    return (int[]) ofThread().ints.lend(length, false);
  }

  /** Returns zeros, perhaps more than were asked for, so that unequal batches share an array. */
  public static long[] longsAtLeast(int length) {
    return longs(ofThread().longs.roomFor(length));
  }

  /** Like {@link #longsAtLeast}, but of any content. */
  public static long[] roomForLongs(int length) {
    return longsToFill(ofThread().longs.roomFor(length));
  }

  /** Like {@link #roomForLongs}. */
  public static int[] roomForInts(int length) {
    return intsToFill(ofThread().ints.roomFor(length));
  }

  /** Returns an empty writer with at least this much room. */
  public static ByteWriter writer(int capacity) {
    int room = ofThread().bytes.roomFor(capacity);
    return new ByteWriter((byte[]) ofThread().bytes.lend(room, false));
  }

  /** What a small batch did not use is kept for the next large one, if there is room. */
  private void takeBack() {
    long held = 0;
    for (Shelf shelf : shelves) {
      held += shelf.bytesHeld();
    }
    for (Shelf shelf : shelves) {
      if (held > MAX_BYTES) {
        shelf.arrays.subList(shelf.lent, shelf.arrays.size()).clear();
      }
      shelf.lent = 0;
    }
    bytesLent = 0;
  }

  /** The arrays of one type. Like batches ask in the same order, so only the next is looked at. */
  private final class Shelf {
    private final Class<?> element;
    private final int elementBytes;
    private final List<Object> arrays = new ArrayList<>();
    private int lent;

    Shelf(Class<?> element, int elementBytes) {
      this.element = element;
      this.elementBytes = elementBytes;
    }

    /** Returns the length of the next array if that will do, or else one with some to spare. */
    int roomFor(int length) {
      if (!open || length > MAX_BYTES) {
        return length;
      }
      int held = lent < arrays.size() ? Array.getLength(arrays.get(lent)) : -1;
      return held >= length && fits(held) ? held : length + length / 16;
    }

    private boolean fits(int length) {
      return bytesLent + (long) length * elementBytes <= MAX_BYTES;
    }

    Object lend(int length, boolean zeroed) {
      if (!open || !fits(length)) {
        return Array.newInstance(element, length);
      }
      bytesLent += (long) length * elementBytes;
      if (lent == arrays.size()) {
        arrays.add(Array.newInstance(element, length));
      } else if (Array.getLength(arrays.get(lent)) != length) {
        arrays.set(lent, Array.newInstance(element, length));
      } else if (zeroed) {
        zero(arrays.get(lent));
      }
      return arrays.get(lent++);
    }

    long bytesHeld() {
      long elements = 0;
      for (Object array : arrays) {
        elements += Array.getLength(array);
      }
      return elements * elementBytes;
    }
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

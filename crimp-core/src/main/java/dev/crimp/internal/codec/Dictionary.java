package dev.crimp.internal.codec;

import dev.crimp.internal.entropy.Log2;
import dev.crimp.internal.entropy.RadixSort;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The distinct values of a sequence, numbered by first appearance, and the orders that they can be
 * stored in. They are all borrowed; the caller releases them.
 */
public final class Dictionary {
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  /** Probes allowed for each value on average. Values made to collide then cost no long search. */
  private static final int PROBE_BUDGET = 8;

  private static final Reusable<Dictionary> REUSED = new Reusable<>(scratch -> new Dictionary());

  private static final Reusable<Order> ORDERS = new Reusable<>(scratch -> new Order());

  private long[] entries = {};
  private int size;
  private int[] ids = {};
  private int count;

  private Dictionary() {}

  /**
   * Estimates the distinct values of a sequence from how many of some scattered values were seen
   * once and twice (Chao's lower bound).
   */
  public static int estimateSize(long[] values, int count, Scratch scratch) {
    int mark = scratch.mark();
    int probes = Repeats.probes(count);
    long[] probed = Repeats.scatter(values, count, scratch);
    Dictionary seen = build(probed, probes, probes, probes, scratch);
    long estimate = count;
    if (seen != null) {
      int[] uses = seen.uses(scratch);
      long once = 0;
      long twice = 0;
      for (int i = 0; i < seen.size; i++) {
        once += uses[i] == 1 ? 1 : 0;
        twice += uses[i] == 2 ? 1 : 0;
      }
      estimate = seen.size + (probes == count ? 0 : once * (once - 1) / (2 * twice + 2));
    }
    scratch.release(mark);
    return (int) Math.min(count, estimate);
  }

  /** Returns null if there are more than {@code limit} distinct values. */
  public static @Nullable Dictionary build(
      long[] values, int count, int expected, int limit, Scratch scratch) {
    long[] entries = scratch.longs(limit + 1);
    int[] ids = scratch.ints(count);
    int mark = scratch.mark();
    int size = 0;
    long probesLeft = (long) PROBE_BUDGET * count;
    int at = 0;
    // The table is kept at most a quarter full, so that the first probe nearly always decides.
    for (int bits = Log2.bitLength(expected) + 3; at < count; bits += 2) {
      scratch.release(mark);
      int[] slots = table(entries, size, bits, scratch);
      int mask = (1 << bits) - 1;
      int room = Math.min(limit, mask >> 2);
      for (; at < count && size <= room; at++) {
        long value = values[at];
        int slot = slot(value, bits);
        int id = slots[slot];
        while (id >= 0 && entries[id] != value) {
          slot = (slot + 1) & mask;
          id = slots[slot];
          if (--probesLeft < 0) {
            return null;
          }
        }
        if (id < 0) {
          id = size++;
          slots[slot] = id;
          entries[id] = value;
        }
        ids[at] = id;
      }
      if (size > limit) {
        return null;
      }
    }
    scratch.release(mark);
    Dictionary built = scratch.lend(REUSED);
    built.entries = entries;
    built.size = size;
    built.ids = ids;
    built.count = count;
    return built;
  }

  private static int slot(long value, int bits) {
    return (int) (((value ^ (value >>> 32)) * GOLDEN) >>> (Long.SIZE - bits));
  }

  private static int[] table(long[] entries, int size, int bits, Scratch scratch) {
    int[] slots = scratch.ints(1 << bits);
    Arrays.fill(slots, 0, 1 << bits, -1);
    for (int id = 0; id < size; id++) {
      int slot = slot(entries[id], bits);
      while (slots[slot] >= 0) {
        slot = (slot + 1) & ((1 << bits) - 1);
      }
      slots[slot] = id;
    }
    return slots;
  }

  int size() {
    return size;
  }

  int[] uses(Scratch scratch) {
    int[] uses = scratch.zeros(size);
    for (int i = 0; i < count; i++) {
      uses[ids[i]]++;
    }
    return uses;
  }

  /** Orders entries by value. Codes then rise with the values, so differences still work. */
  public Order sorted(Domain domain, Scratch scratch) {
    long[] keys = scratch.longs(size);
    for (int id = 0; id < size; id++) {
      keys[id] = domain.ordered(entries[id]);
    }
    return orderBy(keys, scratch);
  }

  /** Orders entries from the most used down, so that a narrow frame holds most codes. */
  public Order byUse(Scratch scratch) {
    int[] uses = uses(scratch);
    long[] keys = scratch.longs(size);
    for (int id = 0; id < size; id++) {
      keys[id] = -uses[id];
    }
    return orderBy(keys, scratch);
  }

  private Order orderBy(long[] keys, Scratch scratch) {
    int[] idOfCode = scratch.ints(size);
    RadixSort.order(keys, size, idOfCode, scratch);
    int[] codeOfId = scratch.ints(size);
    for (int code = 0; code < size; code++) {
      codeOfId[idOfCode[code]] = code;
      keys[code] = entries[idOfCode[code]];
    }
    Order order = scratch.lend(ORDERS);
    order.stored = keys;
    order.size = size;
    order.codeOfId = codeOfId;
    order.ids = ids;
    return order;
  }

  /** The entries in the order in which they are stored. */
  public static final class Order {
    private long[] stored = {};
    private int size;
    private int[] codeOfId = {};
    private int[] ids = {};

    private Order() {}

    public long[] entries() {
      return stored;
    }

    public int size() {
      return size;
    }

    /** Stores the codes of {@code length} values of the sequence. */
    public void codes(int from, int length, long[] dst, int to) {
      for (int i = 0; i < length; i++) {
        dst[to + i] = codeOfId[ids[from + i]];
      }
    }
  }
}

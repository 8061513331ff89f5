package dev.crimp.internal.table;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;
import java.util.Arrays;

/** Builds {@link Texts} entry by entry, as a dictionary of distinct entries, or both. */
public final class TextList {
  private static final long MIX = 0x9E3779B97F4A7C15L;

  /** Keeps a file from choosing its collisions. Codes follow first use, so no output shows it. */
  private static final long SEED = System.nanoTime() * MIX;

  private final ByteWriter bytes = new ByteWriter();
  private int[] starts = new int[8];
  private int count;
  private int interned;

  /** Open addressing. A slot is the top half of an entry's hash above its index plus one. */
  private long[] slots = new long[8];

  public int count() {
    return count;
  }

  /** Returns where to write the bytes of an entry before calling {@link #endEntry}. */
  public ByteWriter bytes() {
    return bytes;
  }

  public int endEntry() {
    if (count + 1 == starts.length) {
      starts = Arrays.copyOf(starts, 2 * starts.length);
    }
    starts[count + 1] = bytes.size();
    return count++;
  }

  /** Returns the index of an entry that this method added, adding it if it is new. */
  public int intern(byte[] source, int start, int end) {
    int length = end - start;
    long head = length == 0 ? 0 : word(source, start, length);
    long hash = (head ^ SEED) * MIX + length;
    for (int at = start + Long.BYTES; at < end; at += Long.BYTES) {
      // The last word overlaps the one before, and so needs no mask.
      long word = LittleEndian.getLong(source, Math.min(at, end - Long.BYTES));
      hash = (hash ^ (hash >>> 29) ^ word) * MIX;
    }
    long tag = ((hash ^ (hash >>> 29)) * MIX) >>> 32;
    int mask = slots.length - 1;
    int slot = (int) tag & mask;
    for (long entry = slots[slot]; entry != 0; entry = slots[slot]) {
      int index = (int) entry - 1;
      if (entry >>> 32 == tag && holds(index, source, start, length, head)) {
        return index;
      }
      slot = (slot + 1) & mask;
    }
    return insert(slot, tag, source, start, length);
  }

  private static long word(byte[] source, int at, int length) {
    return LittleEndian.getLongPadded(source, at) << (8 * Math.max(0, Long.BYTES - length));
  }

  private boolean holds(int index, byte[] source, int start, int length, long head) {
    int at = starts[index];
    if (starts[index + 1] - at != length) {
      return false;
    }
    byte[] held = bytes.array();
    if (length <= Long.BYTES) {
      return length == 0 || word(held, at, length) == head;
    }
    // For a few words, this is quicker than the call that compares arrays.
    int last = length - Long.BYTES;
    long differences =
        LittleEndian.getLong(held, at + last) ^ LittleEndian.getLong(source, start + last);
    for (int i = 0; i < last; i += Long.BYTES) {
      differences |= LittleEndian.getLong(held, at + i) ^ LittleEndian.getLong(source, start + i);
    }
    return differences == 0;
  }

  private int insert(int slot, long tag, byte[] source, int start, int length) {
    bytes.bytes(source, start, length);
    int index = endEntry();
    slots[slot] = (tag << 32) | count;
    if (++interned > slots.length / (interned < 4096 ? 4 : 2)) {
      long[] old = slots;
      slots = new long[(old.length < 1 << 16 ? 4 : 2) * old.length];
      for (long entry : old) {
        if (entry != 0) {
          int free = (int) (entry >>> 32) & (slots.length - 1);
          while (slots[free] != 0) {
            free = (free + 1) & (slots.length - 1);
          }
          slots[free] = entry;
        }
      }
    }
    return index;
  }

  public Texts toTexts() {
    return count == 0 ? Texts.EMPTY : new Texts(bytes.array(), starts, count);
  }
}

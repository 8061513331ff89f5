package dev.crimp.internal.cloud;

import dev.crimp.internal.limit.Allocation;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A set of places, at about 20 bytes for each, or 32 if coordinates have 64 bits. The places lie
 * end to end in small pages, and a hash table with linear probing has their numbers. Both are
 * outside the heap, which the batches need, and may take as much memory again.
 */
final class PlaceSet {
  private static final int PAGE_BITS = 12;
  private static final int PAGE_PLACES = 1 << PAGE_BITS;
  private static final long MIXER = 0x9E37_79B9_7F4A_7C15L;

  /** Answers do not depend on it, and with it no file can be made to collide. */
  private final long seed = ThreadLocalRandom.current().nextLong();

  private final int[] key;
  private final List<IntBuffer> pages = new ArrayList<>();

  /** One more than the number of a place, or 0. */
  private IntBuffer slots = IntBuffer.allocate(PAGE_PLACES);

  private int size;

  /** Takes whether the upper halves of the words tell places apart. */
  PlaceSet(boolean wide) {
    key = new int[wide ? 2 * Octree.AXES : Octree.AXES];
  }

  /** Adds the place with these three words, and returns whether it is new. */
  boolean add(long[] words) {
    for (int i = 0; i < key.length; i++) {
      key[i] = (int) (words[i % Octree.AXES] >>> (i / Octree.AXES * Integer.SIZE));
    }
    int slot = find();
    if (slots.get(slot) != 0) {
      return false;
    }
    if (size % PAGE_PLACES == 0) {
      pages.add(claim((long) PAGE_PLACES * key.length));
    }
    page(size).put(start(size), key);
    slots.put(slot, ++size);
    if (size > slots.capacity() / 4 * 3) {
      grow();
    }
    return true;
  }

  /** Returns the slot that has the key, or else the empty one that would take it. */
  private int find() {
    long hash = seed;
    for (int word : key) {
      hash = (hash ^ word) * MIXER;
      hash ^= hash >>> Integer.SIZE;
    }
    int mask = slots.capacity() - 1;
    int slot = (int) hash & mask;
    while (slots.get(slot) != 0 && !isKey(slots.get(slot) - 1)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private boolean isKey(int place) {
    IntBuffer page = page(place);
    for (int i = 0; i < key.length; i++) {
      if (page.get(start(place) + i) != key[i]) {
        return false;
      }
    }
    return true;
  }

  private void grow() {
    slots = claim(2L * slots.capacity());
    for (int place = 0; place < size; place++) {
      page(place).get(start(place), key);
      slots.put(find(), place + 1);
    }
  }

  private IntBuffer claim(long length) {
    String what = "finding duplicates among more than " + size + " points";
    Allocation.room(
        1, ((long) size * key.length + slots.capacity() + length) * Integer.BYTES, what);
    return Allocation.room(length * Integer.BYTES, 1, what, ByteBuffer::allocateDirect)
        .order(ByteOrder.nativeOrder())
        .asIntBuffer();
  }

  private IntBuffer page(int place) {
    return pages.get(place >>> PAGE_BITS);
  }

  private int start(int place) {
    return (place & (PAGE_PLACES - 1)) * key.length;
  }
}

package dev.crimp.voxels.internal;

import dev.crimp.internal.voxel.Morton;
import dev.crimp.voxels.Box;
import java.util.Arrays;

/** Work on whole arrays of Morton keys. */
public final class Keys {
  /** Where a key's top three bits lie; each is set if its coordinate is not negative. */
  static final int SIGNS_SHIFT = 3 * (Morton.LEVELS - 1);

  /** The bits of a key that belong to z. */
  private static final long Z_BITS = Morton.key(Morton.LEAST, Morton.LEAST, Morton.GREATEST);

  /** The low bits of a key that {@link #CELL} turns into coordinates. */
  private static final int CELL_BITS = 12;

  /** Four bits each of x, y and z. */
  private static final short[] CELL = new short[1 << CELL_BITS];

  static {
    for (int key = 0; key < CELL.length; key++) {
      CELL[key] =
          (short) ((Morton.x(key) & 15) << 8 | (Morton.y(key) & 15) << 4 | (Morton.z(key) & 15));
    }
  }

  private Keys() {}

  /** Stores the coordinates of {@code count} keys. Sorted keys mostly share their high bits. */
  static void coordinates(
      long[] keys, Shift shift, int from, int count, long[] xs, long[] ys, long[] zs) {
    for (int i = 0; i < count; ) {
      long cell = keys[from + i] >>> CELL_BITS;
      long x = shift.x(cell << CELL_BITS);
      long y = shift.y(cell << CELL_BITS);
      long z = shift.z(cell << CELL_BITS);
      for (; i < count && keys[from + i] >>> CELL_BITS == cell; i++) {
        int low = CELL[(int) keys[from + i] & (CELL.length - 1)];
        xs[i] = x + (low >> 8);
        ys[i] = y + ((low >> 4) & 15);
        zs[i] = z + (low & 15);
      }
    }
  }

  /** Adds a vector, given as a key that counts from 0, to each key; coordinates wrap. */
  public static void translate(long[] keys, int count, long by) {
    long xBits = Z_BITS << 2;
    long yBits = Z_BITS << 1;
    for (int i = 0; i < count; i++) {
      // Ones in the other axes' bits pass each carry along.
      keys[i] =
          (((keys[i] | ~xBits) + (by & xBits)) & xBits)
              | (((keys[i] | ~yBits) + (by & yBits)) & yBits)
              | (((keys[i] | ~Z_BITS) + (by & Z_BITS)) & Z_BITS);
    }
  }

  /** Returns the first place in a range whose key is at least {@code key}. */
  public static int firstFrom(long[] keys, int from, int to, long key) {
    int found = Arrays.binarySearch(keys, from, to, key);
    return found < 0 ? ~found : found;
  }

  /** Returns the bounds of the keys' own cells. */
  public static Box bounds(long[] keys, int count) {
    return bounds(keys, count, Shift.NONE);
  }

  /** One axis's bits, left in their places, compare as its coordinates do. */
  static Box bounds(long[] keys, int count, Shift shift) {
    long least = 0;
    long greatest = 0;
    for (int axis = 0; axis < 3; axis++) {
      long bits = Z_BITS << axis;
      long low = bits;
      long high = 0;
      for (int i = 0; i < count; i++) {
        low = Math.min(low, keys[i] & bits);
        high = Math.max(high, keys[i] & bits);
      }
      least |= low;
      greatest |= high;
    }
    return new Box(
        shift.x(least),
        shift.y(least),
        shift.z(least),
        shift.x(greatest),
        shift.y(greatest),
        shift.z(greatest));
  }

  /**
   * Returns the least k with every coordinate in -2^k to 2^k - 1. Above its low 3k bits, a key only
   * repeats its signs.
   */
  static int reach(long[] keys, int count) {
    long changes = 0;
    for (int i = 0; i < count; i++) {
      long signed = keys[i] ^ (7L << SIGNS_SHIFT);
      changes |= signed ^ (signed >>> 3);
    }
    return levels(changes & ~(-1L << SIGNS_SHIFT));
  }

  /** Returns the octree levels that reach the highest set bit. */
  static int levels(long bits) {
    return (Long.SIZE - Long.numberOfLeadingZeros(bits) + 2) / 3;
  }
}

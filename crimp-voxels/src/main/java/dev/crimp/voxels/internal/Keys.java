package dev.crimp.voxels.internal;

import dev.crimp.internal.voxel.Morton;
import dev.crimp.voxels.Box;

/** Work on whole arrays of Morton keys. */
public final class Keys {
  /** Where a key's top three bits lie; each is set if its coordinate is not negative. */
  public static final int SIGNS_SHIFT = 3 * (Morton.LEVELS - 1);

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
  public static void coordinates(
      long[] keys, int from, int count, long[] xs, long[] ys, long[] zs) {
    for (int i = 0; i < count; ) {
      long cell = keys[from + i] >>> CELL_BITS;
      long x = Morton.x(cell << CELL_BITS);
      long y = Morton.y(cell << CELL_BITS);
      long z = Morton.z(cell << CELL_BITS);
      for (; i < count && keys[from + i] >>> CELL_BITS == cell; i++) {
        int low = CELL[(int) keys[from + i] & (CELL.length - 1)];
        xs[i] = x + (low >> 8);
        ys[i] = y + ((low >> 4) & 15);
        zs[i] = z + (low & 15);
      }
    }
  }

  /** One axis's bits, left in their places, compare as its coordinates do. */
  public static Box bounds(long[] keys, int count) {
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
        Morton.x(least),
        Morton.y(least),
        Morton.z(least),
        Morton.x(greatest),
        Morton.y(greatest),
        Morton.z(greatest));
  }

  /**
   * Returns the least k with every coordinate in -2^k to 2^k - 1. Above its low 3k bits, a key only
   * repeats its signs.
   */
  public static int reach(long[] keys, int count) {
    long changes = 0;
    for (int i = 0; i < count; i++) {
      long signed = keys[i] ^ (7L << SIGNS_SHIFT);
      changes |= signed ^ (signed >>> 3);
    }
    return levels(changes & ~(-1L << SIGNS_SHIFT));
  }

  /** Returns the octree levels that reach the highest set bit. */
  public static int levels(long bits) {
    return (Long.SIZE - Long.numberOfLeadingZeros(bits) + 2) / 3;
  }
}

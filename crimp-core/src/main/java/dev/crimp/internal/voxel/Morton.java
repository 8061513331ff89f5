package dev.crimp.internal.voxel;

/**
 * Keys that interleave the bits of three coordinates, x highest, so that sorted keys walk an octree
 * depth first. Coordinates run from {@link #LEAST} to {@link #GREATEST}, and keys are not negative.
 */
public final class Morton {
  public static final int LEVELS = 21;
  public static final int LEAST = -(1 << (LEVELS - 1));
  public static final int GREATEST = ~LEAST;

  /** The bits of a key that belong to z; y's are one higher and x's two. */
  static final long Z_BITS = 0x1249_2492_4924_9249L;

  private Morton() {}

  public static boolean holds(long coordinate) {
    return coordinate >= LEAST && coordinate <= GREATEST;
  }

  public static long key(int x, int y, int z) {
    return (spread(x - LEAST) << 2) | (spread(y - LEAST) << 1) | spread(z - LEAST);
  }

  public static int x(long key) {
    return gather(key >>> 2) + LEAST;
  }

  public static int y(long key) {
    return gather(key >>> 1) + LEAST;
  }

  public static int z(long key) {
    return gather(key) + LEAST;
  }

  /** Moves bit {@code i} of a 21-bit number to bit {@code 3i}. */
  static long spread(int value) {
    long bits = value & 0x1F_FFFF;
    bits = (bits | (bits << 32)) & 0x001F_0000_0000_FFFFL;
    bits = (bits | (bits << 16)) & 0x001F_0000_FF00_00FFL;
    bits = (bits | (bits << 8)) & 0x100F_00F0_0F00_F00FL;
    bits = (bits | (bits << 4)) & 0x10C3_0C30_C30C_30C3L;
    return (bits | (bits << 2)) & Z_BITS;
  }

  /** Undoes {@link #spread}, and ignores the bits between. */
  static int gather(long key) {
    long bits = key & Z_BITS;
    bits = (bits | (bits >>> 2)) & 0x10C3_0C30_C30C_30C3L;
    bits = (bits | (bits >>> 4)) & 0x100F_00F0_0F00_F00FL;
    bits = (bits | (bits >>> 8)) & 0x001F_0000_FF00_00FFL;
    bits = (bits | (bits >>> 16)) & 0x001F_0000_0000_FFFFL;
    return (int) (bits | (bits >>> 32)) & 0x1F_FFFF;
  }
}

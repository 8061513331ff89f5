package dev.crimp.voxels.internal;

import dev.crimp.CrimpException;
import dev.crimp.internal.voxel.Morton;

/** The bounds of the cells seen so far, which tell what their wrapped keys stand for. */
final class Extent {
  private int minX = Integer.MAX_VALUE;
  private int minY = Integer.MAX_VALUE;
  private int minZ = Integer.MAX_VALUE;
  private int maxX = Integer.MIN_VALUE;
  private int maxY = Integer.MIN_VALUE;
  private int maxZ = Integer.MIN_VALUE;

  /** Notes a cell and returns the key of its coordinates modulo 2^21. */
  long wrappedKey(int x, int y, int z) {
    minX = Math.min(minX, x);
    minY = Math.min(minY, y);
    minZ = Math.min(minZ, z);
    maxX = Math.max(maxX, x);
    maxY = Math.max(maxY, y);
    maxZ = Math.max(maxZ, z);
    return Morton.key(x, y, z);
  }

  void include(Extent other) {
    if (other.minX <= other.maxX) {
      wrappedKey(other.minX, other.minY, other.minZ);
      wrappedKey(other.maxX, other.maxY, other.maxZ);
    }
  }

  /** Returns the shift that brings every cell into Morton's range, or refuses the model. */
  Shift shift() {
    return new Shift(shift("x", minX, maxX), shift("y", minY, maxY), shift("z", minZ, maxZ));
  }

  private static int shift(String axis, int min, int max) {
    if (min >= Morton.LEAST && max <= Morton.GREATEST) {
      return 0;
    }
    long span = (long) max - min;
    if (span >= 1 << Morton.LEVELS) {
      throw new CrimpException(
          axis
              + " runs from "
              + min
              + " to "
              + max
              + ", and a model spans at most "
              + (1 << Morton.LEVELS)
              + " cells");
    }
    return span <= Morton.GREATEST ? min : min - Morton.LEAST;
  }
}

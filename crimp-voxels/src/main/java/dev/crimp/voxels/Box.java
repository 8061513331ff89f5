package dev.crimp.voxels;

/** The cells from one corner to another, both included. */
public record Box(int minX, int minY, int minZ, int maxX, int maxY, int maxZ) {
  /** Throws {@link IllegalArgumentException} unless the box has a cell. */
  public Box {
    if (minX > maxX || minY > maxY || minZ > maxZ) {
      throw new IllegalArgumentException("a box's least corner lies beyond its greatest");
    }
  }

  /** Returns whether the cell lies in the box. */
  public boolean contains(long x, long y, long z) {
    return x >= minX && x <= maxX && y >= minY && y <= maxY && z >= minZ && z <= maxZ;
  }
}

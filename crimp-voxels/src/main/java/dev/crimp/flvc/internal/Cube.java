package dev.crimp.flvc.internal;

import dev.crimp.internal.voxel.Morton;
import dev.crimp.voxels.Box;

/** The root of a tree: its lowest corner, and a side of 2^height cells. */
record Cube(int x, int y, int z, int height) {
  /**
   * Returns a cube that holds the box, and whose eight octants are cells of the Morton order. A
   * cube of one level is such a cell itself.
   *
   * <p>It is the reference's cube around the origin with the single-child levels cut off, and then
   * voxels are stored in the order of their keys. The reference cannot read 21 levels, so for a box
   * that would need them the cube starts at the box.
   */
  static Cube around(Box box) {
    for (int height = 1; height < Morton.LEVELS; height++) {
      Cube cell = atCorner(box, height, height);
      if (cell.holds(box)) {
        return cell;
      }
      int low = -(1 << (height - 1));
      Cube centered = new Cube(low, low, low, height);
      if (height > 1 && centered.holds(box)) {
        return centered;
      }
    }
    int height = 2;
    while (!atCorner(box, height - 1, height).holds(box)) {
      height++;
    }
    return atCorner(box, height - 1, height);
  }

  private static Cube atCorner(Box box, int alignment, int height) {
    int mask = -1 << alignment;
    return new Cube(box.minX() & mask, box.minY() & mask, box.minZ() & mask, height);
  }

  private boolean holds(Box box) {
    return holds(x, box.minX(), box.maxX())
        && holds(y, box.minY(), box.maxY())
        && holds(z, box.minZ(), box.maxZ());
  }

  private boolean holds(int start, int min, int max) {
    return start <= min && max < start + (1L << height);
  }

  /** Returns whether every cell of the cube has a Morton key. */
  boolean hasKeys() {
    long last = (1L << height) - 1;
    return Morton.holds(Math.min(x, Math.min(y, z)))
        && Morton.holds(Math.max(x, Math.max(y, z)) + last);
  }
}

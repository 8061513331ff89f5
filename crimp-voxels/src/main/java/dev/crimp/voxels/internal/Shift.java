package dev.crimp.voxels.internal;

import dev.crimp.internal.voxel.Morton;

/** What is added to the cell of a key. It is zero unless a model lies outside Morton's range. */
public record Shift(int dx, int dy, int dz) {
  public static final Shift NONE = new Shift(0, 0, 0);

  public int x(long key) {
    return Morton.x(key) + dx;
  }

  public int y(long key) {
    return Morton.y(key) + dy;
  }

  public int z(long key) {
    return Morton.z(key) + dz;
  }

  /** Turns keys from {@link Extent#wrappedKey} into keys under this shift. */
  void unwrap(Page page) {
    if ((dx | dy | dz) != 0) {
      Keys.translate(
          page.keys,
          page.size,
          Morton.key(Morton.LEAST - dx, Morton.LEAST - dy, Morton.LEAST - dz));
    }
  }
}

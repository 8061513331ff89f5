package dev.crimp.voxels.internal.files;

import java.io.IOException;

/** Walks every cell of a box in the order of a dense format, as gaps and voxels. */
final class Cells {
  /** Takes the cells in order. */
  interface Visitor {
    /** Takes 0 or more empty cells. */
    void gap(long cells) throws IOException;

    void voxel(int colour) throws IOException;
  }

  private Cells() {}

  /**
   * Walks a box that holds all the voxels.
   *
   * @param mirrored whether the slowest axis runs backwards
   */
  static void walk(
      Voxels voxels, Volume box, int slowest, int middle, boolean mirrored, Visitor out)
      throws IOException {
    int fastest = Volume.X + Volume.Y + Volume.Z - slowest - middle;
    int[] rows = voxels.scan(slowest, middle);
    if (mirrored) {
      reverseSlices(voxels, rows, slowest);
    }
    long next = 0;
    for (int row : rows) {
      long slice = voxels.coordinate(row, slowest) - box.start(slowest);
      long line =
          (mirrored ? box.size(slowest) - 1 - slice : slice) * box.size(middle)
              + (voxels.coordinate(row, middle) - box.start(middle));
      long cell = line * box.size(fastest) + (voxels.coordinate(row, fastest) - box.start(fastest));
      out.gap(cell - next);
      out.voxel(voxels.colour(row));
      next = cell + 1;
    }
    out.gap(box.sizeX() * box.sizeY() * box.sizeZ() - next);
  }

  private static void reverseSlices(Voxels voxels, int[] rows, int axis) {
    int[] forward = rows.clone();
    for (int from = 0, to = 0; from < forward.length; from = to) {
      int slice = voxels.coordinate(forward[from], axis);
      while (to < forward.length && voxels.coordinate(forward[to], axis) == slice) {
        to++;
      }
      System.arraycopy(forward, from, rows, rows.length - to, to - from);
    }
  }
}

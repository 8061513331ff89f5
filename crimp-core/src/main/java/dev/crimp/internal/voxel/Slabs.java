package dev.crimp.internal.voxel;

import dev.crimp.internal.entropy.Log2;
import dev.crimp.internal.table.BatchMemory;

/**
 * A window of four planes of constant x that moves through some {@link Cells}, so that a neighbour
 * is one load away. A plane wraps round at a size that follows the count of cells, so memory does
 * not depend on the bounding box. Far cells that then meet only make poorer contexts.
 */
final class Slabs {
  private static final int PLANES = 4;
  private static final int MAX_ROW = 4099;
  private static final int MAX_PLANE_BITS = 20;
  private static final int MIN_PLANE_BITS = 12;

  /** 0 where there is no cell. */
  final int[] values;

  /** From an index to that of the next y. The next z is the next index. */
  final int row;

  // From an index to the same y and z in the planes x - 2, x - 1 and x + 1.
  int twoBack;
  int back;
  int ahead;

  private final Cells cells;
  private final int pending;
  private final int origin;
  private final int mask;
  private final int margin;
  private final int span;
  private int x = -1;
  private int plane;
  private int cleared;
  private int marked;

  /** Cells hold {@code pending} until the caller stores something else. */
  Slabs(Cells cells, int pending) {
    this.cells = cells;
    this.pending = pending;
    int lowY = Integer.MAX_VALUE;
    int lowZ = Integer.MAX_VALUE;
    int highY = 0;
    int highZ = 0;
    for (int i = 0; i < cells.count(); i++) {
      long place = cells.places()[i];
      lowY = Math.min(lowY, Cells.y(place));
      highY = Math.max(highY, Cells.y(place));
      lowZ = Math.min(lowZ, Cells.z(place));
      highZ = Math.max(highZ, Cells.z(place));
    }

    row = Math.min(MAX_ROW, highZ - lowZ + 3);
    origin = lowY * row + lowZ;
    int most =
        Math.min(MAX_PLANE_BITS, Math.max(MIN_PLANE_BITS, Log2.bitLength(cells.count()) + 4));
    mask = (1 << Math.min(most, Log2.bitLength((highY - lowY + 1L) * row))) - 1;
    margin = 2 * row + 2;
    span = mask + 1 + 2 * margin;
    values = BatchMemory.ints(PLANES * span);
  }

  /** Returns the index of the next cell. Cells are visited in order. */
  int visit(long place) {
    if (Cells.x(place) != x) {
      moveTo(Cells.x(place));
    }
    return plane + inPlane(place);
  }

  /** Stores a value for a cell and the others of its plane, and returns the cell after them. */
  private int fillPlane(int first, int value) {
    long[] places = cells.places();
    int ofX = Cells.x(places[first]);
    int start = start(ofX);
    int cell = first;
    for (int count = cells.count(); cell < count && Cells.x(places[cell]) == ofX; cell++) {
      values[start + inPlane(places[cell])] = value;
    }
    return cell;
  }

  private int start(int ofX) {
    return (ofX & (PLANES - 1)) * span + margin;
  }

  private int inPlane(long place) {
    return (Cells.y(place) * row + Cells.z(place) - origin) & mask;
  }

  private void moveTo(int next) {
    x = next;
    plane = start(x);
    long[] places = cells.places();
    while (Cells.x(places[cleared]) < x - 2) {
      cleared = fillPlane(cleared, 0);
    }
    while (marked < cells.count() && Cells.x(places[marked]) <= x + 1) {
      marked = fillPlane(marked, pending);
    }
    twoBack = start(x - 2) - plane;
    back = start(x - 1) - plane;
    ahead = start(x + 1) - plane;
  }
}

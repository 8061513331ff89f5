package dev.crimp.voxels.internal.files;

import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.voxel.Morton;
import dev.crimp.voxels.Box;
import dev.crimp.voxels.VoxelModel;
import dev.crimp.voxels.internal.Keys;
import dev.crimp.voxels.internal.SortedVoxels;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** What the plain files hold of a model: sorted Morton keys, and an ARGB colour for each. */
final class Voxels {
  static final int OPAQUE = 0xFF00_0000;
  static final int WHITE = 0xFFFF_FFFF;

  private final long[] keys;
  private final int[] colours;
  private final int count;
  private @Nullable Volume bounds;

  /** Takes consecutive rows. */
  private interface Rows {
    void accept(int from, int to);
  }

  /** Shares the arrays, which nobody changes afterwards. */
  Voxels(long[] keys, int[] colours, int count) {
    this.keys = keys;
    this.colours = colours;
    this.count = count;
  }

  /** Returns a model's voxels, which are white if it has no colour. */
  static Voxels of(VoxelModel model) {
    int[] colours = ints(model.size());
    Arrays.setAll(colours, model.hasColor() ? model::argb : row -> WHITE);
    return new Voxels(SortedVoxels.of(model).keys(), colours, colours.length);
  }

  /** Returns an array with an entry for each voxel, or says that memory is short. */
  static int[] ints(int voxels) {
    return Allocation.room(voxels, Integer.BYTES, "the voxels", int[]::new);
  }

  static long[] longs(int voxels) {
    return Allocation.room(voxels, Long.BYTES, "the voxels", long[]::new);
  }

  /** Turns ARGB into the little-endian word of the bytes R, G, B, A, or back. */
  static int swapRedAndBlue(int word) {
    return Integer.rotateRight(Integer.reverseBytes(word), Byte.SIZE);
  }

  int count() {
    return count;
  }

  long key(int row) {
    return keys[row];
  }

  int colour(int row) {
    return colours[row];
  }

  int coordinate(int row, int axis) {
    return Morton.z(keys[row] >>> (Volume.Z - axis));
  }

  /** Returns the row of a key that is present. */
  int rowOf(long key) {
    return Arrays.binarySearch(keys, 0, count, key);
  }

  boolean anyColour(IntPredicate test) {
    for (int row = 0; row < count; row++) {
      if (test.test(colours[row])) {
        return true;
      }
    }
    return false;
  }

  /** Returns the least box that holds every voxel; for no voxels, the cell at 0, 0, 0. */
  Volume bounds() {
    if (bounds == null) {
      bounds = count == 0 ? Volume.ofSize(1, 1, 1) : measure();
    }
    return bounds;
  }

  private Volume measure() {
    Box box = Keys.bounds(keys, count);
    return Volume.ofSize(
            box.maxX() - box.minX() + 1L,
            box.maxY() - box.minY() + 1L,
            box.maxZ() - box.minZ() + 1L)
        .at(box.minX(), box.minY(), box.minZ());
  }

  int countWithin(Volume box) {
    int[] found = {0};
    search(box, 0, count, (from, to) -> found[0] += to - from);
    return found[0];
  }

  Voxels within(Volume box) {
    int size = countWithin(box);
    if (size == count) {
      return this;
    }
    Voxels part = new Voxels(longs(size), ints(size), size);
    int[] filled = {0};
    search(
        box,
        0,
        count,
        (from, to) -> {
          System.arraycopy(keys, from, part.keys, filled[0], to - from);
          System.arraycopy(colours, from, part.colours, filled[0], to - from);
          filled[0] += to - from;
        });
    return part;
  }

  /** Halves the least octree node around some rows until it lies inside the box or outside. */
  private void search(Volume box, int from, int to, Rows found) {
    if (from == to) {
      return;
    }
    long differing = Long.highestOneBit(keys[from] ^ keys[to - 1]);
    long free = differing == 0 ? 0 : 2 * differing - 1;
    long first = keys[from] & ~free;
    boolean inside = true;
    for (int axis = 0; axis < Volume.AXES; axis++) {
      // Cut to the model, or no node of a flat one would lie inside its box.
      long low = Math.max(bounds().start(axis), Morton.z(first >>> (Volume.Z - axis)));
      long high = Math.min(bounds().end(axis) - 1, Morton.z((first | free) >>> (Volume.Z - axis)));
      if (high < box.start(axis) || low >= box.end(axis)) {
        return;
      }
      inside &= low >= box.start(axis) && high < box.end(axis);
    }
    if (inside) {
      found.accept(from, to);
    } else {
      int place = Arrays.binarySearch(keys, from, to, first | differing);
      int middle = place < 0 ? -place - 1 : place;
      search(box, from, middle, found);
      search(box, middle, to, found);
    }
  }

  /**
   * Returns the rows in order of one axis, then another, then the third. The third needs no pass:
   * along a line, Morton order is already the order of the coordinate.
   */
  int[] scan(int slowest, int middle) {
    return sorted(sorted(null, middle, 0), slowest, 0);
  }

  /**
   * Sorts rows by the slab of the bounds that they lie in, and keeps the order within each.
   *
   * @param rows every row once, or null for their own order
   * @param shift a slab is 2 to this power thick
   */
  int[] sorted(int @Nullable [] rows, int axis, int shift) {
    int start = (int) bounds().start(axis);
    IntUnaryOperator slab = row -> (coordinate(row, axis) - start) >> shift;
    int[] next = new int[(int) (bounds().size(axis) >> shift) + 2];
    for (int row = 0; row < count; row++) {
      next[slab.applyAsInt(row) + 1]++;
    }
    for (int i = 1; i < next.length; i++) {
      next[i] += next[i - 1];
    }
    int[] sorted = ints(count);
    for (int i = 0; i < count; i++) {
      int row = rows == null ? i : rows[i];
      sorted[next[slab.applyAsInt(row)]++] = row;
    }
    return sorted;
  }
}

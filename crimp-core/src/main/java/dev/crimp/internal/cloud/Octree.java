package dev.crimp.internal.cloud;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.entropy.BitCoder;
import dev.crimp.internal.entropy.Log2;
import dev.crimp.internal.kernel.Kernels;

/**
 * Reads the octree of format version 1: points in Morton order, taken one axis at a time: each cell
 * is halved along x, then y, then z, and the code says whether the lower half, the upper or both
 * hold points. Real points lie on surfaces, so the context is where the last point lies along that
 * axis. A cell of one unit gives its count of points.
 */
final class Octree {
  static final int AXES = 3;
  private static final int MAX_DEPTH = 40;

  /** Contexts for the last point: 5 places along the axis, times 5 distances. */
  private static final int PLACES = 25;

  private static final int HISTORY = 16;

  private final BitCoder coder;

  private final long[][] points;
  private final int count;
  private final long[] corner = new long[AXES];
  private final int[] splits = BitCoder.counters(MAX_DEPTH * AXES * HISTORY * 5);
  private final int[] sides = BitCoder.counters(MAX_DEPTH * AXES * PLACES * 3);
  private final int[] repeats = BitCoder.counters(4);

  /** The points that are coded so far. */
  private int done;

  private Octree(BitCoder coder, long[][] points, int count) {
    this.coder = coder;

    this.points = points;
    this.count = count;
  }

  static long[][] read(ByteReader in, int count) {
    int depth = in.count("the depth of an octree", MAX_DEPTH);
    long[] least = {in.signedVarint(), in.signedVarint(), in.signedVarint()};
    long[][] points = new long[AXES][count];
    Octree tree = new Octree(BitCoder.decoder(in.slice(in.varint())), points, count);
    tree.cell(depth * AXES - 1, 0);
    if (tree.done != count) {
      throw in.damaged("an octree holds fewer points than its chunk");
    }
    for (int axis = 0; axis < AXES; axis++) {
      Kernels.get(count).longs().add(points[axis], 0, least[axis], points[axis], 0, count);
    }
    return points;
  }

  /**
   * Reads the cell at {@link #corner}, whose points run from {@link #done}.
   *
   * @param level counts down through the halvings; x has the highest of each three
   * @param history whether each of the last halvings found points in both halves
   */
  private void cell(int level, int history) {
    if (level < 0) {
      unit();
      return;
    }
    int axis = AXES - 1 - level % AXES;
    int bit = level / AXES;
    int distance = distance(bit);
    int sinceSplit = Integer.numberOfTrailingZeros(history | 1 << 11);
    int recent = sinceSplit < 3 ? history & 7 : Math.min(HISTORY - 1, 5 + sinceSplit);
    int both = coder.code(0, splits, (level * HISTORY + recent) * 5 + distance);
    int upper = both;
    if (both != 0) {
      cell(level - 1, history << 1 | 1);
    } else {
      int context =
          (level * PLACES + place(done - 1, axis, bit) * 5 + distance) * 3
              + (place(done - 2, axis, bit) + 1) / 2;
      upper = coder.code(0, sides, context);
    }
    corner[axis] |= (long) upper << bit;
    cell(level - 1, history << 1 | both);
    corner[axis] &= ~(1L << bit);
  }

  /** Returns 0 to 4 as a point lies far below the cell's middle, up to far above it. */
  private int place(int point, int axis, int bit) {
    if (point < 0) {
      return 2;
    }
    long halves = (points[axis][point] - corner[axis]) >> bit;
    return halves < -2 || halves > 3 ? 2 : halves < 0 ? 1 : halves == 0 ? 0 : halves == 1 ? 4 : 3;
  }

  /** Returns 0 to 4 as the last point lies beside the cell or far from it. */
  private int distance(int bit) {
    long furthest = 0;
    for (int axis = 0; axis < AXES && done > 0; axis++) {
      furthest |= Math.abs(points[axis][done - 1] - corner[axis]);
    }
    return Math.min(4, Log2.bitLength(furthest >>> (bit + 1)));
  }

  private void unit() {
    int seen = 0;
    do {
      if (done == count) {
        throw new CrimpException("an octree holds more points than its chunk");
      }
      for (int axis = 0; axis < AXES; axis++) {
        points[axis][done] = corner[axis];
      }
      done++;
    } while (coder.code(0, repeats, Math.min(repeats.length - 1, seen++)) != 0);
  }
}

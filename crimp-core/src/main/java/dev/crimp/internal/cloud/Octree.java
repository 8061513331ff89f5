package dev.crimp.internal.cloud;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.entropy.BitCoder;
import dev.crimp.internal.entropy.Log2;
import dev.crimp.internal.kernel.Kernels;

/**
 * Points in Morton order as an octree, taken one axis at a time: each cell is halved along x, then
 * y, then z, and the code says whether the lower half, the upper or both hold points. Real points
 * lie on surfaces, so the context is where the last point lies along that axis. A cell of one unit
 * gives its count of points.
 */
final class Octree {
  static final int AXES = 3;
  static final int MAX_DEPTH = 40;

  /** Contexts for the last point: 5 places along the axis, times 5 distances. */
  private static final int PLACES = 25;

  private static final int HISTORY = 16;

  private final BitCoder coder;
  private final boolean encoding;
  private final long[][] points;
  private final int count;
  private final long[] corner = new long[AXES];
  private final int[] splits = BitCoder.counters(MAX_DEPTH * AXES * HISTORY * 5);
  private final int[] sides = BitCoder.counters(MAX_DEPTH * AXES * PLACES * 3);
  private final int[] repeats = BitCoder.counters(4);

  /** The points that are coded so far. */
  private int done;

  private Octree(BitCoder coder, boolean encoding, long[][] points, int count) {
    this.coder = coder;
    this.encoding = encoding;
    this.points = points;
    this.count = count;
  }

  /**
   * Takes each axis's least value from it, in place, and returns the depth that then holds all; or
   * -1 if that is too deep.
   */
  static int moveToOrigin(long[][] points, int count, long[] least) {
    long[] range = new long[2];
    int depth = 0;
    for (int axis = 0; axis < AXES; axis++) {
      Kernels.get(count).longs().minMax(points[axis], 0, count, range);
      Kernels.get(count).longs().add(points[axis], 0, -range[0], points[axis], 0, count);
      least[axis] = range[0];
      depth = Math.max(depth, Log2.bitLength(range[1] - range[0]));
    }
    return depth <= MAX_DEPTH ? depth : -1;
  }

  /** Compares two points by the axis on which they differ in the highest bit. */
  static int compare(long[][] points, int a, int b) {
    int deciding = 0;
    for (int axis = 1; axis < AXES; axis++) {
      long[] values = points[axis];
      if (Log2.bitLength(values[a] ^ values[b])
          > Log2.bitLength(points[deciding][a] ^ points[deciding][b])) {
        deciding = axis;
      }
    }
    return Long.compareUnsigned(points[deciding][a], points[deciding][b]);
  }

  /** Writes at least one point, or nothing and returns false if they are not in Morton order. */
  static boolean write(long[][] points, int count, ByteWriter out) {
    long[] least = new long[AXES];
    int depth = moveToOrigin(points, count, least);
    for (int i = 1; i < count && depth >= 0; i++) {
      depth = compare(points, i - 1, i) > 0 ? -1 : depth;
    }
    if (depth < 0) {
      return false;
    }
    out.u8(depth);
    for (long value : least) {
      out.signedVarint(value);
    }
    int start = out.size();
    BitCoder coder = BitCoder.encoder(out);
    new Octree(coder, true, points, count).cell(depth * AXES - 1, count, 0);
    coder.finish();
    out.prefixLength(start);
    return true;
  }

  static long[][] read(ByteReader in, int count) {
    int depth = in.count("the depth of an octree", MAX_DEPTH);
    long[] least = {in.signedVarint(), in.signedVarint(), in.signedVarint()};
    long[][] points = new long[AXES][count];
    Octree tree = new Octree(BitCoder.decoder(in.slice(in.varint())), false, points, count);
    tree.cell(depth * AXES - 1, count, 0);
    if (tree.done != count) {
      throw in.damaged("an octree holds fewer points than its chunk");
    }
    for (int axis = 0; axis < AXES; axis++) {
      Kernels.get(count).longs().add(points[axis], 0, least[axis], points[axis], 0, count);
    }
    return points;
  }

  /**
   * Codes the cell at {@link #corner}, whose points run from {@link #done}.
   *
   * @param level counts down through the halvings; x has the highest of each three
   * @param end where the cell's points end, which only the encoder knows
   * @param history whether each of the last halvings found points in both halves
   */
  private void cell(int level, int end, int history) {
    if (level < 0) {
      unit(end);
      return;
    }
    int axis = AXES - 1 - level % AXES;
    int bit = level / AXES;
    int middle = done;
    for (int high = end; encoding && middle < high; ) {
      int probe = (middle + high) >>> 1;
      if (((points[axis][probe] >>> bit) & 1) == 0) {
        middle = probe + 1;
      } else {
        high = probe;
      }
    }
    int distance = distance(bit);
    int sinceSplit = Integer.numberOfTrailingZeros(history | 1 << 11);
    int recent = sinceSplit < 3 ? history & 7 : Math.min(HISTORY - 1, 5 + sinceSplit);
    int both =
        coder.code(
            middle > done && middle < end ? 1 : 0,
            splits,
            (level * HISTORY + recent) * 5 + distance);
    int upper = both;
    if (both != 0) {
      cell(level - 1, middle, history << 1 | 1);
    } else {
      int context =
          (level * PLACES + place(done - 1, axis, bit) * 5 + distance) * 3
              + (place(done - 2, axis, bit) + 1) / 2;
      upper = coder.code(middle == done ? 1 : 0, sides, context);
    }
    corner[axis] |= (long) upper << bit;
    cell(level - 1, end, history << 1 | both);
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

  private void unit(int end) {
    int seen = 0;
    do {
      if (done == count) {
        throw new CrimpException("an octree holds more points than its chunk");
      }
      for (int axis = 0; axis < AXES; axis++) {
        points[axis][done] = corner[axis];
      }
      done++;
    } while (coder.code(done < end ? 1 : 0, repeats, Math.min(repeats.length - 1, seen++)) != 0);
  }
}

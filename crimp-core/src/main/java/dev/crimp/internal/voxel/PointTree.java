package dev.crimp.internal.voxel;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.entropy.BitCoder;
import dev.crimp.internal.entropy.Log2;

/**
 * The points of a cloud in Morton order, as an octree whose cells go through {@link Occupancy}. A
 * branch ends early at a point that has no neighbours. A walk through the finished tree then codes
 * the bits that each point has left, and its duplicates.
 */
public final class PointTree {
  public static final int MAX_DEPTH = 62;
  private static final int AXES = 3;

  /** Of this many points before an isolated one, the nearest says where the surface lies. */
  private static final int RECENT = 8;

  private static final int PLACES = 8;
  private static final int DISTANCES = 6;

  private final BitCoder coder;
  private final boolean encoding;
  private final long[][] points;
  private final int count;
  private final int depth;

  /** The children of each cell, level by level in Morton order; none where a branch ends. */
  private final byte[][] masks;

  private final int[] visited;
  private final int[] sides;
  private final int[] more = BitCoder.counters(8);

  /** The points that are coded so far. */
  private int done;

  private PointTree(BitCoder coder, boolean encoding, long[][] points, int depth) {
    this.coder = coder;
    this.encoding = encoding;
    this.points = points;
    this.depth = depth;
    count = points[0].length;
    masks = new byte[Math.min(depth, Morton.LEVELS)][];
    visited = new int[masks.length];
    sides = BitCoder.counters(depth * AXES * PLACES * DISTANCES);
  }

  /** Writes x, y and z of at least one point, which are from 0 to below {@code 2^depth}. */
  public static void write(long[][] points, int depth, ByteWriter out) {
    out.u8(depth);
    int start = out.size();
    BitCoder coder = BitCoder.encoder(out);
    new PointTree(coder, true, points, depth).code();
    coder.finish();
    out.prefixLength(start);
  }

  public static long[][] read(ByteReader in, int count) {
    int depth = in.count("the depth of an octree", MAX_DEPTH);
    long[][] points = new long[AXES][count];
    new PointTree(BitCoder.decoder(in.slice(in.varint())), false, points, depth).code();
    return points;
  }

  private void code() {
    levels();
    walk(0, 0, 0, 0);
    if (done != count) {
      throw new CrimpException("an octree holds fewer points than its chunk");
    }
  }

  private void levels() {
    Occupancy occupancy = new Occupancy(coder, count);
    Cells cells = Cells.root(0);
    int[] spans = {0, count};
    for (int level = 0; level < masks.length; level++) {
      int bit = depth - 1 - level;
      if (level > 0) {
        cells = cells.children(masks[level - 1], count);
        spans = encoding ? split(spans, masks[level - 1], bit + 1, cells.count()) : spans;
      }
      masks[level] = new byte[cells.count()];
      if (cells.count() == 0) {
        return;
      }
      boolean[] single = new boolean[cells.count()];
      for (int node = 0; encoding && node < single.length; node++) {
        single[node] = differing(spans[2 * node], spans[2 * node + 1] - 1) == 0;
        for (int point = spans[2 * node]; point < spans[2 * node + 1]; point++) {
          masks[level][node] |= (byte) (1 << child(point, bit));
        }
      }
      occupancy.level(cells, masks[level], single, bit);
    }
  }

  private int child(int point, int bit) {
    return (int)
        ((points[0][point] >>> bit & 1) << 2
            | (points[1][point] >>> bit & 1) << 1
            | (points[2][point] >>> bit & 1));
  }

  private long differing(int a, int b) {
    return (points[0][a] ^ points[0][b])
        | (points[1][a] ^ points[1][b])
        | (points[2][a] ^ points[2][b]);
  }

  /** Takes where the points of each cell start and end, and returns the same for its children. */
  private int[] split(int[] spans, byte[] parents, int bit, int children) {
    int[] next = new int[2 * children];
    for (int node = 0, at = 0; node < parents.length; node++) {
      int end = spans[2 * node + 1];
      for (int point = spans[2 * node]; parents[node] != 0 && point < end; ) {
        next[at++] = point;
        do {
          point++;
        } while (point < end && differing(point - 1, point) >>> bit == 0);
        next[at++] = point;
      }
    }
    return next;
  }

  private void walk(int level, long x, long y, long z) {
    int mask = level < masks.length ? masks[level][visited[level]++] & 0xFF : 0;
    if (mask == 0) {
      leaf(depth - level, level < masks.length, x, y, z);
    }
    for (; mask != 0; mask &= mask - 1) {
      int child = Integer.numberOfTrailingZeros(mask);
      walk(level + 1, x << 1 | child >>> 2, y << 1 | (child >>> 1 & 1), z << 1 | (child & 1));
    }
  }

  /** Codes the points of a cell that is {@code 2^bits} wide, and may have one place only. */
  private void leaf(int bits, boolean single, long x, long y, long z) {
    int first = done;
    int context;
    do {
      if (done == count) {
        throw new CrimpException("an octree holds more points than its chunk");
      }
      if (single && done > first) {
        for (long[] values : points) {
          values[done] = values[first];
        }
      } else {
        direct(bits, x << bits, y << bits, z << bits);
      }
      context = 2 * Math.min(3, done++ - first) + (single ? 1 : 0);
    } while (coder.code(
            encoding && done < count && differing(first, done) >>> bits == 0 ? 1 : 0, more, context)
        != 0);
  }

  /** Codes a point's low bits, each by where a point nearby lies along that axis. */
  private void direct(int bits, long x, long y, long z) {
    long half = (1L << bits) >>> 1;
    int nearest = -1;
    long distance = Long.MAX_VALUE;
    for (int point = done - 1; bits > 0 && point >= Math.max(0, done - RECENT); point--) {
      long apart =
          Math.max(
              Math.abs(points[0][point] - x - half),
              Math.max(
                  Math.abs(points[1][point] - y - half), Math.abs(points[2][point] - z - half)));
      if (apart < distance) {
        nearest = point;
        distance = apart;
      }
    }
    for (int axis = 0; axis < AXES; axis++) {
      long[] values = points[axis];
      long value = axis == 0 ? x : axis == 1 ? y : z;
      long near = nearest < 0 ? 0 : values[nearest];
      for (int bit = bits - 1; bit >= 0; bit--) {
        // In quarters of the span that is left, from half a span below it to half a span above.
        long place = (bit > 0 ? (near - value) >> (bit - 1) : (near - value) * 2) + 2;
        int far = Math.min(DISTANCES - 1, Log2.bitLength(distance >>> (bit + 2)));
        int side = (int) (values[done] >>> bit) & 1;
        int context = ((bit * AXES + axis) * DISTANCES + far) * PLACES;
        side = coder.code(side, sides, context + (int) Math.max(0, Math.min(PLACES - 1, place)));
        value |= (long) side << bit;
      }
      values[done] = value;
    }
  }
}

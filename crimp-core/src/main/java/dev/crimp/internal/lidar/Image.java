package dev.crimp.internal.lidar;

import dev.crimp.internal.entropy.Log2;
import java.util.Arrays;

/**
 * Cells with their neighbours by true azimuth: in the beams above, and in the sweep before. Where
 * there is none, the index is the count of cells.
 */
final class Image {
  private static final int MOST_BUCKET_BITS = 14;

  final Cells cells;
  final int[] azimuths;

  /** The beams from the highest to the lowest, in which order they are coded. */
  final int[] order;

  private final Rig rig;
  private final int bucketBits;
  private int[] above = new int[0];

  /** Takes the usual azimuth steps from one point of a beam to the next. */
  Image(Rig rig, Cells cells, int[] azimuthByRow, int stride) {
    this.rig = rig;
    this.cells = cells;
    azimuths = cells.gather(azimuthByRow);
    order = rig.byElevation();
    bucketBits =
        Math.min(MOST_BUCKET_BITS, Log2.bitLength(Math.max(1, rig.turn() / stride - 1)) + 1);
  }

  /** Returns each cell's neighbour in the beams above. */
  int[] above() {
    if (above.length < cells.count) {
      above = new int[cells.count];
      int[] buckets = emptyBuckets(cells.count);
      for (int beam : order) {
        look(beam, buckets, above);
        mark(beam, buckets);
      }
    }
    return above;
  }

  /** Returns each cell's neighbour in an earlier image; none unless it has the same rig. */
  int[] before(Image earlier) {
    if (!rig.equals(earlier.rig)) {
      return new int[0];
    }
    int[] before = new int[cells.count];
    int[] buckets = earlier.emptyBuckets(earlier.cells.count);
    for (int beam : order) {
      earlier.mark(beam, buckets);
      look(beam, buckets, before);
    }
    return before;
  }

  private int[] emptyBuckets(int none) {
    int[] buckets = new int[1 << bucketBits];
    Arrays.fill(buckets, none);
    return buckets;
  }

  /** Angles here are in units of 2^-48 turns. */
  private long zero(int beam) {
    return (long) (Trigonometry.wrap(rig.zero(beam)) * 0x1p48);
  }

  private void look(int beam, int[] buckets, int[] found) {
    long zero = zero(beam);
    long unit = (1L << 48) / rig.turn();
    int shift = 48 - Integer.numberOfTrailingZeros(buckets.length);
    for (int cell = cells.starts[beam]; cell < cells.starts[beam + 1]; cell++) {
      found[cell] = buckets[(int) ((zero + azimuths[cell] * unit) >> shift) & (buckets.length - 1)];
    }
  }

  private void mark(int beam, int[] buckets) {
    long zero = zero(beam);
    long unit = (1L << 48) / rig.turn();
    int mask = buckets.length - 1;
    for (int cell = cells.starts[beam]; cell < cells.starts[beam + 1]; cell++) {
      int bucket = (int) ((zero + azimuths[cell] * unit) >> (48 - bucketBits));
      buckets[(bucket - 1) & mask] = cell;
      buckets[bucket & mask] = cell;
      buckets[(bucket + 1) & mask] = cell;
      buckets[(bucket + 2) & mask] = cell;
    }
  }
}

package dev.crimp.internal.shape;

import dev.crimp.internal.kernel.PackKernels;
import dev.crimp.internal.kernel.Scratch;

/**
 * The reals of the cells that a decoder has finished. Where lags are short it forgets the older
 * ones, so that it stays in the cache.
 */
final class History {
  private static final int LEAST_ROOM = 8 * PackKernels.BLOCK;

  final double[] reals;
  private final int reach;
  private final int room;

  /** Where the next cell goes. It is its place among all the planes, or else at least the reach. */
  int end;

  /** Borrows room for so many cells, of which those up to {@code reach} back are needed. */
  History(int cells, int reach, Scratch scratch) {
    this.reach = Math.min(reach, cells);
    room = Math.min(cells, 3 * this.reach + LEAST_ROOM);
    reals = scratch.doubles(room + Plane.MAX_SEGMENT);
  }

  /** Makes room for at most a block's cells. */
  void allow(int count) {
    if (end + count > room) {
      System.arraycopy(reals, end - reach, reals, 0, reach);
      end = reach;
    }
  }
}

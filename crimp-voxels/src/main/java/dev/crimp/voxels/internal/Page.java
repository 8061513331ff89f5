package dev.crimp.voxels.internal;

import dev.crimp.CrimpException;
import dev.crimp.internal.limit.Allocation;

/** Room for some voxels, of which the first {@code size} are filled. */
public final class Page {
  private static final String WHAT = "the voxels";

  public final long[] keys;
  public final byte[] records;
  public int size;

  /** The cells that were given wrapped keys for this page. */
  final Extent extent = new Extent();

  /** Whether the keys were decoded as they are stored: in Morton's range, with no extent noted. */
  boolean isDirect;

  /** Throws {@link CrimpException} if there is no memory for it. */
  public Page(int capacity, int stride) {
    checkFits(capacity, stride);
    keys = Allocation.room(capacity, Long.BYTES, WHAT, long[]::new);
    records = Allocation.room((long) capacity * stride, 1, WHAT, byte[]::new);
  }

  /** Refuses a model that could not be held twice, as joining its pages and sorting need. */
  static void checkFits(long voxels, int stride) {
    if (voxels > Allocation.MAX_LENGTH / Math.max(1, stride)) {
      throw new CrimpException(
          "a model holds at most "
              + Allocation.MAX_LENGTH / Math.max(1, stride)
              + " voxels of this kind, and this one has more");
    }
    Allocation.room(voxels, 2L * (Long.BYTES + stride), WHAT);
  }
}

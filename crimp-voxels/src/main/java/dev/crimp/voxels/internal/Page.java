package dev.crimp.voxels.internal;

import dev.crimp.CrimpException;

/** Room for some voxels, of which the first {@code size} are filled. */
public final class Page {
  private static final int MAX_ARRAY = Integer.MAX_VALUE - 16;

  public final long[] keys;
  public final byte[] records;
  public int size;

  /** The cells that were given wrapped keys for this page. */
  final Extent extent = new Extent();

  /** Throws {@link CrimpException} if there is no memory for it. */
  public Page(int capacity, int stride) {
    checkFits(capacity, stride);
    try {
      keys = new long[capacity];
      records = new byte[capacity * stride];
    } catch (OutOfMemoryError e) {
      throw heapTooSmall(capacity);
    }
  }

  /** Refuses a model that could not be held twice, as joining its pages and sorting need. */
  static void checkFits(long voxels, int stride) {
    if (voxels > MAX_ARRAY / Math.max(1, stride)) {
      throw new CrimpException(
          "a model holds at most "
              + MAX_ARRAY / Math.max(1, stride)
              + " voxels of this kind, and this one has more");
    }
    if (2 * voxels * (Long.BYTES + stride) > Runtime.getRuntime().maxMemory()) {
      throw heapTooSmall(voxels);
    }
  }

  private static CrimpException heapTooSmall(long voxels) {
    return new CrimpException(
        "the Java heap has no room for " + voxels + " voxels; raise it with -Xmx");
  }
}

package dev.crimp.internal.entropy;

import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;

/**
 * Disjoint ranges of values in rising signed order, each with its bounds and how many values it
 * holds. A value is coded as the index of its bin and an offset from the bin's lower bound. The
 * arrays may be longer than {@code size}.
 */
public final class Bins implements Binning.OffsetPrice {
  private static final Reusable<Bins> REUSED = new Reusable<>(scratch -> new Bins());

  private int size;
  private long[] lower = {};
  private long[] upper = {};
  private int[] counts = {};

  private Bins() {}

  /** Borrows bins that are still to be filled in. */
  static Bins lend(int size, Scratch scratch) {
    Bins bins = scratch.lend(REUSED);
    bins.size = size;
    bins.lower = scratch.longs(size);
    bins.upper = scratch.longs(size);
    bins.counts = scratch.zeros(size);
    return bins;
  }

  public int size() {
    return size;
  }

  void shrinkTo(int fewer) {
    size = fewer;
  }

  public long[] lower() {
    return lower;
  }

  public long[] upper() {
    return upper;
  }

  public int[] counts() {
    return counts;
  }

  @Override
  public float offsetBits(int first, int last) {
    return Log2.bitLength(upper[last] - lower[first]);
  }

  public int offsetBits(int bin) {
    return Log2.bitLength(upper[bin] - lower[bin]);
  }

  /** Returns the bits of all offsets together. */
  public long totalOffsetBits() {
    long bits = 0;
    for (int bin = 0; bin < size; bin++) {
      bits += (long) counts[bin] * offsetBits(bin);
    }
    return bits;
  }

  /** Returns the bits of all values under an ideal coder, without the description of the bins. */
  public double bits() {
    return Log2.entropy(counts, 0, size) + (double) totalOffsetBits();
  }
}

package dev.crimp.internal.entropy;

/**
 * Disjoint ranges of values in rising signed order, each with its exact bounds and how many values
 * it holds. A value is coded as the index of its bin and an offset from the bin's lower bound. The
 * arrays may be longer than {@code size}.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Bins(int size, long[] lower, long[] upper, int[] counts) {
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

package dev.crimp.internal.codec;

import dev.crimp.internal.kernel.Kernels;

/** Turns small integers into a guess at some values, with the same bits on every machine. */
public interface Expansion {
  /** Works in place. */
  void expand(long[] values, int from, int count, Kernels kernels);

  /** Stores what the expansion of {@code reduced} misses of each value. */
  default void corrections(
      long[] values, long[] reduced, long[] correction, int count, Kernels kernels) {
    // A block at a time, so that the three passes over the corrections stay in the first-level
    // cache.
    for (int from = 0; from < count; from += Decoder.BLOCK) {
      int to = Math.min(count, from + Decoder.BLOCK);
      System.arraycopy(reduced, from, correction, from, to - from);
      expand(correction, from, to - from, kernels);
      for (int i = from; i < to; i++) {
        correction[i] = values[i] - correction[i];
      }
    }
  }
}

package dev.crimp.internal.entropy;

import dev.crimp.internal.kernel.Scratch;

/** Finds the lag at which a sequence's ups and downs repeat, comparing 64 of them at a time. */
public final class Periods {
  private static final int LONG = 1 << 18;
  private static final int WORDS = 12;

  private Periods() {}

  /**
   * Returns the lag from {@code least} to {@code most} that agrees best, or 0 if none stands out.
   */
  public static int find(long[] values, int count, int least, int most, Scratch scratch) {
    int lags = Math.min(most, count / 4) + 1;
    int words = WORDS + lags / Long.SIZE + 1;
    int span = words * Long.SIZE + 1;
    if (span > count || lags <= least) {
      return 0;
    }
    int mark = scratch.mark();
    int[] misses = scratch.zeros(lags);
    long[] rises = scratch.longs(words);
    long[] shifted = scratch.longs(words);
    int stretches = count < LONG ? 2 : 4;
    for (int stretch = 0; stretch < stretches; stretch++) {
      int from = (int) ((long) (count - span) * (2L * stretch + 1) / (2L * stretches));
      for (int word = 0; word < words; word++) {
        rises[word] = rises(values, from + word * Long.SIZE);
      }
      addMisses(rises, words, shifted, misses, lags);
    }
    long total = 0;
    int best = least;
    for (int lag = least; lag < lags; lag++) {
      total += misses[lag];
      // A multiple of the period agrees as well by chance, so a longer lag must be clearly better.
      best = misses[lag] < misses[best] * 0.97 ? lag : best;
    }
    boolean standsOut = misses[best] < 0.88 * (double) total / (lags - least);
    scratch.release(mark);
    return standsOut ? best : 0;
  }

  private static long rises(long[] values, int from) {
    long bits = 0;
    for (int i = 0; i < Long.SIZE; i++) {
      bits |= ((values[from + i] - values[from + i + 1]) >>> 63) << i;
    }
    return bits;
  }

  private static void addMisses(long[] rises, int words, long[] shifted, int[] misses, int lags) {
    for (int bit = 0; bit < Long.SIZE; bit++) {
      for (int word = 0; word < words - 1; word++) {
        shifted[word] = (rises[word] >>> bit) | (rises[word + 1] << 1 << (63 - bit));
      }
      for (int lag = bit; lag < lags; lag += Long.SIZE) {
        int differing = 0;
        for (int word = 0; word < WORDS; word++) {
          differing += Long.bitCount(rises[word] ^ shifted[word + (lag >>> 6)]);
        }
        misses[lag] += differing;
      }
    }
  }
}

package dev.crimp.internal.qco;

import dev.crimp.internal.entropy.Scatter;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.table.Values;

/** Takes differences, and chooses how many times to, by trial on places all over the array. */
final class Deltas {
  private static final int SAMPLED = 2048;
  private static final int MAX_QUANTILES = 128;

  /** The neighbours that one difference of the highest order needs. */
  private static final int WINDOW = Header.MAX_ORDER + 1;

  private Deltas() {}

  /** Replaces {@code count} keys with the one fewer differences between them. */
  static void take(long[] keys, int count, NumberType type) {
    for (int i = 0; i < count - 1; i++) {
      keys[i] = type.wrap(keys[i + 1] - keys[i]);
    }
  }

  /** Returns the order after which the estimated size stops falling. */
  static int chooseOrder(
      NumberType type, Object array, int from, int count, int level, Scratch scratch) {
    int places = count - WINDOW + 1;
    if (places < 1) {
      return 0;
    }
    int mark = scratch.mark();
    int sampled = Math.min(places, SAMPLED);
    long[] windows = scratch.longs(sampled * WINDOW);
    for (int i = 0; i < sampled; i++) {
      int at = from + Scatter.place(i, places, sampled);
      Values.fromArray(type.valueType, array, at, windows, i * WINDOW, WINDOW);
    }
    long[] sample = scratch.longs(sampled);
    int[] rangeOf = scratch.ints(sampled);
    int quantiles = Math.min(MAX_QUANTILES, RangeFit.quantiles(level, count));
    double share = (double) sampled / count;
    double least = Double.MAX_VALUE;
    int order = 0;
    for (; order <= Header.MAX_ORDER; order++) {
      Header header = Header.ofFinal(type, order);
      int bitsPerRange = (int) Math.ceil(share * RangeFit.bitsPerRange(header, count));
      for (int i = 0; i < sampled; i++) {
        sample[i] = windows[i * WINDOW];
      }
      if (order == 0) {
        type.toKeys(sample, sampled, false);
      }
      RangeFit fit =
          RangeFit.of(sample, sampled, quantiles, bitsPerRange, header, rangeOf, scratch);
      double bits = fit.estimatedBits(bitsPerRange) + share * order * type.width;
      if (bits >= least) {
        break;
      }
      least = bits;
      take(windows, sampled * WINDOW, type);
    }
    scratch.release(mark);
    return order - 1;
  }
}

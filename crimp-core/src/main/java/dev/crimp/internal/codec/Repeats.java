package dev.crimp.internal.codec;

import dev.crimp.internal.entropy.Log2;
import dev.crimp.internal.entropy.Scatter;
import dev.crimp.internal.kernel.Scratch;

/** Tells from how often scattered values are equal whether a dictionary deserves a trial. */
public final class Repeats {
  private Repeats() {}

  /** Returns how many values to take of a sequence, so that some are equal if half are repeats. */
  public static int probes(int count) {
    return Math.min(count, 6 * (int) Math.sqrt(count));
  }

  /** Borrows that many scattered values. */
  public static long[] scatter(long[] values, int count, Scratch scratch) {
    long[] probes = scratch.longs(probes(count));
    Scatter.sample(values, count, probes, probes(count));
    return probes;
  }

  /** Returns bits a value that no code for single values gets below (the collision entropy). */
  public static double leastBits(long[] probes, int size, Scratch scratch) {
    int mark = scratch.mark();
    long pairs = 0;
    Dictionary seen = Dictionary.build(probes, size, size, size, scratch);
    if (seen != null) {
      int[] uses = seen.uses(scratch);
      for (int i = 0; i < seen.size(); i++) {
        pairs += (long) uses[i] * (uses[i] - 1);
      }
    }
    scratch.release(mark);
    return Log2.of((float) size * size) - Log2.of(pairs + 2f);
  }

  /**
   * Returns whether integers favour some values over their neighbours by more than so many bits a
   * value. Bins cannot follow that, and a dictionary can. Spoils the probes.
   */
  public static boolean rougherThan(double bits, long[] probes, int size, Scratch scratch) {
    if (bits <= 0) {
      return true;
    }
    double fine = leastBits(probes, size, scratch);
    // Widely spread values are also looked at from further off, where the gaps of a clock show.
    int dropped = (int) Math.max(Math.min(Integer.SIZE, bits + 3), Math.min(7, fine - 3));
    for (int i = 0; i < size; i++) {
      probes[i] >>= dropped;
    }
    // Where the density is smooth, low bits are noise, and each costs a whole bit.
    return leastBits(probes, size, scratch) + dropped - fine > bits;
  }
}

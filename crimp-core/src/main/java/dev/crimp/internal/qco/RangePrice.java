package dev.crimp.internal.qco;

import dev.crimp.internal.entropy.Binning;
import dev.crimp.internal.entropy.Bins;
import dev.crimp.internal.entropy.Divisors;
import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;

/** Prices the offsets of neighbouring groups as one range, with the divisor that they share. */
final class RangePrice implements Binning.OffsetPrice {
  /** Stands for the divisor of a single key, which any number is. */
  private static final long ANY = 0;

  private static final Reusable<RangePrice> REUSED = new Reusable<>(scratch -> new RangePrice());

  private int size;
  private long[] lower;
  private long[] upper;
  private long[] own;

  /** The divisor of each group together with those after it, up to {@link #reached}. */
  private long[] joined;

  private float[] reciprocals = {};
  private int reached;

  private RangePrice() {}

  /** Borrows the price of some groups, given the divisor of each. */
  static RangePrice of(Bins groups, long[] divisors, Scratch scratch) {
    return scratch.lend(REUSED).start(groups, divisors, scratch);
  }

  @Initializer
  RangePrice start(Bins groups, long[] divisors, Scratch scratch) {
    size = groups.size();
    lower = copy(groups.lower(), scratch);
    upper = copy(groups.upper(), scratch);
    own = divisors;
    joined = copy(divisors, scratch);
    reciprocals = reciprocals.length < size ? new float[size] : reciprocals;
    reached = -1;
    return this;
  }

  private long[] copy(long[] ofGroups, Scratch scratch) {
    long[] copy = scratch.longs(size);
    System.arraycopy(ofGroups, 0, copy, 0, size);
    return copy;
  }

  /** Returns a divisor of 1 for each group, for the layout that has no others. */
  static long[] noDivisors(Bins groups, Scratch scratch) {
    long[] divisors = scratch.longs(groups.size());
    Arrays.fill(divisors, 0, groups.size(), 1);
    return divisors;
  }

  /** Returns the greatest common divisor of the offsets in each group. */
  static long[] divisors(long[] keys, int count, Bins groups, int[] groupOf, Scratch scratch) {

    long[] lower = groups.lower();
    long[] divisors = scratch.longs(groups.size());
    int open = 0;
    for (int group = 0; group < groups.size(); group++) {
      divisors[group] = Math.max(1, groups.upper()[group] - lower[group]);
      open += divisors[group] > 1 ? 1 : 0;
    }
    for (int i = 0; i < count && open > 0; i++) {
      int group = groupOf[i];
      long divisor = divisors[group];
      if (divisor > 1 && (keys[i] - lower[group]) % divisor != 0) {
        divisors[group] = Divisors.gcd(keys[i] - lower[group], divisor);
        open -= divisors[group] == 1 ? 1 : 0;
      }
    }
    for (int group = 0; group < groups.size(); group++) {
      divisors[group] = groups.upper()[group] == lower[group] ? ANY : divisors[group];
    }
    return divisors;
  }

  /** Returns the mean bits of an offset when there are this many, all equally likely. */
  static float meanBits(float offsets) {
    float powerOfTwo = Float.intBitsToFloat(Float.floatToRawIntBits(offsets) & 0x7F800000);
    return Math.getExponent(offsets) + 2 - 2 * powerOfTwo / offsets;
  }

  @Override
  public float offsetBits(int first, int last) {
    while (reached < last) {
      extend(++reached);
    }
    return meanBits((float) Rounding.unsigned(upper[last] - lower[first]) * reciprocals[first] + 1);
  }

  private void extend(int last) {
    reciprocals[last] = 1f / (float) Math.max(1, own[last]);
    long step = last == 0 ? ANY : step(last);
    // Earlier divisors divide later ones, so once one stays as it is, the rest do.
    for (int first = last - 1; first >= 0; first--) {
      long divisor = Divisors.gcd(step, joined[first]);
      if (divisor == joined[first]) {
        break;
      }
      joined[first] = divisor;
      reciprocals[first] = 1f / (float) divisor;
    }
  }

  /** Returns what must be divided to take in a group after the one before it. */
  private long step(int group) {
    return Divisors.gcd(Math.max(1, lower[group] - upper[group - 1]), own[group]);
  }

  /** Returns the divisor of each of the bins that the groups were merged into. */
  long[] divisorsOf(Bins bins, Scratch scratch) {
    long[] divisors = scratch.longs(bins.size());
    for (int bin = 0, group = 0; bin < bins.size(); bin++) {
      long divisor = own[group++];
      for (; group < size && upper[group] <= bins.upper()[bin]; group++) {
        divisor = Divisors.gcd(step(group), divisor);
      }
      divisors[bin] = Math.max(1, divisor);
    }
    return divisors;
  }
}

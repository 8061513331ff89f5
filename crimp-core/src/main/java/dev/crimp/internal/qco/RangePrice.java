package dev.crimp.internal.qco;

import dev.crimp.internal.entropy.Binning;
import dev.crimp.internal.entropy.Bins;
import dev.crimp.internal.entropy.Divisors;
import java.util.Arrays;

/** Prices the offsets of neighbouring groups as one range, with the divisor that they share. */
final class RangePrice implements Binning.OffsetPrice {
  /** Stands for the divisor of a single key, which any number is. */
  private static final long ANY = 0;

  private final long[] lower;
  private final long[] upper;
  private final long[] own;

  /** The divisor of each group together with those after it, up to {@link #reached}. */
  private final long[] joined;

  private final float[] reciprocals;
  private int reached = -1;

  /** Takes the groups and the divisor of each. */
  RangePrice(Bins groups, long[] divisors) {
    lower = groups.lower().clone();
    upper = groups.upper().clone();
    own = divisors;
    joined = divisors.clone();
    reciprocals = new float[groups.size()];
  }

  /** Returns a divisor of 1 for each group, for the layout that has no others. */
  static long[] noDivisors(Bins groups) {
    long[] divisors = new long[groups.size()];
    Arrays.fill(divisors, 1);
    return divisors;
  }

  /** Returns the greatest common divisor of the offsets in each group. */
  static long[] divisors(long[] keys, int count, Bins groups, int[] groupOf) {
    long[] lower = groups.lower();
    long[] divisors = new long[groups.size()];
    int open = 0;
    for (int group = 0; group < divisors.length; group++) {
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
    for (int group = 0; group < divisors.length; group++) {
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
  public float bits(int first, int last) {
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
  long[] divisorsOf(Bins bins) {
    long[] divisors = new long[bins.size()];
    for (int bin = 0, group = 0; bin < divisors.length; bin++) {
      long divisor = own[group++];
      for (; group < own.length && upper[group] <= bins.upper()[bin]; group++) {
        divisor = Divisors.gcd(step(group), divisor);
      }
      divisors[bin] = Math.max(1, divisor);
    }
    return divisors;
  }
}

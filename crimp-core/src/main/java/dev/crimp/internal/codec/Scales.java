package dev.crimp.internal.codec;

import static dev.crimp.internal.codec.Decimal.GREATEST_SCALE;
import static dev.crimp.internal.codec.Decimal.LEAST_SCALE;
import static dev.crimp.internal.codec.Decimal.MAX_PLACES;

import dev.crimp.internal.entropy.Divisors;
import dev.crimp.internal.entropy.RadixSort;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.table.Values;
import java.util.List;

/** Reads from a sample of floats which {@link Decimal} scales deserve a trial. */
final class Scales {
  private static final int PROBES = 64;

  private Scales() {}

  /** Adds borrowed transforms to an empty list. */
  static void propose(
      long[] values, int count, boolean single, List<? super Decimal> proposals, Scratch scratch) {
    proposePlaces(values, count, single, proposals, scratch);
    proposeBinary(values, count, single, proposals, scratch);
    if (proposals.isEmpty()) {
      proposeAnyStep(values, count, single, proposals, scratch);
    }
  }

  /** Adds the numbers of places that make a half, most and all of the sample whole. */
  private static void proposePlaces(
      long[] values, int count, boolean single, List<? super Decimal> proposals, Scratch scratch) {
    int[] needing = scratch.zeros(MAX_PLACES + 2);
    int probes = Math.min(PROBES, count);
    int fitting = 0;
    for (int i = 0; i < probes; i++) {
      long bits = values[(int) ((long) i * count / probes)];
      int places = placesOf(Values.toDouble(bits, single), single);
      needing[places]++;
      fitting += places <= MAX_PLACES ? 1 : 0;
    }
    int covered = 0;
    for (int places = 0; places <= MAX_PLACES && fitting * 2 >= probes; places++) {
      covered += needing[places];
      if (needing[places] > 0 && covered * 4 >= fitting * 3) {
        proposals.add(Decimal.lend(Decimal.power(places), single, scratch));
      }
    }
  }

  /** Adds the power of two that makes most of the sample whole, as in fixed-point numbers. */
  private static void proposeBinary(
      long[] values, int count, boolean single, List<? super Decimal> proposals, Scratch scratch) {
    int probes = Math.min(PROBES, count);
    long[] lowestBits = scratch.longs(probes);
    int found = 0;
    int spare = 0;
    for (int i = 0; i < probes; i++) {
      double value = Values.toDouble(values[(int) ((long) i * count / probes)], single);
      if (value != 0 && Double.isFinite(value)) {
        int zeros = Long.numberOfTrailingZeros(Double.doubleToRawLongBits(value) | (1L << 52));
        lowestBits[found++] = Math.getExponent(value) - 52L + zeros;
        spare += zeros >= (single ? 29 + 3 : 3) ? 1 : 0;
      }
    }
    if (spare * 2 > found) {
      RadixSort.sort(lowestBits, found, scratch);
      double scale = Math.scalb(1.0, (int) -lowestBits[found / 16]);
      if (scale != 1 && scale >= LEAST_SCALE && scale <= GREATEST_SCALE) {
        proposals.add(Decimal.lend(scale, single, scratch));
      }
    }
  }

  /** Adds the step that most values are multiples of, as when a sensor's counts were scaled. */
  private static void proposeAnyStep(
      long[] values, int count, boolean single, List<? super Decimal> proposals, Scratch scratch) {
    int probes = Math.min(16 * PROBES, count);
    double[] magnitudes = scratch.doubles(probes);
    int found = 0;
    for (int i = 0; i < probes; i++) {
      magnitudes[found] = Math.abs(Values.toDouble(values[i], single));
      found += magnitudes[found] > 0 && Double.isFinite(magnitudes[found]) ? 1 : 0;
    }
    double tolerance = single ? 0x1p-22 : 0x1p-50;
    double scale =
        found < PROBES ? 0 : 1 / Divisors.leastGap(magnitudes, found, tolerance, scratch);
    int whole = 0;
    for (int i = 0; i < found; i++) {
      double scaled = magnitudes[i] * scale;
      whole +=
          scaled * tolerance < 0.05 && Math.abs(scaled - Math.rint(scaled)) <= scaled * tolerance
              ? 1
              : 0;
    }
    if (whole * 2 > found && scale >= LEAST_SCALE && scale <= GREATEST_SCALE) {
      proposals.add(Decimal.lend(scale, single, scratch));
    }
  }

  /** Returns the fewest places that give the value to within a few units, or too many. */
  private static int placesOf(double value, boolean single) {
    double tolerance = single ? 0x1p-23 : 0x1p-50;
    double largest = single ? 0x1p24 : 0x1p47;
    double scale = 1;
    for (int places = 0; places <= MAX_PLACES; places++, scale *= 10) {
      double scaled = Math.abs(value * scale);
      if (!(scaled < largest)) {
        break;
      }
      if (Math.abs(scaled - Math.rint(scaled)) <= scaled * tolerance) {
        return places;
      }
    }
    return MAX_PLACES + 1;
  }
}

package dev.crimp.internal.codec;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.entropy.Divisors;
import dev.crimp.internal.kernel.Kernels;
import dev.crimp.internal.table.Values;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Floats as integers divided by a power of ten, or by any other scale. The rest is the distance to
 * the true float in units of its last place, which absorbs the noise of sums and products.
 *
 * @param single whether the floats have 32 bits rather than 64
 */
public record Decimal(double scale, boolean single) implements Transform {
  /** Every power of ten up to this one is exact as a double. */
  private static final int MAX_PLACES = 22;

  private static final int SINGLE = 0x80;

  /** Stands in place of the count of places when the scale itself follows. */
  private static final int OTHER_SCALE = 0x7F;

  /** Between these scales, no quotient is subnormal or infinite as a 32-bit float. */
  private static final double LEAST_SCALE = 0x1p-64;

  private static final double GREATEST_SCALE = 0x1p100;

  private static final int PROBES = 64;

  /** Returns the scales that are worth a trial on some values. */
  public static List<Decimal> proposals(long[] values, int count, boolean single) {
    List<Decimal> proposals = new ArrayList<>();
    Sample sample = new Sample(values, count, count, count);
    propose(sample, single, proposals);
    proposeBinary(sample, single, proposals);
    if (proposals.isEmpty()) {
      proposeAnyStep(sample, single, proposals);
    }
    return proposals;
  }

  /** Adds the numbers of places that make a half, most and all of the sample whole. */
  private static void propose(Sample sample, boolean single, List<Decimal> proposals) {
    int[] needing = new int[MAX_PLACES + 2];
    int probes = Math.min(PROBES, sample.size());
    int fitting = 0;
    for (int i = 0; i < probes; i++) {
      long bits = sample.values()[(int) ((long) i * sample.size() / probes)];
      int places = placesOf(Values.toDouble(bits, single), single);
      needing[places]++;
      fitting += places <= MAX_PLACES ? 1 : 0;
    }
    int covered = 0;
    for (int places = 0; places <= MAX_PLACES && fitting * 2 >= probes; places++) {
      covered += needing[places];
      if (needing[places] > 0 && covered * 4 >= fitting * 3) {
        proposals.add(new Decimal(power(places), single));
      }
    }
  }

  /** Adds the power of two that makes most of the sample whole, as in fixed-point numbers. */
  private static void proposeBinary(Sample sample, boolean single, List<Decimal> proposals) {
    int probes = Math.min(PROBES, sample.size());
    int[] lowestBits = new int[probes];
    int found = 0;
    int spare = 0;
    for (int i = 0; i < probes; i++) {
      double value =
          Values.toDouble(sample.values()[(int) ((long) i * sample.size() / probes)], single);
      if (value != 0 && Double.isFinite(value)) {
        int zeros = Long.numberOfTrailingZeros(Double.doubleToRawLongBits(value) | (1L << 52));
        lowestBits[found++] = Math.getExponent(value) - 52 + zeros;
        spare += zeros >= (single ? 29 + 3 : 3) ? 1 : 0;
      }
    }
    if (spare * 2 > found) {
      Arrays.sort(lowestBits, 0, found);
      double scale = Math.scalb(1.0, -lowestBits[found / 16]);
      if (scale != 1 && scale >= LEAST_SCALE && scale <= GREATEST_SCALE) {
        proposals.add(new Decimal(scale, single));
      }
    }
  }

  /** Adds the step that most values are multiples of, as when a sensor's counts were scaled. */
  private static void proposeAnyStep(Sample sample, boolean single, List<Decimal> proposals) {
    double[] magnitudes = new double[Math.min(16 * PROBES, sample.size())];
    int found = 0;
    for (int i = 0; i < magnitudes.length; i++) {
      magnitudes[found] = Math.abs(Values.toDouble(sample.values()[i], single));
      found += magnitudes[found] > 0 && Double.isFinite(magnitudes[found]) ? 1 : 0;
    }
    double tolerance = single ? 0x1p-22 : 0x1p-50;
    double scale =
        found < PROBES ? 0 : 1 / Divisors.leastGap(Arrays.copyOf(magnitudes, found), tolerance);
    int whole = 0;
    for (int i = 0; i < found; i++) {
      double scaled = magnitudes[i] * scale;
      whole +=
          scaled * tolerance < 0.05 && Math.abs(scaled - Math.rint(scaled)) <= scaled * tolerance
              ? 1
              : 0;
    }
    if (whole * 2 > found && scale >= LEAST_SCALE && scale <= GREATEST_SCALE) {
      proposals.add(new Decimal(scale, single));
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

  private int places() {
    for (int places = 0; places <= MAX_PLACES; places++) {
      if (power(places) == scale) {
        return places;
      }
    }
    return OTHER_SCALE;
  }

  private static double power(int places) {
    double scale = 1;
    for (int i = 0; i < places; i++) {
      scale *= 10;
    }
    return scale;
  }

  @Override
  public void writeHeader(ByteWriter out) {
    Step.DECIMAL.writeTag(out);
    out.u8(places() | (single ? SINGLE : 0));
    if (places() == OTHER_SCALE) {
      out.i64(Double.doubleToRawLongBits(scale));
    }
  }

  static Decimal parse(ByteReader in) {
    int form = in.u8();
    int places = form & ~SINGLE;
    double scale = places == OTHER_SCALE ? Double.longBitsToDouble(in.i64()) : power(places);
    if (places > MAX_PLACES && places != OTHER_SCALE) {
      throw in.damaged("a decimal with " + places + " places");
    }
    return new Decimal(checkScale(scale, in), form != places);
  }

  /** Refuses a scale, just read, that no writer uses. */
  public static double checkScale(double scale, ByteReader in) {
    if (!(scale >= LEAST_SCALE && scale <= GREATEST_SCALE)) {
      throw in.damaged("floats with a scale of " + scale);
    }
    return scale;
  }

  @Override
  public void reduce(long[] values, long[] dst, int count) {

    Kernels.get(count).scales().round(values, single, scale, dst, count);
  }

  @Override
  public void expand(long[] values, int from, int count, Kernels kernels) {
    if (single) {
      kernels.scales().divideToFloats(values, from, count, scale);
    } else {
      kernels.scales().divideToDoubles(values, from, count, scale);
    }
  }

  @Override
  public String describe() {
    if (places() != OTHER_SCALE) {
      return "decimal(" + places() + ")";
    }
    int exponent = Math.getExponent(scale);
    return scale == Math.scalb(1.0, exponent)
        ? "binary(" + exponent + ")"
        : "scaled(" + new BigDecimal(scale, MathContext.DECIMAL32) + ")";
  }
}

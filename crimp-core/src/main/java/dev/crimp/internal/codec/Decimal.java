package dev.crimp.internal.codec;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.kernel.Kernels;
import java.util.List;

/**
 * Floats as integers divided by a power of ten. The rest is the distance to the true float in units
 * of its last place, which absorbs the noise of sums and products.
 *
 * @param single whether the floats have 32 bits rather than 64
 */
record Decimal(int places, boolean single) implements Transform {
  /** Every power of ten up to this one is exact as a double. */
  private static final int MAX_PLACES = 22;

  private static final int SINGLE = 0x80;
  private static final int PROBES = 64;
  private static final double LARGEST = 0x1p51;

  /** Adds the numbers of places that make a half, most and all of the sample whole. */
  static void propose(Sample sample, boolean single, List<Transform> proposals) {
    int[] needing = new int[MAX_PLACES + 2];
    int probes = Math.min(PROBES, sample.size());
    int fitting = 0;
    for (int i = 0; i < probes; i++) {
      long bits = sample.values()[(int) ((long) i * sample.size() / probes)];
      int places = placesOf(value(bits, single), single);
      needing[places]++;
      fitting += places <= MAX_PLACES ? 1 : 0;
    }
    int covered = 0;
    for (int places = 0; places <= MAX_PLACES && fitting * 2 >= probes; places++) {
      covered += needing[places];
      if (needing[places] > 0 && covered * 4 >= fitting * 3) {
        proposals.add(new Decimal(places, single));
      }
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

  private static double value(long bits, boolean single) {
    return single ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
  }

  private double scale() {
    double scale = 1;
    for (int i = 0; i < places; i++) {
      scale *= 10;
    }
    return scale;
  }

  @Override
  public void writeHeader(ByteWriter out) {
    Step.DECIMAL.writeTag(out);
    out.u8(places | (single ? SINGLE : 0));
  }

  static Decimal parse(ByteReader in) {
    int form = in.u8();
    int places = form & ~SINGLE;
    if (places > MAX_PLACES) {
      throw in.damaged("a decimal with " + places + " places");
    }
    return new Decimal(places, form != places);
  }

  @Override
  public void reduce(long[] values, long[] dst, int count) {
    double scale = scale();
    // Adding 1.5 * 2^52 rounds to an integer and leaves it in the low bits, with no conversion.
    long magic = Double.doubleToRawLongBits(0x1.8p52);
    for (int i = 0; i < count; i++) {
      double scaled = value(values[i], single) * scale;
      dst[i] =
          Math.abs(scaled) < LARGEST - 1
              ? Double.doubleToRawLongBits(scaled + 0x1.8p52) - magic
              : 0;
    }
  }

  @Override
  public void expand(long[] values, int from, int count, Kernels kernels) {
    if (single) {
      kernels.scales().divideToFloats(values, from, count, scale());
    } else {
      kernels.scales().divideToDoubles(values, from, count, scale());
    }
  }

  @Override
  public String describe() {
    return "decimal(" + places + ")";
  }
}

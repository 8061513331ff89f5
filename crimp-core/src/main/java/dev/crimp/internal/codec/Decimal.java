package dev.crimp.internal.codec;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.kernel.Kernels;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/**
 * Floats as integers divided by a power of ten, or by any other scale. The correction is the
 * distance to the true float in units of its last place, which absorbs the noise of sums and
 * products.
 */
public final class Decimal implements Transform {

  /** Every power of ten up to this one is exact as a double. */
  static final int MAX_PLACES = 22;

  private static final int SINGLE = 0x80;
  private static final int NARROW_RANGE = 1 << 22;

  /** Older JDKs put the vectors of a division in 32-bit lanes on the heap. */
  private static final boolean NARROW_LANES = Runtime.version().feature() >= 25;

  /** Stands in place of the count of places when the scale itself follows. */
  private static final int OTHER_SCALE = 0x7F;

  /** Between these scales, no quotient is subnormal or infinite as a 32-bit float. */
  static final double LEAST_SCALE = 0x1p-64;

  static final double GREATEST_SCALE = 0x1p100;

  private static final Reusable<Decimal> REUSED = new Reusable<>(scratch -> new Decimal(1, false));

  private double scale;

  /** Whether the floats have 32 bits rather than 64. */
  private boolean single;

  public Decimal(double scale, boolean single) {
    this.scale = scale;
    this.single = single;
  }

  static Decimal lend(double scale, boolean single, Scratch scratch) {
    Decimal lent = scratch.lend(REUSED);
    lent.scale = scale;
    lent.single = single;
    return lent;
  }

  /** Returns the scales that are worth a trial on some values. */
  public static List<Decimal> proposals(long[] values, int count, boolean single) {
    List<Decimal> proposals = new ArrayList<>();
    Scales.propose(values, count, single, proposals, Scratch.FRESH);
    return proposals;
  }

  /** Returns the units in one, exactly so where the step is one over a whole number. */
  public static double scaleOf(double step) {
    double whole = Math.rint(1 / step);
    return Math.abs(whole * step - 1) < 1e-12 ? whole : 1 / step;
  }

  public double scale() {
    return scale;
  }

  boolean single() {
    return single;
  }

  private int places() {
    for (int places = 0; places <= MAX_PLACES; places++) {
      if (power(places) == scale) {
        return places;
      }
    }
    return OTHER_SCALE;
  }

  static double power(int places) {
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

  static Decimal parse(ByteReader in, Scratch memory) {
    int form = in.u8();
    int places = form & ~SINGLE;
    double scale = places == OTHER_SCALE ? Double.longBitsToDouble(in.i64()) : power(places);
    if (places > MAX_PLACES && places != OTHER_SCALE) {
      throw in.damaged("a decimal with " + places + " places");
    }
    return lend(checkScale(scale, in), form != places, memory);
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

  /** Returns whether these are 32-bit floats whose scale is one too, and worth narrow lanes. */
  boolean isNarrow() {
    return NARROW_LANES && single && (float) scale == scale;
  }

  /**
   * Expands the integers of a {@linkplain #isNarrow narrow} decimal if they are all small, and
   * returns whether they were. A quotient of floats is then the same as one of doubles, rounded.
   */
  boolean expandNarrow(int[] values, int from, int count, Scratch scratch) {
    int mark = scratch.mark();
    int[] range = scratch.ints(2);
    scratch.kernels().ints().minMax(values, from, count, range);
    boolean exact = range[0] >= -NARROW_RANGE && range[1] <= NARROW_RANGE;
    scratch.release(mark);
    if (exact) {
      scratch.kernels().scales().divideToFloats(values, from, count, (float) scale);
    }
    return exact;
  }

  @Override
  public String describe() {
    if (places() != OTHER_SCALE) {
      return "decimal(" + places() + ")";
    }
    int exponent = Math.getExponent(scale);
    return Long.numberOfTrailingZeros(Double.doubleToRawLongBits(scale)) >= 52
        ? "binary(" + exponent + ")"
        : "scaled(" + new BigDecimal(scale, MathContext.DECIMAL32) + ")";
  }
}

package dev.crimp.internal.pco;

import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.Kernels;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import java.math.BigDecimal;
import java.math.MathContext;

/**
 * Floats as a whole multiple of a base, and the distance from that product in units of the last
 * place. A double holds the product of two narrower floats exactly, so it is rounded only once.
 */
final class FloatMult implements Mode.Computed {
  static final int TAG = 2;

  private static final Reusable<FloatMult> REUSED = new Reusable<>(scratch -> new FloatMult());

  private NumberType type;
  private double base;

  private FloatMult() {}

  static FloatMult lend(NumberType type, double base, Scratch memory) {
    return memory.lend(REUSED).set(type, base);
  }

  @Initializer
  FloatMult set(NumberType type, double base) {
    this.type = type;
    this.base = base;
    return this;
  }

  static FloatMult read(BitReader in, NumberType type, Scratch memory) {
    Width width = type.width();
    double base = type.toDouble(type.flipFloat(width.signed(in.read(width.bits()))));
    if (base == 0 || !Double.isFinite(base)) {
      throw in.damaged("a float multiplier of " + base);
    }
    return lend(type, base, memory);
  }

  /** Returns a finite value of the type, not zero. */
  double base() {
    return base;
  }

  /** The writer's bases are positive. */
  @Override
  public void write(BitWriter out) {
    out.write(TAG, TAG_BITS);
    out.write(type.width().unsigned(type.round(base)), type.width().bits());
  }

  @Override
  public void split(long[] numbers, int count, long[] primary, long[] secondary) {
    double inverse = 1 / base;
    double limit = (double) (1L << type.precision());
    for (int i = 0; i < count; i++) {
      long number = numbers[i];
      long sign = number >> 63;
      double rounded = Math.rint(type.toDouble(number ^ sign) * inverse);
      double multiple = rounded < limit ? rounded : 0;
      primary[i] = (long) multiple ^ sign;
      secondary[i] = type.width().wrap(number - (type.round(multiple * base) ^ sign));
    }
  }

  @Override
  public boolean join(long[] primary, long[] secondary, int count) {
    int bits = type.width().bits();
    boolean plain = base > 0 && bits > Short.SIZE && allExact(primary, count);
    if (plain && bits == Double.SIZE) {
      Kernels.get(count).scales().multiplyToDoubles(primary, secondary, count, base);
    } else if (plain) {
      joinFloats(primary, secondary, count, (float) base);
    } else {
      for (int i = 0; i < count; i++) {
        primary[i] = product(type.width().wrap(primary[i])) + secondary[i];
      }
    }
    return true;
  }

  /** Returns whether every latent is an integer that the type and the kernel hold exactly. */
  private boolean allExact(long[] latents, int count) {
    long limit = 1L << Math.min(52, type.precision());
    long seen = 0;
    for (int i = 0; i < count; i++) {
      seen |= latents[i] + limit;
    }
    return (seen & type.width().mask() & (-2 * limit)) == 0;
  }

  private static void joinFloats(long[] primary, long[] secondary, int count, float base) {
    for (int i = 0; i < count; i++) {
      int sign = (int) primary[i] >> 31;
      float magnitude = (float) ((int) primary[i] ^ sign) * base;
      primary[i] = (Float.floatToRawIntBits(magnitude) ^ sign) + secondary[i];
    }
  }

  /** Past the integers that the type holds exactly, a latent counts floats, up to NaN. */
  private long product(long latent) {
    long sign = latent >> 63;
    long multiple = latent ^ sign;
    long exact = Math.min(multiple, 1L << type.precision());
    long bits = type.round((double) exact) + (multiple - exact);
    bits ^= sign & type.width().top();
    double product = type.toDouble(bits) * base;
    if (Double.isNaN(product)) {
      long quiet = 1L << (type.precision() - 2);
      return type.flipFloat(bits | quiet);
    }
    return type.round(Math.abs(product)) ^ (Double.doubleToRawLongBits(product) >> 63);
  }

  @Override
  public String describe() {
    BigDecimal shown = new BigDecimal(base, MathContext.DECIMAL32).stripTrailingZeros();
    return "float-mult(" + shown + ")";
  }
}

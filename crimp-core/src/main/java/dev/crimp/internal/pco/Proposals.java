package dev.crimp.internal.pco;

import dev.crimp.internal.entropy.Divisors;
import dev.crimp.internal.entropy.RadixSort;
import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import java.util.ArrayList;
import java.util.List;

/** Reads from a sample of ordered numbers which modes deserve a trial. */
final class Proposals {
  private static final int MAX_PLACES = 22;
  private static final int MAX_DECIMAL_BASES = 3;
  private static final int LEAST_QUANT_BITS = 2;
  private static final int DOUBLE_FRACTION_BITS = 52;

  private static final Reusable<Proposals> REUSED = new Reusable<>(Proposals::new);

  private final Scratch scratch;
  private final List<Mode.Computed> modes = new ArrayList<>();
  private NumberType type;

  private Proposals(Scratch scratch) {
    this.scratch = scratch;
  }

  /** Borrows a list of the modes to try beside the classic one. */
  static List<Mode.Computed> of(NumberType type, long[] sample, int size, Scratch scratch) {
    return scratch.lend(REUSED).propose(type, sample, size);
  }

  @Initializer
  List<Mode.Computed> propose(NumberType type, long[] sample, int size) {
    this.type = type;
    modes.clear();
    if (type.isFloat()) {
      forFloats(sample, size);
    } else {
      long common = Divisors.common(sample, size);
      long likely = Divisors.likely(sample, size, scratch);
      addDivisor(common);
      if (likely != common) {
        addDivisor(likely);
      }
    }
    return modes;
  }

  private void addDivisor(long divisor) {
    if (divisor > 1 && (divisor & ~type.width().mask()) == 0) {
      modes.add(IntMult.lend(type.width(), divisor, scratch));
    }
  }

  /** Zeros, infinities and NaN suit any mode equally, so they are left out. */
  private void forFloats(long[] sample, int size) {
    double[] magnitudes = scratch.doubles(size);
    int[] withZeros = scratch.zeros(type.precision());
    int count = 0;
    for (int i = 0; i < size; i++) {
      long bits = sample[i] ^ (sample[i] >> 63);
      double magnitude = type.toDouble(bits);
      if (magnitude > 0 && Double.isFinite(magnitude)) {
        magnitudes[count++] = magnitude;
        withZeros[Math.min(Long.numberOfTrailingZeros(bits), type.precision() - 1)]++;
      }
    }
    if (count == 0) {
      return;
    }

    addDecimalBases(magnitudes, count);
    addLeastGap(magnitudes, count);
    int lowBits = 0;
    for (int fewer = withZeros[0]; fewer <= count / 8; fewer += withZeros[lowBits]) {
      lowBits++;
    }
    if (lowBits >= LEAST_QUANT_BITS) {
      modes.add(FloatQuant.lend(type.width(), lowBits, scratch));
      addPowerOfTwo(magnitudes, count);
    }
  }

  /** Differences of larger floats end at one binary place, whatever their own size. */
  private void addPowerOfTwo(double[] magnitudes, int count) {
    long[] lastPlaces = scratch.longs(count);
    for (int i = 0; i < count; i++) {
      long significand = Double.doubleToRawLongBits(magnitudes[i]) | (1L << DOUBLE_FRACTION_BITS);
      lastPlaces[i] =
          (long) Math.getExponent(magnitudes[i]) + Long.numberOfTrailingZeros(significand);
    }
    RadixSort.sort(lastPlaces, count, scratch);
    addBase(Math.scalb(1.0, (int) lastPlaces[count / 64] - DOUBLE_FRACTION_BITS));
  }

  /** Adds each power of ten that makes markedly more of the values whole than the one before. */
  private void addDecimalBases(double[] magnitudes, int count) {
    long[] multiples = scratch.longs(count);
    int enough = count / 3 + 1;
    double scale = 1;
    for (int places = 0; places <= MAX_PLACES && enough <= count; places++, scale *= 10) {
      int whole = wholeMultiples(magnitudes, count, scale, multiples);
      if (whole >= enough) {
        if (modes.size() == MAX_DECIMAL_BASES) {
          modes.remove(0);
        }
        long divisor = multiples[0];
        for (int i = 1; i < whole && divisor > 1; i++) {
          divisor = Divisors.gcd(multiples[i], divisor);
        }
        addBase((double) divisor / scale);
        enough = whole + count / 100 + 1;
      }
    }
  }

  private void addLeastGap(double[] magnitudes, int count) {
    double base = Divisors.leastGap(magnitudes, count, tolerance(), scratch);
    if (2 * wholeMultiples(magnitudes, count, 1 / base, scratch.longs(count)) > count) {
      addBase(base);
    }
  }

  /** Stores the scaled values that are whole but for rounding, and returns how many there are. */
  private int wholeMultiples(double[] magnitudes, int size, double scale, long[] multiples) {
    double tolerance = tolerance();
    double limit = (double) (1L << (type.precision() - 1));
    int count = 0;
    for (int i = 0; i < size; i++) {
      double scaled = magnitudes[i] * scale;
      double multiple = Math.rint(scaled);
      if (scaled < limit && Math.abs(scaled - multiple) <= Math.min(0.2, scaled * tolerance)) {
        multiples[count] = (long) multiple;
        count += multiple > 0 ? 1 : 0;
      }
    }
    return count;
  }

  /** Returns the relative error that a few roundings leave. */
  private double tolerance() {
    return 4.0 / (double) (1L << type.precision());
  }

  private void addBase(double wanted) {
    double base = type.toDouble(type.round(wanted));
    boolean known = false;
    for (int i = 0; i < modes.size(); i++) {
      known |= modes.get(i) instanceof FloatMult old && Math.abs(old.base() / base - 1) < 1e-3;
    }
    if (base > 0 && Double.isFinite(base) && !known) {
      modes.add(FloatMult.lend(type, base, scratch));
    }
  }
}

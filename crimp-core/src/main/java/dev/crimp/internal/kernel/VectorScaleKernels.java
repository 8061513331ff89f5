package dev.crimp.internal.kernel;

import static dev.crimp.internal.kernel.ScalarScaleKernels.MAGIC;
import static dev.crimp.internal.kernel.ScalarScaleKernels.MAGIC_BITS;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** Vector API loops for {@link ScaleKernels}. The scalar twin does the tails. */
final class VectorScaleKernels implements ScaleKernels {
  private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Float> HALF_FLOATS =
      VectorSpecies.of(float.class, VectorShape.forBitSize(LONGS.vectorBitSize() / 2));
  private static final int LANES = LONGS.length();
  private static final ScaleKernels SCALAR = new ScalarScaleKernels();

  private static final long LOW_52 = (1L << 52) - 1;
  private static final VectorSpecies<Double> DOUBLES = LONGS.withLanes(double.class);

  /** Of a float that is shifted to a double's place, and what its exponent then lacks. */
  private static final long SIGN_AND_FLOAT = ~(7L << 60);

  private static final long BIAS_GAP = (long) (Double.MAX_EXPONENT - Float.MAX_EXPONENT) << 52;

  /** The zeros at the end of a divisor that {@link #divideByProducts} takes. */
  private static final int SPARE_BITS = 4;

  @Override
  public void round(long[] floats, boolean single, double scale, long[] dst, int count) {
    int whole = count & -LANES;
    if (single) {
      widen(floats, dst, whole);
    }
    long[] doubles = single ? dst : floats;
    long largest = Double.doubleToRawLongBits(ScalarScaleKernels.LARGEST);
    for (int i = 0; i < whole; i += LANES) {
      DoubleVector scaled =
          LongVector.fromArray(LONGS, doubles, i).reinterpretAsDoubles().mul(scale);
      LongVector small = signs(scaled.reinterpretAsLongs().and(Long.MAX_VALUE).sub(largest));
      scaled.add(MAGIC).reinterpretAsLongs().sub(MAGIC_BITS).and(small).intoArray(dst, i);
    }
    ScalarScaleKernels.round(floats, single, scale, dst, whole, count);
  }

  /** Exact for normal floats. The others become doubles that round to 0 at any allowed scale. */
  private static void widen(long[] floats, long[] dst, int count) {
    for (int i = 0; i < count; i += LANES) {
      LongVector.fromArray(LONGS, floats, i)
          .lanewise(VectorOperators.LSHL, 29)
          .and(SIGN_AND_FLOAT)
          .add(BIAS_GAP)
          .intoArray(dst, i);
    }
  }

  @Override
  public void addEach(long[] addends, long[] values, int from, int count) {
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      LongVector.fromArray(LONGS, values, from + i)
          .add(LongVector.fromArray(LONGS, addends, i))
          .intoArray(values, from + i);
    }
    for (; i < count; i++) {
      values[from + i] += addends[i];
    }
  }

  /** Returns all ones in the negative lanes; AVX2 has no arithmetic shift of longs. */
  private static LongVector signs(LongVector values) {
    return LongVector.zero(LONGS).sub(values.lanewise(VectorOperators.LSHR, 63));
  }

  @Override
  public void flipNegatives(long[] values, int count, long magnitude) {
    int whole = count & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      LongVector words = LongVector.fromArray(LONGS, values, i);
      words.lanewise(VectorOperators.XOR, signs(words).and(magnitude)).intoArray(values, i);
    }
    ScalarScaleKernels.flipNegatives(values, whole, count, magnitude);
  }

  @Override
  public void multiplyToDoubles(long[] values, long[] addends, int count, double base) {
    int whole = count & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      LongVector words = LongVector.fromArray(LONGS, values, i);
      LongVector signs = signs(words);
      DoubleVector multiples =
          words
              .lanewise(VectorOperators.XOR, signs)
              .or(Double.doubleToRawLongBits(0x1p52))
              .reinterpretAsDoubles()
              .sub(0x1p52);
      multiples
          .mul(base)
          .reinterpretAsLongs()
          .lanewise(VectorOperators.XOR, signs)
          .add(LongVector.fromArray(LONGS, addends, i))
          .intoArray(values, i);
    }
    ScalarScaleKernels.multiplyToDoubles(values, addends, whole, count, base);
  }

  /** The compiler vectorises this loop by itself on every CPU that can multiply longs in lanes. */
  @Override
  public void multiply(long[] values, int from, int count, long factor) {
    SCALAR.multiply(values, from, count, factor);
  }

  @Override
  public void divideToDoubles(long[] values, int from, int count, double divisor) {
    int whole = count & -LANES;
    if (VectorKernels.HAS_FMA
        && Long.numberOfTrailingZeros(Double.doubleToRawLongBits(divisor)) >= SPARE_BITS) {
      divideByProducts(values, from, whole, divisor);
    } else {
      divide(values, from, whole, divisor);
    }
    SCALAR.divideToDoubles(values, from + whole, count - whole, divisor);
  }

  private static void divide(long[] values, int from, int count, double divisor) {
    for (int i = 0; i < count; i += LANES) {
      low52(values, from + i).div(divisor).reinterpretAsLongs().intoArray(values, from + i);
    }
  }

  /**
   * Gives the bits of a division in half the time: a product with the inverse, corrected by its
   * remainder. Before the last rounding, that is off by less than 2^-51 of the last place. With a
   * divisor whose significand is an integer below 2^49, no quotient is within 2^-50 of a tie, so it
   * rounds the same way.
   */
  private static void divideByProducts(long[] values, int from, int count, double divisor) {
    DoubleVector inverse = DoubleVector.broadcast(DOUBLES, 1 / divisor);
    DoubleVector negated = DoubleVector.broadcast(DOUBLES, -divisor);
    for (int i = 0; i < count; i += LANES) {
      DoubleVector whole = low52(values, from + i);
      DoubleVector near = whole.mul(inverse);
      near.fma(negated, whole).fma(inverse, near).reinterpretAsLongs().intoArray(values, from + i);
    }
  }

  /** A longer loop passes JDK 17's limit on inlining in some runs, and then boxes its vectors. */
  @Override
  public void divideToFloats(long[] values, int from, int count, double divisor) {
    int whole = count & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      ((LongVector)
              low52(values, from + i)
                  .div(divisor)
                  .convertShape(VectorOperators.D2F, HALF_FLOATS, 0)
                  .reinterpretAsInts()
                  .convertShape(VectorOperators.I2L, LONGS, 0))
          .intoArray(values, from + i);
    }
    SCALAR.divideToFloats(values, from + whole, count - whole, divisor);
  }

  @Override
  public void divideToFloats(int[] values, int from, int count, float divisor) {
    int whole = count & -VectorKernels.INTS_PER_VECTOR;
    for (int i = 0; i < whole; i += VectorKernels.INTS_PER_VECTOR) {
      // A sum and a difference turn small integers into floats.
      IntVector.fromArray(VectorKernels.INTS, values, from + i)
          .add(ScalarGridKernels.MAGIC_BITS)
          .reinterpretAsFloats()
          .sub(ScalarGridKernels.MAGIC)
          .div(divisor)
          .reinterpretAsInts()
          .intoArray(values, from + i);
    }
    SCALAR.divideToFloats(values, from + whole, count - whole, divisor);
  }

  /**
   * Only singles, and only where the JVM keeps the vectors of so long a loop in registers. They are
   * widened as in {@link #widen}, which makes 2^128 or more of what is not finite.
   */
  @Override
  public void restoreFar(long[] floats, long[] rounded, int count, boolean single, double bound) {
    int whole = single && VectorKernels.CHEAP_MASK_BITS ? count & -LANES : 0;
    double precision = ScalarScaleKernels.precision(true);
    for (int i = 0; i < whole; i += LANES) {
      LongVector original = LongVector.fromArray(LONGS, floats, i);
      LongVector near = LongVector.fromArray(LONGS, rounded, i);
      DoubleVector after =
          near.lanewise(VectorOperators.LSHL, 29)
              .and(SIGN_AND_FLOAT)
              .add(BIAS_GAP)
              .reinterpretAsDoubles();
      DoubleVector before =
          original
              .lanewise(VectorOperators.LSHL, 29)
              .and(SIGN_AND_FLOAT)
              .add(BIAS_GAP)
              .reinterpretAsDoubles();
      DoubleVector slack = after.abs().mul(precision).add(bound).sub(after.sub(before).abs());
      near.blend(original, slack.reinterpretAsLongs().compare(VectorOperators.LT, 0))
          .intoArray(rounded, i);
    }
    ScalarScaleKernels.restoreFar(floats, rounded, whole, count, single, bound);
  }

  private static DoubleVector low52(long[] values, int at) {
    return LongVector.fromArray(LONGS, values, at)
        .and(LOW_52)
        .lanewise(VectorOperators.XOR, MAGIC_BITS)
        .reinterpretAsDoubles()
        .sub(MAGIC);
  }

  @Override
  public void weigh(
      double[] values, int at, int[] lags, double[] weights, int taps, double[] sums, int count) {
    int i = 0;
    for (; i <= count - 4 * LANES; i += 4 * LANES) {
      weighFour(values, at + i, lags, weights, taps, sums, i);
    }
    for (; i < count; i += LANES) {
      DoubleVector sum = DoubleVector.zero(DOUBLES);
      for (int tap = 0; tap < taps; tap++) {
        sum =
            sum.add(DoubleVector.fromArray(DOUBLES, values, at + i - lags[tap]).mul(weights[tap]));
      }
      sum.intoArray(sums, i);
    }
  }

  /** Four sums at once hide the time that each addition takes. */
  private static void weighFour(
      double[] values, int at, int[] lags, double[] weights, int taps, double[] sums, int to) {
    DoubleVector a = DoubleVector.zero(DOUBLES);
    DoubleVector b = a;
    DoubleVector c = a;
    DoubleVector d = a;
    for (int tap = 0; tap < taps; tap++) {
      int from = at - lags[tap];
      DoubleVector weight = DoubleVector.broadcast(DOUBLES, weights[tap]);
      a = a.add(DoubleVector.fromArray(DOUBLES, values, from).mul(weight));
      b = b.add(DoubleVector.fromArray(DOUBLES, values, from + LANES).mul(weight));
      c = c.add(DoubleVector.fromArray(DOUBLES, values, from + 2 * LANES).mul(weight));
      d = d.add(DoubleVector.fromArray(DOUBLES, values, from + 3 * LANES).mul(weight));
    }
    a.intoArray(sums, to);
    b.intoArray(sums, to + LANES);
    c.intoArray(sums, to + 2 * LANES);
    d.intoArray(sums, to + 3 * LANES);
  }

  @Override
  public void toReals(long[] values, int from, double[] dst, int to, int count) {
    int whole = count & -LANES;
    // With its sign flipped, the number is the fraction of a double between 2^52 and 2^53.
    for (int i = 0; i < whole; i += LANES) {
      LongVector.fromArray(LONGS, values, from + i)
          .and((1L << 44) - 1)
          .lanewise(VectorOperators.XOR, (1L << 43) | (0x433L << 52))
          .reinterpretAsDoubles()
          .sub(0x1p52 + 0x1p43)
          .intoArray(dst, to + i);
    }
    for (int i = whole; i < count; i++) {
      dst[to + i] = ScaleKernels.real(values[from + i]);
    }
  }
}

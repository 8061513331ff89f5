package dev.crimp.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** Vector API loops for {@link ScaleKernels}. The scalar twin does the tails. */
final class VectorScaleKernels implements ScaleKernels {
  private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;
  private static final int LANES = LONGS.length();
  private static final ScaleKernels SCALAR = new ScalarScaleKernels();

  private static final long LOW_52 = (1L << 52) - 1;

  /** 1.5 * 2^52: its low bits count in ones, so an XOR and a subtraction convert an integer. */
  private static final double MAGIC = 0x1.8p52;

  private static final long MAGIC_BITS = Double.doubleToRawLongBits(MAGIC);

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

  /** The compiler vectorises this loop by itself on every CPU that can multiply longs in lanes. */
  @Override
  public void multiply(long[] values, int from, int count, long factor) {
    SCALAR.multiply(values, from, count, factor);
  }

  @Override
  public void divideToDoubles(long[] values, int from, int count, double divisor) {
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      DoubleVector whole =
          LongVector.fromArray(LONGS, values, from + i)
              .and(LOW_52)
              .lanewise(VectorOperators.XOR, MAGIC_BITS)
              .reinterpretAsDoubles()
              .sub(MAGIC);
      whole.div(divisor).reinterpretAsLongs().intoArray(values, from + i);
    }
    SCALAR.divideToDoubles(values, from + i, count - i, divisor);
  }

  /** Rounds with integer steps, which is exact because no quotient is subnormal as a float. */
  @Override
  public void divideToFloats(long[] values, int from, int count, double divisor) {
    int whole = count - count % LANES;
    divideToDoubles(values, from, whole, divisor);
    for (int i = 0; i < whole; i += LANES) {
      LongVector bits = LongVector.fromArray(LONGS, values, from + i);
      LongVector magnitude = bits.and(Long.MAX_VALUE);
      LongVector odd = magnitude.lanewise(VectorOperators.LSHR, 29).and(1);
      LongVector rounded =
          magnitude.add(odd).add((1L << 28) - 1).lanewise(VectorOperators.LSHR, 29);
      LongVector rebased = rounded.sub((long) (1023 - 127) << 23);
      // Zero alone goes negative here; its top bit makes a mask that clears it.
      LongVector narrow = rebased.and(rebased.lanewise(VectorOperators.LSHR, 63).sub(1));
      LongVector sign = bits.lanewise(VectorOperators.LSHR, 63).lanewise(VectorOperators.LSHL, 31);
      narrow.sub(sign).intoArray(values, from + i);
    }
    SCALAR.divideToFloats(values, from + whole, count - whole, divisor);
  }
}

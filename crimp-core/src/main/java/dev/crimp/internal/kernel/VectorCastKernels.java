package dev.crimp.internal.kernel;

import static dev.crimp.internal.kernel.VectorKernels.HALF_INTS;
import static dev.crimp.internal.kernel.VectorKernels.LONGS;
import static dev.crimp.internal.kernel.VectorKernels.LONGS_PER_VECTOR;
import static jdk.incubator.vector.VectorOperators.I2L;
import static jdk.incubator.vector.VectorOperators.L2I;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/** Changes of type with the Vector API. A half vector of 32-bit values fills a vector of longs. */
final class VectorCastKernels extends ScalarCastKernels {
  private static final VectorSpecies<Double> DOUBLES = LONGS.withLanes(double.class);
  private static final VectorSpecies<Float> HALF_FLOATS = HALF_INTS.withLanes(float.class);

  @Override
  public void widen(int[] src, int from, long addend, long[] dst, int to, int count) {
    int whole = count & -LONGS_PER_VECTOR;
    for (int i = 0; i < whole; i += LONGS_PER_VECTOR) {
      ((LongVector) IntVector.fromArray(HALF_INTS, src, from + i).convertShape(I2L, LONGS, 0))
          .add(addend)
          .intoArray(dst, to + i);
    }
    super.widen(src, from + whole, addend, dst, to + whole, count - whole);
  }

  @Override
  public void narrow(long[] src, int from, long addend, int[] dst, int to, int count) {
    int whole = count & -LONGS_PER_VECTOR;
    for (int i = 0; i < whole; i += LONGS_PER_VECTOR) {
      ((IntVector)
              LongVector.fromArray(LONGS, src, from + i)
                  .add(addend)
                  .convertShape(L2I, HALF_INTS, 0))
          .intoArray(dst, to + i);
    }
    super.narrow(src, from + whole, addend, dst, to + whole, count - whole);
  }

  @Override
  public void toBits(double[] src, int from, long[] dst, int to, int count) {
    int whole = count & -LONGS_PER_VECTOR;
    for (int i = 0; i < whole; i += LONGS_PER_VECTOR) {
      DoubleVector.fromArray(DOUBLES, src, from + i).reinterpretAsLongs().intoArray(dst, to + i);
    }
    super.toBits(src, from + whole, dst, to + whole, count - whole);
  }

  @Override
  public void toBits(float[] src, int from, long[] dst, int to, int count) {
    int whole = count & -LONGS_PER_VECTOR;
    for (int i = 0; i < whole; i += LONGS_PER_VECTOR) {
      ((LongVector)
              FloatVector.fromArray(HALF_FLOATS, src, from + i)
                  .reinterpretAsInts()
                  .convertShape(I2L, LONGS, 0))
          .intoArray(dst, to + i);
    }
    super.toBits(src, from + whole, dst, to + whole, count - whole);
  }

  @Override
  public void fromBits(long[] src, int from, double[] dst, int to, int count) {
    int whole = count & -LONGS_PER_VECTOR;
    for (int i = 0; i < whole; i += LONGS_PER_VECTOR) {
      LongVector.fromArray(LONGS, src, from + i).reinterpretAsDoubles().intoArray(dst, to + i);
    }
    super.fromBits(src, from + whole, dst, to + whole, count - whole);
  }

  @Override
  public void fromBits(long[] src, int from, float[] dst, int to, int count) {
    int whole = count & -LONGS_PER_VECTOR;
    for (int i = 0; i < whole; i += LONGS_PER_VECTOR) {
      LongVector.fromArray(LONGS, src, from + i)
          .convertShape(L2I, HALF_INTS, 0)
          .reinterpretAsFloats()
          .intoArray(dst, to + i);
    }
    super.fromBits(src, from + whole, dst, to + whole, count - whole);
  }

  @Override
  public void fromBits(int[] src, int from, float[] dst, int to, int count) {
    int whole = count & -VectorKernels.INTS_PER_VECTOR;
    for (int i = 0; i < whole; i += VectorKernels.INTS_PER_VECTOR) {
      IntVector.fromArray(VectorKernels.INTS, src, from + i)
          .reinterpretAsFloats()
          .intoArray(dst, to + i);
    }
    super.fromBits(src, from + whole, dst, to + whole, count - whole);
  }
}

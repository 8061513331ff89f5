package dev.crimp.internal.kernel;

import static dev.crimp.internal.kernel.ScalarGridKernels.HALF_RANGE;
import static dev.crimp.internal.kernel.ScalarGridKernels.INFINITY_BITS;
import static dev.crimp.internal.kernel.ScalarGridKernels.MAGIC;
import static dev.crimp.internal.kernel.ScalarGridKernels.MAGIC_BITS;
import static dev.crimp.internal.kernel.ScalarGridKernels.MORE;
import static dev.crimp.internal.kernel.ScalarGridKernels.RANGE_BITS;
import static dev.crimp.internal.kernel.VectorKernels.INTS;
import static dev.crimp.internal.kernel.VectorKernels.INTS_PER_VECTOR;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** Vector API loops for {@link GridKernels}. The scalar twin does the tails. */
final class VectorGridKernels implements GridKernels {
  private static final IntKernels SUMS = new VectorIntKernels();

  /** Rounds each float twice, from two loads, which is cheaper than moving lanes. */
  @Override
  public boolean differences(int[] bits, float scale, int[] codes, int count) {
    int whole = count - count % INTS_PER_VECTOR;
    IntVector range = IntVector.zero(INTS);
    for (int i = 0; i < whole; i += INTS_PER_VECTOR) {
      IntVector before = IntVector.fromArray(INTS, bits, i);
      IntVector now = IntVector.fromArray(INTS, bits, i + 1);
      IntVector keep = unlessNan(now);
      IntVector previous = round(before, scale).and(unlessNan(before));
      IntVector difference = round(now, scale).and(keep).sub(previous);
      IntVector zigzag = difference.add(difference).lanewise(XOR, difference.lanewise(ASHR, 31));
      zigzag.add(1).and(keep).intoArray(codes, i);
      range = range.or(previous.add(HALF_RANGE));
    }
    return range.reduceLanes(OR) >>> RANGE_BITS == 0
        && ScalarGridKernels.differences(bits, scale, codes, whole, count);
  }

  private static IntVector round(IntVector bits, float scale) {
    return bits.reinterpretAsFloats().mul(scale).add(MAGIC).reinterpretAsInts().sub(MAGIC_BITS);
  }

  private static IntVector unlessNan(IntVector bits) {
    return bits.and(Integer.MAX_VALUE).sub(INFINITY_BITS + 1).lanewise(ASHR, 31);
  }

  @Override
  public void toVarints(int[] values, int count) {
    int whole = count - count % INTS_PER_VECTOR;
    for (int i = 0; i < whole; i += INTS_PER_VECTOR) {
      IntVector value = IntVector.fromArray(INTS, values, i);
      IntVector halves = value.and(0x3FFF).or(value.and(0x0FFFC000).lanewise(LSHL, 2));
      IntVector groups = halves.add(halves.and(0x3F803F80));
      IntVector above =
          groups.lanewise(LSHR, 8).or(groups.lanewise(LSHR, 16)).or(groups.lanewise(LSHR, 24));
      groups.or(above.add(~MORE).and(MORE)).intoArray(values, i);
    }
    ScalarGridKernels.toVarints(values, whole, count);
  }

  @Override
  public boolean fromVarints(int[] words, int count) {
    int whole = count - count % INTS_PER_VECTOR;
    IntVector faults = IntVector.zero(INTS);
    for (int i = 0; i < whole; i += INTS_PER_VECTOR) {
      IntVector word = IntVector.fromArray(INTS, words, i);
      IntVector ends = word.and(MORE).lanewise(XOR, MORE);
      IntVector own = word.and(ends.lanewise(XOR, ends.sub(1)));
      IntVector halves = own.and(0x007F007F).or(own.and(0x7F007F00).lanewise(LSHR, 1));
      IntVector value = halves.and(0x3FFF).or(halves.and(0x3FFF0000).lanewise(LSHR, 2));
      value.intoArray(words, i);
      faults = faults.or(own.or(value.sub(1).and(word.lanewise(LSHL, 24))));
    }
    return faults.reduceLanes(OR) >= 0 && ScalarGridKernels.fromVarints(words, whole, count);
  }

  @Override
  public int restore(int[] codes, int previous, float size, int[] bits, int count) {
    int whole = count - count % INTS_PER_VECTOR;
    if (toDifferences(codes, bits, whole)) {
      sumBetweenHoles(bits, codes, previous, whole);
    } else {
      SUMS.prefixSum(bits, 0, previous, bits, 0, whole);
    }
    int last = whole == 0 ? previous : bits[whole - 1];
    toFloats(bits, codes, size, whole);
    return ScalarGridKernels.restore(codes, last, size, bits, whole, count);
  }

  private static void sumBetweenHoles(int[] cells, int[] codes, int cell, int count) {
    for (int i = 0; i < count; i++) {
      cell = (cell + cells[i]) & (-codes[i] >> 31);
      cells[i] = cell;
    }
  }

  /** Returns whether any code is that of NaN. */
  private static boolean toDifferences(int[] codes, int[] differences, int whole) {
    IntVector any = IntVector.zero(INTS);
    for (int i = 0; i < whole; i += INTS_PER_VECTOR) {
      IntVector zigzag = IntVector.fromArray(INTS, codes, i).sub(1);
      zigzag
          .lanewise(LSHR, 1)
          .lanewise(XOR, zigzag.lanewise(LSHL, 31).lanewise(ASHR, 31))
          .intoArray(differences, i);
      any = any.or(zigzag);
    }
    return any.reduceLanes(OR) < 0;
  }

  private static void toFloats(int[] cells, int[] codes, float size, int whole) {
    for (int i = 0; i < whole; i += INTS_PER_VECTOR) {
      IntVector nan =
          IntVector.fromArray(INTS, codes, i)
              .sub(1)
              .lanewise(ASHR, 31)
              .and(ScalarGridKernels.NAN_BITS);
      ((FloatVector) IntVector.fromArray(INTS, cells, i).convert(I2F, 0))
          .mul(size)
          .reinterpretAsInts()
          .or(nan)
          .intoArray(cells, i);
    }
  }
}

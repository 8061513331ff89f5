package dev.crimp.internal.relation;

import dev.crimp.ColumnType;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Decimal;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Factor;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.kernel.Kernels;
import dev.crimp.internal.platform.Arithmetic;
import java.util.Arrays;

/**
 * Even steps: multiples of a factor, after a float has been scaled to an integer. What lies between
 * two steps is kept as a correction.
 *
 * @param scale 1 unless the type is a float
 */
public record GridQuantiser(ColumnType type, double scale, long factor) implements Quantiser {
  @Override
  public long[] of(long[] words, int count) {
    long[] steps = Arrays.copyOf(words, count);
    if (isFloat()) {
      decimal().reduce(steps, steps, count);
    }
    if (factor != 1 && count > 0) {
      new Factor(factor).reduce(steps, steps, count);
    }
    return steps;
  }

  @Override
  public long[] nearest(double[] reals, double constant) {
    double gain = (isFloat() ? scale : Reals.unit(type)) / (double) factor;
    long[] steps = new long[reals.length];
    for (int i = 0; i < steps.length; i++) {
      steps[i] = (long) Arithmetic.rint((reals[i] + constant) * gain);
    }
    return steps;
  }

  long[] corrections(long[] words, long[] steps, int count) {
    long[] corrections = Arrays.copyOf(steps, count);
    expand(corrections, count);
    for (int i = 0; i < count; i++) {
      corrections[i] = words[i] - corrections[i];
    }
    return corrections;
  }

  @Override
  public void writeCorrections(long[] words, long[] steps, int count, ByteWriter out) {
    Sequence.write(corrections(words, steps, count), count, Domain.INTEGER, Mode.SMALL, out);
  }

  @Override
  public void restore(long[] steps, int count, ByteReader in) {
    expand(steps, count);
    Sequence corrections = Sequence.parse(in, count);
    if (!corrections.isZero()) {
      Kernels.get(count).scales().addEach(corrections.toArray(), steps, 0, count);
    }
  }

  private void expand(long[] steps, int count) {
    Kernels kernels = Kernels.get(count);
    if (factor != 1) {
      new Factor(factor).expand(steps, 0, count, kernels);
    }
    if (isFloat()) {
      decimal().expand(steps, 0, count, kernels);
    }
  }

  private boolean isFloat() {
    return type.valueType().isFloat();
  }

  private Decimal decimal() {
    return new Decimal(scale, type.valueType() == ValueType.F32);
  }

  @Override
  public void write(ByteWriter out) {
    out.u8(GRID);
    out.varint(factor);
    if (isFloat()) {
      out.i64(Double.doubleToRawLongBits(scale));
    }
  }

  static GridQuantiser read(ByteReader in, ColumnType type) {
    long factor = in.varint();
    if (factor < 1) {
      throw in.damaged("steps with a factor of " + factor);
    }
    boolean scaled = type.valueType().isFloat();
    return new GridQuantiser(
        type, scaled ? Decimal.checkScale(Double.longBitsToDouble(in.i64()), in) : 1, factor);
  }
}

package dev.crimp.internal.codec;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.kernel.Kernels;

/** Doubles that were once 32-bit floats. A NaN counts as zero, since its bits may not convert. */
public record Single() implements Transform {
  public static final Single INSTANCE = new Single();

  private static final long SPARE_BITS = (1L << 29) - 1;

  /** Returns whether nearly all of a sample of doubles have no bits that a float lacks. */
  static boolean suits(Sample sample) {
    int others = 0;
    for (int i = 0; i < sample.size(); i++) {
      others += (sample.values()[i] & SPARE_BITS) == 0 ? 0 : 1;
    }
    return others * 16 <= sample.size();
  }

  @Override
  public void writeHeader(ByteWriter out) {
    Step.SINGLE.writeTag(out);
  }

  @Override
  public void reduce(long[] values, long[] dst, int count) {
    for (int i = 0; i < count; i++) {
      double value = Double.longBitsToDouble(values[i]);
      dst[i] = Double.isNaN(value) ? 0 : Float.floatToRawIntBits((float) value);
    }
  }

  @Override
  public void expand(long[] values, int from, int count, Kernels kernels) {
    for (int i = from; i < from + count; i++) {
      float value = Float.intBitsToFloat((int) values[i]);
      values[i] = Float.isNaN(value) ? 0 : Double.doubleToRawLongBits(value);
    }
  }

  @Override
  public Domain reducedDomain() {
    return Domain.F32;
  }

  @Override
  public String describe() {
    return "float32";
  }
}

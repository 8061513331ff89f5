package dev.crimp.internal.codec;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.kernel.Kernels;
import java.util.List;

/**
 * Floats with their sign moved to the lowest bit. Values of both signs then share their exponent
 * bits, which a frame of reference takes out.
 *
 * @param bits the size of the floats
 */
record SignLast(int bits) implements Transform {
  private static final List<SignLast> BY_SIZE =
      List.of(new SignLast(Short.SIZE), new SignLast(Integer.SIZE), new SignLast(Long.SIZE));

  static SignLast of(int bits) {
    return BY_SIZE.get(bits / Integer.SIZE);
  }

  static boolean suits(Sample sample) {
    int negative = 0;
    for (int i = 0; i < sample.size(); i++) {
      negative += (int) (sample.values()[i] >>> 63);
    }
    return Math.min(negative, sample.size() - negative) * 16 > sample.size();
  }

  @Override
  public void writeHeader(ByteWriter out) {
    Step.SIGN_LAST.writeTag(out);
    out.u8(bits);
  }

  static SignLast parse(ByteReader in) {
    int bits = in.u8();
    if (bits != Short.SIZE && bits != Integer.SIZE && bits != Long.SIZE) {
      throw in.damaged("floats of " + bits + " bits");
    }
    return of(bits);
  }

  @Override
  public void reduce(long[] values, long[] dst, int count) {
    long mask = -1L >>> (Long.SIZE - bits);
    for (int i = 0; i < count; i++) {
      dst[i] = ((values[i] << 1) & mask) | (values[i] >>> 63);
    }
  }

  @Override
  public void expand(long[] values, int from, int count, Kernels kernels) {
    int sign = bits - 1;
    for (int i = from; i < from + count; i++) {
      values[i] = (values[i] >>> 1) | (-(values[i] & 1) << sign);
    }
  }

  @Override
  public String describe() {
    return "sign-last";
  }
}

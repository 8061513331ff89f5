package dev.crimp.internal.codec;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.kernel.Kernels;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;

/** Values as multiples of a common factor. A power of two splits high bits from low ones. */
public final class Factor implements Transform {
  /** Below this, a double divides exactly enough. */
  private static final long NEAR = 1L << 48;

  private static final Reusable<Factor> REUSED = new Reusable<>(scratch -> new Factor(1));

  private long factor;

  public Factor(long factor) {
    this.factor = factor;
  }

  static Factor lend(long factor, Scratch scratch) {
    Factor lent = scratch.lend(REUSED);
    lent.factor = factor;
    return lent;
  }

  long factor() {
    return factor;
  }

  @Override
  public void writeHeader(ByteWriter out) {
    Step.FACTOR.writeTag(out);
    out.varint(factor);
  }

  @Override
  public void reduce(long[] values, long[] dst, int count) {
    if (Long.bitCount(factor) == 1) {
      int shift = Long.numberOfTrailingZeros(factor);
      for (int i = 0; i < count; i++) {
        dst[i] = values[i] >> shift;
      }
      return;
    }
    // A 64-bit division is slow, so values near the first are divided as doubles.
    long firstQuotient = Math.floorDiv(values[0], factor);
    long origin = firstQuotient * factor;
    double inverse = 1.0 / (double) factor;
    for (int i = 0; i < count; i++) {
      long away = values[i] - origin;
      dst[i] =
          away > -NEAR && away < NEAR
              ? firstQuotient + (long) Math.floor(((double) away + 0.5) * inverse)
              : Math.floorDiv(values[i], factor);
    }
  }

  @Override
  public void expand(long[] values, int from, int count, Kernels kernels) {
    kernels.scales().multiply(values, from, count, factor);
  }

  @Override
  public String describe() {
    return Long.bitCount(factor) == 1 && factor > 1024
        ? "factor(2^" + Long.numberOfTrailingZeros(factor) + ")"
        : "factor(" + factor + ")";
  }
}

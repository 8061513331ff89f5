package dev.crimp.internal.codec;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.entropy.Log2;
import dev.crimp.internal.kernel.Kernels;
import dev.crimp.internal.kernel.Scratch;
import java.util.List;

/**
 * Integers with a fixed number of significant digits, numbered in order: after {@code 10^digits}
 * the codes count in tens, then in hundreds, and so on.
 */
record Significant(int digits) implements Transform {
  private static final int MAX_DIGITS = 15;
  private static final int PROBES = 128;
  private static final long[] POWERS = new long[19];
  private static final Significant[] BY_DIGITS = new Significant[MAX_DIGITS + 1];

  static {
    POWERS[0] = 1;
    for (int i = 1; i < POWERS.length; i++) {
      POWERS[i] = 10 * POWERS[i - 1];
    }
    for (int digits = 1; digits <= MAX_DIGITS; digits++) {
      BY_DIGITS[digits] = new Significant(digits);
    }
  }

  /**
   * Adds the digits that nearly all of the sample keeps to, if many values are longer than that.
   */
  static void propose(Sample sample, List<Transform> proposals, Scratch scratch) {
    int probes = Math.min(PROBES, sample.size());
    int[] needing = scratch.zeros(POWERS.length + 1);
    int[] having = scratch.zeros(POWERS.length + 1);
    for (int i = 0; i < probes; i++) {
      long size =
          Math.abs(sample.values()[(int) ((long) i * sample.size() / probes)]) & Long.MAX_VALUE;
      having[length(size)]++;
      while (size != 0 && size % 10 == 0) {
        size /= 10;
      }
      needing[length(size)]++;
    }
    int fitting = needing[0];
    int shorter = having[0];
    for (int digits = 1; digits <= MAX_DIGITS; digits++) {
      fitting += needing[digits];
      shorter += having[digits];
      if (fitting >= probes - probes / 32) {
        if (shorter < probes - probes / 8) {
          proposals.add(BY_DIGITS[digits]);
        }
        return;
      }
    }
  }

  private static int length(long size) {
    int guess = (Log2.bitLength(size) * 1233) >>> 12; // 1233 / 4096 is just below log10(2).
    return guess + (size >= POWERS[guess] ? 1 : 0);
  }

  @Override
  public void writeHeader(ByteWriter out) {
    Step.SIGNIFICANT.writeTag(out);
    out.u8(digits);
  }

  static Significant parse(ByteReader in) {
    int digits = in.u8();
    if (digits < 1 || digits > MAX_DIGITS) {
      throw in.damaged("numbers of " + digits + " significant digits");
    }
    return BY_DIGITS[digits];
  }

  @Override
  public void reduce(long[] values, long[] dst, int count) {
    long decade = 9 * POWERS[digits - 1];
    for (int i = 0; i < count; i++) {
      long size = Math.abs(values[i]) & Long.MAX_VALUE;
      int exponent = Math.max(0, length(size) - digits);
      dst[i] = Long.signum(values[i]) * (size / POWERS[exponent] + exponent * decade);
    }
  }

  @Override
  public void expand(long[] values, int from, int count, Kernels kernels) {
    long first = POWERS[digits - 1];
    long decade = 9 * first;
    for (int i = from; i < from + count; i++) {
      long code = Math.abs(values[i]) & Long.MAX_VALUE;
      int exponent = (int) Math.min(POWERS.length - 1, (code - first) / decade);
      values[i] = Long.signum(values[i]) * (code - exponent * decade) * POWERS[exponent];
    }
  }

  @Override
  public String describe() {
    return "significant(" + digits + ")";
  }
}

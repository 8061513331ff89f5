package dev.crimp.internal.codec;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;

/** Values as differences from the one before. */
final class Delta implements Decoder {
  private static final Reusable<Delta> REUSED = new Reusable<>(scratch -> new Delta());

  private Decoder differences;
  private long previous;

  private Delta() {}

  static Decoder parse(ChainParser chain) {
    return chain.memory.lend(REUSED).read(chain);
  }

  @Initializer
  Decoder read(ChainParser chain) {
    previous = chain.in.signedVarint();
    differences = chain.inner();
    return this;
  }

  /** The first difference repeats the second, so that it is never an outlier. */
  static void differences(long[] values, int from, int count, long[] dst, int to, Scratch scratch) {
    long second = count > 1 ? values[from + 1] - values[from] : 0;
    scratch.kernels().longs().delta(values, from, values[from] - second, dst, to, count);
  }

  /** Writes the step; the caller then writes the differences, which are returned. */
  static long[] write(long[] values, int count, ByteWriter out, Scratch scratch) {
    long[] differences = scratch.longs(count);
    differences(values, 0, count, differences, 0, scratch);
    Step.DELTA.writeTag(out);
    out.signedVarint(values[0] - differences[0]);
    return differences;
  }

  @Override
  public void block(int index, int count, long[] dst, int to, Scratch scratch) {
    differences.block(index, count, dst, to, scratch);
    scratch.kernels().longs().prefixSum(dst, to, previous, dst, to, count);
    previous = dst[to + count - 1];
  }

  @Override
  public boolean seekable() {
    return false;
  }

  @Override
  public String describe() {
    return "delta > " + differences.describe();
  }
}

package dev.crimp.internal.codec;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;

/** A sequence whose values are all the same. */
final class Constant implements Decoder {
  private static final Reusable<Constant> REUSED = new Reusable<>(scratch -> new Constant());

  private long value;

  private Constant() {}

  static Decoder parse(ChainParser chain) {
    return chain.memory.lend(REUSED).read(chain);
  }

  @Initializer
  Decoder read(ChainParser chain) {
    value = chain.in.signedVarint();
    return this;
  }

  long value() {
    return value;
  }

  /** Returns whether the values, of which there is at least one, are all the same. */
  static boolean suits(long[] values, int count) {
    return Arrays.equals(values, 0, count - 1, values, 1, count);
  }

  static void write(long value, ByteWriter out) {
    Step.CONSTANT.writeTag(out);
    out.signedVarint(value);
  }

  @Override
  public void block(int index, int count, long[] dst, int to, Scratch scratch) {
    Arrays.fill(dst, to, to + count, value);
  }

  @Override
  public void block(int index, int count, int[] dst, int to, Scratch scratch) {
    Arrays.fill(dst, to, to + count, (int) value);
  }

  @Override
  public boolean seekable() {
    return true;
  }

  @Override
  public String describe() {
    return "constant";
  }
}

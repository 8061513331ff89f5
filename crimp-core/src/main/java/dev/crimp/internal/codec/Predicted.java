package dev.crimp.internal.codec;

import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;

/** Values as a {@link Linear} prediction and its residuals. */
final class Predicted implements Decoder {
  private static final Reusable<Predicted> REUSED = new Reusable<>(scratch -> new Predicted());

  private Linear linear;
  private long start;
  private Decoder residuals;

  /** The values within reach, then the current block. */
  private long[] history = {};

  private Predicted() {}

  static Decoder parse(ChainParser chain) {
    return chain.memory.lend(REUSED).read(chain);
  }

  @Initializer
  Decoder read(ChainParser chain) {
    linear = Linear.parse(chain.in, chain.memory);
    start = chain.in.signedVarint();
    residuals = chain.inner();
    return this;
  }

  @Override
  public void block(int index, int count, long[] dst, int to, Scratch scratch) {
    int reach = linear.reach();
    if (index == 0) {
      history = Scratch.atLeast(history, reach + count);
      Arrays.fill(history, 0, reach, start);
    }
    long[] values = history;
    residuals.block(index, count, values, reach, scratch);
    long last = values[reach - 1];
    for (int at = reach; at < reach + count; at++) {
      last = values[at] + linear.predict(values, at, last);
      values[at] = last;
    }
    System.arraycopy(values, reach, dst, to, count);
    System.arraycopy(values, count, values, 0, reach);
  }

  @Override
  public boolean seekable() {
    return false;
  }

  @Override
  public String describe() {
    return linear.describe() + " > " + residuals.describe();
  }
}

package dev.crimp.internal.pco;

import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;

/** Differences from a weighted sum of the latents just before. */
final class Conv1 implements Delta {
  static final int TAG = 3;
  private static final int FIELD_BITS = 5;
  private static final Reusable<Conv1> REUSED = new Reusable<>(scratch -> new Conv1());

  private final int[] weights = new int[1 << FIELD_BITS];
  private int order;
  private int shift;
  private long bias;

  private Conv1() {}

  static Conv1 read(BitReader in, Width width, Scratch memory) {
    return memory.lend(REUSED).read(in, width);
  }

  private Conv1 read(BitReader in, Width width) {
    shift = in.readInt(FIELD_BITS);
    bias = in.read(Long.SIZE) ^ Long.MIN_VALUE;
    order = in.readInt(FIELD_BITS) + 1;
    double total = 0;
    for (int i = 0; i < order; i++) {
      weights[i] = in.readInt(Integer.SIZE) ^ Integer.MIN_VALUE;
      total += Math.abs((double) weights[i]);
    }
    int bits = width.bits();
    if (bits > Integer.SIZE) {
      throw in.damaged("a convolution delta on 64-bit latents");
    }
    if (shift >= 2 * bits
        || Math.abs((double) bias) + Math.scalb(total, bits) >= Math.scalb(1.0, 2 * bits - 1)) {
      throw in.damaged("a convolution delta that could overflow");
    }
    return this;
  }

  @Override
  public int stateSize() {
    return order;
  }

  @Override
  public boolean onSecondary() {
    return false;
  }

  @Override
  public void start(History history) {}

  @Override
  public void undo(
      History history, long[] latents, int coded, int count, long[] lookbacks, BitReader in) {
    long[] window = history.values;
    Width width = history.width;
    for (int i = 0; i < count; i++) {
      long prediction = bias;
      for (int j = 0; j < order; j++) {
        prediction += weights[j] * window[i + j];
      }
      window[i + order] = (latents[i] + (Math.max(prediction, 0) >> shift)) & width.mask();
      latents[i] = width.signed(window[i]);
    }
    System.arraycopy(window, count, window, 0, order);
  }

  @Override
  public String describe() {
    return "conv(" + order + ")";
  }
}

package dev.crimp.internal.pco;

import java.util.Arrays;

/** Differences from a weighted sum of the latents just before. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Conv1(int shift, long bias, int[] weights) implements Delta {
  static final int TAG = 3;
  private static final int FIELD_BITS = 5;

  static Conv1 read(BitReader in, Width width) {
    int shift = in.readInt(FIELD_BITS);
    long bias = in.read(Long.SIZE) ^ Long.MIN_VALUE;
    int[] weights = new int[in.readInt(FIELD_BITS) + 1];
    double total = 0;
    for (int i = 0; i < weights.length; i++) {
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
    return new Conv1(shift, bias, weights);
  }

  @Override
  public int stateSize() {
    return weights.length;
  }

  @Override
  public boolean onSecondary() {
    return false;
  }

  @Override
  public Decoder decoder(long[] state, Width width, BitReader in) {
    int order = weights.length;
    long[] window = Arrays.copyOf(state, order + PageReader.BATCH);
    return (latents, coded, count, lookbacks) -> {
      for (int i = 0; i < count; i++) {
        long prediction = bias;
        for (int j = 0; j < order; j++) {
          prediction += weights[j] * window[i + j];
        }
        window[i + order] = (latents[i] + (Math.max(prediction, 0) >> shift)) & width.mask();
        latents[i] = width.signed(window[i]);
      }
      System.arraycopy(window, count, window, 0, order);
    };
  }

  @Override
  public String describe() {
    return "conv(" + weights.length + ")";
  }
}

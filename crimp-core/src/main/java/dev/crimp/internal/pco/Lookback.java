package dev.crimp.internal.pco;

import java.util.Arrays;

/** Differences from an earlier latent, whose distance is a variable of its own. */
record Lookback(int windowLog, int stateLog, boolean onSecondary) implements Delta.Written {
  static final int TAG = 2;
  private static final int WINDOW_BITS = 5;
  private static final int STATE_BITS = 4;
  private static final int MAX_WINDOW_LOG = 24;

  static Lookback read(BitReader in) {
    int windowLog = in.readInt(WINDOW_BITS) + 1;
    int stateLog = in.readInt(STATE_BITS);
    if (windowLog > MAX_WINDOW_LOG || stateLog > windowLog) {
      throw in.damaged("a lookback window of 2^" + windowLog + " with a state of 2^" + stateLog);
    }
    return new Lookback(windowLog, stateLog, in.read(1) == 1);
  }

  @Override
  public void write(BitWriter out) {
    out.write(TAG, TAG_BITS);
    out.write(windowLog - 1, WINDOW_BITS);
    out.write(stateLog, STATE_BITS);
    out.write(onSecondary ? 1 : 0, 1);
  }

  @Override
  public int stateSize() {
    return 1 << stateLog;
  }

  /** Returns the distance that a latent of the lookback variable stands for, or refuses it. */
  int distance(long latent, BitReader in) {
    int distance = (int) latent ^ Integer.MIN_VALUE;
    if (distance < 1 || distance > 1 << windowLog) {
      throw in.damaged("a lookback of " + Integer.toUnsignedString(distance) + ", out of range");
    }
    return distance;
  }

  @Override
  public Decoder decoder(long[] state, Width width, BitReader in) {
    Arrays.setAll(state, i -> width.signed(state[i]));
    return new Decoder() {
      /** A power of two long. It grows until it holds the window and a batch, then wraps. */
      private long[] history = state;

      private int known = state.length;
      private int given;

      @Override
      public void decode(long[] latents, int coded, int count, long[] lookbacks) {
        while (history.length < Math.min(known, 1 << windowLog) + coded) {
          history = Growth.doubled(history);
        }
        long[] ring = history;
        int mask = ring.length - 1;
        int next = known;
        long zero = width.top();
        for (int i = 0; i < coded; i++) {
          int from = next + i - distance(lookbacks[i], in);
          ring[(next + i) & mask] = latents[i] + (from < 0 ? zero : ring[from & mask]);
        }
        // Batches start at multiples of their size, so none straddles the end of the ring.
        System.arraycopy(ring, given & mask, latents, 0, count);
        known += coded;
        given += count;
      }
    };
  }

  @Override
  public String describe() {
    return "lookback";
  }
}

package dev.crimp.internal.pco;

import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;

/** Differences from an earlier latent, whose distance is a variable of its own. */
final class Lookback implements Delta.Written {
  static final int TAG = 2;
  private static final int WINDOW_BITS = 5;
  private static final int STATE_BITS = 4;
  private static final int MAX_WINDOW_LOG = 24;

  private static final Reusable<Lookback> REUSED = new Reusable<>(scratch -> new Lookback());

  private int windowLog;
  private int stateLog;
  private boolean onSecondary;

  private Lookback() {}

  static Lookback lend(int windowLog, int stateLog, boolean onSecondary, Scratch memory) {
    return memory.lend(REUSED).set(windowLog, stateLog, onSecondary);
  }

  @Initializer
  Lookback set(int windowLog, int stateLog, boolean onSecondary) {
    this.windowLog = windowLog;
    this.stateLog = stateLog;
    this.onSecondary = onSecondary;
    return this;
  }

  static Lookback read(BitReader in, Scratch memory) {
    int windowLog = in.readInt(WINDOW_BITS) + 1;
    int stateLog = in.readInt(STATE_BITS);
    if (windowLog > MAX_WINDOW_LOG || stateLog > windowLog) {
      throw in.damaged("a lookback window of 2^" + windowLog + " with a state of 2^" + stateLog);
    }
    return lend(windowLog, stateLog, in.read(1) == 1, memory);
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
  public boolean onSecondary() {
    return onSecondary;
  }

  @Override
  public void start(History history) {
    for (int i = 0; i < history.known; i++) {
      history.values[i] = history.width.signed(history.values[i]);
    }
  }

  /** The history grows until it holds the window and a batch, then wraps. */
  @Override
  public void undo(
      History history, long[] latents, int coded, int count, long[] lookbacks, BitReader in) {
    while (history.values.length < Math.min(history.known, 1 << windowLog) + coded) {
      history.values = Growth.doubled(history.values);
    }
    long[] ring = history.values;
    int mask = ring.length - 1;
    int next = history.known;
    long zero = history.width.top();
    for (int i = 0; i < coded; i++) {
      int from = next + i - distance(lookbacks[i], in);
      ring[(next + i) & mask] = latents[i] + (from < 0 ? zero : ring[from & mask]);
    }
    // Batches start at multiples of their size, so none straddles the end of the ring.
    System.arraycopy(ring, history.given & mask, latents, 0, count);
    history.known += coded;
    history.given += count;
  }

  @Override
  public String describe() {
    return "lookback";
  }
}

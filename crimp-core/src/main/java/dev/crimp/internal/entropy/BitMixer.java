package dev.crimp.internal.entropy;

import java.util.Arrays;

/**
 * Codes bits under several hashed contexts at once. Each context has a counter, and a small network
 * that learns as it goes weighs their log-odds. Java's float arithmetic is the same everywhere, so
 * a decoder follows the encoder exactly. One thread only.
 */
public final class BitMixer {
  private static final int MAX_INPUTS = 16;

  /** How far a counter is trusted is learned for each of these classes of its count. */
  private static final int CLASSES = 8;

  /** Learning starts quickly, and slows down to the least rate. */
  private static final float LEAST_RATE = 0.003f;

  private static final float EXTRA_RATE = 0.012f;
  private static final float DECAY = 0.9998f;
  private static final float SET_RATE = 0.7f;
  private static final float FIRST_WEIGHT = 0.22f;

  private static final int STEPS = 1 << 12;
  private static final float LIMIT = 12;
  private static final float[] LOG_ODDS = new float[STEPS];
  private static final float[] CHANCE = new float[STEPS];

  static {
    for (int i = 0; i < STEPS; i++) {
      LOG_ODDS[i] = (float) StrictMath.log((i + 0.5) / (STEPS - i - 0.5));
      CHANCE[i] = (float) (1 / (1 + StrictMath.exp(LIMIT - (i + 0.5) * 2 * LIMIT / STEPS)));
    }
  }

  private final BitCoder coder;
  private final int[] counters;
  private final int shift;
  private final float[] byClass = new float[MAX_INPUTS * CLASSES];
  private final float[] bySet;
  private final float[] inputs = new float[MAX_INPUTS];
  private final int[] classes = new int[MAX_INPUTS];
  private final int[] slots = new int[MAX_INPUTS];
  private float extraRate = EXTRA_RATE;
  private int contexts;
  private int size;

  /**
   * Starts with no knowledge.
   *
   * @param bits the table has 2^bits counters
   * @param sets how many sets of further weights {@link #code} can choose from
   */
  public BitMixer(BitCoder coder, int bits, int sets) {
    this.coder = coder;

    counters = BitCoder.counters(1 << bits);
    shift = Long.SIZE - bits;
    bySet = new float[sets * MAX_INPUTS];
    Arrays.fill(byClass, FIRST_WEIGHT);
  }

  /** Returns the log-odds of a chance from 0 to 1. */
  public static float logOdds(float chance) {
    return LOG_ODDS[Math.max(0, Math.min(STEPS - 1, (int) (chance * STEPS)))];
  }

  /** Adds a context for the next bit. Contexts come before any {@link #input}. */
  public void context(long value) {
    slots[contexts] =
        (int) (((value + contexts * 0x632BE59BD9B4E019L) * 0x9E3779B97F4A7C15L) >>> shift);
    size = ++contexts;
  }

  /** Adds log-odds for the next bit that come from elsewhere. */
  public void input(float logOdds) {
    classes[size] = size * CLASSES;
    inputs[size++] = logOdds;
  }

  /** Codes a bit and returns it, then learns from it. A decoder ignores {@code bit}. */
  public int code(int bit, int set) {
    for (int i = 0; i < contexts; i++) {
      int counter = counters[slots[i]];
      inputs[i] = LOG_ODDS[counter >>> 20];
      classes[i] = i * CLASSES + Math.min(CLASSES - 1, Log2.bitLength(BitCoder.seen(counter)));
    }
    int first = set * MAX_INPUTS;
    float sum = 0;
    for (int i = 0; i < size; i++) {
      sum += inputs[i] * (byClass[classes[i]] + bySet[first + i]);
    }
    float chance =
        CHANCE[Math.max(0, Math.min(STEPS - 1, (int) ((sum + LIMIT) * (STEPS / (2 * LIMIT)))))];
    int coded =
        coder.code(
            bit, Math.max(1, Math.min(BitCoder.CERTAIN - 1, (int) (chance * BitCoder.CERTAIN))));
    float error = coded - chance;
    // Most bits of a regular model are foreseen so well that the weights would not move.
    if (Math.abs(error) > 1f / 1024) {
      float step = error * (LEAST_RATE + extraRate);
      extraRate *= DECAY;
      for (int i = 0; i < size; i++) {
        byClass[classes[i]] += step * inputs[i];
        bySet[first + i] += step * SET_RATE * inputs[i];
      }
    }
    for (int i = 0; i < contexts; i++) {
      counters[slots[i]] = BitCoder.learn(counters[slots[i]], coded);
    }
    contexts = 0;
    size = 0;
    return coded;
  }
}

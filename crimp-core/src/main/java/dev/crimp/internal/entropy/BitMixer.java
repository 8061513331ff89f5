package dev.crimp.internal.entropy;

import java.util.Arrays;

/**
 * Codes bits under several hashed contexts at once. Each context has a counter, and a small network
 * that learns as it goes weighs their log-odds. Java's float arithmetic is the same everywhere, so
 * a decoder follows the encoder exactly. One thread only.
 */
public final class BitMixer {
  /** A constant {@link #input}, through which the weights learn a leaning of their own. */
  public static final float BIAS = 0.5f;

  private static final int MAX_INPUTS = 8;

  /** How far a counter is trusted is learned for each of these classes of its count. */
  private static final int CLASSES = 8;

  /** A context is sure if its chance of being wrong is below this, out of 65,536. */
  private static final int SURE = 32;

  /** Learning starts quickly, and slows down to the least rate. */
  private static final float LEAST_RATE = 0.003f;

  private static final float EXTRA_RATE = 0.012f;
  private static final float LEAST_ERROR = 1f / 512;
  private static final float DECAY = 0.9998f;
  private static final float SET_RATE = 0.7f;
  private static final float FIRST_WEIGHT = 0.22f;

  private static final int STEPS = 1 << 12;
  private static final float LIMIT = 12;
  private static final float[] LOG_ODDS = new float[STEPS];
  private static final float[] CHANCE = new float[STEPS];

  private static final byte[] CLASS_OF_COUNT = new byte[1 << 10];

  static {
    for (int seen = 0; seen < CLASS_OF_COUNT.length; seen++) {
      CLASS_OF_COUNT[seen] = (byte) Math.min(CLASSES - 1, Log2.bitLength(seen));
    }
    for (int i = 0; i < STEPS; i++) {
      LOG_ODDS[i] = (float) Exponential.log((i + 0.5) / (STEPS - i - 0.5));
      CHANCE[i] = (float) (1 / (1 + Exponential.exp(LIMIT - (i + 0.5) * 2 * LIMIT / STEPS)));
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
  private int first;
  private float sum;
  private int contexts;
  private int size;

  /**
   * Starts with no knowledge.
   *
   * @param bits the table has 2^bits counters
   * @param sets how many sets of further weights {@link #start} can choose from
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

  /** Undoes {@link #logOdds}. */
  public static float chance(float logOdds) {
    return CHANCE[
        Math.max(0, Math.min(STEPS - 1, (int) ((logOdds + LIMIT) * (STEPS / (2 * LIMIT)))))];
  }

  /**
   * Starts on a bit with its most telling context. Returns true if that has always been right, in
   * which case mixing is not worth its time and {@link #codeSure} finishes the bit.
   */
  public boolean isSure(long value, int set) {
    start(set);
    context(value);
    int chance = BitCoder.chance(counters[slots[0]]);
    return Math.min(chance, BitCoder.CERTAIN - 1 - chance) < SURE;
  }

  public int codeSure(int bit) {
    return coder.code(bit, counters, slots[0]);
  }

  /** Starts on a bit, with one of the sets of further weights. */
  public void start(int set) {
    first = set * MAX_INPUTS;
    contexts = 0;
    size = 0;
    sum = 0;
  }

  /** Adds a context. Contexts come before any {@link #input}. */
  public void context(long value) {
    context(value, 0);
  }

  /** Adds one of up to 16 contexts that follow each other in time, and so share a cache line. */
  public void context(long value, int member) {
    int slot =
        (int) (((value + contexts * 0x632BE59BD9B4E019L) * 0x9E3779B97F4A7C15L) >>> shift) ^ member;
    int counter = counters[slot];
    slots[contexts++] = slot;
    add(LOG_ODDS[BitCoder.chance(counter) >> 4], CLASS_OF_COUNT[BitCoder.seen(counter)]);
  }

  /** Adds log-odds that come from elsewhere. */
  public void input(float logOdds) {
    add(logOdds, 0);
  }

  private void add(float input, int countClass) {
    int i = size++;
    inputs[i] = input;
    classes[i] = i * CLASSES + countClass;
    sum += input * (byClass[i * CLASSES + countClass] + bySet[first + i]);
  }

  /** Codes the bit and returns it, then learns from it. A decoder ignores {@code bit}. */
  public int code(int bit) {
    float chance = chance(sum);
    int coded =
        coder.code(
            bit, Math.max(1, Math.min(BitCoder.CERTAIN - 1, (int) (chance * BitCoder.CERTAIN))));
    float error = coded - chance;
    counters[slots[0]] = BitCoder.learn(counters[slots[0]], coded);
    // Most bits of a regular model are foreseen so well that there is nothing to learn.
    if (Math.abs(error) > LEAST_ERROR) {
      learn(coded, error * (LEAST_RATE + extraRate));
      extraRate = extraRate > 1e-6f ? extraRate * DECAY : 0;
    }
    return coded;
  }

  private void learn(int bit, float step) {
    for (int i = 0; i < size; i++) {
      float change = step * inputs[i];
      byClass[classes[i]] += change;
      bySet[first + i] += SET_RATE * change;
      if (i > 0 && i < contexts) {
        counters[slots[i]] = BitCoder.learn(counters[slots[i]], bit);
      }
    }
  }
}

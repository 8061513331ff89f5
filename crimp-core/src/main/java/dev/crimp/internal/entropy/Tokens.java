package dev.crimp.internal.entropy;

import java.util.Arrays;

/**
 * The learned chances of the tokens of a {@link TokenCoder}, for each of some contexts. Counting is
 * cheap, so chances are made anew from the counts only from time to time. One thread only.
 */
public final class Tokens {
  static final int COUNT = 128;
  static final int BITS = 15;

  private static final int GUESS_BITS = 8;
  private static final int LONGEST_WAIT = 2048;
  private static final int MOST_REMEMBERED = 1 << 14;

  /** So many tokens above the highest one seen still get more than the least chance. */
  private static final int REACH = 8;

  private static final float SPREAD = 0.75f;
  private static final float SPREAD_WEIGHT = 2;
  private static final float COMMON_WEIGHT = 20;
  private static final float LEAST_WEIGHT = 0.01f;
  private static final float COMMON_RATE = 1f / 16;

  /** For each context, where each token's slots start, and where the last one's end. */
  final char[] starts;

  /** For each context, the token of every 128th slot. */
  private final byte[] guesses;

  private final char[] counts;
  private final int[] waits;
  private final float[] common = new float[COUNT];
  private final float[] weights = new float[COUNT];
  private int highest;

  public Tokens(int contexts) {
    starts = new char[contexts * (COUNT + 1)];
    guesses = new byte[contexts << GUESS_BITS];
    counts = new char[contexts * COUNT];
    waits = new int[contexts];
  }

  /** Makes a context ready for one more token, and returns its place in {@link #starts}. */
  int open(int context) {
    if (--waits[context] < 0) {
      learn(context);
    }
    return context * (COUNT + 1);
  }

  int find(int context, int slot) {
    int token = guesses[(context << GUESS_BITS) + (slot >>> (BITS - GUESS_BITS))];
    while (starts[context * (COUNT + 1) + token + 1] <= slot) {
      token++;
    }
    return token;
  }

  void count(int context, int token) {
    counts[context * COUNT + token]++;
    highest = Math.max(highest, token);
  }

  /**
   * What a context has not seen yet, it guesses from its own nearby tokens and from all contexts.
   */
  private void learn(int context) {
    int first = context * COUNT;
    int used = Math.min(COUNT, highest + 1 + REACH);
    int seen = 0;
    float rising = 0;
    for (int token = 0; token < used; token++) {
      seen += counts[first + token];
      rising = rising * SPREAD + counts[first + token];
      weights[token] = rising;
    }
    float share = 1f / (seen + 1);
    float falling = 0;
    float total = 0;
    for (int token = used - 1; token >= 0; token--) {
      int count = counts[first + token];
      common[token] += (count * share - common[token]) * COMMON_RATE;
      weights[token] =
          count
              + (weights[token] + falling) * share * SPREAD_WEIGHT
              + common[token] * COMMON_WEIGHT
              + LEAST_WEIGHT;
      total += weights[token];
      falling = (falling + count) * SPREAD;
      counts[first + token] = (char) (seen < MOST_REMEMBERED ? count : (count + 1) >> 1);
    }
    deal(context, used, ((1 << BITS) - COUNT - 1) / total);
    waits[context] = Math.min(seen + 3, LONGEST_WAIT);
  }

  /** Gives every token one slot and its share of the others. Token 0 takes what is left over. */
  private void deal(int context, int used, float slotsPerWeight) {
    int at = context * (COUNT + 1);
    int end = 1 << BITS;
    for (int token = COUNT; token > 0; token--) {
      starts[at + token] = (char) end;
      end -= 1 + (token <= used ? (int) (weights[token - 1] * slotsPerWeight) : 0);
    }
    // Marking where tokens start, and then filling the gaps, has no branch to mispredict.
    int first = context << GUESS_BITS;
    Arrays.fill(guesses, first, first + (1 << GUESS_BITS), (byte) 0);
    for (int token = 1; token <= Math.min(used, COUNT - 1); token++) {
      int guess = (starts[at + token] + (1 << (BITS - GUESS_BITS)) - 1) >> (BITS - GUESS_BITS);
      if (guess < 1 << GUESS_BITS) {
        guesses[first + guess] = (byte) token;
      }
    }
    for (int guess = first, token = 0; guess < first + (1 << GUESS_BITS); guess++) {
      token = Math.max(token, guesses[guess]);
      guesses[guess] = (byte) token;
    }
  }
}

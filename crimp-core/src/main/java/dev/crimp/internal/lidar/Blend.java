package dev.crimp.internal.lidar;

import dev.crimp.internal.entropy.BitCoder;
import dev.crimp.internal.entropy.Log2;
import dev.crimp.internal.entropy.TokenCoder;
import dev.crimp.internal.entropy.Tokens;
import dev.crimp.internal.kernel.Scratch;
import org.jspecify.annotations.Nullable;

/**
 * Codes one whole number for each cell of an {@link Image}, and learns from sweep to sweep. Four
 * guesses from the neighbours are weighed by how well each did nearby. West is the cell before in
 * its beam, and north the nearest one in the beams above.
 */
final class Blend {
  /** Values lie within this of 0, so that floats hold them exactly. */
  static final int LIMIT = 1 << 22;

  /** A cell's four misses and its residual are lanes of one long, which add up all at once. */
  private static final int LANE = 12;

  private static final int LANE_MASK = (1 << LANE) - 1;
  private static final int MOST_MISS = LANE_MASK / 4;
  private static final int LEVELS = 18;
  private static final int SPREADS = 4;

  /** Running means have this many bits below the point. */
  private static final int FRACTION = 4;

  /** A value further than this from its running mean starts a new one. */
  private static final int JUMP = 15 << FRACTION;

  private static final float[] WEIGHTS = new float[LANE_MASK + 1];

  static {
    for (int misses = 0; misses < WEIGHTS.length; misses++) {
      WEIGHTS[misses] = 1f / ((misses + 2) * (misses + 2));
    }
  }

  private @Nullable Tokens moving;
  private @Nullable Tokens still;
  private final int[] stillness = BitCoder.counters(1);

  /** The image of the sweep before, and a running mean for each of its cells and one more. */
  private @Nullable Image earlier;

  private int[] means = new int[0];

  /**
   * Codes the values, by cell and with a 0 after the last. A decoder fills them in.
   *
   * @param more whether another sweep may follow
   * @param unlessStill codes them in place of the blend if the scene moves; null to blend even then
   */
  void code(
      TokenCoder coder, Image image, int[] values, boolean more, @Nullable Runnable unlessStill) {
    int[] before = earlier == null ? new int[0] : image.before(earlier);
    boolean stands =
        before.length > 0 && coder.bit(coder.encodes() && isStill(values, before), stillness, 0);
    if (stands) {
      still = still != null ? still : new Tokens(LEVELS * SPREADS);
      blend(coder, still, image, values, before);
    } else if (unlessStill == null) {
      moving = moving != null ? moving : new Tokens(LEVELS * SPREADS);
      blend(coder, moving, image, values, null);
    } else {
      unlessStill.run();
    }
    int count = image.cells.count;
    int[] next = new int[more ? count + 1 : 0];
    for (int cell = 0; more && cell < count; cell++) {
      int value = values[cell] << FRACTION;
      int change = stands ? means[before[cell]] - value : 0;
      next[cell] = value + (Math.abs(change) > JUMP ? 0 : (change * 5) >> 3);
    }
    means = next;
    earlier = more ? image : null;
  }

  private void blend(
      TokenCoder coder, Tokens tokens, Image image, int[] values, int @Nullable [] before) {
    Scratch scratch = Scratch.ofThread(0);
    int mark = scratch.mark();
    try {
      long[] misses = scratch.longs(image.cells.count + 1);
      misses[image.cells.count] = 0;
      for (int beam : image.order) {
        blendBeam(coder, tokens, image, beam, values, misses, before);
      }
    } finally {
      scratch.release(mark);
    }
  }

  /** Returns whether the sweep before is about as good a guess as the cell to the west. */
  private boolean isStill(int[] values, int[] before) {
    int west = 0;
    int past = 0;
    for (int cell = 1; cell < before.length; cell += 61) {
      west += Log2.bitLength(Math.abs(values[cell] - values[cell - 1]));
      past += Log2.bitLength(Math.abs(values[cell] - (means[before[cell]] >> FRACTION)));
    }
    return past < west + west / 16;
  }

  /** Takes each cell's neighbour in the sweep before, if the scene is still. */
  private void blendBeam(
      TokenCoder coder,
      Tokens tokens,
      Image image,
      int beam,
      int[] values,
      long[] misses,
      int @Nullable [] before) {
    int from = image.cells.starts[beam];
    int to = image.cells.starts[beam + 1];
    int[] above = image.above();
    int west = from < to ? values[above[from]] : 0;
    int northWest = west;
    int lastChange = 0;
    int wasWest = west;
    long westMisses = 0;
    for (int cell = from; cell < to; cell++) {
      int north = values[above[cell]];
      long near = 2 * westMisses + misses[above[cell]] + misses[above[Math.min(to - 1, cell + 1)]];

      // Each guess is a change from the west, and the first is none.
      int second = north - northWest;
      int third = lastChange;
      int fourth = -lastChange;
      if (before != null) {
        int was = (means[before[cell]] + (1 << (FRACTION - 1))) >> FRACTION;
        third = was - west;
        fourth = was - wasWest;
        wasWest = was;
      }
      float w1 = WEIGHTS[(int) near & LANE_MASK];
      float w2 = WEIGHTS[(int) (near >>> LANE) & LANE_MASK];
      float w3 = WEIGHTS[(int) (near >>> (2 * LANE)) & LANE_MASK];
      float w4 = WEIGHTS[(int) (near >>> (3 * LANE)) & LANE_MASK];
      int fine = (int) ((w2 * second + w3 * third + w4 * fourth) * (64 / ((w1 + w2) + (w3 + w4))));
      int guess = west + ((fine + 32) >> 6);
      int flip = fine << 26 >> 31;

      long size = (near >>> (4 * LANE)) + 2;
      int spread = Log2.bitLength((Math.abs(second) + Math.abs(third)) >>> 2) >> 1;
      int context =
          Math.min(LEVELS - 1, Log2.bitLength(size * size) - 3) * SPREADS
              + Math.min(SPREADS - 1, spread);
      int residual = coder.number(((values[cell] - guess) ^ flip) - flip, tokens, context);
      int value = guess + ((residual ^ flip) - flip);
      values[cell] = value;

      lastChange = value - west;
      westMisses =
          miss(lastChange)
              | miss(lastChange - second) << LANE
              | miss(lastChange - third) << (2 * LANE)
              | miss(lastChange - fourth) << (3 * LANE)
              | miss(residual) << (4 * LANE);
      misses[cell] = westMisses;
      west = value;
      northWest = north;
    }
  }

  private static long miss(int difference) {
    return Math.min(MOST_MISS, Math.abs(difference) & Integer.MAX_VALUE);
  }
}

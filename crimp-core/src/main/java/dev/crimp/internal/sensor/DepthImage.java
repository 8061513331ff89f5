package dev.crimp.internal.sensor;

import dev.crimp.internal.entropy.ResidualCoder;
import dev.crimp.internal.table.Batch;

/**
 * Codes an image of depths as their ranks, for the encoder and the decoder alike. Where the
 * neighbours differ by few ranks their exact pattern is the context, and elsewhere their spread is.
 */
final class DepthImage {
  /** The residual that stands for a pixel with no depth. Those from here on are stored 1 higher. */
  private static final int BLANK = 2;

  private static final int PATTERNS = 2 * 6 * 6 * 4 * 4 * 4;
  private static final int LEVELS = 24;
  private static final int SMOOTH = 5;
  static final int CONTEXTS = 2 * PATTERNS + 4 * LEVELS;

  private DepthImage() {}

  /** Codes ranks, which a decoder fills in. Pixels with no depth have the rank {@code blank}. */
  static void code(ResidualCoder coder, long[] ranks, int count, int width, int blank) {
    int[] twoAbove = new int[width + 1];
    int[] above = new int[width + 1];
    int[] line = new int[width + 1];
    int last = 0;
    for (int start = 0; start < count; start += width) {
      int west = above[0];
      int twoWest = west;
      int corner = west;
      for (int column = 0; column < Math.min(width, count - start); column++) {
        int north = above[column];
        int east = above[column + 1];
        int base = west != blank ? west : north != blank ? north : east != blank ? east : last;
        int up = north == blank ? 0 : north - base;
        int ahead = east == blank ? 0 : east - base;
        int back = corner == blank ? 0 : corner - base;
        int spread = Math.abs(up) + Math.abs(ahead) + Math.abs(back);
        int context;
        if (spread <= SMOOTH) {
          context = (west == blank ? 6 : 0) + (north == blank ? 5 : within(up, 2));
          context = context * 6 + (east == blank ? 5 : within(ahead, 2));
          context = context * 4 + (corner == blank ? 3 : within(back, 1));
          context = context * 4 + (twoWest == blank ? 3 : within(twoWest - base, 1));
          context =
              context * 4
                  + (twoAbove[column] == blank ? 3 : within(twoAbove[column] - base - up, 1));
          context *= 2;
        } else {
          // The median of west, north and the plane through them and the corner.
          base += Math.max(Math.min(up - back, Math.max(0, up)), Math.min(0, up));
          int bend =
              Math.min(Math.abs(up - back), Math.abs(back))
                  + Math.min(Math.abs(ahead - up), 2 * Math.abs(up - back) + 2);
          context =
              2 * PATTERNS
                  + ((west == blank || north == blank ? 2 : 0) + (east == blank ? 1 : 0)) * LEVELS
                  + ResidualCoder.level(bend, LEVELS);
        }
        long residual = ranks[start + column] - base;
        residual =
            coder.code(
                ranks[start + column] == blank ? BLANK : residual + (residual < BLANK ? 0 : 1),
                context);
        int rank = residual == BLANK ? blank : base + (int) residual - (residual < BLANK ? 0 : 1);
        rank &= Batch.MAX_ROWS - 1;
        last = rank == blank ? last : rank;
        ranks[start + column] = rank;
        line[column] = rank;
        twoWest = west;
        west = rank;
        corner = north;
      }
      line[width] = line[width - 1];
      int[] spare = twoAbove;
      twoAbove = above;
      above = line;
      line = spare;
    }
  }

  private static int within(int difference, int most) {
    return Math.max(-most, Math.min(most, difference)) + most;
  }
}

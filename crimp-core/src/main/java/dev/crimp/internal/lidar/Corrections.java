package dev.crimp.internal.lidar;

import dev.crimp.internal.entropy.BitCoder;
import dev.crimp.internal.entropy.Log2;
import dev.crimp.internal.entropy.TokenCoder;
import dev.crimp.internal.entropy.Tokens;

/**
 * Makes the points of one beam at a time exact, on a lattice or as 32-bit floats, and learns from
 * sweep to sweep. A point whose prediction lies near a rounding boundary is the likeliest to miss.
 */
final class Corrections {
  private static final int SIZES = 24;
  private static final int MARGINS = 8;
  private static final int BEAM = 2 * (SIZES + 2 * MARGINS);

  /**
   * The whole numbers of each axis: multiples of the lattice's step, or floats numbered in order.
   */
  private final int[][] wholes = new int[3][0];

  /** What rounding added to the prediction, from -128 to 127 in 256ths of a unit. */
  private final byte[][] fractions = new byte[3][0];

  private final int[] points = BitCoder.counters(4 * MARGINS);
  private final Tokens numbers = new Tokens(BEAM + 1);

  /** For each axis, running logarithms of the size of its corrections and of their changes. */
  private final int[] sizes = new int[6];

  private final int[] lastCorrections = new int[3];
  private final int[] lastExponents = new int[3];

  /** How many corrections there have been, and about how many bits they have. */
  long bits;

  /** Rounds predictions to multiples of one over a scale. */
  void round(double[][] predicted, int count, double scale) {
    makeRoom(count);
    for (int axis = 0; axis < 3; axis++) {
      double[] values = predicted[axis];
      int[] whole = wholes[axis];
      byte[] fraction = fractions[axis];
      for (int i = 0; i < count; i++) {
        long fine = (long) Math.floor(values[i] * scale * 256);
        whole[i] = (int) ((fine + 128) >> 8);
        fraction[i] = (byte) fine;
      }
    }
  }

  /** Rounds predictions to floats. */
  void round(double[][] predicted, int count) {
    makeRoom(count);
    for (int axis = 0; axis < 3; axis++) {
      double[] values = predicted[axis];
      int[] whole = wholes[axis];
      byte[] fraction = fractions[axis];
      for (int i = 0; i < count; i++) {
        long word = Double.doubleToLongBits(values[i]);
        whole[i] = ordered(Float.floatToIntBits((float) values[i]));
        fraction[i] = (byte) ((word >> 21) ^ (word >> 63));
      }
    }
  }

  /** Numbers the bits of floats in the order of their values, and back. */
  static int ordered(int bits) {
    return bits ^ ((bits >> 31) >>> 1);
  }

  private void makeRoom(int count) {
    for (int axis = 0; axis < 3 && wholes[axis].length < count; axis++) {
      wholes[axis] = new int[count + count / 8];
      fractions[axis] = new byte[count + count / 8];
    }
  }

  /** Corrects what was last rounded, and returns it. An encoder gives the true whole numbers. */
  int[][] code(TokenCoder coder, int[][] truth, int count, boolean floats) {
    int widest = coder.number(coder.encodes() ? widestMiss(truth, count) : 0, numbers, BEAM);
    int least = 128 - (1 << Math.min(MARGINS - 1, widest));
    for (int i = 0, recent = 0; widest >= 0 && i < count; i++) {
      int furthest = furthest(i);
      if (furthest >= least) {
        boolean wrong =
            coder.bit(
                coder.encodes() && isWrong(truth, i),
                points,
                (recent & 3) * MARGINS + margin(furthest));
        recent = recent << 1 | (wrong ? 1 : 0);
        for (int axis = 0, any = 0; wrong && axis < 3; axis++) {
          any |=
              correct(
                  coder,
                  coder.encodes() ? truth[axis][i] : 0,
                  axis,
                  i,
                  floats,
                  axis == 2 && any == 0);
        }
      }
    }
    return wholes;
  }

  /** Returns the widest margin of a wrong point, or -1. Points with wider ones are not asked. */
  private int widestMiss(int[][] truth, int count) {
    int widest = -1;
    for (int i = 0; i < count && widest < MARGINS - 1; i++) {
      widest = isWrong(truth, i) ? Math.max(widest, margin(furthest(i))) : widest;
    }
    return widest;
  }

  private boolean isWrong(int[][] truth, int i) {
    return ((wholes[0][i] ^ truth[0][i])
            | (wholes[1][i] ^ truth[1][i])
            | (wholes[2][i] ^ truth[2][i]))
        != 0;
  }

  private int furthest(int i) {
    return Math.max(size(fractions[0][i]), Math.max(size(fractions[1][i]), size(fractions[2][i])));
  }

  private static int size(int fraction) {
    return fraction ^ (fraction >> 31);
  }

  private static int margin(int size) {
    return Log2.bitLength(127 - size);
  }

  /** Where corrections drift, as under a motion that is not quite known, the last one predicts. */
  private int correct(TokenCoder coder, int truth, int axis, int i, boolean floats, boolean owed) {
    int whole = wholes[axis][i];
    int exponent = floats ? ordered(whole) >>> 23 & 0xFF : 0;
    int finer = Math.max(-31, Math.min(31, lastExponents[axis] - exponent));
    int drift = finer < 0 ? lastCorrections[axis] >> -finer : lastCorrections[axis] << finer;
    boolean drifts = sizes[axis + 3] < sizes[axis] - 64;
    int size = Math.max(0, Math.min(SIZES + 1, (sizes[drifts ? axis + 3 : axis] >> 8) - exponent));
    int context =
        size < 2 ? size * MARGINS + margin(size(fractions[axis][i])) : 2 * MARGINS + size - 2;
    int flip = fractions[axis][i] >> 31;
    int guess = drifts ? drift : 0;
    int coded =
        coder.number(
            ((truth - whole - guess) ^ flip) - flip, numbers, 2 * context + (owed ? 1 : 0));
    int correction = guess + ((coded ^ flip) - flip);
    wholes[axis][i] = whole + correction;
    sizes[axis] += (((length(correction) + exponent) << 8) - sizes[axis]) >> 3;
    sizes[axis + 3] += (((length(correction - drift) + exponent) << 8) - sizes[axis + 3]) >> 3;
    lastCorrections[axis] = correction;
    lastExponents[axis] = exponent;
    bits += 1 + length(coded);
    return correction;
  }

  private static int length(int number) {
    return Log2.bitLength(Math.abs((long) number));
  }
}

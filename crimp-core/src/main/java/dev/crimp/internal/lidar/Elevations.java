package dev.crimp.internal.lidar;

import dev.crimp.internal.entropy.Scatter;
import java.util.Arrays;

/**
 * Finds rings from elevation alone. Beams leave most sensors from one small circle about the axis,
 * and seen from there each has one elevation.
 */
final class Elevations {
  private static final int BINS = 1 << 13;
  private static final int SAMPLE = 1024;
  private static final double FIRST_STEP = 0.008;
  private static final double LAST_STEP = 0.0005;
  private static final int STEPS = 8;

  private final double[] reaches = new double[SAMPLE];
  private final double[] heights = new double[SAMPLE];
  private final int[] counts = new int[BINS];
  private int size;

  /** The radius and the height of the circle. */
  private double[] apex = {0, 0};

  private Elevations(double[][] points, Layout layout) {
    for (int i = 0; i < SAMPLE; i++) {
      int row = Scatter.place(i, layout.rows, SAMPLE);
      reaches[size] = reach(points, row);
      heights[size] = points[2][row];
      size += layout.blank[row] ? 0 : 1;
    }
  }

  /** Fills in the beams of a layout, from the lowest up, and returns their count or 0. */
  static int label(double[][] points, Layout layout) {
    Elevations elevations = new Elevations(points, layout);
    return elevations.findApex() ? elevations.cluster(points, layout) : 0;
  }

  private static double reach(double[][] points, int row) {
    return Math.sqrt(points[0][row] * points[0][row] + points[1][row] * points[1][row]);
  }

  private static int bin(double reach, double height, double[] apex) {
    double rise = height - apex[1];
    double slope = rise / (Math.abs(reach - apex[0]) + Math.abs(rise));
    return Math.max(1, Math.min(BINS - 2, (int) ((slope + 1) * (BINS / 2))));
  }

  /** Returns how many pairs of the sample fall into one bin, when so many are joined. */
  private int pairs(double[] from, int shift) {
    Arrays.fill(counts, 0, BINS >> shift, 0);
    int pairs = 0;
    for (int i = 0; i < size; i++) {
      pairs += counts[bin(reaches[i], heights[i], from) >> shift]++;
    }
    return pairs;
  }

  /** Rings are sharp if most pairs in a wide bin are also in a narrow one. */
  private double sharpness() {
    return pairs(apex, 0) / (pairs(apex, 3) + 1.0);
  }

  private boolean findApex() {
    for (double step = FIRST_STEP; step >= LAST_STEP && sharpness() < 0.95; step /= 2) {
      int shift = step == FIRST_STEP ? 2 : step > 2 * LAST_STEP ? 1 : 0;
      int reach = step == FIRST_STEP ? STEPS : 2;
      int most = pairs(apex, shift);
      for (int axis = 1; axis >= 0; axis--) {
        double[] centre = apex;
        for (int i = -reach; i <= reach; i++) {
          double[] other = centre.clone();
          other[axis] += i * step;
          int pairs = i == 0 ? 0 : pairs(other, shift);
          apex = pairs > most ? other : apex;
          most = Math.max(most, pairs);
        }
      }
      if (step == FIRST_STEP && sharpness() < 0.2) {
        return false;
      }
    }
    return sharpness() > 0.4;
  }

  /** A ring is a run of well filled bins, and every other bin goes to the nearest ring. */
  private int cluster(double[][] points, Layout layout) {
    char[] bins = new char[layout.rows];
    Arrays.fill(counts, 0);
    for (int row = 0; row < layout.rows; row++) {
      bins[row] = layout.blank[row] ? 0 : (char) bin(reach(points, row), points[2][row], apex);
      counts[bins[row]]++;
    }
    counts[0] = 0;
    int[] ringOf = new int[BINS];
    int rings = 0;
    for (int bin = 1, last = 0; bin < BINS; bin++) {
      if (counts[bin] > 0 && isPeak(bin)) {
        Arrays.fill(ringOf, rings == 0 ? 0 : (last + bin + 1) / 2, BINS, rings++);
        last = bin;
      }
    }
    for (int row = 0; row < layout.rows; row++) {
      layout.beams[row] = (byte) ringOf[bins[row]];
    }
    return rings;
  }

  /** A peak is the fullest bin nearby, and no stray point beside a full ring. */
  private boolean isPeak(int bin) {
    for (int other = Math.max(0, bin - 24); other < Math.min(BINS, bin + 25); other++) {
      int rival =
          Math.abs(other - bin) <= 3 ? counts[other] + (other < bin ? 1 : 0) : counts[other] / 32;
      if (rival > counts[bin]) {
        return false;
      }
    }
    return true;
  }
}

package dev.crimp.internal.shape;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.kernel.ScaleKernels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One linear prediction: a weight for each of some lags, and a bias, all in units of 2^-12.
 *
 * <p>Cells are predicted a segment at a time. The far lags, which reach before the segment and
 * perhaps into earlier planes, are summed for all its cells at once, as doubles. Only the near ones
 * wait for each other.
 */
final class Taps {
  static final int SHIFT = 12;
  static final int ONE = 1 << SHIFT;

  /** With {@link #real}, this keeps every sum of far taps within a long. */
  static final int MAX_WEIGHT_SUM = 1 << 19;

  /** Cells up to this lag stay in registers, so taps up to it cost least. */
  static final int HELD = 3;

  private static final int MAX_TAPS = 64;

  private final int[] lags;
  private final int[] weights;
  private final long bias;
  private final long[] held = new long[HELD + 1];
  private final int heldTaps;
  private final int nearTaps;
  private final int[] farLags;
  private final double[] farWeights;

  /** Takes rising lags. */
  Taps(int[] lags, int[] weights, long bias, int segment) {
    this.lags = lags;
    this.weights = weights;
    this.bias = bias;
    int tap = 0;
    for (; tap < lags.length && lags[tap] <= HELD; tap++) {
      held[lags[tap]] = weights[tap];
    }
    heldTaps = tap;
    while (tap < lags.length && lags[tap] < segment) {
      tap++;
    }
    nearTaps = tap;
    farLags = Arrays.copyOfRange(lags, tap, lags.length);
    farWeights = new double[farLags.length];
    Arrays.setAll(farWeights, far -> weights[nearTaps + far]);
  }

  /** Returns the prediction by one earlier cell. */
  static Taps copying(int lag, int segment) {
    return new Taps(new int[] {lag}, new int[] {ONE}, 0, segment);
  }

  /** Returns a step as far taps see it. */
  static double real(long step) {
    return ScaleKernels.real(step);
  }

  int size() {
    return lags.length;
  }

  int reach() {
    return lags.length == 0 ? 0 : lags[lags.length - 1];
  }

  void write(ByteWriter out) {
    out.varint(lags.length);
    for (int tap = 0; tap < lags.length; tap++) {
      out.varint(lags[tap] - (tap == 0 ? 1L : lags[tap - 1] + 1L));
      out.signedVarint(weights[tap]);
    }
    out.signedVarint(bias);
  }

  static Taps read(ByteReader in, int cells, int segment) {
    int[] lags = new int[in.count("the count of taps", MAX_TAPS)];
    int[] weights = new int[lags.length];
    long room = MAX_WEIGHT_SUM;
    for (int tap = 0, lag = 0; tap < lags.length; tap++) {
      lag += 1 + in.count("the gap before a lag", cells);
      long weight = in.signedVarint();
      if (weight > room || weight < -room) {
        throw in.damaged("the weights of a prediction are too great");
      }
      room -= Math.abs(weight);
      lags[tap] = lag;
      weights[tap] = (int) weight;
    }
    return new Taps(lags, weights, in.signedVarint(), segment);
  }

  /** Sums the far taps for a segment that starts at a place among all the planes. */
  void far(double[] reals, int at, int count, double[] sums, ScaleKernels kernels) {
    int taps = farLags.length;
    while (taps > 0 && farLags[taps - 1] > at) {
      taps--;
    }
    kernels.weigh(reals, at, farLags, farWeights, taps, sums, (count + 7) & -8);
  }

  /** Stores the residuals of a segment from index {@code to}, given its {@link #far} sums. */
  void subtract(long[] steps, int from, int count, double[] sums, long[] residuals, int to) {
    long first = before(steps, from, 1);
    long second = before(steps, from, 2);
    long third = before(steps, from, 3);
    for (int i = 0; i < count; i++) {
      long sum = whole(sums[i]) + bias + held[3] * third + held[2] * second + held[1] * first;
      third = second;
      second = first;
      first = steps[from + i];
      residuals[to + i] =
          first - ((heldTaps == nearTaps ? sum : sum + middle(steps, from + i)) >> SHIFT);
    }
  }

  /** Stores the steps of a segment, whose residuals start at {@code next}. */
  void add(long[] residuals, int next, double[] sums, long[] steps, int from, int count) {
    long first = before(steps, from, 1);
    long second = before(steps, from, 2);
    long third = before(steps, from, 3);
    long w1 = held[1];
    long w2 = held[2];
    long w3 = held[3];
    for (int i = 0; i < count; i++) {
      long sum = whole(sums[i]) + bias + w3 * third + w2 * second;
      third = second;
      second = first;
      first = residuals[next + i] + ((sum + w1 * first) >> SHIFT);
      steps[from + i] = first;
    }
  }

  /** Returns whether {@link #add} serves where no cell is absent. */
  boolean isQuick() {
    return heldTaps == nearTaps;
  }

  /** Does what {@link #add} does for any taps. An absent cell repeats the one before it. */
  void addAny(
      long[] residuals,
      int next,
      double[] sums,
      long[] steps,
      boolean @Nullable [] absent,
      int from,
      int count) {
    long first = before(steps, from, 1);
    long second = before(steps, from, 2);
    long third = before(steps, from, 3);
    for (int i = 0, taken = next; i < count; i++) {
      long sum = whole(sums[i]) + bias + held[3] * third + held[2] * second;
      third = second;
      second = first;
      if (absent == null || !absent[from + i]) {
        first = residuals[taken++] + ((sum + middle(steps, from + i) + held[1] * first) >> SHIFT);
      }
      steps[from + i] = first;
    }
  }

  private static long whole(double sum) {
    return (long) sum;
  }

  private long middle(long[] steps, int at) {
    long sum = 0;
    for (int tap = heldTaps; tap < nearTaps; tap++) {
      sum += weights[tap] * before(steps, at, lags[tap]);
    }
    return sum;
  }

  private static long before(long[] steps, int at, int lag) {
    return at >= lag ? steps[at - lag] : 0;
  }
}

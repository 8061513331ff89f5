package dev.crimp.internal.codec;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;

/**
 * Predicts a value from the one before it, corrected by weighted differences to five earlier ones:
 * those 2 and 3 back, and the three around one period back. That covers second differences, smooth
 * signals, cycles and the rows of a grid.
 */
final class Linear {

  static final int TAPS = 5;
  static final int SHIFT = 8;
  static final int MIN_PERIOD = 2;
  static final int MAX_PERIOD = 1 << 13;

  private static final Reusable<Linear> REUSED = new Reusable<>(scratch -> new Linear());

  /**
   * In units of {@code 2^-SHIFT}, for the lags in the order above. As ints they cannot alias the
   * values, so a loop keeps them in registers.
   */
  private final int[] weights = new int[TAPS];

  private int period;

  private Linear() {}

  /** Borrows a prediction whose weights are all 0. */
  static Linear lend(int period, Scratch scratch) {
    Linear linear = scratch.lend(REUSED);
    linear.period = period;
    Arrays.fill(linear.weights, 0);
    return linear;
  }

  Linear with(int tap, int weight) {
    weights[tap] = weight;
    return this;
  }

  static int lag(int tap, int period) {
    return tap < 2 ? tap + 2 : period + tap - 3;
  }

  /** Returns how many values before the predicted one are needed. */
  int reach() {
    return period + 1;
  }

  /** Predicts {@code values[at]}, given the value before it. */
  long predict(long[] values, int at, long last) {
    int[] w = weights;
    long sum =
        w[0] * values[at - 2]
            + w[1] * values[at - 3]
            + w[2] * values[at - period + 1]
            + w[3] * values[at - period]
            + w[4] * values[at - period - 1];
    // Wrapping makes this the sum of the weighted differences, with one product left to wait for.
    return last
        + ((sum + (1 << (SHIFT - 1)) - ((long) w[0] + w[1] + w[2] + w[3] + w[4]) * last) >> SHIFT);
  }

  /** Writes the step; the caller then writes the residuals, which are returned. */
  long[] write(long[] values, int count, ByteWriter out, Scratch scratch) {
    Step.LINEAR.writeTag(out);
    out.varint(period);
    for (int weight : weights) {
      out.signedVarint(weight);
    }
    out.signedVarint(values[0]);
    long[] padded = scratch.longs(reach() + count);
    Arrays.fill(padded, 0, reach(), values[0]);
    System.arraycopy(values, 0, padded, reach(), count);
    long[] residuals = scratch.longs(count);
    for (int i = 0, at = reach(); i < count; i++, at++) {
      residuals[i] = padded[at] - predict(padded, at, padded[at - 1]);
    }
    return residuals;
  }

  static Linear parse(ByteReader in, Scratch memory) {
    int period = in.count("the period of a prediction", MAX_PERIOD);
    if (period < MIN_PERIOD) {
      throw in.damaged("a prediction with a period of " + period);
    }
    Linear linear = lend(period, memory);
    for (int tap = 0; tap < TAPS; tap++) {
      linear.weights[tap] = (int) in.signedVarint();
    }
    return linear;
  }

  String describe() {
    return period > MIN_PERIOD ? "linear(period " + period + ")" : "linear";
  }
}

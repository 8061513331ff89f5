package dev.crimp.internal.codec;

import dev.crimp.internal.entropy.LeastSquares;
import dev.crimp.internal.entropy.Periods;
import java.util.ArrayList;
import java.util.List;

/** Proposes {@link Linear} predictions for a sequence. */
final class LinearFit {
  private static final int POINTS = 1024;
  private static final int STRETCH = 8;
  private static final int LONGEST_SOUGHT = 2048;
  private static final int ONE = 1 << Linear.SHIFT;

  private LinearFit() {}

  static List<Linear> proposals(long[] values, int count) {
    List<Linear> proposals = new ArrayList<>();
    if (count < POINTS) {
      return proposals;
    }
    proposals.add(new Linear(Linear.MIN_PERIOD, new int[] {-ONE, 0, 0, 0, 0}));
    proposals.add(fit(values, count, Linear.MIN_PERIOD, 2));
    int period = Periods.find(values, count, 2, LONGEST_SOUGHT);
    if (period > 0) {
      proposals.add(new Linear(period, new int[] {0, 0, 0, ONE, 0}));
      proposals.add(new Linear(period, new int[] {0, 0, 0, ONE, -ONE}));
    }
    proposals.add(fit(values, count, Math.max(period, 5), Linear.TAPS));
    return proposals;
  }

  private static Linear fit(long[] values, int count, int period, int taps) {
    double[][] terms = new double[taps][POINTS];
    double[] targets = new double[POINTS];
    int first = period + 1;
    for (int i = 0; i < POINTS; i++) {
      int at =
          first
              + (int) ((long) (count - first - STRETCH) * (i / STRETCH) / (POINTS / STRETCH))
              + i % STRETCH;
      targets[i] = (double) (values[at] - values[at - 1]);
      for (int tap = 0; tap < taps; tap++) {
        terms[tap][i] = (double) (values[at - Linear.lag(tap, period)] - values[at - 1]);
      }
    }
    double[] fitted = LeastSquares.fit(terms, targets, POINTS);
    int[] weights = new int[Linear.TAPS];
    for (int tap = 0; tap < taps; tap++) {
      weights[tap] = Math.round((float) fitted[tap] * ONE);
    }
    return new Linear(period, weights);
  }
}

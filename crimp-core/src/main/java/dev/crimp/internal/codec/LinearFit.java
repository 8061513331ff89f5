package dev.crimp.internal.codec;

import dev.crimp.internal.entropy.LeastSquares;
import dev.crimp.internal.entropy.Periods;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import java.util.ArrayList;
import java.util.List;

/** Proposes {@link Linear} predictions for a sequence. */
final class LinearFit {
  private static final int POINTS = 512;
  private static final int LEAST_COUNT = 1024;
  private static final int STRETCH = 8;
  private static final int LONGEST_SOUGHT = 2048;
  private static final int ONE = 1 << Linear.SHIFT;

  private static final Reusable<LinearFit> REUSED = new Reusable<>(LinearFit::new);

  private final Scratch scratch;
  private final double[][] terms = new double[Linear.TAPS][POINTS];
  private final double[] targets = new double[POINTS];
  private final List<Linear> proposals = new ArrayList<>();

  private LinearFit(Scratch scratch) {
    this.scratch = scratch;
  }

  /** Returns a borrowed list. */
  static List<Linear> proposals(long[] values, int count, Scratch scratch) {
    return count < LEAST_COUNT ? List.of() : scratch.lend(REUSED).propose(values, count);
  }

  private List<Linear> propose(long[] values, int count) {
    proposals.clear();
    int period = Periods.find(values, count, 2, LONGEST_SOUGHT, scratch);
    if (period > 0) {
      proposals.add(fit(values, count, Linear.MIN_PERIOD, 2));
      proposals.add(Linear.lend(period, scratch).with(3, ONE));
      proposals.add(Linear.lend(period, scratch).with(3, ONE).with(4, -ONE));
    }
    proposals.add(fit(values, count, Math.max(period, 5), Linear.TAPS));
    return proposals;
  }

  private Linear fit(long[] values, int count, int period, int taps) {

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
    double[] fitted = LeastSquares.fit(terms, taps, targets, POINTS, scratch);
    Linear linear = Linear.lend(period, scratch);
    for (int tap = 0; tap < taps; tap++) {
      linear.with(tap, Math.round((float) fitted[tap] * ONE));
    }
    return linear;
  }
}

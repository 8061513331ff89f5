package dev.crimp.internal.shape;

import dev.crimp.internal.entropy.LeastSquares;
import dev.crimp.internal.entropy.Log2;
import dev.crimp.internal.kernel.Kernels;
import dev.crimp.internal.relation.Stepwise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Fits one set of taps to a sample of a plane, so that the bits of its residuals are few. */
final class TapFit {
  /** A sample is runs of this many cells, each within one segment. */
  static final int RUN = Plane.LEAST_SEGMENT;

  private static final int MOST_TERMS = 24;

  /** A term must take this share off the variance, to repay the time that it takes. */
  private static final double LEAST_GAIN = 0.002;

  /** Over the cells that it serves, so that a term repays its bytes. */
  private static final double TERM_COST = 50;

  /** Over the cells of the sample: what the best of some useless terms seems to gain. */
  private static final double CHANCE = 6;

  /** A term is wild where its weighted square is this many times the usual one. */
  private static final double OUTLIER = 64;

  private final Plane plane;
  private final List<Neighbourhood.Term> terms = new ArrayList<>();
  private final List<double[]> columns = new ArrayList<>();
  private final int[] runs;
  private final double[] target;

  /** Takes the rising first cells of at least one run. */
  TapFit(Plane plane, List<Neighbourhood.Term> offered, int[] starts) {
    this.plane = plane;
    // Lags that most of the sample cannot reach are left out, and so is the rest of the sample.
    int middle = plane.start() + starts[starts.length / 2];
    int reach = 0;
    for (Neighbourhood.Term term : offered) {
      if (Math.max(term.lag(), term.pivot()) <= middle) {
        terms.add(term);
        reach = Math.max(reach, Math.max(term.lag(), term.pivot()));
      }
    }
    int least = Math.max(1, reach) - plane.start();
    runs = Arrays.stream(starts).filter(start -> start >= least).toArray();
    target = column(0, 1);
    for (Neighbourhood.Term term : terms) {
      columns.add(column(term.lag(), term.pivot()));
    }
  }

  private double[] column(int lag, int pivot) {
    double[] reals = plane.reals();
    double[] column = new double[runs.length * RUN];
    for (int run = 0; run < runs.length; run++) {
      int at = plane.start() + runs[run];
      for (int i = 0; i < RUN; i++) {
        column[run * RUN + i] = reals[at + i - lag] - (pivot == 0 ? 0 : reals[at + i - pivot]);
      }
    }
    return column;
  }

  /** Returns taps for so many cells, trusting each sampled one by how well others predict it. */
  Taps improve(Taps earlier, int served) {
    if (runs.length == 0) {
      return earlier;
    }
    double[] trust = trust(earlier);
    double leastGain = LEAST_GAIN + TERM_COST / served + CHANCE / target.length;
    double[] weights = Stepwise.fit(columns, target, trust, MOST_TERMS, leastGain, 1.0 / Taps.ONE);
    Map<Integer, Double> byLag = new TreeMap<>(Map.of(1, 1.0));
    double[] left = target.clone();
    for (int term = 0; term < weights.length; term++) {
      double weight = weights[term];
      if (weight != 0) {
        byLag.merge(terms.get(term).lag(), weight, Double::sum);
        byLag.merge(terms.get(term).pivot(), -weight, Double::sum);
        double[] column = columns.get(term);
        for (int i = 0; i < left.length; i++) {
          left[i] -= weight * column[i];
        }
      }
    }
    byLag.remove(0);
    byLag.values().removeIf(weight -> weight == 0);
    double total = 0;
    for (double weight : byLag.values()) {
      total += Math.abs(weight) * Taps.ONE;
    }
    double mean = LeastSquares.dot(left, trust, left.length) / sum(trust);
    if (!(total <= Taps.MAX_WEIGHT_SUM && Math.abs(mean) < 0x1p50)) {
      return earlier;
    }
    return new Taps(
        byLag.keySet().stream().mapToInt(Integer::intValue).toArray(),
        byLag.values().stream().mapToInt(weight -> (int) (weight * Taps.ONE)).toArray(),
        (long) ((mean + 0.5) * Taps.ONE),
        plane.segment());
  }

  private static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  /** Bits grow with the logarithm of an error, so a cell counts less the larger its run's are. */
  private double[] trust(Taps taps) {
    long[] errors = new long[target.length];
    double[] sums = new double[RUN];
    Kernels kernels = Kernels.get(0);
    double logs = 0;
    for (int run = 0; run < runs.length; run++) {
      plane.residuals(taps, runs[run], RUN, sums, errors, run * RUN, kernels);
      logs += Log2.bitLength(Math.abs(errors[run * RUN + RUN / 2]));
    }
    double floor = Math.max(0.5, Math.scalb(0.25, (int) (logs / runs.length)));
    double[] trust = new double[errors.length];
    for (int run = 0; run < runs.length; run++) {
      double scale = 0;
      for (int i = run * RUN; i < (run + 1) * RUN; i++) {
        scale += Math.abs((double) errors[i]) / RUN;
      }
      for (int i = 0; i < RUN; i++) {
        double error = Math.abs((double) errors[run * RUN + i]);
        trust[run * RUN + i] =
            plane.has(runs[run] + i) ? 1 / ((scale + floor) * (error + 0.5 * scale + floor)) : 0;
      }
    }
    distrustOutliers(trust);
    return trust;
  }

  /**
   * A cell whose neighbours are far off, as where a line starts, would decide the weights alone.
   */
  private void distrustOutliers(double[] trust) {
    double[] excess = new double[trust.length];
    for (double[] column : columns) {
      long logs = 0;
      int count = 0;
      for (int i = RUN / 2; i < trust.length; i += RUN) {
        double square = column[i] * column[i] * trust[i];
        logs += square > 0 ? Math.getExponent(square) : 0;
        count += square > 0 ? 1 : 0;
      }
      double inverse = Math.scalb(1 / OUTLIER, (int) (-logs / Math.max(1, count)));
      for (int i = 0; i < trust.length; i++) {
        excess[i] = Math.max(excess[i], column[i] * column[i] * inverse);
      }
    }
    for (int i = 0; i < trust.length; i++) {
      trust[i] /= Math.max(1, excess[i] * trust[i]);
    }
  }
}

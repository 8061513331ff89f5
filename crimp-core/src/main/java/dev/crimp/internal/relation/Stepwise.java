package dev.crimp.internal.relation;

import dev.crimp.internal.entropy.LeastSquares;
import java.util.ArrayList;
import java.util.List;

/**
 * Weighted least squares that takes in one term at a time, always the one that explains most of
 * what is left, and stops when none explains much. It needs one pass over the terms for each step.
 */
public final class Stepwise {
  private static final int MAX_TERMS = 8;

  /** A term must take this share off the remaining variance, beyond what chance does. */
  private static final double LEAST_GAIN = 0.03;

  private static final double CHANCE = 16;

  private final double[][] terms;
  private final double[] trust;

  /** Of each term and, last, of the target: the variance that the chosen terms leave. */
  private final double[] left;

  /** The same for each term's covariance with the target. */
  private final double[] shared;

  private final double[] least;

  /** For each chosen term, the constant first, its row of the Cholesky factor. */
  private final List<double[]> factor = new ArrayList<>();

  private final List<Integer> chosen = new ArrayList<>();

  private Stepwise(List<double[]> candidates, double[] target, double[] trust) {
    int size = candidates.size();
    terms = candidates.toArray(new double[size + 1][]);
    terms[size] = target;
    this.trust = trust;
    left = new double[size + 1];
    shared = new double[size + 1];
    least = new double[size + 1];
    double[] means = new double[size + 1];
    double total = 0;
    for (double weight : trust) {
      total += weight;
    }
    for (int term = size; term >= 0; term--) {
      double[] values = terms[term];
      double sum = 0;
      double squares = 0;
      double products = 0;
      for (int i = 0; i < trust.length; i++) {
        double weighted = trust[i] * values[i];
        sum += weighted;
        squares += weighted * values[i];
        products += weighted * target[i];
      }
      means[term] = sum / Math.sqrt(total);
      left[term] = squares - means[term] * means[term];
      shared[term] = products - means[term] * means[size];
      least[term] = 1e-11 * squares;
    }
    factor.add(means);
  }

  /** Returns the weight of each candidate, 0 for those that were not taken. */
  static double[] fit(List<double[]> candidates, double[] target, double[] trust, int judged) {
    return fit(candidates, target, trust, MAX_TERMS, LEAST_GAIN + CHANCE / judged, 0);
  }

  /**
   * Does the same with at most so many terms, each of which takes {@code leastGain} off the
   * variance.
   *
   * @param unit if not 0, weights are multiples of it, and earlier terms make up for the rounding
   *     of later ones
   */
  public static double[] fit(
      List<double[]> candidates,
      double[] target,
      double[] trust,
      int mostTerms,
      double leastGain,
      double unit) {
    Stepwise fit = new Stepwise(candidates, target, trust);
    while (fit.chosen.size() < mostTerms) {
      int next = fit.next(leastGain);
      if (next < 0) {
        break;
      }
      fit.take(next);
    }
    return fit.weights(unit);
  }

  private int next(double leastGain) {
    int target = terms.length - 1;
    int best = -1;
    double bestGain = leastGain * left[target];
    for (int term = 0; term < target; term++) {
      double gain = shared[term] * shared[term] / left[term];
      if (left[term] > least[term] && left[target] > least[target] && gain > bestGain) {
        best = term;
        bestGain = gain;
      }
    }
    return best;
  }

  private void take(int next) {
    double[] weighted = new double[trust.length];
    for (int i = 0; i < weighted.length; i++) {
      weighted[i] = trust[i] * terms[next][i];
    }
    double pivot = Math.sqrt(left[next]);
    double[] row = new double[terms.length];
    for (int term = terms.length - 1; term >= 0; term--) {
      double product = LeastSquares.dot(weighted, terms[term], weighted.length);
      for (double[] earlier : factor) {
        product -= earlier[next] * earlier[term];
      }
      row[term] = product / pivot;
      left[term] -= row[term] * row[term];
      shared[term] -= row[term] * row[terms.length - 1];
    }
    left[next] = 0;
    factor.add(row);
    chosen.add(next);
  }

  private double[] weights(double unit) {
    double[] weights = new double[terms.length - 1];
    for (int step = chosen.size() - 1; step >= 0; step--) {
      double[] row = factor.get(step + 1);
      double rest = row[weights.length];
      for (int later : chosen.subList(step + 1, chosen.size())) {
        rest -= row[later] * weights[later];
      }
      double weight = rest / row[chosen.get(step)];
      weights[chosen.get(step)] = unit == 0 ? weight : Math.rint(weight / unit) * unit;
    }
    return weights;
  }
}

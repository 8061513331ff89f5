package dev.crimp.internal.relation;

import dev.crimp.internal.relation.Term.Operation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Proposes products, quotients, minima and maxima of two columns, from a handful of rows. */
final class PairSearch {
  private static final int ROWS = 24;

  /** The mean share by which a product or quotient may be off. */
  private static final double NEAR = 0.02;

  private final int[] columns;
  private final double[][] values;
  private final double[] target;

  PairSearch(Probe target, List<Probe> partners, Function<Probe, double[]> reals) {
    this.target = pick(reals.apply(target), target.judged);
    columns = new int[partners.size()];
    values = new double[partners.size()][];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = partners.get(i).index;
      values[i] = pick(reals.apply(partners.get(i)), target.judged);
    }
  }

  private static double[] pick(double[] reals, int[] judged) {
    double[] picked = new double[ROWS];
    for (int i = 0; i < ROWS; i++) {
      picked[i] = reals[judged[i * judged.length / ROWS]];
    }
    return picked;
  }

  /** Returns the best pair for each operation that has a promising one. */
  List<Term> proposals() {
    List<Term> proposals = new ArrayList<>();
    for (Operation operation : Operation.values()) {
      if (operation.takesTwo()) {
        propose(operation, proposals);
      }
    }
    return proposals;
  }

  private void propose(Operation operation, List<Term> proposals) {
    boolean scaled = operation == Operation.PRODUCT || operation == Operation.QUOTIENT;
    double bestError = scaled ? NEAR * ROWS : nearestSingle();
    Term best = null;
    for (int first = 0; first < columns.length; first++) {
      for (int second = operation == Operation.QUOTIENT ? 0 : first;
          second < columns.length;
          second++) {
        double error =
            scaled
                ? spread(operation, values[first], values[second], bestError)
                : distance(operation, values[first], values[second], bestError);
        if (error < bestError) {
          bestError = error;
          double weight = scaled ? ratio(operation, values[first], values[second]) : 1;
          best = new Term(operation, columns[first], columns[second], weight);
        }
      }
    }
    if (best != null && best.weight() != 0 && Double.isFinite(best.weight())) {
      proposals.add(best);
    }
  }

  /** A minimum or maximum must come clearly nearer than any one column does. */
  private double nearestSingle() {
    double nearest = Double.MAX_VALUE;
    for (double[] single : values) {
      nearest = Math.min(nearest, distance(Operation.VALUE, single, single, nearest));
    }
    return nearest * 0.8;
  }

  private double distance(Operation operation, double[] firsts, double[] seconds, double limit) {
    double sum = 0;
    for (int i = 0; i < ROWS && sum < limit; i++) {
      sum += Math.abs(target[i] - operation.apply(firsts[i], seconds[i]));
    }
    return sum;
  }

  /** Sums how far the ratio of target to term moves from each row to the next. */
  private double spread(Operation operation, double[] firsts, double[] seconds, double limit) {
    double sum = 0;
    double before = operation.apply(firsts[0], seconds[0]);
    for (int i = 1; i < ROWS && sum < limit; i++) {
      double term = operation.apply(firsts[i], seconds[i]);
      double one = target[i] * before;
      double other = target[i - 1] * term;
      double size = Math.abs(one) + Math.abs(other);
      // An exception costs only so much, and rows of zeros prove nothing.
      sum += size == 0 ? NEAR : Math.min(6 * NEAR, Math.abs(one - other) / size);
      before = term;
    }
    return sum;
  }

  private double ratio(Operation operation, double[] firsts, double[] seconds) {
    double[] ratios = new double[ROWS];
    int count = 0;
    for (int i = 0; i < ROWS; i++) {
      ratios[count] = target[i] / operation.apply(firsts[i], seconds[i]);
      count += Double.isFinite(ratios[count]) ? 1 : 0;
    }
    Arrays.sort(ratios, 0, count);
    return count == 0 ? 0 : ratios[count / 2];
  }
}

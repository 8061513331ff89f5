package dev.crimp.internal.relation;

import dev.crimp.internal.relation.Term.Operation;
import dev.crimp.internal.table.Column;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Finds the {@link Formula} that best explains a column, on the sample. */
final class FormulaSearch {
  /** Each round fits again with less trust in the rows that the last one missed. */
  private static final int ROUNDS = 3;

  /** The bits a value that a round must save for another to follow. */
  private static final double PROGRESS = 0.1;

  private final IntFunction<Column> samples;
  private final Map<Integer, Series> series = new HashMap<>();

  FormulaSearch(IntFunction<Column> samples) {
    this.samples = samples;
  }

  /** Returns the best formula over the partners if it beats {@code best}, and else that. */
  @Nullable Finding best(Probe target, List<Probe> all, @Nullable Finding best) {
    List<Probe> partners = new ArrayList<>(all);
    partners.removeIf(partner -> !partner.hasNumbers());
    if (!target.hasNumbers() || partners.isEmpty() || (best != null && best.bits() < 0.3)) {
      return best;
    }
    Judge judge = new Judge(target, best);
    for (Term term : new PairSearch(target, partners, probe -> series(probe).reals).proposals()) {
      judge.tryRoundings(List.of(term));
    }
    fitSums(target, partners, judge);
    return judge.best;
  }

  private void fitSums(Probe target, List<Probe> partners, Judge judge) {
    boolean drifts = target.drifts();
    List<Term> candidates = new ArrayList<>();
    List<double[]> values = new ArrayList<>();
    for (Probe partner : partners) {
      for (Operation operation : List.of(Operation.VALUE, Operation.PREVIOUS)) {
        candidates.add(new Term(operation, partner.index, partner.index, 1));
        values.add(series(partner).forFit(drifts, operation == Operation.PREVIOUS));
      }
    }
    double[] goal = series(target).forFit(drifts, false);
    double[] residuals = goal;
    double reached = target.bitsAlone();
    for (int round = 0; round < ROUNDS; round++) {
      double[] weights =
          Stepwise.fit(values, goal, trust(residuals, target.judged), target.judged.length);
      List<Term> terms = new ArrayList<>();
      residuals = goal.clone();
      for (int i = 0; i < weights.length; i++) {
        if (weights[i] != 0 && Double.isFinite(weights[i])) {
          terms.add(candidates.get(i).weighted(weights[i]));
          double[] term = values.get(i);
          for (int row = 0; row < residuals.length; row++) {
            residuals[row] -= weights[i] * term[row];
          }
        }
      }
      double bits = terms.isEmpty() ? reached : judge.tryRoundings(terms);
      if (bits > reached - PROGRESS || bits < PROGRESS) {
        return;
      }
      reached = bits;
    }
  }

  /** Trusts the rows that are far off less, so that exceptions do not bend the fit. */
  private static double[] trust(double[] residuals, int[] judged) {
    double centre = Series.median(residuals, judged);
    long exponents = 0;
    int count = 0;
    for (int row : judged) {
      exponents += residuals[row] == centre ? 0 : Math.getExponent(residuals[row] - centre);
      count += residuals[row] == centre ? 0 : 1;
    }
    double unit = Math.scalb(0.2, (int) (-exponents / Math.max(1, count)));
    double[] trust = new double[residuals.length];
    for (int row : judged) {
      double away = (residuals[row] - centre) * unit;
      trust[row] = 1 / (1 + away * away);
    }
    return trust;
  }

  private Series series(Probe probe) {
    return series.computeIfAbsent(probe.index, index -> new Series(probe));
  }

  /** Measures formulas for one column and keeps the best. */
  private final class Judge {
    private final Probe target;
    private final Set<List<Term>> tried = new HashSet<>();
    private @Nullable Finding best;

    Judge(Probe target, @Nullable Finding best) {
      this.target = target;
      this.best = best;
    }

    /** Tries weights as fitted and as people choose them, and returns the fewest bits a value. */
    double tryRoundings(List<Term> terms) {
      double bits = measure(rounded(terms, weight -> digits(weight, 7)));
      if (bits < target.bitsAlone() - 1) {
        bits = Math.min(bits, measure(rounded(terms, Math::rint)));
        bits = Math.min(bits, measure(rounded(terms, FormulaSearch::wholeIfNear)));
      }
      return bits;
    }

    private double measure(List<Term> terms) {
      if (terms.isEmpty() || !tried.add(terms)) {
        return Double.MAX_VALUE;
      }
      double[] sums = Formula.sums(terms, target.sample.rows(), samples);
      double[] residuals = series(target).reals.clone();
      for (int row = 0; row < residuals.length; row++) {
        residuals[row] -= sums[row];
      }
      double constant = Series.median(residuals, target.judged);
      double fewest = Double.MAX_VALUE;
      for (Probe.Scale scale : Double.isFinite(constant) ? target.scales : List.<Probe.Scale>of()) {
        double bits = target.bitsAfter(scale, scale.quantiser().nearest(sums, constant));
        best = Finding.better(best, target, new Formula(constant, terms, scale.quantiser()), bits);
        fewest = Math.min(fewest, bits);
      }
      return fewest;
    }
  }

  private static List<Term> rounded(List<Term> terms, DoubleUnaryOperator rounding) {
    List<Term> rounded = new ArrayList<>();
    for (Term term : terms) {
      double weight = rounding.applyAsDouble(term.weight());
      if (weight != 0 && Double.isFinite(weight)) {
        rounded.add(term.weighted(weight));
      }
    }
    return rounded;
  }

  private static double wholeIfNear(double weight) {
    double whole = Math.rint(weight);
    return Math.abs(weight - whole) < 0.1 * Math.min(1, Math.abs(whole))
        ? whole
        : digits(weight, 3);
  }

  private static double digits(double weight, int count) {
    // Through text, because BigDecimal.doubleValue has rounded differently between JDKs.
    return Double.parseDouble(new BigDecimal(weight, new MathContext(count)).toString());
  }
}

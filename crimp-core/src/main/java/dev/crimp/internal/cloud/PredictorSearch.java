package dev.crimp.internal.cloud;

import dev.crimp.internal.entropy.LeastSquares;
import dev.crimp.internal.entropy.Scatter;
import dev.crimp.internal.role.Axes;
import java.util.Arrays;
import java.util.List;

/** Chooses a plane's {@link Predictor}, and the planes whose residuals side context at its own. */
final class PredictorSearch {
  /** Only this many of the latest planes are looked at, so that wide records stay quick. */
  private static final int LOOK_BACK = 16;

  private static final double LEAST_AGREEMENT = 0.12;
  private static final double LEAST_CORRELATION = 0.1;

  /** A fit flatters its own sample, and takes longer to undo. */
  private static final double LINEAR_PENALTY = 0.05;

  private static final int[] NO_IDS = new int[0];
  private static final float[] NO_WEIGHTS = new float[0];

  private final QuantisedPlane plane;
  private final Probe probe;
  private final Planes planes;
  private final Axes axes;
  private final List<Integer> earlier;
  private Predictor best;
  private long[] bestResiduals = new long[0];
  private double bestBits = Double.MAX_VALUE;

  /**
   * Searches.
   *
   * @param earlier the planes that a decoder will have by then
   * @param ratioTo a plane that this one may be in proportion to, or -1
   */
  PredictorSearch(
      QuantisedPlane plane,
      Probe probe,
      Planes planes,
      Axes axes,
      List<Integer> earlier,
      int ratioTo) {
    this.plane = plane;
    this.probe = probe;
    this.planes = planes;
    this.axes = axes;
    this.earlier =
        List.copyOf(earlier.subList(Math.max(0, earlier.size() - LOOK_BACK), earlier.size()));
    best = predictor(Predictor.Kind.ALONG, NO_IDS, NO_WEIGHTS);
    consider(best, 0);
    for (Predictor.Kind kind :
        List.of(
            Predictor.Kind.NOTHING,
            Predictor.Kind.ACROSS,
            Predictor.Kind.EDGE,
            Predictor.Kind.MEDIAN)) {
      consider(predictor(kind, NO_IDS, NO_WEIGHTS), 0);
    }
    if (ratioTo >= 0) {
      consider(predictor(Predictor.Kind.RATIO_ALONG, new int[] {ratioTo}, NO_WEIGHTS), 0);
      consider(predictor(Predictor.Kind.RATIO_ACROSS, new int[] {ratioTo}, NO_WEIGHTS), 0);
    }
    if (bestBits > 0.5) {
      consider(fit(movingAlike()), LINEAR_PENALTY);
    }
  }

  QuantisedPlane plane() {
    return plane;
  }

  Predictor predictor() {
    return best;
  }

  double bits() {
    return bestBits + plane.extraBits();
  }

  private Predictor predictor(Predictor.Kind kind, int[] ids, float[] weights) {
    return new Predictor(kind, ids, weights, planes, axes, probe.neighbours);
  }

  private void consider(Predictor predictor, double penalty) {
    long[] residuals = new long[probe.rows.length];
    for (int i = 0; i < residuals.length; i++) {
      residuals[i] = predictor.residual(plane, probe.rows[i]);
    }
    double bits = probe.bits(residuals) + penalty;
    if (bits < bestBits) {
      best = predictor;
      bestResiduals = residuals;
      bestBits = bits;
    }
  }

  /** Returns the planes that most often rise and fall with this one, or against it. */
  private int[] movingAlike() {
    int[] along = probe.neighbours.along();
    double[] own = plane.reals();
    double[] scores = new double[earlier.size()];
    for (int i = 0; i < scores.length; i++) {
      double[] other = planes.reals(earlier.get(i), axes);
      double agreement = 0;
      double moves = 8;
      for (int row : probe.rows) {
        double sign = Math.signum(own[row] - own[along[row]]);
        agreement += sign * Math.signum(other[row] - other[along[row]]);
        moves += sign * sign;
      }
      scores[i] = Math.abs(agreement) / moves;
    }
    return highest(scores, Predictor.MAX_PLANES, LEAST_AGREEMENT, 0.25);
  }

  /** Returns the planes whose scores reach both {@code least} and a share of the highest. */
  private int[] highest(double[] scores, int most, double least, double share) {
    int[] ids = new int[most];
    int size = 0;
    for (double floor = least; size < most; size++) {
      int top = -1;
      for (int i = 0; i < scores.length; i++) {
        top = scores[i] >= floor && (top < 0 || scores[i] >= scores[top]) ? i : top;
      }
      if (top < 0) {
        break;
      }
      ids[size] = earlier.get(top);
      floor = Math.max(floor, scores[top] * share);
      scores[top] = 0;
    }
    return Arrays.copyOf(ids, size);
  }

  private Predictor fit(int[] ids) {
    int count = Math.min(probe.rows.length, 1024);
    double[] own = plane.reals();
    float centre =
        (float)
            plane
                .quantiser()
                .real(Scatter.middle(probe.take(plane.integers()), 0, probe.rows.length));
    Predictor shape = predictor(Predictor.Kind.LINEAR, ids, NO_WEIGHTS);
    double[][] terms =
        new double[Predictor.OWN_TERMS + Predictor.TERMS_PER_PLANE * ids.length][count];
    double[] targets = new double[count];
    for (int i = 0; i < count; i++) {
      int row = probe.rows[(int) ((long) i * probe.rows.length / count)];
      shape.terms(own, row, centre, terms, i);
      targets[i] = own[row] - own[probe.neighbours.along()[row]];
    }
    double[] fitted = LeastSquares.fit(terms, targets, count);
    float[] weights = new float[fitted.length + 1];
    for (int i = 0; i < fitted.length; i++) {
      weights[i] = (float) fitted[i];
    }
    weights[fitted.length] = centre;
    return predictor(Predictor.Kind.LINEAR, ids, weights);
  }

  /** Returns up to two planes whose residuals are large where those of the best predictor are. */
  int[] contextIds() {
    int count = bestResiduals.length;
    double[] scores = new double[earlier.size()];
    for (int i = 0; i < scores.length; i++) {
      byte[] levels = planes.levels(earlier.get(i));
      long own = 0;
      long other = 0;
      long ownSquares = 0;
      long otherSquares = 0;
      long products = 0;
      for (int k = 0; levels != null && k < count; k++) {
        long a = Planes.level(bestResiduals[k]);
        long b = levels[probe.rows[k]];
        own += a;
        other += b;
        ownSquares += a * a;
        otherSquares += b * b;
        products += a * b;
      }
      double spread =
          (double) (count * ownSquares - own * own)
              * (double) (count * otherSquares - other * other);
      scores[i] = spread > 0 ? (double) (count * products - own * other) / Math.sqrt(spread) : 0;
    }
    return highest(scores, 2, LEAST_CORRELATION, 0.6);
  }
}

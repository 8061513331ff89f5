package dev.crimp.internal.shape;

import dev.crimp.internal.entropy.Log2;
import dev.crimp.internal.entropy.Scatter;
import dev.crimp.internal.kernel.Kernels;
import dev.crimp.internal.relation.Present;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Finds the predictor of one plane: first one set of taps, which is quick and prices a layout, and
 * then a few, by fitting sets and dealing segments to them in turn.
 */
final class PredictorSearch {
  private static final int RUN = TapFit.RUN;
  private static final int MOST_SETS = 6;
  private static final int CELLS_PER_SET = 12000;
  private static final int RUNS_PER_SET = 512;
  private static final int DEALT_SEGMENTS = 3000;
  private static final int ROUNDS = 2;

  /** What a segment pays for taking another set than the one before it. */
  private static final double CHANGE_BITS = 3;

  private static final int TAP_BITS = 30;
  private static final int PLANE_BITS = 200;

  /** Taps far along the line are slower to undo, so their bits must be below this share. */
  private static final double LONG_LINE_WORTH = 0.95;

  /** A fit that stays above this share of the bits of differences has found little. */
  private static final double PLAIN = 0.9;

  private static final double FEW_BITS = 2;
  private static final double MANY_BITS = 14;

  private final Plane plane;
  private final int segment;
  private final int present;
  private final double[] sums = new double[Plane.MAX_SEGMENT];
  private final long[] residuals = new long[Plane.MAX_SEGMENT];
  private final Kernels kernels;
  private List<Neighbourhood.Term> terms;
  private Taps single;
  private double bits;
  private final double plainBits;

  /** Fits one set to about so many cells. See {@link Neighbourhood#of} for the sources. */
  PredictorSearch(Plane plane, int[] sources, int sampled) {
    this.plane = plane;
    segment = plane.segment();
    present = Present.of(plane.length(), plane.absent()).count();
    kernels = Kernels.get(plane.length());
    terms = Neighbourhood.of(plane, sources, false);
    single = Taps.copying(1, segment);
    int[] runs = runs(sampled / RUN, 0);
    int[] others = runs(sampled / RUN, 1);
    bits = bits(single, others);
    plainBits = bits;
    if (runs.length == 0 || bits == 0) {
      return;
    }
    TapFit fit = new TapFit(plane, terms, runs);
    Taps fitted = fit.improve(fit.improve(single, present), present);
    consider(fitted, others, 1);
    List<Neighbourhood.Term> longer = Neighbourhood.of(plane, sources, true);
    if (consider(
        new TapFit(plane, longer, runs).improve(fitted, present), others, LONG_LINE_WORTH)) {
      terms = longer;
    }
  }

  private boolean consider(Taps taps, int[] runs, double worth) {
    double other = bits(taps, runs) + (taps.size() - 1.0) * TAP_BITS / Math.max(1, present);
    if (other >= bits * worth) {
      return false;
    }
    bits = other;
    single = taps;
    return true;
  }

  /** Returns whether runs, periods or a dictionary, which a fit cannot see, may do better. */
  boolean mayBePlain() {
    return bits < FEW_BITS || (bits >= PLAIN * plainBits && bits < MANY_BITS);
  }

  /** Estimates the bits of the plane under one set. */
  double bits() {
    return bits * present + PLANE_BITS;
  }

  /** Returns the starts of about so many spread runs that have a cell; each draw takes others. */
  private int[] runs(int wanted, int draw) {
    int all = plane.length() / RUN;
    int size = (int) Math.min(all, (long) wanted * plane.length() / Math.max(1, present));
    int[] starts = new int[size];
    int found = 0;
    for (int i = 0; i < size; i++) {
      int run = Scatter.place(i, all, size);
      starts[found] = RUN * (size == all ? i : Math.min(all - 1, run + draw));
      found += plane.has(starts[found]) || plane.has(starts[found] + RUN - 1) ? 1 : 0;
    }
    return Arrays.copyOf(starts, found);
  }

  private double bits(Taps taps, int[] runs) {
    long[] sample = new long[runs.length * RUN + 1];
    int size = 0;
    for (int start : runs) {
      plane.residuals(taps, start, RUN, sums, residuals, 0, kernels);
      for (int i = 0; i < RUN; i++) {
        sample[size] = residuals[i];
        size += plane.has(start + i) ? 1 : 0;
      }
    }
    return Gauge.bits(sample, size, present);
  }

  /** Returns the predictors that deserve a full trial. */
  List<Predictor> candidates() {
    if (present == 0) {
      return List.of();
    }
    Predictor predictor = Predictor.of(single, segment);
    int count = Math.min(MOST_SETS, present / CELLS_PER_SET);
    return count > 1 && single.size() > 2 ? List.of(predictor, several(count)) : List.of(predictor);
  }

  private Predictor several(int count) {
    int all = plane.length() / segment;
    int[] dealt = new int[Math.min(all, DEALT_SEGMENTS)];
    Arrays.setAll(dealt, i -> segment * Scatter.place(i, all, dealt.length));
    List<Taps> sets = new ArrayList<>(Collections.nCopies(count, single));
    long[] choices = firstDeal(dealt, count);
    for (int round = 0; round <= ROUNDS; round++) {
      choices = round == 0 ? choices : deal(sets, dealt, 0);
      for (int set = 0; set < count; set++) {
        int[] runs = runsOf(set, dealt, choices);
        if (runs.length > 0) {
          long cells = (long) present * uses(choices, set) / dealt.length;
          sets.set(set, new TapFit(plane, terms, runs).improve(sets.get(set), (int) cells + 1));
        }
      }
    }
    sets.add(Taps.copying(1, segment));
    int[] starts = new int[Predictor.segments(plane.length(), segment)];
    Arrays.setAll(starts, i -> i * segment);
    return new Predictor(sets, segment, deal(sets, starts, CHANGE_BITS));
  }

  private static int uses(long[] choices, int set) {
    return (int) Arrays.stream(choices).filter(choice -> choice == set).count();
  }

  /** Gives the first slice, which has none before it, one set; the others go by their errors. */
  private long[] firstDeal(int[] starts, int count) {
    int slice = plane.stride(1);
    long[] keys = new long[starts.length];
    int size = 0;
    for (int i = 0; i < starts.length; i++) {
      double cost = cost(single, starts[i]);
      if (starts[i] >= slice && cost > 0) {
        keys[size++] = (long) (16 * cost) << Integer.SIZE | i;
      }
    }
    Arrays.sort(keys, 0, size);
    long[] choices = new long[starts.length];
    int first = slice > 0 ? 1 : 0;
    for (int rank = 0; rank < size; rank++) {
      choices[(int) keys[rank]] = first + (long) rank * (count - first) / size;
    }
    return choices;
  }

  private long[] deal(List<Taps> sets, int[] starts, double changeBits) {
    long[] choices = new long[starts.length];
    for (int i = 0, last = 0; i < starts.length; i++) {
      double least = Double.MAX_VALUE;
      for (int set = 0; set < sets.size(); set++) {
        double cost = cost(sets.get(set), starts[i]) + (set == last ? 0 : changeBits);
        if (cost < least) {
          least = cost;
          choices[i] = set;
        }
      }
      last = (int) choices[i];
      choices[i] = least == 0 && changeBits == 0 ? -1 : last;
    }
    return choices;
  }

  /** Estimates the bits of a segment from the mean size of the residuals in each of its runs. */
  private double cost(Taps taps, int start) {
    int count = Math.min(segment, plane.length() - start);
    plane.residuals(taps, start, count, sums, residuals, 0, kernels);
    boolean[] absent = plane.absent();
    double cost = 0;
    for (int from = 0; from < count; from += RUN) {
      long total = 0;
      int cells = 0;
      for (int i = from; i < Math.min(count, from + RUN); i++) {
        if (absent == null || !absent[start + i]) {
          total += Math.abs(residuals[i]) & (-1L >>> 4);
          cells++;
        }
      }
      cost += cells == 0 ? 0 : cells * Log2.of(1 + 4f * (float) total / cells);
    }
    return cost;
  }

  /** Returns a sample of the runs in the segments that take a set. */
  private int[] runsOf(int set, int[] starts, long[] choices) {
    int each = segment / RUN;
    int[] all = new int[uses(choices, set) * each];
    for (int i = 0, size = 0; i < starts.length; i++) {
      for (int run = 0; choices[i] == set && run < each; run++) {
        all[size++] = starts[i] + run * RUN;
      }
    }
    int[] some = new int[Math.min(all.length, RUNS_PER_SET)];
    Arrays.setAll(some, i -> all[Scatter.place(i, all.length, some.length)]);
    return some;
  }
}

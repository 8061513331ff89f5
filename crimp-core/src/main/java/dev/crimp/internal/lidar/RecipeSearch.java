package dev.crimp.internal.lidar;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Finds by trial the {@link Recipe} that gives most of a sample's floats bit for bit. */
final class RecipeSearch {
  /** How many points of a beam its fit takes. */
  static final int SAMPLE = 80;

  private static final int BEAMS = 16;
  private static final int PER_BEAM = 12;

  /**
   * How many steps either way from the middle of the phases a driver's zero is sought, or for 2
   * degrees.
   */
  private static final int ORIGINS = 32;

  private final Frame frame;
  private final Measurement points;
  private final BeamFit beams;
  private final double reach;

  /** The rows of the sample, beam by beam, and their counts. */
  private final int[] rows;

  private final int[] azimuths;
  private final int[] ranges;

  /** The best rig, and the share of the sample's coordinates that it gives exactly. */
  Rig best;

  double exact = -1;

  RecipeSearch(Frame frame, Measurement points, BeamFit beams, Rig plain, double reach) {
    this.frame = frame;
    this.points = points;
    this.beams = beams;
    this.reach = reach;
    Cells cells = points.cells;
    int[] full =
        IntStream.range(0, plain.size()).filter(beam -> cells.size(beam) >= SAMPLE).toArray();
    int taken = Math.min(BEAMS, full.length);
    rows = new int[taken * PER_BEAM];
    Arrays.setAll(
        rows,
        i ->
            cells
                .rows[
                cells.cell(full[i / PER_BEAM * full.length / taken], i % PER_BEAM, PER_BEAM)]);
    azimuths = Arrays.stream(rows).map(row -> points.layout.azimuths[row]).toArray();
    ranges = Arrays.stream(rows).map(row -> points.ranges[row]).toArray();
    best = plain;
    if (taken > 0) {
      tryProducts(withBestAngles(plain));
    }
  }

  private void tryProducts(Rig rig) {
    Recipe recipe = rig.recipe();
    List<Recipe.Sum> sums =
        recipe.sum() == Recipe.Sum.EXACT
            ? List.of(Recipe.Sum.EXACT, Recipe.Sum.FORMULAS)
            : List.of(recipe.sum());
    for (Recipe.Scaling range :
        List.of(Recipe.Scaling.SINGLE, Recipe.Scaling.EXACT, Recipe.Scaling.ROUNDED)) {
      Rig fitted =
          beams.fit(
              rig.with(recipe.with(range, recipe.sum(), Recipe.Product.EXACT), rig.beams()),
              SAMPLE);
      List<Rig.Beam> wide = beams.tidy(fitted, reach).beams();
      List<Rig.Beam> narrow =
          beams
              .tidy(
                  fitted.with(
                      recipe.with(range, recipe.sum(), Recipe.Product.STEPS), fitted.beams()),
                  reach)
              .beams();
      for (Recipe.Product product : Recipe.Product.values()) {
        for (Recipe.Sum sum : sums) {
          Rig other =
              rig.with(
                  recipe.with(range, sum, product), product.takesSingleFactors() ? narrow : wide);
          double share = exactShare(other);
          best = share > exact ? other : best;
          exact = Math.max(exact, share);
          if (exact == 1) {
            return;
          }
        }
      }
    }
  }

  double exactShare(Rig rig) {
    Projection projection = new Projection(rig, 0);
    int same = 0;
    for (int from = 0; from < rows.length; from += PER_BEAM) {
      double[][] made =
          projection.make(points.layout.beam(rows[from]), azimuths, ranges, from, PER_BEAM);
      for (int axis = 0; axis < 3; axis++) {
        for (int i = 0; i < PER_BEAM; i++) {
          same += Recipe.single(made[axis][i]) == frame.value(axis, rows[from + i]) ? 1 : 0;
        }
      }
    }
    return same / (3.0 * rows.length);
  }

  /** An angle that was a float is off by more than the coordinates' own rounding can explain. */
  private Rig withBestAngles(Rig rig) {
    int turn = rig.turn();
    double[] errors = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      int beam = points.layout.beam(rows[i]);
      double sine = rig.beams().get(beam).side() / points.reaches[rows[i]];
      errors[i] =
          Trigonometry.TURN
                  * (points.bearings[rows[i]] - rig.zero(beam) - (double) azimuths[i] / turn)
              - sine * (1 + sine * sine / 6);
    }
    int coarse = commonStep();
    DoubleSummaryStatistics phases =
        IntStream.range(0, rig.size())
            .filter(beam -> points.cells.size(beam) >= SAMPLE)
            .mapToDouble(beam -> rig.beams().get(beam).phase())
            .summaryStatistics();
    double middle = (phases.getMin() + phases.getMax()) / 2 * turn / 360;
    int centre = coarse * (int) Trigonometry.round((middle + azimuths[0]) / coarse) - azimuths[0];
    Recipe found = angles(Recipe.Scaling.EXACT, Recipe.Sum.EXACT, centre, 0, turn);
    int shift = centre;
    double least = 0.7 * misfit(rig, found, centre, errors, Double.MAX_VALUE);
    for (int i = 0; i <= 2 * Math.max(ORIGINS, turn / 180 / coarse) && i <= 16 * ORIGINS; i++) {
      int other = centre + (i % 2 == 0 ? i : -i - 1) / 2 * coarse;
      for (int quadrant = 0; quadrant < (turn % 4 == 0 ? 4 : 1); quadrant++) {
        for (Recipe.Scaling scaling : Recipe.Scaling.values()) {
          for (Recipe.Sum sum :
              i == 0
                  ? List.of(Recipe.Sum.EXACT, Recipe.Sum.ROUNDED, Recipe.Sum.COUNTS)
                  : List.of(Recipe.Sum.EXACT, Recipe.Sum.ROUNDED)) {
            Recipe recipe = angles(scaling, sum, other, quadrant, turn);
            double misfit = misfit(rig, recipe, other, errors, least);
            if (misfit < least && (sum != Recipe.Sum.COUNTS || hasWholePhases(rig))) {
              found = recipe;
              shift = other;
              least = 0.98 * misfit;
            }
          }
        }
      }
    }
    double degrees = -360.0 * shift / turn;
    return rig.with(found, rig.beams().stream().map(beam -> beam.turned(degrees)).toList());
  }

  private static Recipe angles(
      Recipe.Scaling scaling, Recipe.Sum sum, int shift, int quadrant, int turn) {
    return new Recipe(
        Recipe.Scaling.EXACT,
        scaling,
        sum,
        Recipe.Product.EXACT,
        Math.floorMod(shift - quadrant * (turn / 4), turn),
        quadrant);
  }

  private boolean hasWholePhases(Rig rig) {
    return Arrays.stream(rows)
        .allMatch(
            row ->
                Math.abs(
                        Trigonometry.wrap(
                            rig.beams().get(points.layout.beam(row)).phase() * rig.turn() / 360))
                    < 0.01);
  }

  /** Returns the step that nearly all of the sample's counts share. */
  private int commonStep() {
    int stride = points.plan(0).stride();
    long shared =
        Arrays.stream(azimuths).filter(count -> (count - azimuths[0]) % stride == 0).count();
    return shared > 0.9 * azimuths.length ? stride : 1;
  }

  /** Sums how a recipe's errors differ from the true ones between neighbours, up to a limit. */
  private double misfit(Rig rig, Recipe recipe, int shift, double[] errors, double limit) {
    double sum = 0;
    double last = 0;
    for (int i = 0; i < rows.length; i++) {
      double phase =
          rig.beams().get(points.layout.beam(rows[i])).phase() - 360.0 * shift / rig.turn();
      double left = errors[i] - recipe.angleError(azimuths[i], phase, rig.turn());
      sum += i % PER_BEAM == 0 ? 0 : Math.min(1e-6, Math.abs(left - last));
      last = left;
      if (sum > limit * (i + 8.0) / rows.length * 1.5) {
        return Double.MAX_VALUE;
      }
    }
    return sum;
  }
}

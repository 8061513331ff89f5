package dev.crimp.internal.lidar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Fits a rig's beams anew to points whose counts are known, and rounds what need not be exact. */
final class BeamFit {
  /** Calibrations are stated in thousandths of a degree, and in hundredths of a millimetre. */
  private static final double PER_DEGREE = 1000;

  private static final double PER_METRE = 100_000;

  private final Measurement points;
  private final double noise;
  private final boolean stepped;

  /** Whether the beams start off the origin: forward, to the side, and up. */
  private final boolean[] offsets = {true, true, true};

  BeamFit(Measurement points, double noise, boolean stepped) {
    this.points = points;
    this.noise = noise;
    this.stepped = stepped;
  }

  /** Takes as 0 each kind of offset that most beams do not clearly have. */
  void findOffsets(Rig rig, int most) {
    int[] votes = new int[3];
    for (int beam = 0; beam < rig.size(); beam++) {
      Line[] lines = lines(rig, beam, most);
      double[] old = rig.beams().get(beam).parameters();
      for (int i = 0; i < 3 && lines[0].count() >= 16; i++) {
        votes[i] += lines[i].rejects(-old[2 + i]) ? 1 : -1;
      }
    }
    for (int i = 0; i < 3; i++) {
      offsets[i] = votes[i] > 0;
    }
  }

  /** Fits each beam to at most so many of its points. */
  Rig fit(Rig rig, int most) {
    List<Rig.Beam> beams = new ArrayList<>();
    for (int beam = 0; beam < rig.size(); beam++) {
      Line[] lines = lines(rig, beam, most);
      double[] p = rig.beams().get(beam).parameters();
      for (int i = 0; i < 3; i++) {
        double level = offsets[i] ? lines[i].count() > 3 ? lines[i].intercept() : 0 : -p[2 + i];
        double slope = lines[i].slopeThrough(level);
        p[2 + i] += level;
        p[i == 0 ? 0 : i == 1 ? 5 : 1] += i == 1 ? slope / Trigonometry.DEGREE : slope;
      }
      beams.add(Rig.Beam.of(p));
    }
    return rig.with(rig.recipe(), beams);
  }

  /** Returns the lines through the residuals forward, to the side, and up. */
  private Line[] lines(Rig rig, int beam, int most) {
    Line[] lines = {new Line(), new Line(), new Line()};
    Rig.Beam line = rig.beams().get(beam);
    Recipe recipe = rig.recipe();
    boolean rounded =
        recipe.azimuth() != Recipe.Scaling.EXACT || recipe.sum() == Recipe.Sum.ROUNDED;
    Cells cells = points.cells;
    int stride = (cells.size(beam) - 1) / most + 1;
    double zero = rig.zero(beam);
    double perCount = 1.0 / rig.turn();
    for (int cell = cells.starts[beam]; cell < cells.starts[beam + 1]; cell += stride) {
      int row = cells.rows[cell];
      int count = points.layout.azimuths[row];
      double angle =
          Trigonometry.TURN * Trigonometry.wrap(points.bearings[row] - zero - count * perCount)
              - (rounded ? recipe.angleError(count, line.phase(), rig.turn()) : 0);
      double square = angle * angle;
      double range = recipe.range().of(points.ranges[row], rig.step());
      double reach = points.reaches[row] * (1 - square * (0.5 - square * (1.0 / 24)));
      double forward = reach - range * line.cos() - line.forward();
      double side =
          stepped ? points.reaches[row] * angle * (1 - square * (1.0 / 6)) - line.side() : 0;
      double up = points.heights[row] - range * line.sin() - line.up();
      if (Math.abs(forward) + Math.abs(side) + Math.abs(up)
          < 1.5 * Calibration.tolerance(noise, range)) {
        double weight = 1 / (0.1 * noise * noise + 1.6e-15 * range * range);
        lines[0].add(range, forward, weight);
        lines[1].add(reach, side, weight);
        lines[2].add(range, up, weight);
      }
    }
    return lines;
  }

  /** Returns a rig whose parameters are the round numbers that they seem to be, or short ones. */
  Rig tidy(Rig rig, double reach) {
    double[][] p = new double[Rig.Beam.PARAMETERS][rig.size()];
    for (int beam = 0; beam < rig.size(); beam++) {
      double[] own = rig.beams().get(beam).parameters();
      for (int i = 0; i < own.length; i++) {
        p[i][beam] = Math.abs(own[i]) < 1e6 ? own[i] : 0;
      }
    }
    double fine = Math.max(noise, 3e-8 * reach) / 64;
    double loose = Math.min(noise / reach + 1e-7, 1e-6);
    if (!snap(p[5], PER_DEGREE, loose / Trigonometry.DEGREE)) {
      shorten(p[5], fine / reach / 4 / Trigonometry.DEGREE);
    }
    for (int i = 2; i < 5; i++) {
      if (!snap(p[i], PER_METRE, 5e-7)) {
        shorten(p[i], fine);
      }
    }
    if (rig.recipe().product().takesSingleFactors()) {
      for (double[] factors : List.of(p[0], p[1])) {
        Arrays.setAll(factors, beam -> Recipe.single(factors[beam]));
      }
    } else {
      snapElevations(p[0], p[1], loose);
      shorten(p[0], fine / reach / 8);
      shorten(p[1], fine / reach / 32);
    }
    return rig.with(
        rig.recipe(),
        IntStream.range(0, rig.size())
            .mapToObj(
                beam ->
                    new Rig.Beam(
                        p[0][beam], p[1][beam], p[2][beam], p[3][beam], p[4][beam], p[5][beam]))
            .toList());
  }

  private static void snapElevations(double[] cos, double[] sin, double tolerance) {
    double[] degrees = new double[cos.length];
    Arrays.setAll(degrees, beam -> Trigonometry.atan2(sin[beam], cos[beam]) / Trigonometry.DEGREE);
    double excess =
        IntStream.range(0, cos.length)
            .mapToDouble(beam -> cos[beam] * cos[beam] + sin[beam] * sin[beam] - 1)
            .sorted()
            .toArray()[cos.length / 2];
    if (Math.abs(excess) < 2e-8 && snap(degrees, PER_DEGREE, tolerance / Trigonometry.DEGREE)) {
      Arrays.setAll(cos, beam -> Trigonometry.cos(degrees[beam] * Trigonometry.DEGREE));
      Arrays.setAll(sin, beam -> Trigonometry.sin(degrees[beam] * Trigonometry.DEGREE));
    }
  }

  /** Rounds values to whole units if nearly all are within a tolerance of them. */
  private static boolean snap(double[] values, double units, double tolerance) {
    int near = 0;
    for (double value : values) {
      near += Math.abs(Trigonometry.wrap(value * units)) < tolerance * units ? 1 : 0;
    }
    if (near < 0.85 * values.length) {
      return false;
    }
    for (int i = 0; i < values.length; i++) {
      boolean close = Math.abs(Trigonometry.wrap(values[i] * units)) < 4 * tolerance * units;
      values[i] = close ? Trigonometry.round(values[i] * units) / units : values[i];
    }
    return true;
  }

  /** Rounds values to a power of two that is at most a step. */
  private static void shorten(double[] values, double step) {
    double unit = Double.longBitsToDouble(Double.doubleToLongBits(step) & (-1L << 52));
    Arrays.setAll(values, i -> Trigonometry.round(values[i] / unit) * unit);
  }
}

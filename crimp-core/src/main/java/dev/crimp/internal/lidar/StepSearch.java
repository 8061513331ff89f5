package dev.crimp.internal.lidar;

import static dev.crimp.internal.lidar.BeamSample.AZIMUTH;
import static dev.crimp.internal.lidar.BeamSample.CONE;
import static dev.crimp.internal.lidar.BeamSample.RANGE;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds a sample's steps of range and of azimuth. Values lie on steps if their phases agree, so
 * that the mean of their unit vectors is long.
 */
final class StepSearch {
  /** In metres, the longest first. */
  private static final double[] RANGE_STEPS = {
    0.02, 0.01, 0.008, 0.005, 0.004, 0.0025, 0.002, 0.001, 0.0005, 0.00025
  };

  /** Most drivers count hundredths of a degree, whatever the sensor's own steps. */
  static final int HUNDREDTHS = 36_000;

  private static final int[] TURNS = {
    512, 900, 1024, 1800, 2048, 3600, 4000, 4096, HUNDREDTHS, 92_160, 360_000
  };

  private static final double AGREEMENT = 0.45;
  private static final double CLEAR = 0.9;
  private static final double WIDEST_SIDE = 0.06;
  private static final int MOST_SIDES = 100;
  private static final int PHASES = 64;
  private static final float[] COSINES = new float[PHASES];

  static {
    for (int i = 0; i < PHASES; i++) {
      COSINES[i] = (float) Trigonometry.cos((i + 0.5) * Trigonometry.TURN / PHASES);
    }
  }

  private final BeamSample sample;

  /** The phase of each point in turns, and what a unit of a second parameter adds to it. */
  private final double[] phases;

  private final double[] rates;

  /** The last mean phase. */
  private double mean;

  StepSearch(BeamSample sample) {
    this.sample = sample;
    phases = new double[sample.count];
    rates = new double[sample.count];
  }

  private double agreement(int beam, double parameter) {
    float cos = 0;
    float sin = 0;
    for (int i = sample.starts[beam]; i < sample.starts[beam + 1]; i++) {
      int phase = (int) ((phases[i] - parameter * rates[i] + 0x1p20) * PHASES);
      cos += COSINES[phase & (PHASES - 1)];
      sin += COSINES[(phase - PHASES / 4) & (PHASES - 1)];
    }
    mean = Motion.timeAt(cos, sin);
    return Math.sqrt(cos * cos + sin * sin)
        / Math.max(1, sample.starts[beam + 1] - sample.starts[beam]);
  }

  /** Returns the mean over some beams that have enough points to tell. */
  private double meanOver(int stride, IntToDoubleFunction agreement) {
    double sum = 0;
    int size = 0;
    for (int beam = 0; beam < sample.beams; beam += stride) {
      double found = agreement.applyAsDouble(beam);
      if (sample.starts[beam + 1] - sample.starts[beam] >= 32) {
        sum += found;
        size++;
      }
    }
    return sum / Math.max(1, size);
  }

  /** Returns whether it found a range step, which the sample then has. */
  boolean findRange() {
    for (double step : RANGE_STEPS) {
      if (meanOver(sample.sparse(), beam -> rangeAgreement(beam, step)) > AGREEMENT) {
        meanOver(1, beam -> rangeAgreement(beam, step));
        sample.step = step;
        sample.fit(RANGE, 1);
        return true;
      }
    }
    return false;
  }

  private double rangeAgreement(int beam, double step) {
    for (int i = sample.starts[beam]; i < sample.starts[beam + 1]; i++) {
      phases[i] = Trigonometry.wrap(sample.along(beam, i) / step);
    }
    double agreement = agreement(beam, 0);
    sample.levels[RANGE][beam] = mean * step;
    return agreement;
  }

  /** Returns whether it found azimuth steps, which the sample then has. */
  boolean findAzimuth() {
    Motion motion = sample.motion;
    double most =
        4 * Math.max(sample.noise[CONE], sample.noise[RANGE]) + 1e-6 * sample.usualReach();
    int few = Math.max(1, sample.beams / 6) | 1;
    for (int turn : candidates()) {
      if (pairAgreement(turn) < AGREEMENT / 2) {
        continue;
      }
      if (motion.clock != Motion.Clock.NONE) {
        findYaw(turn, 1);
        findYaw(turn, 2);
      }
      if (meanOver(few, beam -> azimuthAgreement(beam, turn)) > AGREEMENT
          && settle(turn, few) < most) {
        meanOver(1, beam -> azimuthAgreement(beam, turn));
        settle(turn, 1);
        refine(turn);
        return true;
      }
      if (motion.clock != Motion.Clock.NONE) {
        sample.move(motion, 1);
      }
    }
    Arrays.fill(sample.slopes[AZIMUTH], 0);
    Arrays.fill(sample.levels[AZIMUTH], 0);
    return false;
  }

  private double settle(int turn, int stride) {
    sample.turn = turn;
    sample.fit(AZIMUTH, stride);
    if (sample.motion.clock != Motion.Clock.NONE) {
      sample.fit(CONE, stride);
      sample.fit(RANGE, stride);
      sample.adjust(
          Adjustment.RIGID | Adjustment.SPEED | Adjustment.ROLL_AND_PITCH | Adjustment.YAW,
          AZIMUTH,
          stride);
    }
    return sample.noise[AZIMUTH];
  }

  /** Goes on to hundredths of a degree where the points are exact enough to tell them. */
  private void refine(int turn) {
    if (turn < HUNDREDTHS
        && HUNDREDTHS % turn == 0
        && sample.noise[AZIMUTH] < 2e-6 * sample.usualReach()) {
      sample.turn = HUNDREDTHS;
    }
  }

  /** Returns the usual steps, and those that the distance between neighbours suggests. */
  private int[] candidates() {
    double[] gaps =
        IntStream.range(0, sample.count / 2)
            .filter(pair -> pair % 4 == 0)
            .mapToDouble(pair -> Math.abs(gap(2 * pair, 1)))
            .filter(gap -> gap > 1e-5)
            .sorted()
            .toArray();
    int own = gaps.length == 0 ? TURNS[0] : (int) Trigonometry.round(1 / gaps[gaps.length * 2 / 5]);
    return IntStream.concat(IntStream.of(TURNS), IntStream.of(own)).sorted().distinct().toArray();
  }

  private double gap(int i, int ahead) {
    return Trigonometry.wrap(sample.bearings[i + ahead] - sample.bearings[i]);
  }

  /** Neighbours agree whatever their beam's phase is, and nearly so under an unknown yaw. */
  private double pairAgreement(int turn) {
    double sum = 0;
    int size = 1;
    for (int i = 0; i < sample.count; i += 6, size++) {
      sum += 1 - 4 * Math.abs(Trigonometry.wrap(gap(i, 1) * turn));
    }
    return sum / size;
  }

  /** Corrects the spin about z by the median drift of phase between points so far apart. */
  private void findYaw(int turn, int ahead) {
    double[] drifts = new double[sample.count];
    int size = 0;
    for (int beam = 0; beam < sample.beams; beam++) {
      for (int i = sample.starts[beam]; i + ahead < sample.starts[beam + 1]; i += 2) {
        double time = sample.times[i + ahead] - sample.times[i];
        drifts[size] = Trigonometry.wrap(gap(i, ahead) * turn) / turn / time;
        size += time == 0 ? 0 : 1;
      }
    }
    Arrays.sort(drifts, 0, size);
    double[] parameters = sample.motion.parameters();
    parameters[Motion.SPIN + 2] += size == 0 ? 0 : Trigonometry.TURN * drifts[size / 2];
    sample.move(new Motion(sample.motion.clock, parameters), 1);
  }

  /** A beam that passes beside the axis turns near points more than far ones. */
  private double azimuthAgreement(int beam, int turn) {
    double least = Double.MAX_VALUE;
    double most = 0;
    for (int i = sample.starts[beam]; i < sample.starts[beam + 1]; i++) {
      phases[i] = Trigonometry.wrap(sample.bearings[i] * turn);
      rates[i] = turn / (Trigonometry.TURN * Math.max(Frame.NEAR / 8, sample.reaches[i]));
      least = Math.min(least, rates[i]);
      most = Math.max(most, rates[i]);
    }
    double best = agreement(beam, 0);
    double side = 0;
    double step = Math.min(WIDEST_SIDE / 8, 0.2 / (most - least));
    if (best < CLEAR && step > 0) {
      int sides = (int) Math.min(MOST_SIDES, WIDEST_SIDE / step);
      double centre = sides < MOST_SIDES ? 0 : sideByPairs(beam);
      for (int i = -sides; i <= sides; i++) {
        double found = agreement(beam, centre + i * step) - Math.abs(i * step);
        side = found > best ? centre + i * step : side;
        best = Math.max(best, found);
      }
    }
    agreement(beam, side);
    sample.levels[AZIMUTH][beam] = side;
    sample.slopes[AZIMUTH][beam] = mean * Trigonometry.TURN / turn;
    return best;
  }

  /** Where azimuth steps are fine, only neighbours of nearly equal reach show the side. */
  private double sideByPairs(int beam) {
    double[] sides =
        IntStream.iterate(sample.starts[beam], i -> i < sample.starts[beam + 1], i -> i + 2)
            .filter(
                i ->
                    rates[i] != rates[i + 1] && Math.abs(rates[i + 1] - rates[i]) < 4 / WIDEST_SIDE)
            .mapToDouble(
                i -> Trigonometry.wrap(phases[i + 1] - phases[i]) / (rates[i + 1] - rates[i]))
            .sorted()
            .toArray();
    return sides.length == 0 ? 0 : sides[sides.length / 2];
  }
}

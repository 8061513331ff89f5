package dev.crimp.internal.lidar;

import static dev.crimp.internal.lidar.BeamSample.AZIMUTH;
import static dev.crimp.internal.lidar.BeamSample.CONE;
import static dev.crimp.internal.lidar.BeamSample.RANGE;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Makes the first {@link Rig} from a finished sample. */
final class Draft {
  private Draft() {}

  static Rig rig(BeamSample sample) {
    int votes = 0;
    for (int beam = 0; beam < sample.beams; beam++) {
      for (int i = sample.starts[beam]; i + 2 < sample.starts[beam + 1]; i += 2) {
        votes += Trigonometry.wrap(sample.bearings[i + 2] - sample.bearings[i]) < 0 ? -1 : 1;
      }
    }
    int spin = votes < 0 ? -1 : 1;
    IntToDoubleFunction start = start(sample);
    List<Rig.Beam> beams = new ArrayList<>();
    for (int beam = 0; beam < sample.beams; beam++) {
      double cos = cos(sample, beam);
      double sin = cos * sample.slopes[CONE][beam];
      double across = sample.levels[CONE][beam] * cos;
      double wanted = start.applyAsDouble(beam);
      double along =
          wanted
              + Trigonometry.wrap((sample.levels[RANGE][beam] - wanted) / sample.step)
                  * sample.step;
      beams.add(
          new Rig.Beam(
              cos,
              sin,
              along * cos - across * sin,
              spin * sample.levels[AZIMUTH][beam],
              along * sin + across * cos,
              spin * sample.slopes[AZIMUTH][beam] / Trigonometry.DEGREE));
    }
    return new Rig(sample.turn, sample.step, spin, Recipe.PLAIN, beams);
  }

  private static double cos(BeamSample sample, int beam) {
    return 1 / Math.sqrt(1 + sample.slopes[CONE][beam] * sample.slopes[CONE][beam]);
  }

  /**
   * Steps do not show where a beam's range starts, but a driver's rounding depends on it. Returns
   * the usual place that suits the steps best: on the axis, nearest to the origin, on the circle
   * where the beams meet, or as far behind that circle as it is from the axis.
   */
  private static IntToDoubleFunction start(BeamSample sample) {
    Line meeting = new Line();
    for (int beam = 0; beam < sample.beams; beam++) {
      if (sample.starts[beam + 1] - sample.starts[beam] > 16) {
        meeting.add(sample.slopes[CONE][beam], sample.levels[CONE][beam], 1);
      }
    }
    double radius = -meeting.slope();
    IntToDoubleFunction onAxis =
        beam -> sample.levels[CONE][beam] * sample.slopes[CONE][beam] * cos(sample, beam);
    IntToDoubleFunction onCircle = beam -> onAxis.applyAsDouble(beam) + radius / cos(sample, beam);
    IntToDoubleFunction best = onAxis;
    double least = Double.MAX_VALUE;
    for (IntToDoubleFunction start :
        List.of(onAxis, beam -> 0, onCircle, beam -> onCircle.applyAsDouble(beam) - radius)) {
      double error = 0;
      for (int beam = 0; beam < sample.beams; beam++) {
        error +=
            Math.abs(
                Trigonometry.wrap(
                    (sample.levels[RANGE][beam] - start.applyAsDouble(beam)) / sample.step));
      }
      if (error < 0.5 * least - 1e-3) {
        best = start;
        least = error;
      }
    }
    return best;
  }
}

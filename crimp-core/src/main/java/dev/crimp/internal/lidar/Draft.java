package dev.crimp.internal.lidar;

import static dev.crimp.internal.lidar.Survey.AZIMUTH;
import static dev.crimp.internal.lidar.Survey.CONE;
import static dev.crimp.internal.lidar.Survey.RANGE;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Makes the first {@link Rig} from a finished survey. */
final class Draft {
  private Draft() {}

  static Rig rig(Survey survey) {
    int votes = 0;
    for (int beam = 0; beam < survey.beams; beam++) {
      for (int i = survey.starts[beam]; i + 2 < survey.starts[beam + 1]; i += 2) {
        votes += Trigonometry.wrap(survey.bearings[i + 2] - survey.bearings[i]) < 0 ? -1 : 1;
      }
    }
    int spin = votes < 0 ? -1 : 1;
    IntToDoubleFunction start = start(survey);
    List<Rig.Beam> beams = new ArrayList<>();
    for (int beam = 0; beam < survey.beams; beam++) {
      double cos = cos(survey, beam);
      double sin = cos * survey.slopes[CONE][beam];
      double across = survey.levels[CONE][beam] * cos;
      double wanted = start.applyAsDouble(beam);
      double along =
          wanted
              + Trigonometry.wrap((survey.levels[RANGE][beam] - wanted) / survey.step)
                  * survey.step;
      beams.add(
          new Rig.Beam(
              cos,
              sin,
              along * cos - across * sin,
              spin * survey.levels[AZIMUTH][beam],
              along * sin + across * cos,
              spin * survey.slopes[AZIMUTH][beam] / Trigonometry.DEGREE));
    }
    return new Rig(survey.turn, survey.step, spin, Recipe.PLAIN, beams);
  }

  private static double cos(Survey survey, int beam) {
    return 1 / Math.sqrt(1 + survey.slopes[CONE][beam] * survey.slopes[CONE][beam]);
  }

  /**
   * Steps do not show where a beam's range starts, but a driver's rounding depends on it. Returns
   * the usual place that suits the steps best: on the axis, nearest to the origin, on the circle
   * where the beams meet, or as far behind that circle as it is from the axis.
   */
  private static IntToDoubleFunction start(Survey survey) {
    Line meeting = new Line();
    for (int beam = 0; beam < survey.beams; beam++) {
      if (survey.starts[beam + 1] - survey.starts[beam] > 16) {
        meeting.add(survey.slopes[CONE][beam], survey.levels[CONE][beam], 1);
      }
    }
    double radius = -meeting.slope();
    IntToDoubleFunction onAxis =
        beam -> survey.levels[CONE][beam] * survey.slopes[CONE][beam] * cos(survey, beam);
    IntToDoubleFunction onCircle = beam -> onAxis.applyAsDouble(beam) + radius / cos(survey, beam);
    IntToDoubleFunction best = onAxis;
    double least = Double.MAX_VALUE;
    for (IntToDoubleFunction start :
        List.of(onAxis, beam -> 0, onCircle, beam -> onCircle.applyAsDouble(beam) - radius)) {
      double error = 0;
      for (int beam = 0; beam < survey.beams; beam++) {
        error +=
            Math.abs(
                Trigonometry.wrap(
                    (survey.levels[RANGE][beam] - start.applyAsDouble(beam)) / survey.step));
      }
      if (error < 0.5 * least - 1e-3) {
        best = start;
        least = error;
      }
    }
    return best;
  }
}

package dev.crimp.internal.relation;

import java.util.Arrays;

/** The sample of one column of numbers, in the forms that a fit takes. */
final class Series {
  private static final int MEDIAN_OF = 63;

  final double[] reals;
  private final Probe probe;

  /** Levels and changes, of this row and of the previous one; made when they are first needed. */
  private final double[][] forms = new double[4][];

  Series(Probe probe) {
    this.probe = probe;
    reals = Reals.of(probe.sample);
  }

  /** Returns values or their changes, around 0, with the wildest few cut back. */
  double[] forFit(boolean changes, boolean previous) {
    int place = (changes ? 2 : 0) + (previous ? 1 : 0);
    double[] form = forms[place];
    if (form == null) {
      form = new double[reals.length];
      if (previous) {
        System.arraycopy(forFit(changes, false), 0, form, 1, form.length - 1);
      } else {
        double centre = changes ? 0 : median(reals, probe.judged);
        for (int row = 0; row < form.length; row++) {
          boolean first = row % Windows.LENGTH == 0;
          form[row] = reals[row] - (!changes ? centre : reals[first ? row : row - 1]);
        }
        cutBack(form);
      }
      forms[place] = form;
    }
    return form;
  }

  /** One faulty value would otherwise hide all that a column has in common with another. */
  private static void cutBack(double[] values) {
    double[] greatest = new double[5];
    for (double value : values) {
      if (Math.abs(value) > greatest[0]) {
        greatest[0] = Math.abs(value);
        Arrays.sort(greatest);
      }
    }
    double limit = greatest[0] == 0 ? Double.MAX_VALUE : 8 * greatest[0];
    for (int row = 0; row < values.length; row++) {
      values[row] = Math.max(-limit, Math.min(limit, values[row]));
    }
  }

  /** Returns the median of some of the given rows. */
  static double median(double[] values, int[] rows) {
    double[] some = new double[MEDIAN_OF];
    for (int i = 0; i < MEDIAN_OF; i++) {
      some[i] = values[rows[i * rows.length / MEDIAN_OF]];
    }
    Arrays.sort(some);
    return some[MEDIAN_OF / 2];
  }
}

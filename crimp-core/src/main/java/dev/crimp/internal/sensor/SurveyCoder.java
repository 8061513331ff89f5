package dev.crimp.internal.sensor;

import dev.crimp.CrimpException;
import dev.crimp.internal.entropy.Log2;
import dev.crimp.internal.entropy.ResidualCoder;

/**
 * Codes the coordinates of an aerial survey, for the encoder and the decoder alike. The height
 * comes from earlier returns of the same kind. Then x and y follow from it through a {@link
 * BeamTrack}.
 */
final class SurveyCoder {
  private static final int LEVELS = 32;
  private static final int DOUBTS = 4;
  private static final int HEIGHTS = Pulses.KINDS * Pulses.KINDS * LEVELS;
  static final int CONTEXTS = HEIGHTS + 2 * DOUBTS * LEVELS;

  static final int MAX_SYMBOLS = 63;

  /** The first 31 places in a palette become the values that are tokens of their own. */
  private static final int MIDDLE = 15;

  /** A jump to another line counts as no more than this many usual errors. */
  private static final int CLIP = 4;

  private static final int TAPS = 4;
  private static final float RATE = 0.001f;

  private final Pulses pulses;

  SurveyCoder(Pulses pulses) {
    this.pulses = pulses;
  }

  /** Codes the steps or ranks of z, which a decoder fills in. */
  void heights(ResidualCoder coder, long[] z, int rows) {
    long[] ground = new long[TAPS + 1];
    float[] weights = new float[LEVELS * TAPS];
    long[] errors = new long[Pulses.KINDS];
    long top = 0;
    for (int row = 0, before = 0; row < rows; row++) {
      int kind = pulses.kind(row);
      int level = ResidualCoder.level(errors[kind] >>> 1, LEVELS);
      long predicted;
      float shift = 0;
      if (kind == 0) {
        for (int tap = 0; tap < TAPS; tap++) {
          shift += weights[level * TAPS + tap] * (float) (ground[tap + 1] - ground[0]);
        }
        predicted = ground[0] + (long) Math.floor(shift + 0.5f);
      } else if (kind == Pulses.MORE_RETURNS) {
        predicted = top;
      } else if (kind == Pulses.LATER_RETURN) {
        predicted = Math.min(ground[0], z[row - 1]);
      } else {
        predicted = z[row - 1];
      }
      long residual =
          coder.code(z[row] - predicted, (kind * Pulses.KINDS + before) * LEVELS + level);
      z[row] = predicted + residual;
      errors[kind] += (Math.abs(residual) & Integer.MAX_VALUE) - ((errors[kind] + 2) >> 2);
      for (int tap = 0; kind == 0 && tap < TAPS; tap++) {
        weights[level * TAPS + tap] +=
            RATE * Long.signum(residual) * Long.signum(ground[tap + 1] - ground[0]);
      }
      if ((kind & Pulses.MORE_RETURNS) == 0) {
        System.arraycopy(ground, 0, ground, 1, TAPS);
        ground[0] = z[row];
      }
      if ((kind & Pulses.LATER_RETURN) == 0) {
        top = z[row];
        before = kind;
      }
    }
  }

  /**
   * Codes a column of few values, as their places in a palette, by the one before and the pulse.
   */
  void symbols(ResidualCoder coder, long[] places, int rows) {
    for (int row = 0, last = 0; row < rows; row++) {
      // Contexts lie 2 apart, because they have nothing to learn from each other.
      int context = 2 * (last * Pulses.KINDS + pulses.kind(row));
      places[row] = coder.code(places[row] - MIDDLE, context) + MIDDLE;
      if (places[row] < 0 || places[row] >= MAX_SYMBOLS) {
        throw new CrimpException("a field of a survey has a value outside its palette");
      }
      last = (int) places[row];
    }
  }

  /** What becomes of a residual. */
  interface Sink {
    long code(long residual, int context);
  }

  /** Codes the steps of x and y in some rows, which a decoder fills in. */
  void places(Sink coder, BeamTrack beam, long[][] steps, int from, int to) {
    long[] x = steps[0];
    long[] y = steps[1];
    long[] z = steps[2];
    double xx = 1;
    double xy = 0;
    double yy = 1;
    double recent = 1;
    double recentMinor = 1;
    for (int row = from; row < to; row++) {
      beam.advance(pulses.since(row), row == from ? 0 : (double) (z[row] - z[row - 1]));
      double spread = Math.sqrt(beam.doubt());
      int doubt = Math.min(DOUBTS - 1, Log2.bitLength((long) (spread * 0.7)));
      boolean xLeads = xx >= yy;
      long[] major = xLeads ? x : y;
      long[] minor = xLeads ? y : x;
      double expected = xLeads ? beam.x : beam.y;
      long predicted = (long) Math.floor(expected + 0.5);
      int context =
          HEIGHTS + doubt * LEVELS + ResidualCoder.level((long) (4 * spread * recent), LEVELS);
      major[row] = predicted + coder.code(major[row] - predicted, context);
      double error = (double) major[row] - expected;

      // Errors lie mostly along the scan line, so one axis tells of the other.
      expected = (xLeads ? beam.y : beam.x) + error * xy / (xLeads ? xx : yy);
      predicted = (long) Math.floor(expected + 0.5);
      double surprise = Math.abs(error) / (recent * spread + 0.5);
      int far = Math.min(DOUBTS - 1, Log2.bitLength((long) (surprise * 0.4)));
      context =
          HEIGHTS
              + (DOUBTS + far) * LEVELS
              + ResidualCoder.level((long) (4 * recentMinor * spread), LEVELS);
      minor[row] = predicted + coder.code(minor[row] - predicted, context);

      double scale = 1 / spread;
      recent += (Math.min(Math.abs(error) * scale, CLIP * (recent + 1)) - recent) / 8;
      recentMinor +=
          (Math.min(Math.abs((double) minor[row] - expected) * scale, CLIP * (recentMinor + 1))
                  - recentMinor)
              / 8;
      double errorX = (double) x[row] - beam.x;
      double errorY = (double) y[row] - beam.y;
      double weight = 1 / (errorX * errorX + errorY * errorY + 12);
      xx += (errorX * errorX * weight + 1e-3 - xx) / 16;
      xy += (errorX * errorY * weight - xy) / 16;
      yy += (errorY * errorY * weight + 1e-3 - yy) / 16;
      beam.correct((double) x[row], (double) y[row]);
    }
  }
}

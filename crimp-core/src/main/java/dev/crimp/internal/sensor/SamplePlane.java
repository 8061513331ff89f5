package dev.crimp.internal.sensor;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.entropy.LeastSquares;
import dev.crimp.internal.entropy.ResidualCoder;
import dev.crimp.internal.entropy.Scatter;
import dev.crimp.internal.table.BatchMemory;
import java.util.Arrays;

/**
 * An image of bytes. Each is predicted from twelve earlier neighbours, with weights for each place
 * in a square of four, so that a mosaic's channels get their own.
 */
final class SamplePlane {
  private static final int TAPS = 12;
  private static final int PHASES = 4;
  private static final int WEIGHT_BITS = 10;
  private static final int MARGIN = 2;
  private static final int MIDDLE = 128;
  private static final int FITTED = 1024;
  private static final int LEVELS = 20;

  /** Drivers flatten chromas near grey, so each prediction this near has contexts of its own. */
  private static final int NEAR_GREY = 5;

  private static final int CONTEXTS = (2 * NEAR_GREY + 3) * LEVELS;

  private final int width;
  private final int lines;
  private final int stride;

  /** The samples less {@link #MIDDLE}, with a margin of zeros above and at the sides. */
  private final int[] padded;

  private final int[] taps;
  private final int[] weights = new int[PHASES * TAPS];

  private SamplePlane(int width, int lines) {
    this.width = width;
    this.lines = lines;
    stride = width + MARGIN;
    padded = BatchMemory.ints((lines + MARGIN) * stride + MARGIN);
    int s = stride;
    taps =
        new int[] {
          1, 2, s - 2, s - 1, s, s + 1, s + 2, 2 * s - 2, 2 * s - 1, 2 * s, 2 * s + 1, 2 * s + 2
        };
  }

  private int at(int line, int column) {
    return (line + MARGIN) * stride + MARGIN + column;
  }

  static void write(int[] samples, int width, ByteWriter out) {
    SamplePlane plane = new SamplePlane(width, samples.length / width);
    for (int line = 0; line < plane.lines; line++) {
      for (int column = 0; column < width; column++) {
        plane.padded[plane.at(line, column)] = samples[line * width + column] - MIDDLE;
      }
    }
    for (int phase = 0; phase < PHASES; phase++) {
      plane.fit(phase);
    }
    Arrays.stream(plane.weights).forEach(out::signedVarint);
    ResidualCoder coder = ResidualCoder.encoder(CONTEXTS);
    plane.code(coder, samples);
    coder.finish(out);
  }

  static int[] read(ByteReader in, int width, int lines) {
    SamplePlane plane = new SamplePlane(width, lines);
    Arrays.setAll(plane.weights, i -> (int) in.signedVarint());
    int[] samples = new int[width * lines];
    plane.code(ResidualCoder.decoder(in, CONTEXTS), samples);
    return samples;
  }

  private void fit(int phase) {
    int squares = (lines / 2) * (width / 2);
    int count = Math.min(FITTED, squares);
    double[][] terms = new double[TAPS][count];
    double[] targets = new double[count];
    for (int i = 0; i < count; i++) {
      int square = Scatter.place(i, squares, count);
      int at = at(square / (width / 2) * 2 + phase / 2, square % (width / 2) * 2 + phase % 2);
      // Differences from the first tap keep the fit well conditioned.
      int west = padded[at - 1];
      targets[i] = padded[at] - west;
      for (int tap = 0; tap < TAPS; tap++) {
        terms[tap][i] = padded[at - taps[tap]] - (tap == 0 ? 0 : west);
      }
    }
    double[] fitted = LeastSquares.fit(terms, targets, count);
    int first = phase * TAPS;
    weights[first] = 1 << WEIGHT_BITS;
    for (int tap = 0; tap < TAPS; tap++) {
      int weight = (int) Math.round(fitted[tap] * (1 << WEIGHT_BITS));
      weights[first + tap] += weight;
      weights[first] -= tap == 0 ? 0 : weight;
    }
  }

  private void code(ResidualCoder coder, int[] samples) {
    int[] above = new int[width + 2];
    int[] errors = new int[width + 2];
    int[] w = weights;
    int[] p = padded;
    for (int line = 0; line < lines; line++) {
      int west = 0;
      int twoWest = 0;
      for (int column = 0, at = at(line, 0); column < width; column++, at++) {
        int k = ((line & 1) * 2 + (column & 1)) * TAPS;
        int up = at - stride;
        int far = up - stride;
        // Written out, and the latest sample last, so that little has to wait for it.
        int sum =
            w[k + 11] * p[far - 2]
                + w[k + 10] * p[far - 1]
                + w[k + 9] * p[far]
                + w[k + 8] * p[far + 1]
                + w[k + 7] * p[far + 2]
                + w[k + 6] * p[up - 2]
                + w[k + 5] * p[up - 1]
                + w[k + 4] * p[up]
                + w[k + 3] * p[up + 1]
                + w[k + 2] * p[up + 2]
                + w[k + 1] * p[at - 2]
                + (1 << (WEIGHT_BITS - 1))
                + w[k] * p[at - 1];
        int predicted = Math.max(-MIDDLE, Math.min(MIDDLE - 1, sum >> WEIGHT_BITS));
        // The line's own errors still hold those of two lines above.
        int nearby =
            2 * (west + above[column + 1])
                + twoWest
                + above[column]
                + above[column + 2]
                + errors[column + 1];
        int shade =
            Math.abs(predicted) <= NEAR_GREY
                ? predicted + NEAR_GREY
                : 2 * NEAR_GREY + (predicted < -96 ? 1 : 2);
        int residual =
            (int)
                coder.code(p[at] - predicted, shade * LEVELS + ResidualCoder.level(nearby, LEVELS));
        p[at] = (byte) (predicted + residual);
        samples[line * width + column] = p[at] + MIDDLE;
        twoWest = west;
        west = Math.abs(p[at] - predicted);
        errors[column + 1] = west;
      }
      int[] spare = above;
      above = errors;
      errors = spare;
    }
  }
}

package dev.crimp.internal.sensor;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.entropy.Log2;
import dev.crimp.internal.entropy.Scatter;
import dev.crimp.internal.relation.Quantiser;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One axis of a pinhole camera: a pixel's coordinate is {@code (pixel - centre) * depth / focal}.
 *
 * @param gain the focal length or its inverse, as the formula takes it
 * @param digits the significant digits of a text that the cloud has been through, or 0. Its depths
 *     were whole millimetres before that
 */
record Lens(Formula formula, double centre, double gain, int digits) {
  private static final int MOST_DIGITS = 8;
  private static final double[] TENS = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8};

  /** Nine pixels in ten must lie this near a straight line. */
  private static final double MOST_ERROR = 2;

  /** How drivers work it out. A formula's place here is its code in files. */
  enum Formula {
    DEPTH_THEN_TIMES,
    TIMES_THEN_DEPTH,
    DEPTH_THEN_OVER,
    OVER_THEN_DEPTH,
    /** From the depth in whole millimetres. */
    MILLIMETRES_THEN_TIMES,
    /** In doubles. */
    WIDE;

    double gain(double focal) {
      return switch (this) {
        case DEPTH_THEN_TIMES, TIMES_THEN_DEPTH -> 1 / (float) focal;
        case DEPTH_THEN_OVER, OVER_THEN_DEPTH -> (float) focal;
        case MILLIMETRES_THEN_TIMES -> (float) (0.001 / focal);
        case WIDE -> focal;
      };
    }
  }

  /** Some valid pixels of an image, and what each coordinate costs to correct. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Sample(int[] pixels, float[] depths, long[] words, Quantiser grid) {
    double bits(Lens lens) {
      double[] reals = new double[Math.min(256, pixels.length)];
      long[] taken = new long[reals.length];
      for (int i = 0; i < reals.length; i++) {
        int at = i * pixels.length / reals.length;
        reals[i] = lens.at(pixels[at], depths[at]);
        taken[i] = words[at];
      }
      long[] predicted = grid.nearest(reals, -0.0);
      long[] steps = grid.of(taken, taken.length);
      double bits = 0;
      for (int i = 0; i < steps.length; i++) {
        bits += Log2.of(1 + 2 * Math.abs((float) (steps[i] - predicted[i])));
      }
      return bits;
    }
  }

  double at(int pixel, float depth) {
    if (digits == 0) {
      return exact(pixel, depth);
    }
    double value = (float) exact(pixel, millimetres(depth) * 0.001f);
    double size = Math.abs(value);
    double scale = 1;
    for (int places = 0; places < 16 && size * scale < TENS[digits - 1]; places++) {
      scale *= 10;
    }
    double rounded = Math.floor(size * scale + 0.5) / scale;
    return value < 0 ? -rounded : rounded;
  }

  private static float millimetres(float depth) {
    return (float) Math.floor(depth * 1000.0 + 0.5);
  }

  private double exact(int pixel, float depth) {
    float offset = (float) pixel - (float) centre;
    return switch (formula) {
      case DEPTH_THEN_TIMES -> offset * depth * (float) gain;
      case TIMES_THEN_DEPTH -> offset * (float) gain * depth;
      case DEPTH_THEN_OVER -> offset * depth / (float) gain;
      case OVER_THEN_DEPTH -> offset / (float) gain * depth;
      case MILLIMETRES_THEN_TIMES -> offset * millimetres(depth) * (float) gain;
      case WIDE -> (pixel - centre) * depth / gain;
    };
  }

  /** Returns the straight line through a sample, or null if that is not a pinhole's. */
  static @Nullable Lens line(Sample sample) {
    int[] pixels = sample.pixels;
    int count = pixels.length;
    double[] ratios = new double[count];
    Arrays.setAll(
        ratios, i -> (double) Float.intBitsToFloat((int) sample.words[i]) / sample.depths[i]);
    // Medians find the line whatever a few pixels hold, and least squares then sharpen it.
    int pairs = Math.min(count / 2, 64);
    double[] slopes = new double[pairs];
    for (int i = 0; i < pairs; i++) {
      int a = Scatter.place(i, count / 2, pairs);
      int b = count / 2 + Scatter.place(i * 37 % pairs, count / 2, pairs);
      slopes[i] = (pixels[b] - pixels[a]) / (ratios[b] - ratios[a]);
    }
    double rough = median(slopes);
    double[] centres = new double[pairs];
    Arrays.setAll(centres, i -> pixels[i * count / pairs] - ratios[i * count / pairs] * rough);
    double middle = median(centres);
    int[] near =
        IntStream.range(0, count)
            .filter(i -> Math.abs(pixels[i] - ratios[i] * rough - middle) < MOST_ERROR)
            .toArray();
    if (near.length * 10 < count * 9) {
      return null;
    }
    double meanPixel = 0;
    double meanRatio = 0;
    for (int i : near) {
      meanPixel += (double) pixels[i] / near.length;
      meanRatio += ratios[i] / near.length;
    }
    double squares = 0;
    double products = 0;
    for (int i : near) {
      squares += (pixels[i] - meanPixel) * (pixels[i] - meanPixel);
      products += (pixels[i] - meanPixel) * (ratios[i] - meanRatio);
    }
    double focal = squares / products;
    return Double.isFinite(focal)
        ? new Lens(Formula.WIDE, meanPixel - meanRatio * focal, focal, 0)
        : null;
  }

  /** Sorts the values. */
  static double median(double[] values) {
    Arrays.sort(values);
    return values[values.length / 2];
  }

  /** Tries each formula with this line's constants, with round numbers and with floats nearby. */
  Lens sharpened(Sample sample) {
    Lens best = this;
    double least = sample.bits(this);
    for (int round = 0; round < 4; round++) {
      double middle = round % 2 == 0 ? Math.rint(centre * 2) / 2 : centre;
      double focal = round < 2 ? Math.rint(gain * 10) / 10 : gain;
      for (Formula other : Formula.values()) {
        for (int near = 0; near < (round == 0 ? 4 : 9) && least > 0; near++) {
          double start = other.gain(focal);
          Lens lens =
              round == 0
                  ? new Lens(other, middle, start, near == 0 ? 0 : MOST_DIGITS + 1 - near)
                  : new Lens(other, nudged(middle, near / 3), nudged(start, near % 3), 0);
          double bits = sample.bits(lens);
          if (bits < least) {
            best = lens;
            least = bits;
          }
        }
      }
      // What a round number leaves is the noise of rounding, which no other constants remove.
      least = round == 0 && least < 8 ? 0 : least;
    }
    return best;
  }

  private static double nudged(double value, int way) {
    return way == 0 ? value : way == 1 ? Math.nextUp((float) value) : Math.nextDown((float) value);
  }

  @SuppressWarnings("EnumOrdinal") // The golden files pin the order.
  void write(ByteWriter out) {
    out.u8(formula.ordinal());
    out.i64(Double.doubleToLongBits(centre));
    out.i64(Double.doubleToLongBits(gain));
    out.u8(digits);
  }

  static Lens read(ByteReader in) {
    return new Lens(
        Formula.values()[in.count("the formula of a pinhole", Formula.values().length - 1)],
        Double.longBitsToDouble(in.i64()),
        Double.longBitsToDouble(in.i64()),
        in.count("the digits of a pinhole", MOST_DIGITS));
  }
}

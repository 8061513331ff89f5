package dev.crimp.internal.lidar;

import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The beams of a spinning lidar, in the order in which they fire. A beam is a line in the frame
 * that turns with the head. A point on it is a count of range steps and a count of azimuth steps.
 *
 * @param turn the azimuth steps in a whole turn
 * @param step the length of a range step
 * @param spin 1 if the head turns from x to y, and else -1
 */
record Rig(int turn, double step, int spin, Recipe recipe, List<Beam> beams) {
  static final int MAX_BEAMS = 256;
  static final int MAX_TURN = 1 << 25;

  /**
   * One beam.
   *
   * @param cos of its elevation, as is {@code sin}
   * @param forward where it starts, as are {@code side} and {@code up}
   * @param phase its azimuth at count 0, in degrees
   */
  record Beam(double cos, double sin, double forward, double side, double up, double phase) {
    static final int PARAMETERS = 6;

    static Beam of(double[] p) {
      return new Beam(p[0], p[1], p[2], p[3], p[4], p[5]);
    }

    double[] parameters() {
      return new double[] {cos, sin, forward, side, up, phase};
    }

    Beam turned(double degrees) {
      return new Beam(cos, sin, forward, side, up, phase + degrees);
    }
  }

  int size() {
    return beams.size();
  }

  Rig with(Recipe otherRecipe, List<Beam> otherBeams) {
    return new Rig(turn, step, spin, otherRecipe, otherBeams);
  }

  /** Returns the azimuth of a beam's count 0, in turns from the x axis the way the head spins. */
  double zero(int beam) {
    return beams.get(beam).phase() / 360
        + (double) recipe.origin() / turn
        + recipe.quadrant() / 4.0;
  }

  /** Returns the beams from the highest to the lowest. */
  int[] byElevation() {
    return IntStream.range(0, size())
        .boxed()
        .sorted(Comparator.comparingDouble(beam -> -beams.get(beam).sin()))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  void write(ByteWriter out) {
    out.varint(size());
    out.varint(turn);
    out.i64(Double.doubleToLongBits(step));
    out.u8(spin < 0 ? 1 : 0);
    recipe.write(out);
    long[] words = new long[size()];
    for (int parameter = 0; parameter < Beam.PARAMETERS; parameter++) {
      for (int beam = 0; beam < words.length; beam++) {
        words[beam] = Double.doubleToLongBits(beams.get(beam).parameters()[parameter]);
      }
      Sequence.write(words, words.length, Domain.F64, Mode.SMALL, out);
    }
  }

  static Rig read(ByteReader in) {
    int size = in.count("the count of beams", MAX_BEAMS);
    int turn = in.count("the count of azimuth steps", MAX_TURN);
    if (size == 0 || turn == 0) {
      throw in.damaged("a lidar without beams or azimuth steps");
    }
    double step = finite(in.i64(), in);
    int spin = 1 - 2 * in.count("the direction of spin", 1);
    Recipe recipe = Recipe.read(in, turn);
    double[][] parameters = new double[size][Beam.PARAMETERS];
    for (int parameter = 0; parameter < Beam.PARAMETERS; parameter++) {
      long[] words = Sequence.parse(in, size).toArray();
      for (int beam = 0; beam < size; beam++) {
        parameters[beam][parameter] = finite(words[beam], in);
      }
    }
    return new Rig(turn, step, spin, recipe, Arrays.stream(parameters).map(Beam::of).toList());
  }

  static double finite(long word, ByteReader in) {
    double value = Double.longBitsToDouble(word);
    if (!Double.isFinite(value)) {
      throw in.damaged("a parameter of a lidar's model is " + value);
    }
    return value;
  }
}

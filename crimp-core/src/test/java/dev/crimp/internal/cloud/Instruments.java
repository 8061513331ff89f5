package dev.crimp.internal.cloud;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.cloud.Scenes.Scene;
import dev.crimp.internal.table.Field;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded clouds from a made-up airborne scanner and made-up depth cameras. */
final class Instruments {
  /** How a driver turns a pixel's offset from the centre and a depth into x or y. */
  interface Driver {
    float at(float offset, int millimetres, float focal);
  }

  /** Gives the colour of each pixel. */
  interface Picture {
    int at(int column, int line);
  }

  static final List<Driver> DRIVERS =
      List.of(
          (offset, depth, focal) -> offset * (depth * 0.001f) * (1 / focal),
          (offset, depth, focal) -> offset * (1 / focal) * (depth * 0.001f),
          (offset, depth, focal) -> offset * (depth * 0.001f) / focal,
          (offset, depth, focal) -> offset / focal * (depth * 0.001f),
          (offset, depth, focal) -> offset * depth * (float) (0.001 / focal),
          (offset, depth, focal) -> (float) ((double) offset * (depth * 0.001f) / focal),
          (offset, depth, focal) ->
              new BigDecimal(offset * (depth * 0.001f) * (1 / focal))
                  .round(new MathContext(7))
                  .floatValue());

  private Instruments() {}

  /**
   * A zigzag scan from 900 m, in centimetres. A fifth of the pulses hit a tree before the ground;
   * without times, all end in one.
   */
  static Scene survey(int pulses, boolean timed, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<double[]> points = new ArrayList<>();
    for (int pulse = 0; pulse < pulses; pulse += timed && random.nextInt(9) == 0 ? 2 : 1) {
      double slope = (Math.abs(pulse % 400 - 200) - 100) * 0.002;
      int returns = timed && random.nextInt(5) == 0 ? 2 + random.nextInt(2) : 1;
      for (int number = 1; number <= returns; number++) {
        double z =
            (timed ? returns - number : 1) * random.nextDouble(600, 1200)
                + random.nextGaussian() * 2;
        double x = 6e7 + pulse * 0.8 + 0.6 * slope * (90_000 - z);
        double y = -8e6 + pulse * 0.6 - 0.8 * slope * (90_000 - z);
        points.add(
            new double[] {
              Math.rint(x),
              Math.rint(y),
              Math.rint(z),
              number + 8 * returns,
              timed ? 245_383 + pulse * 1e-5 : 0
            });
      }
    }
    return Scenes.scene(
        points,
        Map.of(),
        ValueType.I32,
        new Field("returns", ColumnType.of(ValueType.U8)),
        new Field("gps_time", ColumnType.of(ValueType.F64)));
  }

  /** A slanted wall with a box and a hole, in one or more frames of 64 by 48. */
  static Scene camera(
      Driver driver, float focal, float centre, float blank, int frames, Picture picture) {
    List<double[]> points = new ArrayList<>();
    for (int row = 0; row < frames * 64 * 48; row++) {
      int column = row % 64;
      int line = row / 64 % 48;
      int depth =
          (column > 40 && line > 20 ? 900 : 2000) + 3 * (column / 2 + line / 3 + row / 3072);
      boolean seen = column < 20 || column > 25;
      points.add(
          new double[] {
            seen ? driver.at(column - centre, depth, focal) : blank,
            seen ? driver.at(line - centre * 0.75f, depth, focal) : blank,
            seen ? depth * 0.001f : blank,
            0xFF00_0000L + picture.at(column, row / 64)
          });
    }
    Scene scene =
        Scenes.scene(
            points,
            frames == 1 ? Map.of("width", "64", "height", "48") : Map.of(),
            ValueType.F32,
            new Field("rgba", ColumnType.of(ValueType.U32)));
    return new Scene(
        scene.schema(), scene.batch().withFrames(Collections.nCopies(frames, 64 * 48)));
  }

  static Scene camera(Picture picture) {
    return camera(DRIVERS.get(0), 52.5f, 32, Float.NaN, 1, picture);
  }

  static Scene withoutNaN(Scene scene) {
    Thinning thinning = new Thinning(scene.schema(), new Thinning.Rules(true, false));
    return new Scene(thinning.schema(), thinning.apply(scene.batch()));
  }

  /** Returns 4 bits of noise that depend on the arguments alone. */
  static int noise(int column, int line, int plane) {
    return new SplittableRandom((column * 1000L + line) * 4 + plane).nextInt(16);
  }

  /** Each channel is the mean of the nearest pixels that measured it. */
  static Picture bayer(int redColumn, int redLine) {
    return (column, line) -> {
      int colour = 0;
      for (int channel = 0; channel < 3; channel++) {
        boolean own = ((column ^ redColumn) & 1) + ((line ^ redLine) & 1) == channel;
        int sum = 0;
        int count = 0;
        for (int i = own ? 4 : 0; i < (own ? 5 : 9); i++) {
          int x = column + i % 3 - 1;
          int y = line + i / 3 - 1;
          if (((x ^ redColumn) & 1) + ((y ^ redLine) & 1) == channel) {
            sum += 40 + 50 * channel + x + noise(x, y, 0);
            count++;
          }
        }
        colour = colour << 8 | sum / count;
      }
      return colour;
    };
  }

  /** Limited-range BT.601, from black on the left to beyond white on the right. */
  static int yuv(int column, int line) {
    int y = 298 * (column * 15 / 4 + noise(column, line, 0) - 16) + 128;
    int u = noise(column / 2, line, 1) / 4 - 9;
    int v = noise(column / 2, line, 2) / 4 + 5;
    return IntStream.of(y + 409 * v, y - 100 * u - 208 * v, y + 516 * u)
        .map(value -> Math.max(0, Math.min(255, value >> 8)))
        .reduce(0, (colour, channel) -> colour << 8 | channel);
  }

  /** Points in no order, with a field that is smooth in space. */
  static Scene painted(int count) {
    SplittableRandom random = new SplittableRandom(8);
    List<double[]> points = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double x = random.nextDouble(10);
      double y = random.nextDouble(10);
      points.add(new double[] {x, y, x / 3, 1000 + 900 * StrictMath.sin(x) * StrictMath.sin(y)});
    }
    return Scenes.scene(
        points, Map.of(), ValueType.F32, new Field("intensity", ColumnType.of(ValueType.U16)));
  }
}

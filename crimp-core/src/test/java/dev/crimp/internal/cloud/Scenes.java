package dev.crimp.internal.cloud;

import dev.crimp.ColumnType;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Facts;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Sources;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Seeded clouds as a lidar, a depth camera and a mapper deliver them. */
final class Scenes {
  record Scene(Schema schema, Batch batch) {
    long[] words(int column) {
      return batch.columns().get(column).values();
    }
  }

  enum Gaps {
    NAN,
    ZERO,
    LEFT_OUT
  }

  private Scenes() {}

  /** Sixteen beams that fire in turn, in a room with wavy walls. One return in twelve is missed. */
  static Scene lidar(int firings, Gaps gaps) {
    SplittableRandom random = new SplittableRandom(1);
    List<double[]> points = new ArrayList<>();
    for (int firing = 0; firing < firings; firing++) {
      for (int ring = 0; ring < 16; ring++) {
        double azimuth = firing * 0.007;
        double elevation = (ring - 8) * 0.03;
        double range = 12 + ring % 5 + 3 * StrictMath.sin(3 * azimuth) + random.nextGaussian() / 30;
        double flat = range * StrictMath.cos(elevation);
        double[] point = {
          flat * StrictMath.cos(azimuth),
          flat * StrictMath.sin(azimuth),
          range * StrictMath.sin(elevation),
          ring,
          Math.round(range * 1000)
        };
        if (random.nextInt(12) == 0) {
          Arrays.fill(point, 0, 3, gaps == Gaps.NAN ? Double.NaN : 0);
          point[4] = 0;
        }
        if (point[4] != 0 || gaps != Gaps.LEFT_OUT) {
          points.add(point);
        }
      }
    }
    return scene(
        points,
        Map.of(),
        ValueType.F32,
        new Field("ring", ColumnType.of(ValueType.U16)),
        new Field("range", ColumnType.of(ValueType.U32)));
  }

  /** A pinhole camera with a colour in each pixel. */
  static Scene camera(int width, int height) {
    SplittableRandom random = new SplittableRandom(2);
    List<double[]> points = new ArrayList<>();
    for (int v = 0; v < height; v++) {
      for (int u = 0; u < width; u++) {
        double z =
            u > 20 && u < 26 ? Double.NaN : (2000 + 4 * u + 7 * v + random.nextInt(40)) / 1000.0;
        int shade = u + v + random.nextInt(16);
        points.add(
            new double[] {
              (u - 39.5) * z / 70,
              (v - 29.5) * z / 70,
              z,
              0xFF000000L + shade * 0x010101L + random.nextInt(2)
            });
      }
    }
    return scene(
        points,
        Map.of("width", "" + width, "height", "" + height),
        ValueType.F32,
        new Field("rgba", ColumnType.of(ValueType.U32)));
  }

  /** Ground points in no order, far from the origin, some of them twice. */
  static Scene map(int count) {
    SplittableRandom random = new SplittableRandom(3);
    List<double[]> points = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double x = random.nextDouble(20);
      double y = random.nextDouble(20);
      points.add(
          i % 50 == 49
              ? points.get(i / 2)
              : new double[] {207628.825 + x, 7691239.553 + y, StrictMath.sin(x / 9) + y / 50});
    }
    return scene(points, Map.of(), ValueType.F64);
  }

  static Scene rounded(Scene scene) {
    Resolutions millimetre = Resolutions.parse(List.of("0.001"));
    return new Scene(
        millimetre.apply(scene.schema()), millimetre.apply(scene.schema(), scene.batch()));
  }

  /** Returns a scene whose order is left to the writer. */
  static Scene permitted(Scene scene) {
    return new Scene(
        Reordering.permitted(Sources.of(scene.schema(), List.of())).schema(), scene.batch());
  }

  static Scene sorted(Scene scene) {
    Schema open = permitted(scene).schema();
    return new Scene(Reordering.stored(open), Reordering.candidates(open, scene.batch()).get(1));
  }

  static byte[] write(Scene scene, Mode mode) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ContainerWriter writer = new ContainerWriter(scene.schema(), mode, out);
    writer.write(writer.prepare(scene.batch()));
    writer.finish();
    return out.toByteArray();
  }

  static Scene scene(
      List<double[]> points, Map<String, String> properties, ValueType axisType, Field... others) {
    List<Field> fields = new ArrayList<>();
    for (String axis : List.of("x", "y", "z")) {
      fields.add(new Field(axis, ColumnType.of(axisType)));
    }
    fields.addAll(List.of(others));
    List<Column> columns = new ArrayList<>();
    for (Field field : fields) {
      int index = columns.size();
      long[] words =
          points.stream()
              .mapToLong(point -> word(field.type().valueType(), point[index]))
              .toArray();
      columns.add(Column.of(field.type(), words.length, words, null));
    }
    return new Scene(
        new Schema(DataKind.POINTS, fields, Origin.NONE, new Facts(properties)),
        new Batch(points.size(), columns));
  }

  private static long word(ValueType type, double value) {
    return switch (type) {
      case F32 -> Float.floatToRawIntBits((float) value);
      case F64 -> Double.doubleToRawLongBits(value);
      default -> (long) value;
    };
  }
}

package dev.crimp.internal.lidar;

import static java.lang.StrictMath.PI;
import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.sin;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Facts;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Grid;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A made-up sensor in a room with wavy walls, and the drivers that might deliver its points. */
final class Lidar {
  /** Each is written as such a driver would be, with no code of the model's. */
  enum Driver {
    /** Tables of floats, and the formulas for a sum of angles. */
    TABLES(0.002),
    /** The sine of a sum of floats. */
    SUM(0.004),
    /** Doubles, with beams that start on a circle about the axis. */
    BEAM_ORIGIN(0.001),
    /** Whole hundredths of a degree, and a lens beside the axis. */
    LENS(0.005),
    /** Beams that pass beside the axis, rounded to millimetres. */
    MILLIMETRES(0.002);

    final double step;

    Driver(double step) {
      this.step = step;
    }
  }

  enum Order {
    FIRINGS,
    RINGS
  }

  enum Gaps {
    LEFT_OUT,
    NAN,
    ZERO
  }

  /** What is done to the driver's points. */
  enum After {
    NOTHING,
    MOUNTED,
    ON_ITS_SIDE,
    MOVED_BY_TIME,
    MOVED_BY_AZIMUTH
  }

  static final int INTENSITY = 3;

  Driver driver = Driver.TABLES;
  Order order = Order.FIRINGS;
  Gaps gaps = Gaps.LEFT_OUT;
  After after = After.NOTHING;
  int beams = 16;
  int firings = 512;
  int returns = 1;
  double dropped = 0.05;

  /** The share of points that are thrown off their beam, and by how much every point is. */
  double strays;

  double blur;
  boolean wide;

  /** The name of the field of rings, or none. */
  String ringName = "";

  boolean timed;
  long seed = 1;

  Lidar with(Consumer<Lidar> change) {
    change.accept(this);
    return this;
  }

  Schema schema() {
    List<Field> fields = new ArrayList<>();
    for (String axis : List.of("x", "y", "z")) {
      fields.add(new Field(axis, ColumnType.of(wide ? ValueType.F64 : ValueType.F32)));
    }
    fields.add(new Field("intensity", ColumnType.of(ValueType.F32)));
    fields.add(new Field("range", ColumnType.of(ValueType.U32)));
    if (timed) {
      fields.add(new Field("stamp", ColumnType.of(ValueType.F64)));
    }
    if (!ringName.isEmpty()) {
      fields.add(new Field(ringName, ColumnType.of(ValueType.U16)));
    }
    boolean organised = order == Order.RINGS && gaps != Gaps.LEFT_OUT;
    Facts facts = organised ? new Grid((long) firings * returns, beams).facts() : Facts.NONE;
    return new Schema(DataKind.POINTS, fields, Origin.NONE, facts);
  }

  /** Returns so many sweeps end to end. */
  Batch sweeps(int count) {
    return join(IntStream.range(0, count).mapToObj(this::rows).toList());
  }

  Batch join(List<List<long[]>> sweeps) {
    List<long[]> rows = sweeps.stream().flatMap(List::stream).toList();
    List<Column> columns = new ArrayList<>();
    for (Field field : schema().fields()) {
      int index = columns.size();
      columns.add(
          Column.of(
              field.type(),
              rows.size(),
              rows.stream().mapToLong(row -> row[index]).toArray(),
              null));
    }
    return new Batch(rows.size(), columns).withFrames(sweeps.stream().map(List::size).toList());
  }

  List<long[]> rows(int sweep) {
    SplittableRandom random = new SplittableRandom(seed * 1000 + sweep);
    List<long[]> rows = new ArrayList<>();
    int shots = firings * returns;
    for (int i = 0; i < beams * shots; i++) {
      int beam = order == Order.RINGS ? i / shots : i % beams;
      int shot = order == Order.RINGS ? i % shots : i / beams;
      int firing = shot / returns;
      // The walls are rough, and the same in every sweep.
      SplittableRandom wall = new SplittableRandom(beam * 100_003L + shot);
      double metres =
          14 + 9 * sin(firing * 6 * PI / firings) + beam * 0.05 + wall.nextDouble() * 0.1;
      int count = (int) (metres / driver.step) + random.nextInt(3);
      int intensity = 40 + wall.nextInt(40) + random.nextInt(2);
      double time = (double) (firing - firing % 6) / firings;
      double[] point = moved(point(beam, firing, count), time);
      boolean stray = random.nextDouble() < strays;
      for (int axis = 0; axis < 3; axis++) {
        point[axis] += (stray ? 1 : blur) * random.nextGaussian();
      }
      boolean missed = random.nextDouble() < dropped;
      if (missed) {
        Arrays.fill(point, gaps == Gaps.NAN ? Double.NaN : 0);
      }
      if (!missed || gaps != Gaps.LEFT_OUT) {
        LongStream.Builder row = LongStream.builder();
        for (double value : point) {
          row.add(
              wide ? Double.doubleToLongBits((float) value) : Float.floatToIntBits((float) value));
        }
        row.add(Float.floatToIntBits(intensity))
            .add(missed ? 0 : Math.round(count * driver.step * 1000));
        if (timed) {
          row.add(Double.doubleToLongBits(1.7e9 + (sweep + time) / 10));
        }
        rows.add(row.add(beam).build().toArray());
      }
    }
    return rows;
  }

  private double[] point(int beam, int firing, int count) {
    double elevation = Math.toRadians(Math.round(-16_000 + 27_431.0 * beam / beams) / 1000.0);
    double offsetDegrees = new double[] {-3.125, -1.042, 1.042, 3.125}[beam % 4];
    double offset = Math.toRadians(offsetDegrees);
    int hundredths = firing * 36_000 / firings;
    return switch (driver) {
      case TABLES -> {
        float angle = (float) Math.toRadians(0.01f * hundredths);
        float c =
            (float) cos(angle) * (float) cos(offset) + (float) sin(angle) * (float) sin(offset);
        float s =
            (float) sin(angle) * (float) cos(offset) - (float) cos(angle) * (float) sin(offset);
        float range = count * 0.002f;
        float flat = range * (float) cos(elevation);
        yield new double[] {flat * c, -(flat * s), range * (float) sin(elevation)};
      }
      case SUM -> {
        float angle = (float) Math.toRadians(hundredths / 100.0) + (float) offset;
        float range = count * 0.004f;
        float flat = range * (float) cos(elevation);
        yield new double[] {
          flat * (float) sin(angle), flat * (float) cos(angle), range * (float) sin(elevation)
        };
      }
      case BEAM_ORIGIN -> {
        double encoder = 2 * PI * (1 - (double) firing / firings);
        double beyond = count * 0.001 - 0.015806;
        yield new double[] {
          -(beyond * cos(encoder - offset) * cos(elevation) + 0.015806 * cos(encoder)),
          -(beyond * sin(encoder - offset) * cos(elevation) + 0.015806 * sin(encoder)),
          beyond * sin(elevation) + 0.03618
        };
      }
      case LENS -> {
        double encoder = Math.toRadians(hundredths / 100.0);
        double angle = Math.toRadians((hundredths + (int) (offsetDegrees * 100)) / 100.0);
        float range = count * 0.005f;
        float flat = range * (float) cos(elevation);
        yield new double[] {
          flat * (float) cos(angle) + 0.03825f * (float) cos(encoder),
          -flat * (float) sin(angle) - 0.03825f * (float) sin(encoder),
          range * (float) sin(elevation)
        };
      }
      case MILLIMETRES -> {
        int steps = firing * 4000 / firings;
        double angle = Math.toRadians(0.09 * steps + 0.013 * (beam % 5) + 0.2);
        double flat = (count * 0.002 + 0.00031 * beam) * cos(elevation);
        double side = beam % 2 == 0 ? 0.026 : -0.026;
        double[] point = {
          flat * cos(angle) - side * sin(angle),
          flat * sin(angle) + side * cos(angle),
          flat * StrictMath.tan(elevation) + 0.2
        };
        yield Arrays.stream(point)
            .map(value -> (float) (Math.round(value * 1000) / 1000.0))
            .toArray();
      }
    };
  }

  private double[] moved(double[] p, double time) {
    return switch (after) {
      case NOTHING -> p;
      case MOUNTED ->
          transformed(p, new double[] {0.02, -0.05, 1.3}, new double[] {1.2, -0.3, 1.8}, 1);
      case ON_ITS_SIDE ->
          transformed(p, new double[] {0.3, 1.1, 0.2}, new double[] {0.2, 0.1, 0.5}, 1);
      case MOVED_BY_TIME, MOVED_BY_AZIMUTH ->
          transformed(
              p,
              new double[] {0.001, -0.002, 0.012},
              new double[] {0.9, 0.02, -0.01},
              after == After.MOVED_BY_TIME ? time : StrictMath.atan2(p[1], p[0]) / (2 * PI));
    };
  }

  private static double[] transformed(double[] p, double[] spin, double[] shift, double share) {
    double size = Math.sqrt(spin[0] * spin[0] + spin[1] * spin[1] + spin[2] * spin[2]);
    double dot = (spin[0] * p[0] + spin[1] * p[1] + spin[2] * p[2]) / size;
    double[] moved = new double[3];
    for (int i = 0; i < 3; i++) {
      double cross =
          (spin[(i + 1) % 3] * p[(i + 2) % 3] - spin[(i + 2) % 3] * p[(i + 1) % 3]) / size;
      moved[i] =
          p[i] * cos(size * share)
              + cross * sin(size * share)
              + spin[i] / size * dot * (1 - cos(size * share))
              + share * shift[i];
    }
    return moved;
  }
}

package dev.crimp.internal.lidar;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.cloud.CloudDecoder;
import dev.crimp.internal.cloud.CloudEncoder;
import dev.crimp.internal.cloud.Resolutions;
import dev.crimp.internal.column.Codec;
import dev.crimp.internal.column.Coded;
import dev.crimp.internal.column.ColumnDecoder;
import dev.crimp.internal.column.ColumnEncoder;
import dev.crimp.internal.container.ChunkDecoder;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.lidar.Lidar.After;
import dev.crimp.internal.lidar.Lidar.Driver;
import dev.crimp.internal.lidar.Lidar.Gaps;
import dev.crimp.internal.lidar.Lidar.Order;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Schema;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SpinningLidarTest {
  private static final Resolutions MILLIMETRE = new Resolutions(0.001, Map.of());

  /** What a chunk's columns cost, once they have come back exactly. */
  private record Stored(ContainerFile file) {
    double bits(int column) throws IOException {
      return 8.0 * file.describe(column).bytes() / (double) file.rows();
    }

    double coordinateBits() throws IOException {
      return bits(0) + bits(1) + bits(2);
    }

    String codec(int column) throws IOException {
      return file.describe(column).codec();
    }
  }

  private static Stored store(Schema schema, Batch batch) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ContainerWriter writer = new ContainerWriter(schema, Mode.SMALL, out);
    writer.write(writer.prepare(batch));
    writer.finish();
    ContainerFile file = ContainerFile.of(out.toByteArray());
    // From the last column to the first, so that each has to find what it needs.
    ChunkDecoder decoder = file.loaded(file.chunks().get(0));
    for (int column = batch.columns().size() - 1; column >= 0; column--) {
      long[] back = decoder.rows(column, 0, batch.rows()).values();
      assertThat(
              Arrays.mismatch(
                  back, 0, batch.rows(), batch.columns().get(column).values(), 0, batch.rows()))
          .as("the first wrong row of column " + column)
          .isEqualTo(-1);
    }
    return new Stored(file);
  }

  private static Stored exact(Lidar lidar) throws IOException {
    return store(lidar.schema(), lidar.sweeps(1));
  }

  private static Stored rounded(Lidar lidar) throws IOException {
    return store(
        MILLIMETRE.apply(lidar.schema()), MILLIMETRE.apply(lidar.schema(), lidar.sweeps(1)));
  }

  @ParameterizedTest
  @EnumSource
  void everyBitCostsLittleMoreThanMillimetresInAnyOrder(Driver driver) throws IOException {
    for (Order order : Order.values()) {
      for (Gaps gaps : Gaps.values()) {
        Lidar lidar = new Lidar();
        lidar.driver = driver;
        lidar.order = order;
        lidar.gaps = gaps;
        lidar.firings = driver == Driver.BEAM_ORIGIN ? 512 : 900;
        lidar.ringName = driver == Driver.MILLIMETRES && order == Order.FIRINGS ? "ring" : "";
        Stored exact = exact(lidar);
        Stored rounded = rounded(lidar);
        String what = order + " with gaps " + gaps;
        assertThat(exact.codec(0)).as(what).contains(" beams, range step " + driver.step);
        assertThat(rounded.codec(0)).as(what).startsWith("spinning lidar");
        // Rings with gaps do not show which points were fired together, as float angles need.
        double most = order == Order.FIRINGS ? 1.3 : gaps == Gaps.LEFT_OUT ? 8 : 3.5;
        assertThat(exact.coordinateBits() - rounded.coordinateBits())
            .as(what)
            .isBetween(-0.5, most);
        assertThat(exact.bits(4)).as("the range field, " + what).isLessThan(0.2);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MOUNTED", "ON_ITS_SIDE", "MOVED_BY_TIME"})
  void transformsAndMotionAreUndone(After after) throws IOException {
    for (Order order : Order.values()) {
      Lidar lidar = new Lidar();
      lidar.firings = 1800;
      lidar.order = order;
      lidar.ringName = "laser_number";
      lidar.timed = true;
      double still = rounded(lidar).coordinateBits();
      lidar.after = after;
      assertThat(exact(lidar).codec(0))
          .as(order.name())
          .contains(after == After.MOVED_BY_TIME ? "motion" : "transform");
      assertThat(rounded(lidar).coordinateBits()).as(order.name()).isLessThan(still + 0.6);
    }
  }

  @Test
  void millimetresUnderMotionComeBackForLittleMore() throws IOException {
    Lidar lidar = new Lidar();
    lidar.driver = Driver.MILLIMETRES;
    lidar.order = Order.RINGS;
    lidar.beams = 32;
    lidar.firings = 2000;
    double still = exact(lidar).coordinateBits();
    lidar.after = After.MOVED_BY_AZIMUTH;
    Stored moved = exact(lidar);
    assertThat(moved.codec(0)).contains("motion");
    assertThat(moved.coordinateBits()).isLessThan(still + 0.6);
  }

  @Test
  void aPointOfTheNextRingAmidAMovingSweepComesBack() throws IOException {
    SplittableRandom random = new SplittableRandom(2);
    List<long[]> rows = new ArrayList<>();
    for (int row = 0; row < 10 * 1024; row++) {
      // One point cuts its ring's run in two, and a row's place in its run is the only clock.
      double elevation = 0.03 * (row / 1024 + (row == 6000 ? 1 : 0)) - 0.2;
      double time = (row % 1024 + 0.5) / 1024;
      double azimuth = 2 * Math.PI * time;
      double range =
          0.002 * ((int) (7000 + 4000 * StrictMath.sin(3 * azimuth)) + random.nextInt(50));
      double flat = range * StrictMath.cos(elevation);
      rows.add(
          new long[] {
            Float.floatToIntBits((float) (flat * StrictMath.cos(azimuth) + 0.3 * time)),
            Float.floatToIntBits((float) (flat * StrictMath.sin(azimuth))),
            Float.floatToIntBits((float) (range * StrictMath.sin(elevation) + 0.05 * time)),
            0,
            0
          });
    }
    Lidar lidar = new Lidar();
    assertThat(store(lidar.schema(), lidar.join(List.of(rows))).codec(0)).contains("motion");
  }

  @Test
  void aGridThatIsNotStatedIsFound() throws IOException {
    Lidar lidar = new Lidar();
    lidar.order = Order.RINGS;
    lidar.after = After.MOUNTED;
    lidar.firings = 900;
    Schema unorganised = lidar.schema();
    lidar.gaps = Gaps.ZERO;
    assertThat(store(unorganised, lidar.sweeps(1)).codec(0)).startsWith("spinning lidar(16 beams");
  }

  @Test
  void secondReturnsAndWideFloatsKeepTheModel() throws IOException {
    assertThat(exact(new Lidar().with(lidar -> lidar.returns = 2)).coordinateBits()).isLessThan(10);
    assertThat(exact(new Lidar().with(lidar -> lidar.wide = true)).coordinateBits()).isLessThan(10);
  }

  @Test
  void aFieldOfAnyNameGivesRingsToTheOrdinaryPredictors() throws IOException {
    Lidar lidar = new Lidar();
    lidar.blur = 0.003;
    lidar.dropped = 0.2;
    lidar.ringName = "laser_number";
    assertThat(exact(lidar).codec(0)).startsWith("rings > ");
  }

  @Test
  void laterFramesOfAStandingSensorCostLess() throws IOException {
    Lidar lidar = new Lidar();
    Stored one = exact(lidar);
    Stored six = store(lidar.schema(), lidar.sweeps(6));
    assertThat(six.codec(0)).contains("6 frames");
    assertThat(six.coordinateBits()).isLessThan(0.7 * one.coordinateBits());
    assertThat(six.bits(Lidar.INTENSITY)).isLessThan(0.7 * one.bits(Lidar.INTENSITY));
  }

  @Test
  void framesOfOtherSensorsOrOfNoneComeBack() throws IOException {
    Lidar lidar = new Lidar();
    List<long[]> other =
        new Lidar().with(l -> l.driver = Driver.SUM).with(l -> l.beams = 9).rows(0);
    List<long[]> noise = new Lidar().with(l -> l.strays = 1).rows(0);
    List<long[]> few = lidar.rows(3).subList(0, 20);
    Batch batch =
        lidar.join(
            List.of(
                lidar.rows(0), List.of(), other, few, noise, lidar.rows(1), lidar.rows(2), few));
    store(lidar.schema(), batch);
    store(lidar.schema(), batch.withFrames(List.of(5000, -7, 3000, Integer.MAX_VALUE, 1)));
    store(lidar.schema(), batch.withFrames(List.of()));
  }

  @Test
  void anySensorComesBackWhateverTheFit() throws IOException {
    SplittableRandom random = new SplittableRandom(18);
    int modelled = 0;
    int trials = Integer.getInteger("crimp.trials", 60);
    for (int trial = 0; trial < trials; trial++) {
      Lidar lidar = anyLidar(random);
      Batch batch = lidar.sweeps(1 + random.nextInt(2));
      for (int i = random.nextInt(3) * 20; i > 0; i--) {
        long[] odd = {
          0,
          Integer.MIN_VALUE,
          1,
          0x7F80_0000,
          0x7FC0_1234,
          0x7F7F_FFFF,
          0x5000_0000,
          random.nextInt()
        };
        batch.columns().get(random.nextInt(4)).values()[random.nextInt(batch.rows())] =
            odd[random.nextInt(odd.length)];
      }
      Resolutions steps =
          new Resolutions(new double[] {0, 0, 0.001, 0.003, 1e-7}[random.nextInt(5)], Map.of());
      Stored stored = store(steps.apply(lidar.schema()), steps.apply(lidar.schema(), batch));
      modelled += stored.codec(0).startsWith("spinning") ? 1 : 0;
    }
    assertThat(modelled).isBetween(trials / 4, trials - 1);
  }

  private static <T> T any(T[] choices, SplittableRandom random) {
    return choices[random.nextInt(choices.length)];
  }

  private static Lidar anyLidar(SplittableRandom random) {
    Lidar lidar = new Lidar();
    lidar.seed = random.nextInt();
    lidar.driver = any(Driver.values(), random);
    lidar.order = any(Order.values(), random);
    lidar.gaps = any(Gaps.values(), random);
    lidar.after = random.nextBoolean() ? After.NOTHING : any(After.values(), random);
    lidar.beams = new int[] {2, 5, 8, 16, 20}[random.nextInt(5)];
    lidar.firings = 300 + random.nextInt(500);
    lidar.returns = 1 + random.nextInt(4) / 3;
    lidar.dropped = new double[] {0, 0.05, 0.3, 0.7}[random.nextInt(4)];
    lidar.strays = new double[] {0, 0, 0.01, 0.15}[random.nextInt(4)];
    lidar.blur = new double[] {0, 0, 0, 1e-5, 3e-4}[random.nextInt(5)];
    lidar.wide = random.nextInt(5) == 0;
    lidar.timed = random.nextBoolean();
    lidar.ringName = random.nextInt(3) == 0 ? "" : "beam";
    return lidar;
  }

  /** The container's checksums stop such bytes first; this is the guard behind them. */
  @Test
  void alteredBytesGiveValuesOrOurException() {
    SplittableRandom random = new SplittableRandom(5);
    int refused = 0;
    for (Order order : Order.values()) {
      Lidar lidar = new Lidar();
      lidar.beams = 4;
      lidar.firings = 450;
      lidar.order = order;
      lidar.gaps = order == Order.RINGS ? Gaps.NAN : Gaps.LEFT_OUT;
      lidar.ringName = "ring";
      Batch batch = lidar.sweeps(2);
      Coded[] joint =
          Coded.each(Codec.CLOUD, CloudEncoder.encode(lidar.schema(), batch, Mode.SMALL));
      List<byte[]> parts = new ArrayList<>();
      for (int column = 0; column < joint.length; column++) {
        ByteWriter part = new ByteWriter();
        ColumnEncoder.write(batch.columns().get(column), joint[column], Mode.FAST, part);
        parts.add(part.toArray());
      }
      assertThat(decode(parts, batch.rows())).startsWith("spinning lidar");
      for (int i = 0; i < 25 * Integer.getInteger("crimp.trials", 60); i++) {
        byte[] part = parts.get(i % 3 == 0 ? random.nextInt(parts.size()) : 0);
        int at = random.nextInt(Math.min(part.length, i % 2 == 0 ? 260 : part.length));
        byte before = part[at];
        part[at] = (byte) random.nextInt(i % 5 == 0 ? 8 : 256);
        refused += decode(parts, batch.rows()).isEmpty() ? 1 : 0;
        part[at] = before;
      }
    }
    assertThat(refused).isGreaterThan(1000);
  }

  /** Returns the codec of x, or nothing if the bytes are refused. */
  private static String decode(List<byte[]> parts, int rows) {
    ColumnDecoder[] columns = new ColumnDecoder[parts.size()];
    CloudDecoder cloud = new CloudDecoder(rows, columns.length, column -> columns[column]);
    try {
      Arrays.setAll(
          columns,
          column ->
              new ColumnDecoder(new ByteReader(parts.get(column)), rows, column, codec -> cloud));
      for (ColumnDecoder column : columns) {
        Column read = column.read(0, rows);
        assertThat(read.rows()).isEqualTo(rows);
      }
      return columns[0].describe();
    } catch (CrimpException e) {
      return "";
    }
  }

  @Test
  void ourTrigonometryAgreesWithThePlatforms() {
    for (double angle = -13; angle < 13; angle += 0.0037) {
      double sin = StrictMath.sin(angle);
      double cos = StrictMath.cos(angle);
      assertThat(Math.abs(Trigonometry.sin(angle) - sin)).isLessThan(1e-13);
      assertThat(Math.abs(Trigonometry.cos(angle) - cos)).isLessThan(1e-13);
      assertThat(Math.abs(Trigonometry.atan2(7 * sin, 7 * cos) - StrictMath.atan2(sin, cos)))
          .isLessThan(1e-13);
    }
  }
}

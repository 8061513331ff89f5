package dev.crimp.internal.cloud;

import static dev.crimp.internal.cloud.Scenes.rounded;
import static dev.crimp.internal.cloud.Scenes.sorted;
import static dev.crimp.internal.cloud.Scenes.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.cloud.Scenes.Gaps;
import dev.crimp.internal.cloud.Scenes.Scene;
import dev.crimp.internal.column.Codec;
import dev.crimp.internal.column.Coded;
import dev.crimp.internal.column.ColumnDecoder;
import dev.crimp.internal.column.ColumnEncoder;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.kernel.Kernels;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CloudCodecTest {
  @AfterEach
  void restoreKernels() {
    Kernels.use(null);
  }

  private static List<Scene> scenes() {
    List<Scene> scenes =
        new ArrayList<>(
            List.of(
                Scenes.camera(80, 60), Scenes.map(3000), Scenes.map(1), Scenes.map(0), noise()));
    for (Gaps gaps : Gaps.values()) {
      scenes.add(Scenes.lidar(300, gaps));
    }
    scenes.addAll(scenes.stream().map(Scenes::rounded).toList());
    scenes.addAll(
        List.of(
            sorted(rounded(Scenes.map(3000))),
            sorted(Scenes.camera(80, 60)),
            sorted(Scenes.map(500)),
            sorted(rounded(noise()))));
    return scenes;
  }

  /** Any bits at all, with NaN payloads, infinities and huge values among them. */
  private static Scene noise() {
    SplittableRandom random = new SplittableRandom(4);
    Scene scene = Scenes.lidar(80, Gaps.NAN);
    for (int axis = 0; axis < 3; axis++) {
      Arrays.setAll(scene.words(axis), i -> i % 97 == 0 ? 0x7F80_0000 : random.nextInt());
    }
    return scene;
  }

  private static double bitsPerPoint(ContainerFile file, int... columns) {
    return 8.0
        * Arrays.stream(columns).map(file.chunks().get(0)::columnBytes).sum()
        / (double) file.rows();
  }

  @ParameterizedTest
  @EnumSource
  void everyCloudComesBackAndEachColumnAlsoOnItsOwn(Mode mode) throws IOException {
    for (Scene scene : scenes()) {
      ContainerFile file = ContainerFile.of(write(scene, mode));
      Batch back = file.source().next().get();
      int rows = back.rows();
      for (int column = 0; column < back.columns().size(); column++) {
        assertArrayEquals(scene.words(column), back.columns().get(column).values());
        long[] alone = file.column(file.chunks().get(0), column).read(rows / 3, rows).values();
        assertArrayEquals(Arrays.copyOfRange(scene.words(column), rows / 3, rows), alone);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void bothKernelSetsWriteTheSameBytes(Mode mode) throws IOException {
    Kernels.use(Kernels.scalar());
    byte[] scalar = write(rounded(Scenes.lidar(200, Gaps.NAN)), mode);
    Kernels.use(Objects.requireNonNull(Kernels.vector()));
    assertArrayEquals(scalar, write(rounded(Scenes.lidar(200, Gaps.NAN)), mode));
  }

  @ParameterizedTest
  @EnumSource
  void aLidarPaysForItsRangeOnlyOnce(Gaps gaps) throws IOException {
    ContainerFile file = ContainerFile.of(write(rounded(Scenes.lidar(900, gaps)), Mode.SMALL));
    assertThat(file.describe(0).codec())
        .contains(gaps == Gaps.LEFT_OUT ? "rings" : "turns(16)", "ray");
    // The noise in the range is 7.1 bits; four independent columns would take about 27.
    assertThat(bitsPerPoint(file, 0, 1, 2, 4)).isLessThan(15);
  }

  @Test
  void aCameraPaysForItsDepthAndItsShadeOnlyOnce() throws IOException {
    ContainerFile file = ContainerFile.of(write(rounded(Scenes.camera(80, 60)), Mode.SMALL));
    assertThat(file.describe(0).codec()).contains("pinhole");
    // The noise in the depth is 5.3 bits.
    assertThat(bitsPerPoint(file, 0, 1, 2)).isLessThan(7);
    assertThat(bitsPerPoint(file, 3)).isLessThan(6.5);
  }

  @Test
  void reorderingKeepsThePointsAndShrinksACloudWithNoOrder() throws IOException {
    Scene map = rounded(Scenes.map(20_000));
    Scene sorted = sorted(map);
    assertThat(points(sorted)).isEqualTo(points(map));
    byte[] packed = write(sorted, Mode.SMALL);
    assertThat(ContainerFile.of(packed).describe(0).codec()).contains("octree");
    assertThat(packed.length).isLessThan(write(map, Mode.SMALL).length * 2 / 3);
  }

  private static List<String> points(Scene scene) {
    List<String> points = new ArrayList<>();
    for (int row = 0; row < scene.batch().rows(); row++) {
      points.add(scene.words(0)[row] + " " + scene.words(1)[row] + " " + scene.words(2)[row]);
    }
    points.sort(null);
    return points;
  }

  @Test
  void roundingKeepsItsBoundOnProjectedCoordinates() {
    Scene map = Scenes.map(2000);
    Scene rounded = rounded(map);
    double largest = 0;
    for (int axis = 0; axis < 3; axis++) {
      for (int row = 0; row < 2000; row++) {
        largest =
            Math.max(
                largest,
                Math.abs(
                    Double.longBitsToDouble(map.words(axis)[row])
                        - Double.longBitsToDouble(rounded.words(axis)[row])));
      }
    }
    assertThat(largest).isBetween(0.00049, 0.0005 + Math.ulp(8e6));
  }

  @Test
  void whatCannotBeRoundedStaysExactAndSoDoOtherFields() {
    double nan = Double.longBitsToDouble(0x7FF8_0000_0000_0BADL);
    Field other = new Field("intensity", ColumnType.of(ValueType.F64));
    Scene scene =
        Scenes.scene(
            List.of(new double[] {nan, 1e300, Double.NEGATIVE_INFINITY, 0.12345}),
            Map.of(),
            ValueType.F64,
            other);
    for (int column = 0; column < 4; column++) {
      assertArrayEquals(scene.words(column), rounded(scene).words(column));
    }
  }

  @Test
  void integerCoordinatesAreRoundedInTheirOwnUnit() {
    Scene las =
        Scenes.scene(
            List.of(new double[] {1234, -1236, Integer.MAX_VALUE}),
            Map.of("scale.x", "0.0001", "scale.y", "0.0001", "scale.z", "0.0001"),
            ValueType.I32);
    Scene rounded = rounded(las);
    assertThat(List.of(rounded.words(0)[0], rounded.words(1)[0], rounded.words(2)[0]))
        .containsExactly(1230L, -1240L, (long) Integer.MAX_VALUE);
  }

  @Test
  void packedColourAndUnknownFieldsAreRefusedByName() {
    Schema schema = Scenes.camera(4, 4).schema();
    assertThatThrownBy(() -> Resolutions.parse(List.of("rgba=1")).check(schema))
        .hasMessageContaining("'rgba' is packed colour");
    assertThatThrownBy(() -> Resolutions.parse(List.of("w=1")).check(schema))
        .hasMessageContaining("no field 'w'");
  }

  @Test
  void thinningDropsOnlyWhatIsAskedFor() {
    List<double[]> points =
        List.of(
            new double[] {1, 2, 0},
            new double[] {Double.NaN, 0, 0},
            new double[] {1, 2, -0.0},
            new double[] {1, 2, 4});
    Scene scene = Scenes.scene(points, Map.of(), ValueType.F32);
    assertThat(
            new Thinning(scene.schema(), new Thinning.Rules(true, false))
                .apply(scene.batch())
                .rows())
        .isEqualTo(3);
    Thinning both = new Thinning(scene.schema(), new Thinning.Rules(true, true));
    assertThat(both.apply(scene.batch()).columns().get(2).values())
        .containsExactly(0, Float.floatToIntBits(4));
    assertThat(both.apply(scene.batch()).rows()).isZero();
  }

  /** The container's checksums stop such bytes first; this is the guard behind them. */
  @Test
  void alteredPayloadsGiveValuesOrOurException() {
    SplittableRandom random = new SplittableRandom(5);
    int refused = 0;
    for (Scene scene :
        List.of(
            Scenes.lidar(40, Gaps.LEFT_OUT),
            rounded(Scenes.lidar(40, Gaps.NAN)),
            Scenes.camera(40, 20),
            Instruments.camera(Instruments::yuv),
            Instruments.withoutNaN(Instruments.camera((column, line) -> 0)),
            rounded(Instruments.camera(Instruments.bayer(1, 0))),
            Instruments.survey(400, true, 1),
            Instruments.painted(1500),
            sorted(rounded(Scenes.map(400))))) {
      Coded[] joint =
          Coded.each(Codec.CLOUD, CloudEncoder.encode(scene.schema(), scene.batch(), Mode.SMALL));
      for (int i = 0; i < 700; i++) {
        List<byte[]> parts = new ArrayList<>();
        for (int column = 0; column < joint.length; column++) {
          ByteWriter part = new ByteWriter();
          ColumnEncoder.write(scene.batch().columns().get(column), joint[column], Mode.FAST, part);
          parts.add(part.toArray());
        }
        byte[] part = parts.get(random.nextInt(parts.size()));
        part[random.nextInt(Math.min(part.length, i % 2 == 0 ? 60 : part.length))] =
            (byte) random.nextInt(i % 3 == 0 ? 256 : 24);
        refused += decodes(parts, scene.batch().rows()) ? 0 : 1;
      }
    }
    assertThat(refused).isGreaterThan(500);
  }

  private static boolean decodes(List<byte[]> parts, int rows) {
    ColumnDecoder[] columns = new ColumnDecoder[parts.size()];
    CloudDecoder cloud = new CloudDecoder(rows, columns.length, column -> columns[column]);
    try {
      Arrays.setAll(
          columns,
          column ->
              new ColumnDecoder(new ByteReader(parts.get(column)), rows, column, codec -> cloud));
      return Arrays.stream(columns).allMatch(column -> column.read(0, rows).rows() == rows);
    } catch (CrimpException e) {
      return false;
    }
  }
}

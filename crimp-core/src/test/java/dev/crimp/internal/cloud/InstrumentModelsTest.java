package dev.crimp.internal.cloud;

import static dev.crimp.internal.cloud.Scenes.rounded;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.crimp.Mode;
import dev.crimp.internal.cloud.Instruments.Driver;
import dev.crimp.internal.cloud.Scenes.Scene;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.table.Column;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Survey scanners, depth cameras, and fields that follow the points nearest in space. */
class InstrumentModelsTest {
  /** Checks that every column comes back, each read on its own. */
  private static ContainerFile stored(Scene scene) throws IOException {
    ContainerFile file = ContainerFile.of(Scenes.write(scene, Mode.SMALL));
    for (int column = 0; column < scene.batch().columns().size(); column++) {
      assertArrayEquals(
          scene.words(column),
          file.column(file.chunks().get(0), column).read(0, scene.batch().rows()).values());
    }
    return file;
  }

  private static double bits(ContainerFile file, int column) {
    return 8.0 * file.chunks().get(0).columnBytes(column) / (double) file.rows();
  }

  @Test
  void aSurveyPaysForLittleBeyondItsHeights() throws IOException {
    ContainerFile file = stored(Instruments.survey(8000, true, 1));
    assertThat(file.describe(0).codec()).contains("survey scanner");
    // A height alone takes about 5 bits, and x and y by their differences 16.
    assertThat(bits(file, 0)).isLessThan(10);
    assertThat(file.describe(3).codec()).isEqualTo("by pulse");
    assertThat(bits(file, 3)).isLessThan(0.3);
  }

  @Test
  void aBeamIsFollowedWithoutTimesAndAlongAnyAxis() throws IOException {
    Scene scene = Instruments.survey(4000, false, 2);
    for (int turn = 0; turn < 3; turn++) {
      List<Column> columns = new ArrayList<>(scene.batch().columns());
      Collections.rotate(columns.subList(0, 3), turn);
      ContainerFile file = stored(new Scene(scene.schema(), scene.batch().withColumns(columns)));
      assertThat(file.describe(0).codec()).contains("survey scanner");
      assertThat(bits(file, 0)).isLessThan(16);
    }
  }

  @Test
  void wildPointsAndTimesCostASurveyOnlyBytes() throws IOException {
    SplittableRandom random = new SplittableRandom(3);
    double[] times = {Double.NaN, Double.POSITIVE_INFINITY, -1e300, 0, 245_383};
    int modelled = 0;
    for (int seed = 0; seed < 30; seed++) {
      Scene scene = Instruments.survey(random.nextInt(300, 6000), true, seed);
      for (int i = 0, rows = scene.batch().rows(); i < seed / 2; i++) {
        scene.words(random.nextInt(3))[random.nextInt(rows)] =
            random.nextInt() >> random.nextInt(24);
        scene.words(3)[random.nextInt(rows)] = random.nextInt(256);
        scene.words(4)[random.nextInt(rows)] = Double.doubleToLongBits(times[i % times.length]);
      }
      modelled += stored(scene).describe(0).codec().contains("survey scanner") ? 1 : 0;
    }
    assertThat(modelled).isGreaterThan(22);
  }

  @Test
  void aPinholeGivesXAndYForAlmostNothingWhateverTheDriver() throws IOException {
    for (Driver driver : Instruments.DRIVERS) {
      for (float blank : new float[] {Float.NaN, 0}) {
        Scene scene = Instruments.camera(driver, 52.5f, 32, blank, 1, (column, line) -> 0);
        for (ContainerFile file : List.of(stored(scene), stored(rounded(scene)))) {
          assertThat(file.describe(0).codec()).contains("pinhole camera(64 x 48)");
          assertThat(bits(file, 0)).isLessThan(1.7);
        }
      }
    }
  }

  @Test
  void calibratedConstantsAreFoundToTheLastBit() throws IOException {
    SplittableRandom random = new SplittableRandom(4);
    for (Driver driver : Instruments.DRIVERS.subList(0, 5)) {
      float focal = (float) random.nextDouble(40, 90);
      float centre = (float) random.nextDouble(30, 34);
      Scene scene = Instruments.camera(driver, focal, centre, Float.NaN, 1, (column, line) -> 0);
      assertThat(bits(stored(scene), 0)).isLessThan(1.7);
    }
  }

  @Test
  void pixelsAreFoundAgainWhereThoseWithNoDepthWereLeftOut() throws IOException {
    for (Driver driver : Instruments.DRIVERS) {
      Scene scene = Instruments.camera(driver, 52.5f, 30, Float.NaN, 1, Instruments::yuv);
      // Two whole lines have no depth either.
      Arrays.fill(scene.words(2), 640, 768, Float.floatToIntBits(Float.NaN));
      for (Scene given : List.of(scene, rounded(scene))) {
        ContainerFile file = stored(Instruments.withoutNaN(given));
        assertThat(file.describe(0).codec()).contains("pinhole camera(64 x 48)");
        assertThat(bits(file, 0)).isLessThan(2);
      }
    }
  }

  @Test
  void framesWithNoStatedGridAreFound() throws IOException {
    Scene frames =
        Instruments.camera(Instruments.DRIVERS.get(3), 60, 31.5f, 0, 3, Instruments::yuv);
    assertThat(stored(frames).describe(0).codec()).contains("pinhole camera(64 x 48)");
  }

  @Test
  void coloursCostWhatTheCameraMeasured() throws IOException {
    for (int red = 0; red < 4; red++) {
      ContainerFile file = stored(Instruments.camera(Instruments.bayer(red % 2, red / 2)));
      assertThat(file.describe(3).codec()).isEqualTo("Bayer mosaic");
      // The noise is 4 bits a pixel, and the border is corrected.
      assertThat(bits(file, 3)).isLessThan(7);
    }
    ContainerFile file = stored(Instruments.camera(Instruments::yuv));
    assertThat(file.describe(3).codec()).isEqualTo("YUV 4:2:2");
    assertThat(bits(file, 3)).isLessThan(10);
    Scene noise =
        Instruments.camera(
            (column, line) -> new SplittableRandom(column * 99 + line).nextInt(1 << 24));
    assertThat(stored(noise).describe(3).codec()).contains("byte 1");
  }

  @Test
  void wildPixelsCostACameraOnlyBytes() throws IOException {
    SplittableRandom random = new SplittableRandom(5);
    int[] words = {0, 0x8000_0000, 0x7F80_0000, 0xFFC0_0001, 1, 0x7F7F_FFFF};
    int modelled = 0;
    for (int round = 0; round < 40; round++) {
      Scene scene = Instruments.camera(round % 2 == 0 ? Instruments::yuv : Instruments.bayer(1, 0));
      for (int i = 0; i < 3; i++) {
        scene.words(random.nextInt(3))[random.nextInt(64 * 48)] =
            words[random.nextInt(words.length)];
        scene.words(3)[random.nextInt(64 * 48)] = random.nextLong(1L << 32);
      }
      stored(Instruments.withoutNaN(scene));
      modelled +=
          stored(round % 4 < 2 ? scene : rounded(scene)).describe(0).codec().contains("pinhole")
              ? 1
              : 0;
    }
    assertThat(modelled).isGreaterThan(30);
  }

  @Test
  void aFieldOfUnorderedPointsFollowsThoseNearInSpace() throws IOException {
    Scene scene = Instruments.painted(20_000);
    scene.words(1)[7] = Float.floatToIntBits(Float.NaN);
    ContainerFile file = stored(scene);
    assertThat(file.describe(3).codec()).startsWith("nearest");
    // The values alone take 10.5 bits.
    assertThat(bits(file, 3)).isLessThan(7.5);
  }
}

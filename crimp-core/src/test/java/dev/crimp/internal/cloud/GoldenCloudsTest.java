package dev.crimp.internal.cloud;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.crimp.internal.cloud.Scenes.Scene;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.table.Batch;
import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that version 2 wrote of these scenes must always give them back. Never replace one. */
class GoldenCloudsTest {
  static Scene scene(String name) {
    return switch (name) {
      case "occupancy" -> Scenes.sorted(Scenes.rounded(Scenes.map(1500)));
      case "nearest" -> Instruments.painted(1500);
      case "survey" -> Instruments.survey(1500, true, 1);
      case "survey-untimed" -> Instruments.survey(1500, false, 1);
      case "camera-mosaic" -> Scenes.rounded(Instruments.camera(Instruments.bayer(1, 0)));
      case "camera-yuv" -> Instruments.camera(Instruments::yuv);
      default ->
          Instruments.withoutNaN(
              Instruments.camera(Instruments.DRIVERS.get(6), 52.5f, 30, Float.NaN, 1, (x, y) -> 0));
    };
  }

  @ParameterizedTest
  @CsvSource({
    "occupancy, 0, occupancy octree",
    "nearest, 3, nearest",
    "survey, 3, by pulse",
    "survey-untimed, 0, survey scanner",
    "camera-mosaic, 3, Bayer mosaic",
    "camera-yuv, 3, YUV",
    "camera-thinned, 0, pinhole camera"
  })
  void aStoredCloudStillGivesItsScene(String name, int column, String codec) throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/golden/clouds/" + name + ".crimp")) {
      ContainerFile file = ContainerFile.of(in.readAllBytes());
      assertThat(file.describe(column).codec()).contains(codec);
      Batch back = file.source().next().get();
      Scene scene = scene(name);
      for (int i = 0; i < scene.batch().columns().size(); i++) {
        assertArrayEquals(scene.words(i), back.columns().get(i).values());
      }
    }
  }
}

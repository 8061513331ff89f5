package dev.crimp.internal.lidar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.crimp.internal.cloud.Resolutions;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.lidar.Lidar.After;
import dev.crimp.internal.lidar.Lidar.Driver;
import dev.crimp.internal.lidar.Lidar.Gaps;
import dev.crimp.internal.lidar.Lidar.Order;
import dev.crimp.internal.table.Batch;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that version 2 wrote of these sensors must always give them back. Never replace one. */
class GoldenSweepsTest {
  @ParameterizedTest
  @CsvSource({
    "tables, TABLES, FIRINGS, LEFT_OUT, NOTHING, 4, 450, 2, 0, 2 frames",
    "sum, SUM, FIRINGS, NAN, NOTHING, 4, 450, 1, 0, 36000 azimuths",
    "lens, LENS, FIRINGS, ZERO, NOTHING, 4, 431, 1, 0, 36000 azimuths",
    "organised, BEAM_ORIGIN, RINGS, NAN, MOUNTED, 8, 512, 1, 0.001, transform",
    "timed, TABLES, FIRINGS, LEFT_OUT, MOVED_BY_TIME, 8, 360, 1, 0, motion",
    "swept, MILLIMETRES, RINGS, LEFT_OUT, MOVED_BY_AZIMUTH, 12, 2000, 1, 0, motion"
  })
  void aStoredSweepStillGivesItsPoints(
      String name,
      Driver driver,
      Order order,
      Gaps gaps,
      After after,
      int beams,
      int firings,
      int sweeps,
      double step,
      String codec)
      throws IOException {
    Lidar lidar = new Lidar();
    lidar.driver = driver;
    lidar.order = order;
    lidar.gaps = gaps;
    lidar.after = after;
    lidar.beams = beams;
    lidar.firings = firings;
    lidar.timed = after == After.MOVED_BY_TIME;
    lidar.ringName = order == Order.FIRINGS ? "ring" : "";
    Batch points = new Resolutions(step, Map.of()).apply(lidar.schema(), lidar.sweeps(sweeps));
    try (InputStream in =
        getClass().getResourceAsStream("/golden/clouds/lidar-" + name + ".crimp")) {
      ContainerFile file = ContainerFile.of(in.readAllBytes());
      assertThat(file.describe(0).codec()).startsWith("spinning lidar").contains(codec);
      Batch back = file.source().next().get();
      for (int i = 0; i < points.columns().size(); i++) {
        assertArrayEquals(points.columns().get(i).values(), back.columns().get(i).values());
      }
    }
  }
}

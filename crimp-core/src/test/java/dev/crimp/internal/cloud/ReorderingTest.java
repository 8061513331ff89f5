package dev.crimp.internal.cloud;

import static dev.crimp.internal.cloud.Scenes.permitted;
import static dev.crimp.internal.cloud.Scenes.rounded;
import static dev.crimp.internal.cloud.Scenes.sorted;
import static dev.crimp.internal.cloud.Scenes.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.cloud.Scenes.Gaps;
import dev.crimp.internal.cloud.Scenes.Scene;
import dev.crimp.internal.compare.SameValues;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Slices;
import dev.crimp.internal.table.Sources;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReorderingTest {
  private static long chunkBytes(Scene scene, Mode mode) throws IOException {
    ContainerFile file = ContainerFile.of(write(scene, mode));
    return IntStream.range(0, scene.batch().columns().size())
        .mapToLong(file.chunks().get(0)::columnBytes)
        .sum();
  }

  private static Scene path() {
    return Scenes.scene(
        IntStream.range(1, 2000).mapToObj(i -> new double[] {i * 977, i * 31, i * i}).toList(),
        Map.of(),
        ValueType.I32);
  }

  @ParameterizedTest
  @EnumSource
  void thePermissionNeverCostsBytes(Mode mode) throws IOException {
    for (Scene scene :
        List.of(Scenes.lidar(200, Gaps.NAN), Scenes.camera(80, 60), Scenes.map(3000), path())) {
      for (Scene given : List.of(scene, rounded(scene))) {
        assertThat(chunkBytes(permitted(given), mode)).isLessThanOrEqualTo(chunkBytes(given, mode));
      }
    }
  }

  @Test
  void thePermissionKeepsWhatASensorIsFittedTo() throws IOException {
    Scene sweep = Scenes.lidar(20, Gaps.NAN);
    Batch given = rounded(sweep).batch().withFrames(List.of(160, 160));
    Batch open = Reordering.permitted(Sources.of(sweep.schema(), List.of(given))).next().get();
    assertArrayEquals(sweep.words(0), open.unrounded().get(0).values());
    assertThat(open.frames()).isEqualTo(given.frames());
  }

  @Test
  void aSweepKeepsItsOrderAndAMapIsSorted() throws IOException {
    Scene sweep = rounded(Scenes.lidar(200, Gaps.LEFT_OUT));
    Scene map = rounded(Scenes.map(3000));
    assertArrayEquals(sweep.words(0), storedX(permitted(sweep)));
    assertArrayEquals(sorted(map).words(0), storedX(permitted(map)));
  }

  private static long[] storedX(Scene scene) throws IOException {
    ContainerFile file = ContainerFile.of(write(scene, Mode.SMALL));
    assertThat(Reordering.isEither(file.schema())).isTrue();
    return file.source().next().get().columns().get(0).values();
  }

  @Test
  void aComparisonAcceptsEitherOrderButNoMixOfThem() throws IOException {
    Scene map = permitted(rounded(Scenes.map(300)));
    Batch sorted = sorted(map).batch();
    compare(map, map.batch(), map.batch());
    compare(map, sorted, sorted);
    assertThatThrownBy(() -> compare(map, sorted, map.batch())).hasMessageContaining("row 100");
    assertThatThrownBy(() -> compare(map, map.batch(), sorted)).hasMessageContaining("row 100");
  }

  private static void compare(Scene expected, Batch head, Batch tail) throws IOException {
    Schema schema = expected.schema();
    SameValues same = new SameValues(schema, Sources.of(schema, List.of(expected.batch())), "it");
    same.accept(batch -> Reordering.candidates(schema, batch));
    same.write(new Batch(100, head.columns().stream().map(c -> Slices.rows(c, 0, 100)).toList()));
    same.write(new Batch(200, tail.columns().stream().map(c -> Slices.rows(c, 100, 300)).toList()));
    same.finish();
  }

  /** Clusters of any size and distance, with duplicates, up to a tree that is too deep. */
  @Test
  void treesOfEveryDepthComeBack() throws IOException {
    SplittableRandom random = new SplittableRandom(6);
    int trees = 0;
    for (int depth = 0; depth <= 64; depth++) {
      Scene scene = Scenes.scene(Collections.nCopies(400, new double[3]), Map.of(), ValueType.I64);
      for (int row = 0; row < 400; row++) {
        int near = row == 0 || random.nextInt(3) == 0 ? -1 : random.nextInt(row);
        int bits = near < 0 ? depth : random.nextInt(depth + 1) * random.nextInt(2);
        for (int axis = 0; axis < 3; axis++) {
          long offset = bits == 0 ? 0 : random.nextLong() >>> (Long.SIZE - bits);
          scene.words(axis)[row] = (near < 0 ? -1 : scene.words(axis)[near]) ^ offset;
        }
      }
      Scene sorted = sorted(scene);
      ContainerFile file = ContainerFile.of(write(sorted, Mode.SMALL));
      Batch back = file.source().next().get();
      for (int axis = 0; axis < 3; axis++) {
        assertArrayEquals(sorted.words(axis), back.columns().get(axis).values());
      }
      trees += file.describe(0).codec().contains("occupancy") ? 1 : 0;
    }
    assertThat(trees).isGreaterThan(40);
  }

  @Test
  void aClosedSurfaceTakesFewBits() throws IOException {
    List<double[]> points = new ArrayList<>();
    for (int i = 0; i < 64 * 64 * 64; i++) {
      double[] point = {i % 64, i / 64 % 64, i >> 12};
      if (Math.round(Math.sqrt(Arrays.stream(point).map(v -> (v - 31) * (v - 31)).sum())) == 29) {
        points.add(point);
      }
    }
    Scene ball = permitted(Scenes.scene(points, Map.of(), ValueType.I32));
    assertThat(8.0 * chunkBytes(ball, Mode.SMALL) / points.size()).isLessThan(1.4);
  }
}

package dev.crimp.voxels.internal.files;

import static dev.crimp.voxels.internal.files.Scenes.voxel;
import static dev.crimp.voxels.internal.files.VoxelFormat.VOX;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.testing.SharedFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A VOX file comes back byte for byte, but for the order of the voxels within each model. */
class VoxRestoreTest {
  /** Walks the chunks by itself, and gives each as text, with the voxels of a model sorted. */
  private static List<String> chunks(byte[] file) {
    ByteBuffer in = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    List<String> chunks = new ArrayList<>(List.of(Arrays.toString(Arrays.copyOf(file, 16))));
    for (int at = 20; at < file.length; at += 12 + in.getInt(at + 4)) {
      if (in.getInt(at) == VoxChunks.VOXELS) {
        Map<Integer, Integer> cells = new TreeMap<>();
        for (int i = 0; i < in.getInt(at + 12); i++) {
          int voxel = in.getInt(at + 16 + 4 * i);
          cells.put(voxel & 0xFF_FFFF, voxel >>> 24);
        }
        chunks.add(cells.toString());
      } else {
        chunks.add(Arrays.toString(Arrays.copyOfRange(file, at, at + 12 + in.getInt(at + 4))));
      }
    }
    return chunks;
  }

  private static byte[] sideData(byte[] file) throws IOException {
    return Objects.requireNonNull(Models.read(VOX, file).table().next()).get().sideData();
  }

  @Test
  void everyVectorKeepsItsModelsSceneMaterialsAndUnknownChunks() throws IOException {
    for (Map<String, String> row : SharedFiles.table("vectors/voxel-files/index.tsv")) {
      String name = row.get("file");
      if (name.endsWith(".vox")) {
        byte[] file = Models.vector(name);
        assertThat(chunks(Models.restored(VOX, file))).as(name).isEqualTo(chunks(file));
      }
    }
  }

  @Test
  void overlappingRepeatedAndUnplacedModelsWithEqualColoursComeBack() throws IOException {
    SplittableRandom random = new SplittableRandom(5);
    for (int round = 0; round < 300; round++) {
      byte[] file = randomScene(random);
      assertThat(chunks(Models.restored(VOX, file))).as("round " + round).isEqualTo(chunks(file));
    }
  }

  private static byte[] randomScene(SplittableRandom random) {
    Scenes scene = new Scenes();
    int models = random.nextInt(1, 5);
    for (int i = 0; i < models; i++) {
      int[] size = random.ints(3, 1, 6).toArray();
      int beyond = random.nextInt(8) == 0 ? 2 : 0;
      int[] voxels = new int[random.nextInt(1 << random.nextInt(7))];
      Arrays.setAll(
          voxels,
          unused ->
              voxel(
                  random.nextInt(size[0] + beyond),
                  random.nextInt(size[1]),
                  random.nextInt(size[2]),
                  random.nextInt(-2, 4)));
      scene.model(size[0], size[1], size[2], voxels);
    }
    int places = random.nextInt(6);
    scene.transform(0, 1, 4, "0 0 0");
    scene.group(1, IntStream.range(0, places).map(i -> 2 + 2 * i).toArray());
    int[] axes = {1, 2, 4, 6, 8, 9};
    for (int i = 0; i < places; i++) {
      int rotation = axes[random.nextInt(axes.length)] | random.nextInt(8) << 4;
      scene.transform(2 + 2 * i, 3 + 2 * i, rotation, random.nextInt(-6, 6) + " -1 1");
      scene.shape(3 + 2 * i, random.nextInt(models));
    }
    return scene
        .chunk("RGBA", Models.words(random.ints(256, -2, 1).toArray()))
        .chunk("zzzz", Models.words(7, 8))
        .bytes();
  }

  @Test
  void aSceneThatTheRowsTellHasNoSideData() throws IOException {
    assertThat(sideData(Models.vector("knight-scene.vox"))).isEmpty();
    assertThat(sideData(Models.vector("rotations48.vox"))).isEmpty();
  }

  @Test
  void theStandardPaletteCostsNextToNothing() throws IOException {
    byte[] palette = new byte[1024];
    VoxPalette.write(VoxPalette.standard(), palette, 0);
    byte[] file = new Scenes().model(1, 1, 1, voxel(0, 0, 0, 9)).chunk("RGBA", palette).bytes();
    assertThat(Models.read(VOX, file).table().schema().origin().layout()).hasSizeLessThan(90);
  }

  @Test
  void onlyUnplacedModelsAreVoxelsThatAConversionLeavesOut() throws IOException {
    assertThat(VOX.holdsVoxels(sideData(Models.vector("pack.vox")))).isTrue();
    byte[] overlaps = sideData(Models.vector("character.vox"));
    assertThat(overlaps).isNotEmpty();
    assertThat(VOX.holdsVoxels(overlaps)).isFalse();
  }
}

package dev.crimp.voxels.internal.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.testing.SharedFiles;
import dev.crimp.voxels.Box;
import dev.crimp.voxels.VoxelModel;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;

class VoxelVectorsTest {
  @Test
  void everyVectorReadsAsListed() throws IOException {
    for (Map<String, String> row : SharedFiles.table("vectors/voxel-files/index.tsv")) {
      String name = row.get("file");
      VoxelFile file = Models.read(VoxelFiles.formatOf(name), Models.vector(name));
      Box box = file.model().bounds().orElseThrow();
      assertThat(row)
          .containsEntry("voxels_read", Long.toString(file.voxelsRead()))
          .containsEntry("voxels", Integer.toString(file.model().size()))
          .containsEntry("colours", Long.toString(Models.colours(file.model())))
          .containsEntry("min", box.minX() + "," + box.minY() + "," + box.minZ())
          .containsEntry("max", box.maxX() + "," + box.maxY() + "," + box.maxZ())
          .containsEntry("sorted_vl32_sha256", Models.hash(file.model()));
    }
  }

  @Test
  void everyCorpusFileReadsAsListed() throws IOException {
    for (Map<String, String> row : SharedFiles.table("baselines/voxels.tsv")) {
      VoxelModel model = VoxelFiles.read(SharedFiles.path("corpus/voxels/" + row.get("file")));
      assertThat(row).containsEntry("sorted_vl32_sha256", Models.hash(model));
    }
  }

  @Test
  void everyVectorComesBackWithItsVoxelsAndItsLayout() throws IOException {
    for (Map<String, String> row : SharedFiles.table("vectors/voxel-files/index.tsv")) {
      String name = row.get("file");
      VoxelFormat format = VoxelFiles.formatOf(name);
      VoxelFile original = Models.read(format, Models.vector(name));
      VoxelFile back = Models.read(format, Models.restored(format, Models.vector(name)));
      assertThat(back.model()).as(name).isEqualTo(original.model());
      assertThat(back.table().schema().origin().layout())
          .as(name)
          .isEqualTo(original.table().schema().origin().layout());
      if (format != VoxelFormat.VL32) {
        assertThat(back.voxelsRead()).as(name).isEqualTo(original.voxelsRead());
      }
    }
  }

  @Test
  void aConversionChangesTheVoxelsJustWhenItNamesALoss() throws IOException {
    for (Map<String, String> row : SharedFiles.table("vectors/voxel-files/index.tsv")) {
      String name = row.get("file");
      VoxelModel model = Models.read(VoxelFiles.formatOf(name), Models.vector(name)).model();
      Box box = model.bounds().orElseThrow();
      if (model.size() > 20_000 || box.maxX() > 200 || box.maxZ() > 200) {
        continue;
      }
      for (VoxelFormat format : VoxelFormat.values()) {
        VoxelModel back = Models.read(format, Models.write(format, model)).model();
        assertThat(back.size()).as(name + " as " + format).isEqualTo(model.size());
        assertThat(back.equals(model))
            .as(name + " as " + format)
            .isEqualTo(format.losses(model).isEmpty());
      }
    }
  }
}

package dev.crimp.flvc;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.testing.SharedFiles;
import dev.crimp.voxels.VoxelModel;
import dev.crimp.voxels.internal.files.VoxelFiles;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FlvcSizeTest {
  @Test
  void theCorpusIsNoLargerThanTheReferenceMakesIt() throws IOException {
    double product = 1;
    for (Map<String, String> row : SharedFiles.table("baselines/voxels.tsv")) {
      VoxelModel model = VoxelFiles.read(SharedFiles.path("corpus/voxels/" + row.get("file")));
      product *=
          Flvc.compress(model, 6).length / Double.parseDouble(requireNonNull(row.get("flvc6")));
    }
    assertThat(product).isLessThan(1);
  }
}

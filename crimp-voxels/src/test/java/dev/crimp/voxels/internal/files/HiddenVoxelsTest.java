package dev.crimp.voxels.internal.files;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Pipeline;
import dev.crimp.internal.table.TableSource;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HiddenVoxelsTest {
  private static byte[] attributes(boolean hidden) {
    ByteWriter out = new ByteWriter();
    out.i32(1);
    for (String text : List.of("_hidden", hidden ? "1" : "0")) {
      out.i32(text.length());
      out.bytes(text.getBytes(US_ASCII));
    }
    return out.toArray();
  }

  @ParameterizedTest
  @CsvSource({"false, false, 2", "true, false, 1", "false, true, 1"})
  void aVisibleVoxelWinsAndBothComeBack(boolean node, boolean layer, int winner)
      throws IOException {
    byte[] file =
        new Scenes()
            .model(1, 1, 1, Scenes.voxel(0, 0, 0, 1))
            .model(1, 1, 1, Scenes.voxel(0, 0, 0, 2))
            .group(0, 1, 2)
            .shape(1, 0)
            .chunk("nTRN", Models.words(2), attributes(node), Models.words(3, -1, 7, 0))
            .group(3, 4)
            .shape(4, 1)
            .chunk("LAYR", Models.words(7), attributes(layer), Models.words(-1))
            .chunk("LAYR", new byte[2])
            .bytes();
    VoxelFile read = VoxelFormat.VOX.read(new ByteArrayInputStream(file));
    assertThat(read.model().size()).isEqualTo(1);
    assertThat(read.model().argb(0)).isEqualTo(VoxPalette.standard()[winner]);
    TableSource table = read.table();
    ByteArrayOutputStream restored = new ByteArrayOutputStream();
    Pipeline.run(table, VoxelFormat.VOX.restorer(table.schema(), restored), 1);
    assertThat(restored.toByteArray()).isEqualTo(file);
  }
}

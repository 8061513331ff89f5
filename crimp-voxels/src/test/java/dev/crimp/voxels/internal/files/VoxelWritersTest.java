package dev.crimp.voxels.internal.files;

import static dev.crimp.voxels.internal.files.VoxelFormat.BINVOX;
import static dev.crimp.voxels.internal.files.VoxelFormat.CUB;
import static dev.crimp.voxels.internal.files.VoxelFormat.QB;
import static dev.crimp.voxels.internal.files.VoxelFormat.QEF;
import static dev.crimp.voxels.internal.files.VoxelFormat.VL32;
import static dev.crimp.voxels.internal.files.VoxelFormat.VOX;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Origin;
import dev.crimp.voxels.Attribute;
import dev.crimp.voxels.VoxelModel;
import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class VoxelWritersTest {
  private static final int WHITE = 0xFFFF_FFFF;

  private static VoxelModel through(VoxelFormat format, VoxelModel model) throws IOException {
    return Models.read(format, Models.write(format, model)).model();
  }

  private static List<String> losses(VoxelFormat format, VoxelModel model) {
    return format.losses(model).stream().map(Loss::what).toList();
  }

  @Test
  void everyFormatHoldsAnEmptyModel() throws IOException {
    for (VoxelFormat format : VoxelFormat.values()) {
      byte[] file = Models.write(format, Models.of());
      assertThat(Models.read(format, file).model().size()).isZero();
      assertThat(Models.restored(format, file)).as(format.name()).isEqualTo(file);
    }
  }

  @Test
  void aWideModelIsSplitForVox() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    VoxelModel.Builder builder = VoxelModel.builder();
    for (int i = 0; i < 20_000; i++) {
      builder.add(random.nextInt(-300, 300), random.nextInt(257), random.nextInt(-3, 3), i % 255);
    }
    VoxelModel model = builder.build();
    assertThat(new VoxChunks(Models.write(VOX, model)).models())
        .hasSize(6)
        .allMatch(part -> part.size().sizeX() <= 256 && part.size().sizeY() <= 256);
    assertThat(VOX.losses(model)).isEmpty();
    assertThat(through(VOX, model)).isEqualTo(model);
  }

  @Test
  void farVoxelsAreCheapInSparseFormatsAndRefusedByDenseOnes() throws IOException {
    VoxelModel far = Models.of(0, 0, 0, WHITE, 1_000_000, 1_000_000, 1_000_000, WHITE);
    for (VoxelFormat format : List.of(VOX, QEF, VL32)) {
      assertThat(Models.write(format, far)).hasSizeLessThan(2000);
      assertThat(through(format, far)).isEqualTo(far);
    }
    for (VoxelFormat format : List.of(BINVOX, QB, CUB)) {
      assertThatThrownBy(() -> Models.write(format, far))
          .isInstanceOf(CrimpException.class)
          .hasMessageContaining("1000001 x 1000001 x 1000001")
          .hasMessageContaining(format + " spells out");
    }
  }

  @Test
  void aBinvoxRunOfExactly255CellsIsFollowedByNoEmptyRun() throws IOException {
    String header = "#binvox 1\ndim 1 765 1\ndata\n";
    String runs = "\1\377\0\377\1\377";
    byte[] withEmptyRuns = (header + "\1\377\1\0\0\377\0\0\1\377").getBytes(ISO_8859_1);
    assertThat(Models.read(BINVOX, withEmptyRuns).model().size()).isEqualTo(510);
    assertThat(new String(Models.restored(BINVOX, withEmptyRuns), ISO_8859_1))
        .isEqualTo(header + runs);
  }

  @Test
  void binvoxKeepsItsTranslationAndScale() throws IOException {
    String back = new String(Models.restored(BINVOX, Models.vector("chair.binvox")), ISO_8859_1);
    String original = new String(Models.vector("chair.binvox"), ISO_8859_1);
    assertThat(back).contains("scale").startsWith(original.substring(0, original.indexOf("data")));
  }

  @Test
  void overlappingMatricesOfQbComeBackEachWithItsOwnCells() throws IOException {
    ByteWriter file = new ByteWriter();
    file.bytes(Models.words(0x0101, 1, 1, 0, 0, 2));
    file.sized(new byte[] {'a'});
    file.bytes(Models.words(2, 1, 2, -1, 0, 0, 0xFF01_0203, 0, 0x8004_0506, 0xFF07_0809));
    file.sized(new byte[] {'b'});
    file.bytes(Models.words(2, 1, 2, -1, 0, 0, 0xFF0A_0B0C, 0xFF0D_0E0F, 0, 0));
    assertThat(Models.restored(QB, file.toArray())).isEqualTo(file.toArray());
  }

  @Test
  void qefHoldsEveryLevelOfAChannel() throws IOException {
    VoxelModel.Builder builder = VoxelModel.builder();
    for (int level = 0; level < 256; level++) {
      builder.add(level, 0, 0, 0xFF00_0000 | level * 0x01_0101);
    }
    VoxelModel greys = builder.build();
    assertThat(through(QEF, greys)).isEqualTo(greys);
  }

  @Test
  void tooManyColoursForVoxAreNamedAndReducedToNearOnes() throws IOException {
    VoxelModel.Builder builder = VoxelModel.builder();
    for (int i = 0; i < 4096; i++) {
      builder.add(i % 64, i / 64, 0, 0xFF00_0000 | (i % 64 * 4) << 16 | i / 64 * 4);
    }
    VoxelModel model = builder.build();
    assertThat(losses(VOX, model)).containsExactly("4096 colours");
    VoxelModel back = through(VOX, model);
    assertThat(Models.colours(back)).isEqualTo(255);
    for (int voxel = 0; voxel < model.size(); voxel++) {
      for (int shift = 0; shift < 32; shift += 8) {
        int error = (back.argb(voxel) >>> shift & 0xFF) - (model.argb(voxel) >>> shift & 0xFF);
        assertThat(error).isBetween(-16, 16);
      }
    }
  }

  @Test
  void eachLossIsNamedAndTheVoxelStays() throws IOException {
    VoxelModel model = Models.of(-2, 1, 0, 0);
    assertThat(losses(VOX, model)).isEmpty();
    assertThat(losses(QB, model)).containsExactly("voxels with alpha 0");
    assertThat(losses(BINVOX, model)).containsExactly("negative coordinates", "colours");
    assertThat(losses(QEF, model)).containsExactly("negative coordinates", "alpha below 255");
    assertThat(losses(CUB, model)).hasSize(3).contains("black voxels");
    assertThat(through(QB, model)).isEqualTo(Models.of(-2, 1, 0, 0x0100_0000));
    assertThat(through(BINVOX, model)).isEqualTo(Models.of(0, 1, 0, WHITE));
    assertThat(through(QEF, model)).isEqualTo(Models.of(0, 1, 0, 0xFF00_0000));
    assertThat(through(CUB, model)).isEqualTo(Models.of(0, 1, 0, 0xFF01_0101));
  }

  @Test
  void otherAttributesAreALossAndNoColourIsWhite() throws IOException {
    VoxelModel model =
        VoxelModel.builder(List.of(new Attribute("heat", ValueType.F32, 1)))
            .add(1, 2, 3, new byte[4], 0)
            .build();
    for (VoxelFormat format : VoxelFormat.values()) {
      assertThat(losses(format, model)).containsExactly("the attribute 'heat'");
      assertThat(through(format, model)).isEqualTo(Models.of(1, 2, 3, WHITE));
    }
  }

  @Test
  void aVl32OriginHasNoLayout() throws IOException {
    Origin origin = Models.read(VL32, Models.vector("edge.vl32")).table().schema().origin();
    assertThat(origin.layout()).isEmpty();
  }
}

package dev.crimp.voxels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.container.Chunk;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.table.Facts;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Pipeline;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import dev.crimp.voxels.internal.VoxelTables;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CrimpVoxelsTest {
  private static final Box CUBE = new Box(0, 0, 0, 31, 31, 31);

  @Test
  void keepsEveryDefinitionAndBitAnywhere() {
    List<Attribute> attributes = new ArrayList<>(RandomModels.INTEGERS);
    attributes.add(new Attribute("density", ValueType.F32, 2));
    attributes.add(new Attribute("nothing", ValueType.U8, 0));
    attributes.add(new Attribute("", ValueType.F64, 1));
    for (Box box : RandomModels.places()) {
      for (List<Attribute> kind :
          List.of(attributes, List.of(Attribute.COLOR), List.<Attribute>of())) {
        for (Mode mode : Mode.values()) {
          VoxelModel model = RandomModels.in(box, 300, kind);
          assertThat(CrimpVoxels.decompress(CrimpVoxels.compress(model, mode))).isEqualTo(model);
        }
      }
    }
    VoxelModel empty = VoxelModel.builder(attributes).build();
    assertThat(CrimpVoxels.decompress(CrimpVoxels.compress(empty, Mode.FAST))).isEqualTo(empty);
  }

  @Test
  void countsAndReadsASlice() {
    VoxelModel model = RandomModels.solid(new Box(0, 0, 0, 2, 3, 4));
    byte[] packed = CrimpVoxels.compress(model);
    assertThat(packed).isEqualTo(CrimpVoxels.compress(model, Mode.SMALL));
    assertThat(CrimpVoxels.count(packed)).isEqualTo(60);
    byte[] padded = new byte[packed.length + 9];
    System.arraycopy(packed, 0, padded, 4, packed.length);
    assertThat(CrimpVoxels.count(padded, 4, packed.length)).isEqualTo(60);
    assertThat(CrimpVoxels.decompress(padded, 4, packed.length)).isEqualTo(model);
  }

  @Test
  void readsBricksInsideAndOutsideMortonsRangeAsOneModel() throws IOException {
    VoxelModel model = RandomModels.solid(new Box((1 << 20) - 8, 0, 0, (1 << 20) + 7, 7, 7));
    assertThat(CrimpVoxels.decompress(bricks(model, 64))).isEqualTo(model);
  }

  @Test
  void readsManyBricksOfOneFewOrManyColours() throws IOException {
    for (int colours : new int[] {1, 9, 1 << 30}) {
      Random random = new Random(colours);
      VoxelModel.Builder builder = VoxelModel.builder();
      for (int i = 0; i < 3000; i++) {
        builder.add(
            random.nextInt(40) - 9,
            random.nextInt(20),
            random.nextInt(9),
            0x9E3779B1 * (1 + random.nextInt(colours)));
      }
      VoxelModel model = builder.build();
      ContainerFile file = ContainerFile.of(bricks(model, 1000));
      assertThat(VoxelTables.collect(file, 2)).isEqualTo(model);
      assertThat(VoxelTables.collect(file.source(), 2)).isEqualTo(model);
    }
  }

  @Test
  void aColouredModelNeedsNoProperty() {
    Schema schema = VoxelTables.source(VoxelModel.builder().build(), Origin.NONE).schema();
    assertThat(schema.fields()).map(Field::name).containsExactly("x", "y", "z", "a", "r", "g", "b");
    assertThat(schema.facts()).isEqualTo(Facts.NONE);
  }

  @Test
  void cutsBricksAtTheLargestCells() throws IOException {
    assertThat(ContainerFile.of(bricks(RandomModels.solid(CUBE), 5000)).chunks())
        .map(Chunk::rows)
        .hasSize(8)
        .containsOnly(4096);
  }

  @Test
  void readsARegionWithoutTouchingOtherBricks() throws IOException {
    byte[] packed = bricks(RandomModels.solid(CUBE), 4096);
    Chunk last = ContainerFile.of(packed).chunks().get(7);
    packed[(int) (last.offset() + last.bytes()) - 1] ^= 1;
    assertThat(CrimpVoxels.decompress(packed, new Box(-9, 10, 3, 15, 20, 16)))
        .isEqualTo(RandomModels.solid(new Box(0, 10, 3, 15, 20, 16)));
    assertThat(CrimpVoxels.decompress(packed, new Box(32, 0, 0, 40, 31, 31)).size()).isZero();
    assertThatThrownBy(() -> CrimpVoxels.decompress(packed, new Box(16, 16, 16, 16, 16, 16)))
        .isInstanceOf(CrimpException.class);
  }

  @Test
  void writesAndReadsFiles(@TempDir Path folder) throws IOException {
    VoxelModel model = RandomModels.solid(CUBE);
    Path path = folder.resolve("cube.crimp");
    try (OutputStream out = Files.newOutputStream(path)) {
      CrimpVoxels.write(model, Mode.FAST, out);
    }
    assertThat(path).hasBinaryContent(CrimpVoxels.compress(model, Mode.FAST));
    assertThat(CrimpVoxels.read(path)).isEqualTo(model);
    Box region = new Box(3, 4, 5, 6, 7, 8);
    assertThat(CrimpVoxels.read(path, region)).isEqualTo(RandomModels.solid(region));
  }

  private static byte[] bricks(VoxelModel model, int brickVoxels) throws IOException {
    TableSource source = VoxelTables.source(model, Origin.NONE, brickVoxels);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Pipeline.run(source, new ContainerWriter(source.schema(), Mode.FAST, out), 1);
    return out.toByteArray();
  }
}

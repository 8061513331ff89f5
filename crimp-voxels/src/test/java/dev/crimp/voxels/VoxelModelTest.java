package dev.crimp.voxels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.voxel.Morton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VoxelModelTest {
  @Test
  void holdsTheLastVoxelGivenForEachCellAnywhere() {
    SplittableRandom random = new SplittableRandom(1);
    for (Box box : RandomModels.places()) {
      Map<List<Integer>, Integer> expected = new HashMap<>();
      VoxelModel.Builder builder = VoxelModel.builder();
      for (int i = 0; i < 3000; i++) {
        int x = (int) random.nextLong(box.minX(), box.maxX() + 1L);
        int y = (int) random.nextLong(box.minY(), box.maxY() + 1L);
        int z = (int) random.nextLong(box.minZ(), box.maxZ() + 1L);
        builder.add(x, y, z, i);
        expected.put(List.of(x, y, z), i);
      }
      VoxelModel model = builder.build();
      Map<List<Integer>, Integer> found = new HashMap<>();
      for (int i = 0; i < model.size(); i++) {
        found.put(List.of(model.x(i), model.y(i), model.z(i)), model.argb(i));
        assertThat(model.indexOf(model.x(i), model.y(i), model.z(i))).isEqualTo(i);
      }
      assertThat(found).hasSize(model.size()).isEqualTo(expected);
      assertThat(model.indexOf(model.x(0) + (1 << 21), model.y(0), model.z(0))).isEqualTo(-1);
    }
  }

  @Test
  void numbersVoxelsInMortonOrder() {
    VoxelModel model = RandomModels.in(new Box(-40, -3, 0, 9, 70, 300), 5000, List.of());
    assertThat(
            IntStream.range(0, model.size())
                .mapToLong(i -> Morton.key(model.x(i), model.y(i), model.z(i)))
                .toArray())
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @Test
  void boundsVoxelsMillionsOfCellsApart() {
    VoxelModel model =
        VoxelModel.builder()
            .add(-1_000_000, 7, 3_000_000, 1)
            .add(1_000_000, -2, 1_000_000, 2)
            .build();
    assertThat(model.bounds())
        .contains(new Box(-1_000_000, -2, 1_000_000, 1_000_000, 7, 3_000_000));
    assertThat(VoxelModel.builder().build().bounds()).isEmpty();
  }

  @Test
  void refusesAModelWiderThanItsKeys() {
    VoxelModel.Builder builder = VoxelModel.builder().add(0, 0, 0, 1).add(0, 1 << 21, 0, 2);
    assertThatThrownBy(builder::build)
        .isInstanceOf(CrimpException.class)
        .hasMessageContaining("y runs from 0 to 2097152");
  }

  @Test
  void laysAColourOutAlphaFirstAndMakesOneOfEveryTrue() {
    VoxelModel model =
        VoxelModel.builder(List.of(new Attribute("on", ValueType.BOOL, 1), Attribute.COLOR))
            .add(0, 0, 0, new byte[] {0, 9, 1, 2, 3, 4}, 1)
            .build();
    assertThat(model.argb(0)).isEqualTo(0x01020304);
    assertThat(model.record(0).get()).isEqualTo((byte) 1);
    assertThat(model.record(0).isReadOnly()).isTrue();
  }

  @Test
  void staysTheSameWhenItsBuilderGoesOn() {
    VoxelModel.Builder builder = VoxelModel.builder().expect(2).add(1, 1, 1, 7);
    VoxelModel first = builder.build();
    assertThat(builder.add(0, 0, 0, 8).build().size()).isEqualTo(1);
    assertThat(first).isEqualTo(VoxelModel.builder().add(1, 1, 1, 7).build());
    assertThat(first).isNotEqualTo(VoxelModel.builder().add(1, 1, 1, 8).build());
  }
}

package dev.crimp.flvc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.voxels.Attribute;
import dev.crimp.voxels.Box;
import dev.crimp.voxels.CrimpVoxels;
import dev.crimp.voxels.RandomModels;
import dev.crimp.voxels.VoxelModel;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Test;

class FlvcTest {
  private static final int OFFSET_AT = 10;
  private static final int SIZE_AT = 22;
  private static final int BARE_HEADER = 56;
  private static final int COLOR_HEADER = 66;
  private static final Box SMALL = new Box(-3, 0, 0, 5, 7, 7);

  @Test
  void keepsModelsOfAnyDensityAnywhere() {
    for (Box box : RandomModels.places()) {
      for (List<Attribute> kind :
          List.of(RandomModels.INTEGERS, List.of(Attribute.COLOR), List.<Attribute>of())) {
        for (int count : new int[] {0, 1, 2, 50, 4000}) {
          VoxelModel model = RandomModels.in(box, count, kind);
          assertThat(Flvc.decompress(Flvc.compress(model, count % 7)))
              .as("%s", box)
              .isEqualTo(model);
        }
      }
    }
  }

  @Test
  void keepsModelsThatAreWrittenInPieces() {
    List<Attribute> wide = List.of(new Attribute("wide", ValueType.I64, 255));
    for (VoxelModel model :
        List.of(
            RandomModels.solid(new Box(0, 0, 0, 127, 127, 127)),
            RandomModels.solid(new Box(-3, 0, 0, 99, 99, 99)),
            RandomModels.in(new Box(-1, 600_000, 0, 40, 600_010, 9), 4000, wide))) {
      assertThat(Flvc.decompress(Flvc.compress(model, 0))).isEqualTo(model);
    }
  }

  @Test
  void cutsSingleChildLevelsOffTheTop() throws IOException {
    byte[] file =
        Flvc.compress(
            VoxelModel.builder()
                .add(1000, 2000, 3000, 0xFF102030)
                .add(1000, 2000, 3001, 0xFF13202F)
                .build());
    assertThat(LittleEndian.getInt(file, OFFSET_AT)).isEqualTo(1000);
    assertThat(LittleEndian.getInt(file, SIZE_AT)).isEqualTo(2);
    assertThat(tree(file, COLOR_HEADER))
        .containsExactly(3, 0xFF, 0x10, 0x20, 0x2F, 0, 0, 0x0A, 0, 0, 0, 1, 0);
  }

  @Test
  void avoidsTheDepthThatTheReferenceCannotRead() {
    byte[] file =
        Flvc.compress(VoxelModel.builder().add(-1, 600_000, 0, 1).add(0, 600_001, 0, 2).build());
    assertThat(LittleEndian.getInt(file, SIZE_AT)).isEqualTo(4);
  }

  @Test
  void refusesAFloatThatItWouldTruncateWhichCrimpKeeps() {
    for (ValueType type : List.of(ValueType.F32, ValueType.F64)) {
      for (double value : new double[] {0.75, -0.0, Double.NaN, Double.NEGATIVE_INFINITY, 0x1p63}) {
        VoxelModel model = floats(type, 1, value);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        assertThatThrownBy(() -> Flvc.write(model, 6, out))
            .isInstanceOf(CrimpException.class)
            .hasMessageContainingAll("'density'", "at 1,0,0", "truncates");
        assertThat(out.size()).isZero();
        assertThat(CrimpVoxels.decompress(CrimpVoxels.compress(model, Mode.SMALL)))
            .isEqualTo(model);
      }
    }
  }

  @Test
  void keepsWholeFloatsWhoseDifferencesWouldBeRounded() {
    for (ValueType type : List.of(ValueType.F32, ValueType.F64)) {
      for (double far : new double[] {0x1p23, 0x1p24, 0x1p52, 0x1p53, 0x1p62}) {
        VoxelModel model = floats(type, 3, -far, far, far - 1, 1, 0, -7, far);
        assertThat(Flvc.decompress(Flvc.compress(model))).isEqualTo(model);
      }
    }
  }

  private static VoxelModel floats(ValueType type, double... values) {
    VoxelModel.Builder builder = VoxelModel.builder(List.of(new Attribute("density", type, 1)));
    byte[] record = new byte[Long.BYTES];
    for (int i = 0; i < values.length; i++) {
      LittleEndian.putLong(
          record,
          0,
          type == ValueType.F32
              ? Float.floatToRawIntBits((float) values[i])
              : Double.doubleToRawLongBits(values[i]));
      builder.add(i, 0, 0, record, 0);
    }
    return builder.build();
  }

  @Test
  void refusesDefinitionsThatOtherReadersWouldMisread() {
    assertRefused(List.of(new Attribute("position", ValueType.U8, 3)), "type u8 cannot hold");
    assertRefused(List.of(new Attribute("n".repeat(256), ValueType.U8, 1)), "longer than");
    assertRefused(
        List.of(new Attribute("none", ValueType.U8, 0), Attribute.COLOR), "'none' has no elements");
  }

  private static void assertRefused(List<Attribute> attributes, String reason) {
    VoxelModel model = RandomModels.in(SMALL, 50, attributes);
    assertThatThrownBy(() -> Flvc.compress(model))
        .isInstanceOf(CrimpException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void refusesEveryFileThatIsCutShort() {
    byte[] file = Flvc.compress(RandomModels.in(SMALL, 60, List.of(Attribute.COLOR)));
    for (int i = 0; i < file.length; i++) {
      int length = i;
      assertThatThrownBy(() -> Flvc.decompress(file, 0, length)).isInstanceOf(CrimpException.class);
    }
  }

  @Test
  void damageGivesNoOtherException() throws IOException {
    SplittableRandom random = new SplittableRandom(5);
    int refused = 0;
    for (int header : new int[] {BARE_HEADER, COLOR_HEADER}) {
      byte[] file =
          Flvc.compress(
              RandomModels.in(
                  SMALL, 60, header == BARE_HEADER ? List.of() : List.of(Attribute.COLOR)));
      for (int trial = 0; trial < 3000; trial++) {
        byte[] tree = tree(file, header);
        tree[random.nextInt(tree.length)] = (byte) random.nextInt();
        byte[] damaged = withTree(Arrays.copyOf(file, header), tree);
        damaged[random.nextInt(damaged.length)] ^= (byte) (trial % 2 << random.nextInt(8));
        try {
          Flvc.decompress(damaged);
        } catch (CrimpException e) {
          refused++;
        }
      }
    }
    assertThat(refused).isGreaterThan(2000);
  }

  @Test
  void refusesToExpandOneByteIntoMoreThanAModelHoldsButStreamsIt() throws IOException {
    byte[] header = Arrays.copyOf(Flvc.compress(RandomModels.in(SMALL, 9, List.of())), BARE_HEADER);
    for (int height : new int[] {11, 20, 21}) {
      LittleEndian.putInt(header, SIZE_AT, 1 << height);
      byte[] file = withTree(header, new byte[1]);
      assertThatThrownBy(() -> Flvc.decompress(file))
          .isInstanceOf(CrimpException.class)
          .hasMessageContaining("at most");
      assertThatThrownBy(
              () ->
                  Flvc.reader(new ByteArrayInputStream(file))
                      .forEach(
                          (x, y, z, record, offset) -> {
                            throw new IllegalStateException("enough");
                          }))
          .hasMessage("enough");
    }
  }

  @Test
  void refusesAStreamThatGoesOnAfterTheTree() throws IOException {
    byte[] file = Flvc.compress(RandomModels.solid(SMALL));
    byte[] padded =
        withTree(
            Arrays.copyOf(file, COLOR_HEADER), Arrays.copyOf(tree(file, COLOR_HEADER), 1 << 20));
    assertThatThrownBy(() -> Flvc.decompress(padded))
        .isInstanceOf(CrimpException.class)
        .hasMessageContaining("goes on");
  }

  private static byte[] tree(byte[] file, int header) throws IOException {
    try (InflaterInputStream in =
        new InflaterInputStream(new ByteArrayInputStream(file, header, file.length))) {
      return in.readAllBytes();
    }
  }

  private static byte[] withTree(byte[] header, byte[] tree) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write(header);
    try (DeflaterOutputStream zlib = new DeflaterOutputStream(file)) {
      zlib.write(tree);
    }
    return file.toByteArray();
  }
}

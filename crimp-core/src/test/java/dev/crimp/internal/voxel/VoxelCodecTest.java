package dev.crimp.internal.voxel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.column.Codec;
import dev.crimp.internal.column.Coded;
import dev.crimp.internal.column.ColumnDecoder;
import dev.crimp.internal.column.ColumnEncoder;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class VoxelCodecTest {
  private record Model(Schema schema, Batch batch) {}

  private static long[] ball(int radius, int centre) {
    LongStream.Builder keys = LongStream.builder();
    for (int x = -radius; x <= radius; x++) {
      for (int y = -radius; y <= radius; y++) {
        for (int z = -radius; z <= radius; z++) {
          if (x * x + y * y + z * z <= radius * radius) {
            keys.add(Morton.key(x + centre, y + centre, z - centre));
          }
        }
      }
    }
    return keys.build().sorted().toArray();
  }

  private static long stripes(long key) {
    return 0xFF00_0000L | (Morton.y(key) >> 2 & 3) * 0x40_2010L;
  }

  private static long shaded(long key) {
    return (0x80L + (key & 1)) << 24
        | (Morton.x(key) * 5 & 0xFF) << 16
        | (Morton.y(key) * 3 & 0xFF) << 8
        | (Morton.z(key) * 7 & 0xFF);
  }

  /** Colours, then a float with few values, then a long with many. */
  private static Model model(long[] keys, LongUnaryOperator argb) {
    List<Field> fields = new ArrayList<>();
    List<Column> columns = new ArrayList<>();
    List<LongUnaryOperator> values = new ArrayList<>(List.of(Morton::x, Morton::y, Morton::z));
    for (int shift : new int[] {24, 16, 8, 0}) {
      values.add(key -> argb.applyAsLong(key) >>> shift & 0xFF);
    }
    values.add(key -> Float.floatToRawIntBits(Morton.x(key) % 3 * -0.75f));
    values.add(key -> key * 31);
    for (String name : List.of("x", "y", "z", "a", "r", "g", "b", "density", "id")) {
      int index = fields.size();
      ColumnType type =
          ColumnType.of(
              index < 3
                  ? ValueType.I32
                  : index < 7 ? ValueType.U8 : index == 7 ? ValueType.F32 : ValueType.I64);
      fields.add(new Field(name, type));
      columns.add(
          Column.of(type, keys.length, Arrays.stream(keys).map(values.get(index)).toArray(), null));
    }
    return new Model(
        new Schema(DataKind.VOXELS, fields, Origin.NONE), new Batch(keys.length, columns));
  }

  private static ContainerFile write(Model model, Mode mode) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ContainerWriter writer = new ContainerWriter(model.schema, mode, out);
    writer.write(writer.prepare(model.batch));
    writer.finish();
    return ContainerFile.of(out.toByteArray());
  }

  private static List<Model> models() {
    SplittableRandom random = new SplittableRandom(1);
    long[] corners = {
      Morton.key(Morton.LEAST, Morton.LEAST, Morton.LEAST),
      Morton.key(0, Morton.GREATEST, -1),
      Morton.key(Morton.GREATEST, Morton.GREATEST, Morton.GREATEST)
    };
    // So wide and so crowded that the planes wrap round and cells meet.
    long[] sheet =
        random
            .longs(30_000)
            .map(r -> Morton.key((int) (r & 1), (int) (r >> 8 & 0x1FFF), (int) (r >> 32 & 0x1FFF)))
            .sorted()
            .distinct()
            .toArray();
    LongUnaryOperator noise = key -> (key * 0x9E3779B97F4A7C15L) >>> 32;
    return List.of(
        model(new long[0], key -> 0),
        model(new long[] {Morton.key(-5, 7, 1_000_000)}, key -> 0x1234_5678),
        model(corners, noise),
        model(ball(12, 0), VoxelCodecTest::stripes),
        model(ball(12, 900), VoxelCodecTest::shaded),
        model(ball(7, -3), noise),
        model(ball(7, 40), key -> noise.applyAsLong(key) & 0x0100_007F),
        model(sheet, VoxelCodecTest::stripes),
        model(random.longs(2000, 0, Long.MAX_VALUE).sorted().toArray(), noise),
        model(new long[] {9, 3, 3, 70}, noise));
  }

  @ParameterizedTest
  @EnumSource
  void everyModelComesBackAndEachColumnAlsoOnItsOwn(Mode mode) throws IOException {
    for (Model model : models()) {
      ContainerFile file = write(model, mode);
      Batch back = file.source().next().get();
      for (int column = 0; column < back.columns().size(); column++) {
        long[] expected = model.batch.columns().get(column).values();
        assertArrayEquals(expected, back.columns().get(column).values());
        assertArrayEquals(
            expected, file.column(file.chunks().get(0), column).read(0, expected.length).values());
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aSolidWithStripesCostsFarLessThanABitAVoxel(Mode mode) throws IOException {
    long[] keys = ball(30, 0);
    ContainerFile file = write(model(keys, VoxelCodecTest::stripes), mode);
    assertThat(file.describe(0).codec()).startsWith("octree");
    assertThat(file.describe(3).codec()).startsWith("palette(4)");
    assertThat(file.describe(6).bytes()).isZero();
    assertThat(8.0 * (double) (file.describe(0).bytes() + file.describe(3).bytes()) / keys.length)
        .isLessThan(0.2);
  }

  @Test
  void keysHoldEveryCoordinateAndSortAsAnOctree() {
    SplittableRandom random = new SplittableRandom(2);
    for (int i = 0; i < 1000; i++) {
      int[] place = random.ints(3, Morton.LEAST, Morton.GREATEST + 1).toArray();
      long key = Morton.key(place[0], place[1], place[2]);
      assertArrayEquals(place, new int[] {Morton.x(key), Morton.y(key), Morton.z(key)});
    }
    assertThat(
            new long[] {
              Morton.key(-1, 5, 5),
              Morton.key(0, 0, 1),
              Morton.key(0, 1, 0),
              Morton.key(1, 1, 1),
              Morton.key(0, 0, 2)
            })
        .isSorted();
  }

  /** The container's checksums stop such bytes first; this is the guard behind them. */
  @ParameterizedTest
  @EnumSource
  void alteredPayloadsGiveValuesOrOurException(Mode mode) {
    SplittableRandom random = new SplittableRandom(3);
    int refused = 0;
    for (Model model :
        List.of(
            model(ball(4, 9), VoxelCodecTest::stripes),
            model(ball(5, 9), VoxelCodecTest::shaded))) {
      Coded[] joint = Coded.each(Codec.VOXEL, VoxelEncoder.encode(model.schema, model.batch, mode));
      List<byte[]> good = new ArrayList<>();
      for (int column = 0; column < joint.length; column++) {
        ByteWriter part = new ByteWriter();
        ColumnEncoder.write(model.batch.columns().get(column), joint[column], mode, part);
        good.add(part.toArray());
      }
      for (int i = 0; i < 400; i++) {
        List<byte[]> parts = good.stream().map(byte[]::clone).toList();
        byte[] part = parts.get(new int[] {0, 3, 4, 7}[i % 4]);
        if (part.length > 0) {
          part[random.nextInt(Math.min(part.length, i % 8 < 4 ? 12 : part.length))] =
              (byte) random.nextInt();
          refused += decodes(model, parts) ? 0 : 1;
        }
      }
    }
    assertThat(refused).isGreaterThan(100);
  }

  private static boolean decodes(Model model, List<byte[]> parts) {
    int rows = model.batch.rows();
    ColumnDecoder[] columns = new ColumnDecoder[parts.size()];
    VoxelDecoder voxels = new VoxelDecoder(rows, column -> columns[column]);
    try {
      Arrays.setAll(
          columns,
          i ->
              parts.get(i).length == 0
                  ? new ColumnDecoder(model.schema.fields().get(i).type(), rows, i, voxels)
                  : new ColumnDecoder(new ByteReader(parts.get(i)), rows, i, codec -> voxels));
      return Arrays.stream(columns).allMatch(column -> column.read(0, rows).rows() == rows);
    } catch (CrimpException e) {
      return false;
    }
  }
}

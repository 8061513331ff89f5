package dev.crimp.points;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.crimp.Crimp;
import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.WriteOptions;
import dev.crimp.file.CrimpFiles;
import dev.crimp.file.DataFile;
import dev.crimp.file.FileKind;
import dev.crimp.io.Context;
import dev.crimp.io.Input;
import dev.crimp.io.Limit;
import dev.crimp.io.Output;
import dev.crimp.table.Loss;
import dev.crimp.table.Selection;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CrimpPointsTest {
  private static final PointLayout LAYOUT =
      new PointLayout(
          List.of(
              new PointField("x", ValueType.F32, 0),
              new PointField("y", ValueType.F32, 4),
              new PointField("z", ValueType.F32, 8),
              new PointField("ring", ValueType.U16, 16)),
          20);
  private static final CloudShape SHAPE = new CloudShape(LAYOUT, 500, 16);
  private static final Loss MILLIMETRE = Loss.NONE.withResolution(0.001);

  /** Every 100th point has no return. */
  private static byte[] sweep(CloudShape shape) {
    Random random = new Random(1);
    ByteBuffer out = ByteBuffer.allocate((int) shape.bytes()).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < shape.points(); i++) {
      int ring = i / shape.width();
      double range = i % 100 == 99 ? Double.NaN : 10 + random.nextDouble() / 10;
      out.putFloat((float) (range * Math.cos(i / 80.0)))
          .putFloat((float) (range * Math.sin(i / 80.0)));
      out.putFloat((float) (range * ring / 50)).putInt(0).putInt(ring);
    }
    return out.array();
  }

  private static byte[] convert(byte[] file, FileKind kind, WriteOptions options)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (DataFile data = CrimpFiles.open(Input.of(file))) {
      data.plan(kind, Selection.ALL, options).writeTo(Output.of(out));
    }
    return out.toByteArray();
  }

  @ParameterizedTest
  @EnumSource(Mode.class)
  void recordsAndShapeComeBack(Mode mode) {
    for (CloudShape shape :
        List.of(
            SHAPE,
            new CloudShape(LAYOUT, 0, 1),
            new CloudShape(LAYOUT, 1, 1),
            new CloudShape(LAYOUT, 4200, 128))) {
      byte[] points = sweep(shape);
      byte[] packed = CrimpPoints.compress(points, shape, WriteOptions.DEFAULT.withMode(mode));
      assertThat(CrimpPoints.shape(packed)).isEqualTo(shape);
      assertThat(CrimpPoints.count(packed)).isEqualTo(shape.points());
      assertThat(Arrays.mismatch(CrimpPoints.decompress(packed), points)).isEqualTo(-1);
    }
  }

  @ParameterizedTest
  @EnumSource(Mode.class)
  void itIsAsSmallAsTheCompressedFileOfTheSamePoints(Mode mode) throws IOException {
    byte[] points = sweep(SHAPE);
    byte[] pcd =
        convert(
            CrimpPoints.compress(points, SHAPE, WriteOptions.DEFAULT),
            FileKind.named("pcd"),
            WriteOptions.DEFAULT);
    for (Loss loss : List.of(Loss.NONE, MILLIMETRE)) {
      WriteOptions options = WriteOptions.DEFAULT.withMode(mode).withLoss(loss);
      assertThat((double) CrimpPoints.compress(points, SHAPE, options).length)
          .isLessThan(1.01 * convert(pcd, FileKind.CRIMP, options).length);
    }
  }

  @Test
  void limitsAreThoseOfTheContext() {
    byte[] points = sweep(SHAPE);
    byte[] packed = CrimpPoints.compress(points, SHAPE, WriteOptions.DEFAULT, Context.DEFAULT);
    Context tight = Context.DEFAULT.withLimit(Limit.MEMORY, 50_000).withLimit(Limit.POINT, 16);
    assertThatThrownBy(() -> CrimpPoints.compress(points, SHAPE, WriteOptions.DEFAULT, tight))
        .hasMessageContaining("limit");
    assertThatThrownBy(() -> CrimpPoints.decompress(packed, tight)).hasMessageContaining("limit");
    assertThatThrownBy(() -> CrimpPoints.coordinates(packed, tight)).hasMessageContaining("limit");
    assertThat(CrimpPoints.decompress(packed, Context.DEFAULT)).isEqualTo(points);
  }

  @Test
  void roundedAndThinnedPointsKeepTheirLayoutAndTheirBound() {
    byte[] points = sweep(SHAPE);
    byte[] packed =
        CrimpPoints.compress(
            points, SHAPE, WriteOptions.DEFAULT.withLoss(MILLIMETRE.droppingNaN()));
    assertThat(CrimpPoints.shape(packed)).isEqualTo(new CloudShape(LAYOUT, 7920, 1));
    double[] xyz = CrimpPoints.coordinates(packed);
    ByteBuffer before = ByteBuffer.wrap(points).order(ByteOrder.LITTLE_ENDIAN);
    ByteBuffer after =
        ByteBuffer.wrap(CrimpPoints.decompress(packed)).order(ByteOrder.LITTLE_ENDIAN);
    assertThat(xyz).hasSize(3 * 7920);
    for (int i = 0; i < xyz.length; i++) {
      int point = i / 3;
      assertThat(xyz[i])
          .isEqualTo(after.getFloat(20 * point + 4 * (i % 3)))
          .isCloseTo(before.getFloat(20 * (point + point / 99) + 4 * (i % 3)), within(0.000501));
    }
  }

  @Test
  void aCloudInAnotherOrderHasOneRow() {
    byte[] packed =
        CrimpPoints.compress(
            sweep(SHAPE), SHAPE, WriteOptions.DEFAULT.withLoss(MILLIMETRE.reordering()));
    assertThat(CrimpPoints.shape(packed)).isEqualTo(new CloudShape(LAYOUT, 8000, 1));
  }

  @Test
  void slicesGoToAndFromTheCallersBuffers() throws IOException {
    byte[] points = sweep(SHAPE);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(7);
    CrimpPoints.write(points, 40, new CloudShape(LAYOUT, 50, 1), WriteOptions.DEFAULT, out);
    byte[] packed = out.toByteArray();
    byte[] into = new byte[1003];
    assertThat(CrimpPoints.decompress(packed, 1, packed.length - 1, into, 3)).isEqualTo(50);
    assertThat(Arrays.copyOfRange(into, 3, 1003)).isEqualTo(Arrays.copyOfRange(points, 40, 1040));
    assertThatThrownBy(() -> CrimpPoints.decompress(packed, 1, packed.length - 1, into, 4))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void wrongInputIsRefused() {
    assertThatThrownBy(() -> CrimpPoints.compress(new byte[21], LAYOUT))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> CrimpPoints.decompress(Crimp.compress(new int[3])))
        .hasMessageContaining("no point cloud");
    byte[] packed = CrimpPoints.compress(sweep(new CloudShape(LAYOUT, 20, 1)), LAYOUT);
    for (int i = 0; i < packed.length; i++) {
      byte[] damaged = packed.clone();
      damaged[i] ^= 1;
      assertThatThrownBy(() -> CrimpPoints.decompress(damaged)).isInstanceOf(CrimpException.class);
    }
  }
}

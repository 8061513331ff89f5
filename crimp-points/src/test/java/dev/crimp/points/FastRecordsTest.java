package dev.crimp.points;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.WriteOptions;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.table.Loss;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fast mode goes straight between records and bytes, however the points are arranged. */
class FastRecordsTest {
  private static final int POINTS = 20_011;
  private static final int BEAMS = 32;
  private static final WriteOptions FAST = WriteOptions.DEFAULT.withMode(Mode.FAST);
  private static final PointLayout LAYOUT =
      new PointLayout(
          List.of(
              new PointField("x", ValueType.F32, 0),
              new PointField("y", ValueType.F32, 4),
              new PointField("z", ValueType.F32, 8),
              new PointField("time", ValueType.F64, 12),
              new PointField("ring", ValueType.U16, 20),
              new PointField("tilt", ValueType.I8, 22),
              new PointField("range", ValueType.U32, 24)),
          29);

  /** With {@code rounded}, gives what rounding to millimetres and ranges to tens should. */
  private static byte[] sweep(String lines, boolean holes, boolean rounded) {
    Random random = new Random(5);
    ByteBuffer out =
        ByteBuffer.allocate(POINTS * LAYOUT.pointStep()).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0, shot = 0; i < POINTS; i++) {
      int beam = lines.equals("none") ? 0 : shot % BEAMS;
      boolean missing = random.nextInt(9) == 0 && holes;
      for (int axis = 0; axis < 3; axis++) {
        float value =
            (float) (beam * (axis - 1.3) + Math.sin(shot / 900.0) + random.nextDouble() / 99);
        out.putFloat(
            missing
                ? Float.NaN
                : rounded ? (float) (Math.rint(value * 1000.0) / 1000) + 0f : value);
      }
      long range = missing ? 0 : 3_000_000_000L + beam * 9001L + random.nextInt(50);
      out.putDouble(missing ? 0 : beam * 1e4 + shot / 8.0).putShort((short) beam);
      out.put((byte) random.nextInt()).put((byte) 0);
      out.putInt((int) (rounded ? (range + 5) / 10 * 10 : range)).put((byte) 0);
      shot += random.nextInt(7) == 0 && lines.equals("rings") ? 2 : 1;
    }
    return out.array();
  }

  @ParameterizedTest
  @CsvSource({
    "none, false, decimal", "none, true, mask + ", "turns, false, turns(32)",
    "turns, true, mask + turns(32)", "rings, false, rings", "rings, true, mask + rings"
  })
  void recordsComeBackExactOrRounded(String lines, boolean holes, String chain) throws IOException {
    byte[] points = sweep(lines, holes, false);
    assertArrayEquals(points, CrimpPoints.decompress(CrimpPoints.compress(points, LAYOUT, FAST)));

    Loss loss = Loss.NONE.withResolution(0.001).withResolution("range", 10);
    byte[] packed = CrimpPoints.compress(points, LAYOUT, FAST.withLoss(loss));
    assertThat(ContainerFile.of(packed).describe(0).codec()).startsWith(chain);
    assertArrayEquals(sweep(lines, holes, true), CrimpPoints.decompress(packed));
    assertArrayEquals(sweep(lines, holes, false), points);
  }

  @Test
  void aFaultIsNamedByItsColumn() {
    byte[] packed = CrimpPoints.compress(sweep("turns", true, false), LAYOUT, FAST);
    packed[1000] ^= 1;
    assertThatThrownBy(() -> CrimpPoints.decompress(packed))
        .isInstanceOf(CrimpException.class)
        .hasMessageContaining("column \"x\"");
  }
}

package dev.crimp.points;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.WriteOptions;
import dev.crimp.table.Loss;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LiveFramesTest {
  private static final int BEAMS = 8;
  private static final int FIRINGS = 512;
  private static final PointLayout LAYOUT =
      new PointLayout(
          IntStream.range(0, 4)
              .mapToObj(
                  i ->
                      new PointField(
                          List.of("x", "y", "z", "intensity").get(i), ValueType.F32, 4 * i))
              .toList(),
          16);
  private static final CloudShape SHAPE = new CloudShape(LAYOUT, BEAMS * FIRINGS, 1);

  /** A standing lidar among rough walls; a negative number gives points of no sensor. */
  private static byte[] frame(int number) {
    SplittableRandom walls = new SplittableRandom(1);
    SplittableRandom noise = new SplittableRandom(number);
    ByteBuffer points = ByteBuffer.allocate(16 * BEAMS * FIRINGS).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < BEAMS * FIRINGS; i++) {
      int firing = i / BEAMS;
      double azimuth = 2 * Math.PI * firing / FIRINGS;
      double elevation = number < 0 ? noise.nextDouble() : 0.03 * (i % BEAMS) - 0.1;
      double range = 0.002 * (5000 + walls.nextInt(500) + noise.nextInt(3));
      double flat = range * StrictMath.cos(elevation);
      points.putFloat((float) (flat * StrictMath.cos(azimuth)));
      points.putFloat((float) (flat * StrictMath.sin(azimuth)));
      points.putFloat((float) (range * StrictMath.sin(elevation)));
      points.putFloat(walls.nextInt(200) + noise.nextInt(2));
    }
    return points.array();
  }

  private static List<byte[]> stream(WriteOptions options, int... numbers) {
    FrameEncoder encoder = new FrameEncoder(options, 4);
    return IntStream.of(numbers)
        .mapToObj(number -> encoder.compress(frame(number), SHAPE))
        .toList();
  }

  @Test
  void framesAfterAKeyFrameAreSmaller() {
    List<byte[]> frames = stream(WriteOptions.DEFAULT, 0, 1, 2, 3, 4);
    assertThat(frames.get(0))
        .isEqualTo(CrimpPoints.compress(frame(0), SHAPE, WriteOptions.DEFAULT));
    assertThat(frames.get(3).length).isLessThan(frames.get(0).length / 2);
    assertThat(CrimpPoints.shape(frames.get(3))).isEqualTo(SHAPE);
    assertThat(CrimpPoints.decompress(frames.get(4))).isEqualTo(frame(4));
  }

  @Test
  void everyFrameComesBackAsItWouldAlone() {
    int[] numbers = {0, 1, -1, 2, 3, 4, 4, 5};
    for (WriteOptions options :
        List.of(
            WriteOptions.DEFAULT,
            WriteOptions.DEFAULT.withMode(Mode.FAST),
            WriteOptions.DEFAULT.withLoss(Loss.NONE.withResolution(0.001)),
            WriteOptions.DEFAULT.withLoss(Loss.NONE.reordering()))) {
      List<byte[]> frames = stream(options, numbers);
      FrameDecoder decoder = new FrameDecoder();
      for (int i = 0; i < numbers.length; i++) {
        assertThat(decoder.decompress(frames.get(i)))
            .isEqualTo(
                CrimpPoints.decompress(CrimpPoints.compress(frame(numbers[i]), SHAPE, options)));
      }
    }
  }

  @Test
  void aLostFrameCostsThoseUpToTheNextKeyFrame() {
    List<byte[]> frames = stream(WriteOptions.DEFAULT, 0, 1, 2, 3, 4, 5);
    FrameDecoder decoder = new FrameDecoder();
    decoder.decompress(frames.get(0));
    for (byte[] orphan : frames.subList(2, 4)) {
      assertThatThrownBy(() -> decoder.decompress(orphan))
          .isInstanceOf(CrimpException.class)
          .hasMessageContaining("key frame");
      assertThatThrownBy(() -> CrimpPoints.decompress(orphan))
          .isInstanceOf(CrimpException.class)
          .hasMessageContaining("key frame");
    }
    assertThat(decoder.decompress(frames.get(4))).isEqualTo(frame(4));
    assertThat(decoder.decompress(frames.get(5))).isEqualTo(frame(5));
  }
}

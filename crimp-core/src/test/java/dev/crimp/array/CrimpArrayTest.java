package dev.crimp.array;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.crimp.Crimp;
import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.shape.Scenes;
import dev.crimp.io.Input;
import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CrimpArrayTest {
  private static int[] field(int... shape) {
    return Arrays.stream(Scenes.field(shape, 1)).mapToInt(value -> (int) value).toArray();
  }

  private static int[] box(int[] values, int[] shape, long[] corner, int[] size) {
    int[] box = new int[size[0] * size[1] * size[2]];
    Arrays.setAll(
        box,
        i ->
            values[
                (int)
                    (((corner[0] + i / size[2] / size[1]) * shape[1]
                                + corner[1]
                                + i / size[2] % size[1])
                            * shape[2]
                        + corner[2]
                        + i % size[2])]);
    return box;
  }

  @Test
  void theShapeAndAnyBoxComeBack() throws IOException {
    int[] shape = {7, 30, 41};
    int[] values = field(shape);
    SplittableRandom random = new SplittableRandom(2);
    for (Mode mode : Mode.values()) {
      byte[] packed = CrimpArray.compress(values, shape, mode);
      assertArrayEquals(values, Crimp.decompressInts(packed));
      try (CrimpArray array = CrimpArray.open(Input.of(packed))) {
        assertThat(array.shape()).containsExactly(7, 30, 41);
        assertThat(array.type()).isEqualTo(ValueType.I32);
        assertArrayEquals(values, array.read(int[].class));
        for (int trial = 0; trial < 60; trial++) {
          int[] size =
              Arrays.stream(shape)
                  .map(extent -> Math.min(extent, random.nextInt(extent * 3 / 2)))
                  .toArray();
          long[] corner =
              IntStream.range(0, 3)
                  .mapToLong(axis -> random.nextInt(shape[axis] - size[axis] + 1))
                  .toArray();
          assertArrayEquals(
              box(values, shape, corner, size), array.read(int[].class, corner, size));
        }
      }
    }
  }

  @Test
  void aBoxReadsOnlyTheTilesThatItTouches() throws IOException {
    int[] shape = {12, 300, 300};
    int[] values = field(shape);
    byte[] packed = CrimpArray.compress(values, shape, Mode.SMALL);
    long[] across = {5, 290, 7};
    int[] size = {2, 10, 20};
    try (CrimpArray array = CrimpArray.open(Input.of(packed))) {
      assertArrayEquals(box(values, shape, across, size), array.read(int[].class, across, size));
    }
    packed[(int) ContainerFile.of(packed).chunks().get(0).partsOffset() + 50] ^= 1;
    try (CrimpArray array = CrimpArray.open(Input.of(packed))) {
      long[] late = {6, 0, 0};
      assertArrayEquals(box(values, shape, late, size), array.read(int[].class, late, size));
      assertThatThrownBy(() -> array.read(int[].class, across, size))
          .isInstanceOf(CrimpException.class);
    }
  }

  @Test
  void theShapeSavesBytesOrCostsOnlyItsOwn() {
    int[] shape = {9, 30, 40};
    int[] smooth = field(shape);
    assertThat(CrimpArray.compress(smooth, shape, Mode.SMALL).length)
        .isLessThan(Crimp.compress(smooth).length * 9 / 10);
    int[] noise = new SplittableRandom(1).ints(smooth.length).toArray();
    assertThat(CrimpArray.compress(noise, shape, Mode.SMALL).length)
        .isLessThanOrEqualTo(Crimp.compress(noise).length + " shape 9,30,40".length());
  }

  @Test
  void emptyArraysAndFilesWithNoShapeOpen() throws IOException {
    try (CrimpArray empty =
            CrimpArray.open(
                Input.of(CrimpArray.compress(new float[0], new int[] {3, 0, 2}, Mode.SMALL)));
        CrimpArray plain = CrimpArray.open(Input.of(Crimp.compress(new short[] {1, 2, 3})))) {
      assertThat(empty.shape()).containsExactly(3, 0, 2);
      assertThat(empty.read(float[].class)).isEmpty();
      assertThat(plain.read(short[].class, new long[] {1}, new int[] {2})).containsExactly(2, 3);
    }
  }

  @Test
  void wrongShapesBoxesAndTypesAreRefused() throws IOException {
    assertThatThrownBy(() -> CrimpArray.compress(new int[6], new int[] {2, 4}, Mode.SMALL))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> CrimpArray.compress(new int[6], new int[] {-2, -3}, Mode.SMALL))
        .isInstanceOf(IllegalArgumentException.class);
    try (CrimpArray array =
        CrimpArray.open(Input.of(CrimpArray.compress(new int[6], new int[] {2, 3}, Mode.SMALL)))) {
      assertThatThrownBy(() -> array.read(int[].class, new long[] {1, 1}, new int[] {1, 3}))
          .isInstanceOf(IndexOutOfBoundsException.class);
      assertThatThrownBy(() -> array.read(float[].class)).hasMessageContaining("i32");
    }
  }
}

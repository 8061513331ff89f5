package dev.crimp.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.testing.EachKernelSet;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class GridKernelsTest extends EachKernelSet {
  private static final int COUNT = 37;

  private final SplittableRandom random = new SplittableRandom(1);

  /** The vector set has the vector form only on later JDKs, but it must be right on any. */
  private GridKernels grids() {
    return kernels.name().equals("vector") ? new VectorGridKernels() : kernels.grids();
  }

  @Test
  void differencesAreThoseOfTheNearestEvenIntegers() {
    for (int count = 0; count < 100; count++) {
      int[] bits = new int[count + 1];
      int[] expected = new int[count];
      int previous = 0;
      for (int i = 0; i <= count; i++) {
        float value = ((random.nextInt(1 << 24) - (1 << 23)) >> random.nextInt(1, 24)) / 8f;
        boolean nan = random.nextInt(8) == 0;
        bits[i] = nan ? random.nextInt() | 0x7F800001 : Float.floatToRawIntBits(value);
        int cell = nan ? 0 : (int) Math.rint(value * 2);
        if (i > 0 && !nan) {
          expected[i - 1] = cell >= previous ? 2 * (cell - previous) + 1 : 2 * (previous - cell);
        }
        previous = cell;
      }
      int[] codes = new int[count];
      assertThat(grids().differences(bits, 2, codes, count)).isTrue();
      assertThat(codes).isEqualTo(expected);
    }
  }

  @Test
  void aLargeValueIsReportedWhereverItIs() {
    for (float large :
        new float[] {0x1p22f, -0x1.00001p22f, -0x1.8p24f, 1e30f, Float.NEGATIVE_INFINITY}) {
      for (int at = 0; at <= COUNT; at++) {
        int[] bits = new int[COUNT + 1];
        bits[at] = Float.floatToRawIntBits(large);
        assertThat(grids().differences(bits, 1, new int[COUNT], COUNT)).isFalse();
      }
    }
  }

  @Test
  void varintsAreLeb128AndComeBackWhateverFollowsThem() {
    int[] values = new int[1001];
    Arrays.setAll(values, i -> i < 28 ? 1 << i : random.nextInt(1 << 28) >> random.nextInt(29));
    int[] words = values.clone();
    grids().toVarints(words, words.length);
    for (int i = 0; i < values.length; i++) {
      ByteWriter expected = new ByteWriter();
      expected.varint(values[i]);
      ByteWriter found = new ByteWriter();
      found.i32(words[i]);
      assertThat(found.toArray()).isEqualTo(Arrays.copyOf(expected.toArray(), Integer.BYTES));
      words[i] |= (int) (random.nextLong() << (Byte.SIZE * expected.size()));
    }
    assertThat(grids().fromVarints(words, words.length)).isTrue();
    assertThat(words).isEqualTo(values);
  }

  @Test
  void aLongVarintOrALongZeroIsReportedWhereverItIs() {
    for (int word : new int[] {0x81828384, 0x0080, 0x00808080}) {
      for (int at = 0; at < COUNT; at++) {
        int[] words = new int[COUNT];
        words[at] = word;
        assertThat(grids().fromVarints(words, COUNT)).isFalse();
      }
    }
  }
}

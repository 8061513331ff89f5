package dev.crimp.internal.kernel;

import static dev.crimp.internal.kernel.PackKernels.BLOCK;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.testing.EachKernelSet;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Test;

/** Checks every width against the layouts written one bit at a time. */
class PackKernelsTest extends EachKernelSet {
  private static final int[] COUNTS = {0, 1, 7, 8, 17, 128, 1021};
  private static final int AT = 3;

  private final long[] longs = new SplittableRandom(3).longs(BLOCK + 1).toArray();
  private final int[] ints = Arrays.stream(longs).mapToInt(value -> (int) value).toArray();

  /** Packs the values from index 1, with {@code position} giving the place of a value's bit. */
  private byte[] model(int count, int width, int slack, IntBinaryOperator position) {
    byte[] bytes = new byte[AT + (count * width + 7) / 8 + slack];
    for (int i = 0; i < count; i++) {
      for (int bit = 0; bit < width; bit++) {
        int place = position.applyAsInt(i, bit);
        bytes[AT + place / 8] |= (byte) (((longs[1 + i] >>> bit) & 1) << (place % 8));
      }
    }
    return bytes;
  }

  private byte[] interleaved(int width, int wordBits) {
    int lanes = BLOCK / wordBits;
    return model(
        BLOCK,
        width,
        0,
        (i, bit) -> {
          int inLane = i / lanes * width + bit;
          return (inLane / wordBits * lanes + i % lanes) * wordBits + inLane % wordBits;
        });
  }

  private long[] expected(int count, int width) {
    long[] values = new long[count + 2];
    for (int i = 1; i <= count; i++) {
      values[i] = width == 0 ? 0 : longs[i] << -width >>> -width;
    }
    return values;
  }

  private static long[] unsigned(int[] values) {
    return Arrays.stream(values).mapToLong(Integer::toUnsignedLong).toArray();
  }

  @Test
  void sequentialLayoutIsExactAndStaysInItsRange() {
    for (int width = 0; width <= 64; width++) {
      for (int count : COUNTS) {
        checkSequential(count, width, 0);
        checkSequential(count, width, 70);
      }
    }
  }

  private void checkSequential(int count, int width, int slack) {
    String label = count + " values of " + width + " bits";
    byte[] model = model(count, width, slack, (i, bit) -> i * width + bit);
    byte[] packed = new byte[model.length];
    kernels.pack().pack(longs, 1, count, width, packed, AT);
    assertThat(packed).as(label).isEqualTo(model);
    long[] back = new long[count + 2];
    Arrays.fill(back, 1, count + 1, -1);
    kernels.pack().unpack(model, AT, width, back, 1, count);
    assertThat(back).as(label).isEqualTo(expected(count, width));
    if (width <= 32) {
      packed = new byte[model.length];
      kernels.pack().pack(ints, 1, count, width, packed, AT);
      assertThat(packed).as(label).isEqualTo(model);
      int[] backInts = new int[count + 2];
      Arrays.fill(backInts, 1, count + 1, -1);
      kernels.pack().unpack(model, AT, width, backInts, 1, count);
      assertThat(unsigned(backInts)).as(label).isEqualTo(back);
    }
  }

  @Test
  void interleavedIntsAreExact() {
    for (int width = 0; width <= 32; width++) {
      byte[] model = interleaved(width, 32);
      byte[] packed = new byte[model.length];
      kernels.pack().packInterleaved(ints, 1, width, packed, AT);
      assertThat(packed).as("width %d", width).isEqualTo(model);
      int[] back = new int[BLOCK + 2];
      Arrays.fill(back, 1, BLOCK + 1, -1);
      kernels.pack().unpackInterleaved(model, AT, width, back, 1);
      assertThat(unsigned(back)).as("width %d", width).isEqualTo(expected(BLOCK, width));
    }
  }

  @Test
  void interleavedLongsAreExact() {
    for (int width = 0; width <= 64; width++) {
      byte[] model = interleaved(width, 64);
      byte[] packed = new byte[model.length];
      kernels.pack().packInterleaved(longs, 1, width, packed, AT);
      assertThat(packed).as("width %d", width).isEqualTo(model);
      long[] back = new long[BLOCK + 2];
      Arrays.fill(back, 1, BLOCK + 1, -1);
      kernels.pack().unpackInterleaved(model, AT, width, back, 1);
      assertThat(back).as("width %d", width).isEqualTo(expected(BLOCK, width));
    }
  }
}

package dev.crimp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CrimpTest {
  private final SplittableRandom random = new SplittableRandom(3);

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 127, 128, 129, 1023, 1025})
  void randomBitsOfEveryTypeComeBackWithinTheWorstCase(int count) {
    long[] longs = random.longs(count).toArray();
    byte[] bytes = new byte[count];
    short[] shorts = new short[count];
    int[] ints = new int[count];
    float[] floats = new float[count];
    double[] doubles = new double[count];
    for (int i = 0; i < count; i++) {
      bytes[i] = (byte) longs[i];
      shorts[i] = (short) longs[i];
      ints[i] = (int) longs[i];
      floats[i] = Float.intBitsToFloat(ints[i]);
      doubles[i] = Double.longBitsToDouble(longs[i]);
    }
    for (Mode mode : Mode.values()) {
      assertArrayEquals(bytes, Crimp.decompressBytes(within(Crimp.compress(bytes, mode))));
      assertArrayEquals(shorts, Crimp.decompressShorts(within(Crimp.compress(shorts, mode))));
      assertArrayEquals(ints, Crimp.decompressInts(within(Crimp.compress(ints, mode))));
      assertArrayEquals(longs, Crimp.decompressLongs(within(Crimp.compress(longs, mode))));
      assertArrayEquals(floats, Crimp.decompressFloats(within(Crimp.compress(floats, mode))));
      assertArrayEquals(doubles, Crimp.decompressDoubles(within(Crimp.compress(doubles, mode))));
    }
  }

  private static byte[] within(byte[] packed) {
    assertThat(packed.length)
        .isLessThanOrEqualTo(Crimp.maxCompressedSize(Crimp.type(packed), Crimp.count(packed)));
    return packed;
  }

  @ParameterizedTest
  @EnumSource
  void nanPayloadsAndNegativeZeroKeepTheirBits(Mode mode) {
    long[] bits = {0x7FF8_0000_0000_1234L, 0xFFF0_0000_0000_0001L, Long.MIN_VALUE, 0, 1};
    double[] values = Arrays.stream(bits).mapToDouble(Double::longBitsToDouble).toArray();
    double[] back = Crimp.decompressDoubles(Crimp.compress(values, mode));
    assertArrayEquals(bits, Arrays.stream(back).mapToLong(Double::doubleToRawLongBits).toArray());
  }

  @ParameterizedTest
  @EnumSource
  void aBufferAtAnOddOffsetDecodesAndItsNeighboursStay(Mode mode) {
    int[] values = random.ints(3000, 0, 500).toArray();
    byte[] buffer = new byte[Crimp.maxCompressedSize(ValueType.I32, 2000) + 7];
    int length = Crimp.compress(values, 500, 2000, mode, buffer, 7);
    int[] back = new int[2002];
    assertThat(Crimp.decompress(buffer, 7, length, back, 1)).isEqualTo(2000);
    assertArrayEquals(Arrays.copyOfRange(values, 500, 2500), Arrays.copyOfRange(back, 1, 2001));
    assertThat(back[0] | back[2001] | buffer[6] | buffer[7 + length]).isZero();
  }

  @ParameterizedTest
  @EnumSource
  void anArrayOfSeveralChunksComesBack(Mode mode) {
    long[] values = new long[2_100_001];
    Arrays.setAll(values, i -> 5L * i + (i % 1000 == 0 ? 1 : 0));
    byte[] packed = Crimp.compress(values, mode);
    assertArrayEquals(values, Crimp.decompressLongs(packed));
    assertArrayEquals(
        Arrays.copyOfRange(values, 699_000, 1_401_000),
        CrimpReader.of(packed).column(0).longs(699_000, 1_401_000));
  }

  @Test
  void askingForAnotherTypeNamesBoth() {
    byte[] packed = Crimp.compress(new double[] {1.5, 2.5});
    assertThat(Crimp.type(packed)).isEqualTo(ValueType.F64);
    assertThat(Crimp.count(packed)).isEqualTo(2);
    assertThatThrownBy(() -> Crimp.decompressLongs(packed))
        .isInstanceOf(CrimpException.class)
        .hasMessageContainingAll("f64", "long[]");
  }

  @Test
  void theFixedOverheadIsTensOfBytes() {
    assertThat(Crimp.compress(new long[] {7}).length).isLessThan(60);
  }

  @Test
  void everyCutAndEveryFlippedBitIsRefused() {
    byte[] packed = Crimp.compress(random.ints(200, 0, 9).toArray());
    for (int bit = 0; bit < packed.length * 8; bit++) {
      byte[] flipped = packed.clone();
      flipped[bit / 8] ^= (byte) (1 << (bit % 8));
      byte[] bad = bit % 8 == 0 ? Arrays.copyOf(packed, bit / 8) : flipped;
      assertThatThrownBy(() -> Crimp.decompressInts(flipped)).isInstanceOf(CrimpException.class);
      assertThatThrownBy(() -> Crimp.decompressInts(bad)).isInstanceOf(CrimpException.class);
    }
  }
}

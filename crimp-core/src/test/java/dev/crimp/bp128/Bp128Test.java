package dev.crimp.bp128;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.CrimpException;
import dev.crimp.testing.EachKernelSet;
import dev.crimp.testing.SharedFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class Bp128Test extends EachKernelSet {
  private final SplittableRandom random = new SplittableRandom(1);

  private int[] mixedWidths(int count) {
    int[] values = new int[count];
    Arrays.setAll(values, i -> (int) (random.nextLong(1L << 32) >>> (i / 256 * 7 % 33)));
    return values;
  }

  @Test
  void decodesEveryReferenceFileAndWritesTheSameBytes() throws IOException {
    for (Map<String, String> row : SharedFiles.table("vectors/bp128/index.tsv")) {
      String name = row.get("file");
      byte[] file = Files.readAllBytes(SharedFiles.path("vectors/bp128/" + name));
      int[] values = Bp128.decompress(file);
      ByteBuffer raw = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
      raw.asIntBuffer().put(values);
      assertThat(SharedFiles.sha256(raw.array())).as(name).isEqualTo(row.get("decoded_sha256"));
      assertThat(Bp128.compress(values)).as(name).isEqualTo(file);
    }
  }

  @Test
  void writesTheDocumentedExample() {
    assertThat(Bp128.compress(new int[] {1, 2, 3, 4, 5}))
        .isEqualTo(HexFormat.of().parseHex("01050000000100000003d158"));
  }

  @Test
  void roundTripsAtOddOffsetsAndTouchesNothingElse() {
    for (int count : new int[] {0, 1, 127, 128, 129, 1023, 1025, 70_001}) {
      int[] values = mixedWidths(count + 5);
      byte[] buffer = new byte[Bp128.maxCompressedSize(count) + 3];
      int size = Bp128.compress(values, 5, count, buffer, 3);
      assertThat(Arrays.copyOfRange(buffer, 3 + size, buffer.length))
          .isEqualTo(new byte[buffer.length - 3 - size]);
      int[] back = new int[count + 2];
      assertThat(Bp128.decompress(buffer, 3, size, back, 1)).isEqualTo(count);
      int[] expected = new int[count + 2];
      System.arraycopy(values, 5, expected, 1, count);
      assertThat(back).isEqualTo(expected);
    }
  }

  @Test
  void oneNegativeValueCostsExactlyTheWorstCase() {
    int[] values = {1, 2, -1, 3};
    byte[] packed = Bp128.compress(values);
    assertThat(packed).hasSize(Bp128.maxCompressedSize(4));
    assertThat(Bp128.decompress(packed)).isEqualTo(values);
  }

  @Test
  void readsAnyValueOrRange() {
    int[] values = mixedWidths(9001);
    Bp128Reader reader = Bp128.reader(Bp128.compress(values));
    int[] oneByOne = new int[reader.count()];
    Arrays.setAll(oneByOne, reader::get);
    assertThat(oneByOne).isEqualTo(values);
    for (int trial = 0; trial < 200; trial++) {
      int start = random.nextInt(values.length + 1);
      int end = Math.min(values.length, start + random.nextInt(700));
      assertThat(reader.get(start, end)).isEqualTo(Arrays.copyOfRange(values, start, end));
    }
    assertThatThrownBy(() -> reader.get(9001)).isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void refusesEveryCut() {
    byte[] packed = Bp128.compress(mixedWidths(300));
    for (int length = 1; length < packed.length; length++) {
      byte[] cut = Arrays.copyOf(packed, length);
      assertThatThrownBy(() -> Bp128.decompress(cut))
          .isInstanceOf(CrimpException.class)
          .hasMessageContainingAll("at byte " + length, "cut short");
    }
  }

  @Test
  void namesThePlaceAndCauseOfADamagedHeader() {
    assertRefused(0, 2, "at byte 0: BP128 version 2");
    assertRefused(4, 0xFF, "past the limit");
    assertRefused(5, 9, "at byte 5: 9 blocks");
    assertRefused(10, 33, "at byte 10: a width of 33");
  }

  private void assertRefused(int at, int value, String message) {
    byte[] packed = Bp128.compress(mixedWidths(300));
    packed[at] = (byte) value;
    assertThatThrownBy(() -> Bp128.reader(packed))
        .isInstanceOf(CrimpException.class)
        .hasMessageContaining(message);
  }
}

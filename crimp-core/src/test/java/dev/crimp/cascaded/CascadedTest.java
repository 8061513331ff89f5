package dev.crimp.cascaded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.testing.EachKernelSet;
import dev.crimp.testing.SharedFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

@SuppressWarnings("ByteBufferBackingArray") // Every buffer here is allocated whole.
class CascadedTest extends EachKernelSet {
  private static final List<ValueType> TYPES =
      Arrays.stream(ValueType.values()).filter(ValueType::isInteger).toList();

  private final SplittableRandom random = new SplittableRandom(2);

  private static List<Scheme> schemes() {
    List<Scheme> schemes = new ArrayList<>();
    schemes.add(null);
    for (int runs : new int[] {0, 1, 2, 7}) {
      for (int deltas : new int[] {0, 1, 2, 60}) {
        schemes.add(new Scheme(runs, deltas, true));
        schemes.add(new Scheme(runs, deltas, false));
      }
    }
    return schemes;
  }

  /** A walk with runs that crosses zero, and so wraps the unsigned types. */
  private long[] walk(int count) {
    long[] values = new long[count];
    for (int i = 1; i < count; i++) {
      values[i] = values[i - 1] + (random.nextInt(9) == 0 ? random.nextInt(-90, 90) : 0);
    }
    return values;
  }

  private static void assertRoundTripsEveryWay(long[] values) {
    for (ValueType type : TYPES) {
      byte[] raw = Integers.truncate(values, type);
      for (Scheme scheme : schemes()) {
        byte[] packed = Integers.compress(raw, type, scheme);
        assertThat(Integers.decompress(packed)).as("%s %s", type, scheme).isEqualTo(raw);
        assertThat(Cascaded.type(packed)).isEqualTo(type);
        assertThat(packed)
            .hasSizeLessThanOrEqualTo(Cascaded.maxCompressedSize(type, values.length));
      }
    }
  }

  @Test
  void decodesEveryReferenceFileAndWritesItAgainButForPadding() throws IOException {
    for (Map<String, String> row : SharedFiles.table("vectors/cascaded/index.tsv")) {
      String name = row.get("file");
      byte[] file = Files.readAllBytes(SharedFiles.path("vectors/cascaded/" + name));
      byte[] raw = Integers.decompress(file);
      assertThat(SharedFiles.sha256(raw)).as(name).isEqualTo(row.get("decoded_sha256"));
      if (row.get("reference_reads_it").equals("yes")) {
        assertThat(Cascaded.type(file)).hasToString(row.get("type"));
        byte[] ours = Integers.compress(raw, Cascaded.type(file), Cascaded.scheme(file));
        assertThat(ours).as(name).hasSameSizeAs(file);
        assertThat(IntStream.range(0, ours.length).filter(i -> ours[i] != file[i] && ours[i] != 0))
            .as(name)
            .isEmpty();
      }
    }
  }

  @Test
  void writesTheDocumentedExample() {
    int[] values = new int[65];
    values[0] = 3;
    Arrays.fill(values, 1, 21, 9);
    Arrays.fill(values, 21, 34, 4);
    Arrays.fill(values, 59, 65, 1);
    assertThat(
            HexFormat.of()
                .formatHex(Cascaded.compress(values, ValueType.I32, Scheme.NVCOMP_DEFAULT)))
        .isEqualTo(
            "0201010404010000340000000c000000080000000c00000003000000"
                + "010000000500050060325c000100000004000000fbffffff040004000b610000");
  }

  @Test
  void everyLengthRoundTrips() {
    for (int count : new int[] {0, 1, 127, 128, 129, 1023, 1025, 4097}) {
      assertRoundTripsEveryWay(walk(count));
    }
  }

  @Test
  void equalValuesAndExtremesRoundTrip() {
    long[] values = new long[1024];
    Arrays.fill(values, 7);
    assertRoundTripsEveryWay(values);
    values[5] = -1;
    assertRoundTripsEveryWay(values);
    values[6] = Long.MIN_VALUE;
    values[7] = Long.MAX_VALUE;
    values[8] = Integer.MIN_VALUE;
    values[9] = Integer.MAX_VALUE;
    assertRoundTripsEveryWay(values);
  }

  @Test
  void randomBitsAreStoredRaw() {
    long[] values = random.longs(50).toArray();
    assertRoundTripsEveryWay(values);
    assertThat(Cascaded.scheme(Cascaded.compress(values))).isEqualTo(Scheme.RAW);
  }

  @Test
  void leavesOutDeltaLayersThatNvcompCannotRead() {
    assertThat(schemeUsed(walk(2048), new Scheme(1, 2, true))).isEqualTo(new Scheme(1, 1, true));
    assertThat(schemeUsed(new long[1024], new Scheme(2, 2, true)))
        .isEqualTo(new Scheme(2, 1, true));
    assertThat(schemeUsed(new long[1024], new Scheme(0, 9, true)))
        .isEqualTo(new Scheme(0, 7, true));
  }

  private static Scheme schemeUsed(long[] values, Scheme asked) {
    return Cascaded.scheme(Cascaded.compress(values, ValueType.I64, asked));
  }

  @Test
  void theSamplerFitsTheSchemeToTheData() {
    long[] values = new long[20_480];
    Arrays.setAll(values, i -> random.nextInt(1000));
    assertThat(schemeUsed(values, null)).isEqualTo(new Scheme(0, 0, true));
    Arrays.setAll(values, i -> 1000L * i + random.nextInt(9));
    assertThat(schemeUsed(values, null)).isEqualTo(new Scheme(0, 1, true));
    Arrays.setAll(values, i -> (long) i * i);
    assertThat(schemeUsed(values, null)).isEqualTo(new Scheme(0, 2, true));
    assertThat(schemeUsed(walk(20_480), null).runLayers()).isPositive();
  }

  @Test
  void worksAtOddOffsetsInDirtyBuffers() {
    long[] values = walk(2005);
    long[] part = Arrays.copyOfRange(values, 5, 2005);
    byte[] buffer = new byte[3 + Cascaded.maxCompressedSize(ValueType.I64, 2000)];
    Arrays.fill(buffer, (byte) -1);
    int size = Cascaded.compress(values, 5, 2000, ValueType.I64, null, buffer, 3);
    assertThat(Arrays.copyOfRange(buffer, 3, 3 + size)).isEqualTo(Cascaded.compress(part));
    long[] back = new long[2001];
    assertThat(Cascaded.decompress(buffer, 3, size, back, 1)).isEqualTo(2000);
    assertThat(Arrays.copyOfRange(back, 1, 2001)).isEqualTo(part);
  }

  @Test
  void refusesAnotherType() {
    assertThatThrownBy(() -> Cascaded.decompressInts(Cascaded.compress(walk(9))))
        .isInstanceOf(CrimpException.class)
        .hasMessageContaining("holds i64 values");
    assertThatThrownBy(() -> Cascaded.compress(new int[1], ValueType.U16, null))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> Cascaded.compress(new int[1], ValueType.F32, null))
        .isInstanceOf(IllegalArgumentException.class);
  }

  /** Two partitions of i16 values, the second stored first. */
  private static byte[] container(byte[] raw) {
    byte[] first =
        Integers.compress(Arrays.copyOf(raw, 4096), ValueType.U16, Scheme.NVCOMP_DEFAULT);
    byte[] second =
        Integers.compress(
            Arrays.copyOfRange(raw, 4096, raw.length), ValueType.U16, Scheme.NVCOMP_DEFAULT);
    ByteBuffer out = Integers.buffer(136 + first.length + second.length);
    out.put(4, new byte[] {2, 2, 4}).putLong(8, first.length + second.length);
    out.putLong(16, raw.length).putLong(24, 2).put(32, (byte) 1).putLong(48, 4096).putInt(56, 136);
    out.putLong(64, 4096).putInt(72, 2).putInt(76, 2).putInt(80, 1).putInt(84, 1);
    out.putLong(88, second.length).putLong(104, first.length).putLong(112, second.length);
    return out.put(136, second).put(136 + second.length, first).array();
  }

  @Test
  void readsAContainerWhosePartitionsAreOutOfOrder() {
    byte[] raw = Integers.truncate(walk(3000), ValueType.I16);
    byte[] container = container(raw);
    assertThat(Cascaded.type(container)).isEqualTo(ValueType.I16);
    assertThat(Cascaded.scheme(container)).isEqualTo(Scheme.NVCOMP_DEFAULT);
    assertThat(Integers.decompress(container)).isEqualTo(raw);
  }

  @Test
  void aRawPartitionThatStartsLikeAContainerRoundTrips() {
    byte[] values = new byte[0x040202];
    random.nextBytes(values);
    byte[] packed = Cascaded.compress(values);
    assertThat(packed).startsWith(0, 0, 0, 0, 2, 2, 4);
    assertThat(Cascaded.decompressBytes(packed)).isEqualTo(values);
  }

  private List<byte[]> streams() {
    return List.of(
        container(Integers.truncate(walk(2100), ValueType.I16)),
        Cascaded.compress(walk(600), ValueType.I64, new Scheme(2, 2, true)),
        Cascaded.compress(walk(9), ValueType.I64, Scheme.RAW),
        Integers.compress(
            Integers.truncate(walk(300), ValueType.U8), ValueType.U8, new Scheme(1, 1, false)));
  }

  @Test
  void refusesEveryCut() {
    for (byte[] packed : streams()) {
      for (int length = 1; length < packed.length; length++) {
        byte[] cut = Arrays.copyOf(packed, length);
        assertThatThrownBy(() -> Integers.decompress(cut)).isInstanceOf(CrimpException.class);
      }
    }
  }

  @Test
  void anAlteredByteGivesValuesOrAFaultWithItsPlace() {
    for (byte[] packed : streams()) {
      int refused = 0;
      for (int at = 0; at < packed.length; at++) {
        for (int flip : new int[] {1, 4, 0x80, 0xFF}) {
          byte[] altered = packed.clone();
          altered[at] = (byte) (altered[at] ^ flip);
          try {
            Integers.decompress(altered);
          } catch (CrimpException e) {
            assertThat(e.offset()).isBetween(0L, (long) packed.length);
            refused++;
          }
        }
      }
      assertThat(refused).isPositive();
    }
  }
}

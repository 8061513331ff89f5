package dev.crimp.qco;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.qco.QcoFile;
import dev.crimp.internal.table.Values;
import dev.crimp.testing.SharedFiles;
import java.io.IOException;
import java.lang.reflect.Array;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class QcoVectorsTest {
  private static final Pattern PIECE = Pattern.compile("\\w+@(\\d+)(?::n=(\\d+))?");

  private static byte[] vector(String name) throws IOException {
    return Files.readAllBytes(SharedFiles.path("vectors/qco/" + name));
  }

  @Test
  void everyVectorGivesItsListedResult() throws IOException {
    for (Map<String, String> row : SharedFiles.table("vectors/qco/index.tsv")) {
      String name = row.get("file");
      String type = row.get("type");
      byte[] packed = vector(name);
      if (type.endsWith("128")) {
        assertThatThrownBy(() -> Qco.type(packed))
            .isInstanceOf(CrimpException.class)
            .hasMessageContaining(type);
        continue;
      } else if (name.equals("final-ts96-nanos.qco")) {
        // It starts thousands of years before 1970, which is beyond 64 bits of nanoseconds.
        ByteBuffer listed =
            ByteBuffer.wrap(vector(row.get("decodes_to"))).order(ByteOrder.LITTLE_ENDIAN);
        BigInteger first =
            new BigInteger(
                ByteBuffer.allocate(16)
                    .putLong(listed.getLong(8))
                    .putLong(listed.getLong(0))
                    .array());
        assertThatThrownBy(() -> Qco.decompressLongs(packed))
            .isInstanceOf(CrimpException.class)
            .hasMessageEndingWith("for 64 bits: " + first);
        continue;
      }
      int count = Integer.parseInt(row.get("count"));
      ValueType expected = type.startsWith("ts") ? ValueType.TIMESTAMP : named(type);
      Object values;
      if (name.contains("wrapped")) {
        values = Values.newArray(expected, count);
        if (values instanceof float[] floats) {
          readTestContainer(ByteBuffer.wrap(packed), floats);
        } else {
          readListedPieces(packed, row.get("exercises"), values);
        }
      } else {
        assertThat(Qco.type(packed)).as(name).isEqualTo(expected);
        assertThat(Qco.count(packed)).as(name).isEqualTo(count);
        assertThat(Qco.columnType(packed).scale())
            .isEqualTo(type.endsWith("_ns") ? 9 : type.endsWith("_us") ? 6 : 0);
        values = QcoFile.open(packed, 0, packed.length).read(expected);
      }
      assertThat(SharedFiles.sha256(raw(expected, values, type.startsWith("ts96"))))
          .as(name)
          .isEqualTo(row.get("decoded_sha256"));
    }
  }

  private static ValueType named(String name) {
    return Arrays.stream(ValueType.values())
        .filter(t -> t.toString().equals(name))
        .findAny()
        .orElseThrow();
  }

  private static byte[] raw(ValueType type, Object values, boolean as128Bits) {
    int count = Array.getLength(values);
    int stride = as128Bits ? 16 : type.bytes();
    long[] words = new long[count];
    byte[] raw = new byte[count * stride];
    Values.fromArray(type, values, 0, words, 0, count);
    Values.toBytes(type, words, 0, raw, 0, stride, count);
    if (as128Bits) {
      Values.toBytes(
          type, Arrays.stream(words).map(word -> word >> 63).toArray(), 0, raw, 8, stride, count);
    }
    return raw;
  }

  private static void readListedPieces(byte[] packed, String listing, Object values) {
    List<MatchResult> listed = PIECE.matcher(listing).results().toList();
    byte[][] pieces = new byte[listed.size()][];
    for (int i = pieces.length - 1, end = packed.length; i >= 0; end -= pieces[i--].length) {
      pieces[i] = Arrays.copyOfRange(packed, Integer.parseInt(listed.get(i).group(1)), end);
    }
    WrappedChunk chunk = WrappedChunk.of(pieces[0], pieces[1]);
    for (int i = 2, to = 0; i < pieces.length; i++) {
      int count = Integer.parseInt(listed.get(i).group(2));
      if (values instanceof int[] ints) {
        chunk.decompress(pieces[i], count, ints, to);
      } else {
        chunk.decompress(pieces[i], count, (long[]) values, to);
      }
      to += count;
    }
  }

  private static void readTestContainer(ByteBuffer in, float[] values) {
    byte[] header = new byte[in.getInt()];
    int chunks = in.getInt();
    in.get(header);
    for (int to = 0; chunks > 0; chunks--) {
      byte[] metadata = new byte[in.getInt()];
      int pages = in.getInt();
      in.get(metadata);
      for (; pages > 0; pages--) {
        byte[] page = new byte[in.getInt()];
        int count = in.getInt();
        in.get(page);
        WrappedChunk.of(header, metadata).decompress(page, count, values, to);
        to += count;
      }
    }
  }

  @Test
  void damageGivesOnlyCrimpException() throws IOException {
    SplittableRandom random = new SplittableRandom(3);
    int refused = 0;
    for (Map<String, String> row : SharedFiles.table("vectors/qco/index.tsv")) {
      byte[] packed = vector(row.get("file"));
      // A damaged count of a constant is a sound file of any size.
      boolean slow =
          Integer.parseInt(row.get("count")) > 10_000
              || row.get("file").matches("2021.*(one|constant).*");
      for (int trial = 0; trial < 60 && !slow; trial++) {
        byte[] cut = Arrays.copyOf(packed, random.nextInt(packed.length));
        assertThatThrownBy(() -> decode(cut))
            .as(row.get("file"))
            .isInstanceOf(CrimpException.class);
        byte[] changed = packed.clone();
        int at = random.nextInt(Math.min(packed.length, 20 << (trial % 6)));
        changed[at] = (byte) (changed[at] ^ (1 << random.nextInt(8)));
        try {
          decode(changed);
        } catch (CrimpException e) {
          refused++;
        }
      }
    }
    assertThat(refused).isGreaterThan(1000);
  }

  private static void decode(byte[] packed) {
    QcoFile.open(packed, 0, packed.length).read(Qco.type(packed));
  }

  @Test
  void aTimestampBeyond64BitsIsRefusedByName() throws IOException {
    byte[] packed = vector("final-ts96-micros-delta.qco");
    int firstMoment = 14;
    packed[firstMoment + 4] ^= 1;
    assertThatThrownBy(() -> Qco.decompressLongs(packed))
        .isInstanceOf(CrimpException.class)
        .hasMessageContaining("96-bit timestamp");
  }

  @Test
  void theFormatsExamplesAreWrittenByteForByte() throws IOException {
    int[] values = {10, 11, 12, 13, 14};
    assertThat(Qco.compress(values, ValueType.I32, QcoOptions.DEFAULT.withLevel(0)))
        .isEqualTo(vector("final-example.qco"));
    assertThat(QcoModel.train(values, ValueType.I32, 0).compress(values))
        .isEqualTo(vector("2021-example.qco"));
  }
}

package dev.crimp.points.internal.mcap;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.bytes.Lz4FrameInput;
import dev.crimp.testing.SharedFiles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jpountz.xxhash.XXHashFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class McapTest {
  private static byte[] vector(String name) throws IOException {
    return Files.readAllBytes(SharedFiles.path("vectors/cloudini/mcap/" + name + ".mcap"));
  }

  private static byte[] rewrite(byte[] bag) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    McapWriter writer = new McapWriter(out, 1);
    try (McapReader reader = new McapReader(new ByteArrayInputStream(bag))) {
      for (Entry entry = reader.next(); entry != null; entry = reader.next()) {
        writer.write(entry);
      }
    }
    writer.finish();
    return out.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"bag", "lz4", "plain", "schemaless"})
  void damageGivesOnlyOurException(String name) throws IOException {
    byte[] whole = vector(name);
    SplittableRandom random = new SplittableRandom(1);
    int refused = 0;
    for (int trial = 0; trial < 300; trial++) {
      byte[] cut = Arrays.copyOf(whole, random.nextInt(whole.length));
      assertThatThrownBy(() -> rewrite(cut)).isInstanceOf(CrimpException.class);
      byte[] damaged = whole.clone();
      damaged[random.nextInt(whole.length)] ^= (byte) (1 << random.nextInt(8));
      try {
        rewrite(damaged);
      } catch (CrimpException e) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(250);
  }

  @Test
  void everyIndexPointsAtARecordOfItsKind() throws IOException {
    byte[] bag = rewrite(vector("bag"));
    Map<Integer, Integer> targets = new HashMap<>();
    ByteReader in = new ByteReader(bag, Mcap.MAGIC.length, bag.length - 2 * Mcap.MAGIC.length, 0);
    while (in.remaining() > 0) {
      int opcode = in.u8();
      ByteReader index = in.slice(in.i64());
      if (List.of(Mcap.CHUNK_INDEX, Mcap.ATTACHMENT_INDEX, Mcap.METADATA_INDEX).contains(opcode)) {
        index.take(opcode == Mcap.CHUNK_INDEX ? 2 * Long.BYTES : 0);
        int at = (int) index.i64();
        assertThat(index.i64()).isEqualTo(Mcap.PREFIX_SIZE + LittleEndian.getLong(bag, at + 1));
        targets.put(opcode, (int) bag[at]);
      }
    }
    assertThat(targets)
        .isEqualTo(
            Map.of(
                Mcap.CHUNK_INDEX,
                Mcap.CHUNK,
                Mcap.ATTACHMENT_INDEX,
                Mcap.ATTACHMENT,
                Mcap.METADATA_INDEX,
                Mcap.METADATA));
  }

  @Test
  void aMetadataRecordWithADamagedNameIsKept() throws IOException {
    for (byte[] content : List.of(new byte[] {1}, new byte[] {9, 0, 0, 0, 'a'})) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      McapWriter writer = new McapWriter(out, 1);
      writer.write(new Entry(Mcap.HEADER, new byte[Long.BYTES]));
      writer.write(new Entry(Mcap.METADATA, content));
      writer.finish();
      try (McapReader reader = new McapReader(new ByteArrayInputStream(out.toByteArray()))) {
        assertThat(reader.next()).extracting(Entry::opcode).isEqualTo(Mcap.HEADER);
        assertThat(reader.next()).extracting(Entry::data).isEqualTo(content);
      }
    }
  }

  @Test
  void anLz4BlockMayReferToTheOneBefore() throws IOException {
    // A stored block "abc", then a match of 7 bytes at distance 3 and the literal "!".
    byte[] frame =
        HexFormat.of()
            .parseHex("04224d184040c0" + "03000080616263" + "050000000303001021" + "00000000");
    try (InputStream in =
        new Lz4FrameInput(
            new ByteArrayInputStream(frame),
            () -> XXHashFactory.safeInstance().newStreamingHash32(0).asChecksum())) {
      assertThat(new String(in.readAllBytes(), US_ASCII)).isEqualTo("abcabcabca!");
    }
  }
}

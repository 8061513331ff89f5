package dev.crimp.cloudini;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.CrimpException;
import dev.crimp.cloudini.CloudiniDecoder.OldFloats;
import dev.crimp.cloudini.CloudiniOptions.Compression;
import dev.crimp.cloudini.CloudiniOptions.Encoding;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.testing.EachKernelSet;
import dev.crimp.testing.SharedFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The streams that releases of the C++ library wrote. */
class CloudiniVectorsTest extends EachKernelSet {
  /** Streams that show a fault or a variant of the C++ writer, or whose input is not given. */
  private static final Set<String> NOT_FOR_WRITERS =
      Set.of(
          "v1-all-lossy-zstd.cldn",
          "v3-all-lossless-xor.cldn",
          "v5-ties3-nosse.cldn",
          "v5-res-third.cldn",
          "v5-inf-group.cldn",
          "v5-inf-scalar.cldn",
          "v5-int64-min.cldn");

  private static List<Map<String, String>> streams() throws IOException {
    return SharedFiles.table("vectors/cloudini/index.tsv").stream()
        .filter(row -> row.get("kind").equals("stream"))
        .toList();
  }

  private static byte[] file(String name) throws IOException {
    return Files.readAllBytes(SharedFiles.path("vectors/cloudini/" + name));
  }

  private static byte[] writeLike(byte[] stream, byte[] points) {
    CloudiniHeader header = Cloudini.header(stream);
    return Cloudini.compress(
        points, header.layout(), header.width(), header.height(), header.options());
  }

  @Test
  void everyStreamDecodesToItsListedPoints() throws IOException {
    assertThat(streams()).hasSizeGreaterThan(50);
    try (CloudiniDecoder usual = new CloudiniDecoder();
        CloudiniDecoder xor = new CloudiniDecoder(2, OldFloats.XOR)) {
      for (Map<String, String> row : streams()) {
        byte[] stream = file(row.get("file"));
        CloudiniDecoder decoder = row.get("file").contains("xor") ? xor : usual;
        byte[] points = new byte[Integer.parseInt(row.get("expected_bytes"))];
        Arrays.fill(points, (byte) 0x55);
        assertThat(decoder.decode(stream, 0, stream.length, points, 0)).isEqualTo(points.length);
        assertThat(SharedFiles.sha256(points))
            .as(row.get("file"))
            .isEqualTo(row.get("expected_sha256"));
      }
    }
  }

  @Test
  void theWriterGivesTheSameHeaderAndStageOneBytes() throws IOException {
    for (Map<String, String> row : streams()) {
      String name = row.get("file");
      if (NOT_FOR_WRITERS.contains(name)) {
        continue;
      }
      byte[] theirs = file(name);
      String input = row.get("input");
      byte[] ours =
          writeLike(theirs, input.endsWith(".raw") ? file(input) : Cloudini.decompress(theirs));
      assertThat(stageOne(ours)).as(name).isEqualTo(stageOne(theirs));
      CloudiniOptions options = Cloudini.header(theirs).options();
      if (options.encoding() == Encoding.LOSSLESS && options.version() < 4) {
        assertThat(Cloudini.header(ours).options())
            .isEqualTo(
                new CloudiniOptions(
                    options.version(), Encoding.LOSSY, options.compression(), Map.of()));
      } else if (row.get("what").contains("larger than the")) {
        assertThat(Cloudini.header(ours).options())
            .isEqualTo(options.withCompression(Compression.NONE));
      } else if (name.contains("header")) {
        assertThat(Cloudini.header(ours)).as(name).isEqualTo(Cloudini.header(theirs));
      } else {
        int length = HeaderReader.read(theirs, 0, theirs.length).length();
        assertThat(ours).as(name).startsWith(Arrays.copyOf(theirs, length));
      }
    }
  }

  private static byte[] stageOne(byte[] stream) {
    HeaderReader.Header header = HeaderReader.read(stream, 0, stream.length);
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    byte[] block = new byte[1 << 22];
    try (StageTwo stageTwo = new StageTwo()) {
      for (int at = header.length(); at < stream.length; ) {
        int size = stream.length - at;
        if (header.plan().isChunked()) {
          size = LittleEndian.getInt(stream, at);
          at += Integer.BYTES;
        }
        Compression method = header.plan().compression();
        all.write(block, 0, stageTwo.decompress(method, stream, at, size, block, block.length));
        at += size;
      }
    }
    return all.toByteArray();
  }

  @Test
  void inputsThatTheReferenceDamagesAreExactOrRefusedByName() throws IOException {
    for (String name : List.of("inf-group", "inf-scalar")) {
      byte[] stream = file("v5-" + name + ".cldn");
      byte[] points = file("input/" + name + ".raw");
      assertThatThrownBy(() -> writeLike(stream, points))
          .isInstanceOf(CrimpException.class)
          .hasMessageMatching("field \\w+ of point \\d+: Cloudini cannot hold .*");
    }
    byte[] points = file("input/int64-min.raw");
    assertThat(Cloudini.decompress(writeLike(file("v5-int64-min.cldn"), points))).isEqualTo(points);
  }

  @Test
  void aDamagedStreamDecodesOrGivesACrimpException() throws IOException {
    SplittableRandom random = new SplittableRandom(4);
    byte[] points = new byte[1 << 22];
    int refused = 0;
    try (CloudiniDecoder decoder = new CloudiniDecoder()) {
      for (Map<String, String> row : streams()) {
        byte[] sound = file(row.get("file"));
        for (int trial = Integer.parseInt(row.get("expected_bytes")) > 50_000 ? 10 : 120;
            trial > 0;
            trial--) {
          byte[] stream = sound.clone();
          int at = random.nextInt(stream.length);
          int end = Math.min(stream.length, at + (trial % 4 == 0 ? 12 : 1));
          Arrays.fill(stream, at, end, (byte) (trial % 3 == 0 ? 0xFF : random.nextInt(256)));
          try {
            decoder.decode(stream, 0, stream.length, points, 0);
          } catch (CrimpException e) {
            refused++;
          }
        }
      }
    }
    assertThat(refused).isGreaterThan(1000);
  }

  @Test
  void aStreamThatIsCutOrHasBytesAddedIsRefused() throws IOException {
    try (CloudiniDecoder decoder = new CloudiniDecoder()) {
      for (Map<String, String> row : streams()) {
        byte[] sound = file(row.get("file"));
        for (int length = sound.length + 1;
            length >= 0;
            length -= 2 + (sound.length - length) / 2) {
          byte[] stream = Arrays.copyOf(sound, length);
          assertThatThrownBy(
                  () -> decoder.decode(stream, 0, stream.length),
                  "%s at %d",
                  row.get("file"),
                  length)
              .isInstanceOf(CrimpException.class);
        }
      }
    }
  }
}

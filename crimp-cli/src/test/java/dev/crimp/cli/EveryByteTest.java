package dev.crimp.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.file.FileKind;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever is done to a file of any kind, the command keeps it, refuses it or names it. */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer wraps a whole array.
class EveryByteTest extends LasFixture {
  /** No seed holds this number by chance, so wherever it stands it is a count or a size. */
  private static final int ROWS = 203;

  private static final String MARK = "q7Zk!x2Wv#9pLm$4";

  /** A kind, and which of its forms: an option of its writer, or a part of its name. */
  private record Sample(FileKind kind, String form) {}

  static Stream<Sample> samples() {
    return FileKind.all().stream().flatMap(kind -> forms(kind).map(form -> new Sample(kind, form)));
  }

  private static Stream<String> forms(FileKind kind) {
    return switch (kind.toString()) {
      case "folder" -> Stream.empty();
      case "laz" -> Stream.of("format1", "format6");
      case "pcd" -> Stream.of("", "--data ascii", "--data binary_compressed");
      case "ply" -> Stream.of("", "--data ascii");
      case "arrow" -> Stream.of("arrow", "arrows");
      default -> Stream.of("");
    };
  }

  @ParameterizedTest
  @MethodSource("samples")
  void appendedBytesAreKeptRefusedOrNamed(Sample sample) throws IOException {
    FileKind kind = sample.kind();
    byte[] seed = seed(sample);
    SplittableRandom random = new SplittableRandom(kind.toString().hashCode());
    byte[] noise = new byte[1 + random.nextInt(300)];
    random.nextBytes(noise);
    for (byte[] tail : List.of(new byte[0], noise, new byte[48], seed)) {
      byte[] changed = join(seed, tail, ascii(MARK));
      byte[] back = restoredInSilence(kind, changed);
      if (back != null && !Arrays.equals(back, changed)) {
        // Where the bytes are not promised, the tail may have been read as further rows.
        assertThat(text(back).contains(MARK) || rows(kind, changed) > rows(kind, join(seed, tail)))
            .as("a tail of %d bytes", tail.length)
            .isTrue();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void rowsBehindALoweredCountAreKeptRefusedOrNamed(Sample sample) throws IOException {
    FileKind kind = sample.kind();
    byte[] seed = seed(sample);
    for (byte[] changed : withLoweredCounts(kind, seed)) {
      byte[] back = restoredInSilence(kind, changed);
      if (back != null && !Arrays.equals(back, changed)) {
        assertThat(rows(kind, changed))
            .as("lowered at byte %d", Arrays.mismatch(seed, changed))
            .isGreaterThanOrEqualTo(rows(kind, seed));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void aRecordOfAnUnknownTypeIsKeptRefusedOrNamed(Sample sample) throws IOException {
    FileKind kind = sample.kind();
    byte[] back = restoredInSilence(kind, withUnknownRecord(kind, seed(sample)));
    assertThat(back == null || text(back).contains(MARK)).isTrue();
  }

  @ParameterizedTest
  @MethodSource("samples")
  void anOrdinaryFileIsVerifiedWithoutAWarning(Sample sample) throws IOException {
    FileKind kind = sample.kind();
    assertThat(restoredInSilence(kind, seed(sample))).isNotEmpty();
  }

  @Test
  void anUnknownRecordInTheSummaryOfABagIsKeptRefusedOrNamed() throws IOException {
    byte[] bag = seed(new Sample(FileKind.named("mcap"), ""));
    view(bag).putInt(bag.length - 12, 0); // The summary has no checksum.
    byte[] back =
        restoredInSilence(
            FileKind.named("mcap"), insert(bag, bag.length - 37, unknownMcapRecord()));
    assertThat(back == null || text(back).contains(MARK)).isTrue();
  }

  private static byte[] unknownMcapRecord() {
    return join(new byte[] {(byte) 0x93}, ints(MARK.length(), 0), ascii(MARK));
  }

  /** Returns what comes back, or null if the file was refused or a loss was named. */
  private byte[] restoredInSilence(FileKind kind, byte[] file) throws IOException {
    String line = "compress " + input(kind, file) + " -o @packed.crimp -f -q --mode fast";
    // Without this, a SQLite file is never looked into.
    line += kind.is("db3") ? " --repack" : "";
    Result plain = run(line);
    Result verified = run(line + " --verify");
    assertThat(plain.err() + verified.err()).doesNotContain("internal error");
    if (plain.exit() == 0 && kind.is("cloudini") && isOnlyARemark(plain.err())) {
      assertThat(verified.err()).contains(plain.err());
      return null;
    } else if (plain.exit() != 0 || plain.err().contains("warning")) {
      assertThat(verified.exit()).as("verified after: %s", plain.err()).isEqualTo(1);
      return null;
    }
    assertThat(verified.exit()).as(verified.err()).isZero();
    return ok("decompress @packed.crimp -o -").bytes();
  }

  /** Readers are told to pass over these, so the file may verify once they are named. */
  private static boolean isOnlyARemark(String err) {
    return err.lines().count() == 1 && err.contains("of the Cloudini header");
  }

  private String input(FileKind kind, byte[] file) throws IOException {
    write("in" + kind.extension(), file);
    return "@in" + kind.extension() + " --from " + kind + (kind.is("raw") ? " --type u32" : "");
  }

  private long rows(FileKind kind, byte[] file) throws IOException {
    return ok("cat " + input(kind, file)).out().lines().count();
  }

  private byte[] seed(Sample sample) throws IOException {
    FileKind kind = sample.kind();
    write(
        "rows.csv",
        IntStream.range(0, ROWS)
            .mapToObj(row -> row + "," + row % 2 + ",0," + (1000 + row % 7))
            .collect(Collectors.joining("\n", "x,y,z,intensity\n", "\n")));
    String out = " -f -o @seed" + kind.extension() + " " + sample.form();
    switch (kind.toString()) {
      case "bytes" -> write("seed.bytes", noise(ROWS));
      case "mcap" -> write("seed.mcap", SampleBags.bag(1, 5, SampleBags.cloud(ROWS, 0, 1)));
      case "bag" ->
          write("seed.bag", new RecordedBags.Ros1().write(RecordedBags.messages(ROWS, 9, true)));
      case "db3" ->
          RecordedBags.sqlite(folder.resolve("seed.db3"), 4, RecordedBags.messages(ROWS, 9, false));
      case "cdr" -> write("seed.cdr", SampleBags.cloud(ROWS, 0, 1));
      case "laz" -> write("seed.laz", laz(sample.form()));
      case "bp128", "cascaded", "qco", "pco" -> ok("compress @rows.csv --columns intensity" + out);
      case "npz" -> ok("decompress @rows.csv --columns intensity" + out);
      case "raw" -> ok("decompress @rows.csv --columns intensity --type u32" + out);
      case "flvc" -> ok("compress @rows.csv --columns x,y,z" + out);
      case "vox", "binvox", "qb", "qef", "cub", "vl32" ->
          ok("decompress @rows.csv --columns x,y,z --allow-loss" + out);
      case "arrow" -> {
        ok("decompress @rows.csv --from xyz -f -o @form." + sample.form());
        return bytes("form." + sample.form());
      }
      case "xyz" -> write("seed.xyz", text("rows.csv").replace(',', ' '));
      default ->
          ok(
              (kind.isFormat() ? "compress" : "decompress")
                  + " @rows.csv --from xyz"
                  + out
                  + (kind.is("kitti") ? " --to kitti" : ""));
    }
    return bytes("seed" + kind.extension());
  }

  /** laspy wrote these, with {@link #ROWS} points each. */
  private static byte[] laz(String name) throws IOException {
    try (InputStream in = EveryByteTest.class.getResourceAsStream("/laz/" + name + ".laz")) {
      return in.readAllBytes();
    }
  }

  private static List<byte[]> withLoweredCounts(FileKind kind, byte[] seed) {
    List<byte[]> changed = lowered(seed, 2);
    if (kind.is("arrow")) {
      // With every count lowered alike, two rows cannot be told from a buffer's padding.
      changed.remove(changed.size() - 1);
    }
    changed.addAll(lowered(seed, 70));
    return changed;
  }

  /** Lowers each place that spells the count, one at a time and then all together. */
  private static List<byte[]> lowered(byte[] seed, int by) {
    List<byte[]> changed = new ArrayList<>();
    byte[] everywhere = seed.clone();
    for (int form = 0; form < 4; form++) {
      byte[] count = spell(ROWS, form);
      byte[] lower = spell(ROWS - by, form);
      String file = text(seed);
      for (int at = file.indexOf(text(count)); at >= 0; at = file.indexOf(text(count), at + 1)) {
        byte[] one = seed.clone();
        System.arraycopy(lower, 0, one, at, lower.length);
        System.arraycopy(lower, 0, everywhere, at, lower.length);
        changed.add(one);
      }
    }
    changed.add(everywhere);
    return changed;
  }

  /** As digits, as a little-endian integer, as a varint, and as Thrift's signed varint. */
  private static byte[] spell(int count, int form) {
    int varint = form == 3 ? 2 * count : count;
    return switch (form) {
      case 0 -> ascii(Integer.toString(count));
      case 1 -> ints(count);
      default -> new byte[] {(byte) (varint | 0x80), (byte) (varint >> 7)};
    };
  }

  /** A kind with no typed records gets a line of text after its first one. */
  private static byte[] withUnknownRecord(FileKind kind, byte[] seed) {
    byte[] mark = ascii(MARK);
    ByteBuffer fields = view(seed.clone());
    return switch (kind.toString()) {
      case "mcap" ->
          insert(withoutDataCrc(seed), 17 + (int) fields.getLong(9), unknownMcapRecord());
      case "vox" -> {
        byte[] chunk = join(ascii("zZZZ"), ints(mark.length, 0), mark);
        yield join(fields.putInt(16, fields.getInt(16) + chunk.length).array(), chunk);
      }
      case "las", "laz" -> {
        byte[] vlr = Arrays.copyOf(join(new byte[2], mark, new byte[] {7}), 54);
        if (kind.is("laz")) {
          // The points start with the place of their chunk table.
          fields.putLong(fields.getInt(96), fields.getLong(fields.getInt(96)) + vlr.length);
        }
        fields.putInt(96, fields.getInt(96) + vlr.length).putInt(100, fields.getInt(100) + 1);
        yield insert(fields.array(), fields.getShort(94), vlr);
      }
      case "ply" ->
          join(
              insert(
                  seed,
                  text(seed).indexOf("end_header"),
                  ascii("element odd 16\nproperty char c\n")),
              mark);
      case "arrow" -> {
        int schema = text(seed).startsWith("ARROW1") ? 8 : 0;
        yield insert(
            seed, schema + 8 + fields.getInt(schema + 4), join(ints(-1, mark.length), mark));
      }
      case "parquet" -> insert(seed, seed.length - 8 - fields.getInt(seed.length - 8), mark);
      default -> insert(seed, text(seed).indexOf('\n') + 1, ascii("#" + MARK + "\n"));
    };
  }

  /** With its checksum, a changed bag would only be refused as damaged. */
  private static byte[] withoutDataCrc(byte[] bag) {
    ByteBuffer fields = view(bag.clone());
    return fields.putInt((int) fields.getLong(bag.length - 28) - 4, 0).array();
  }

  private static byte[] insert(byte[] file, int at, byte[] record) {
    return join(Arrays.copyOf(file, at), record, Arrays.copyOfRange(file, at, file.length));
  }

  private static String text(byte[] bytes) {
    return new String(bytes, ISO_8859_1);
  }
}

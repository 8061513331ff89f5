package dev.crimp.cli;

import static dev.crimp.cli.SampleBags.bag;
import static dev.crimp.cli.SampleBags.cloud;
import static dev.crimp.cli.SampleBags.content;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.points.internal.mcap.Channel;
import dev.crimp.points.internal.mcap.Entry;
import dev.crimp.points.internal.mcap.Mcap;
import dev.crimp.points.internal.mcap.McapWriter;
import dev.crimp.points.internal.mcap.MessageType;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing of a bag, a message or a Cloudini stream is lost, and no option is idle, in silence. */
class BagLossesTest extends CommandFixture {
  private static final Entry HEADER = new Entry(Mcap.HEADER, new byte[8]);
  private static final Entry TYPE = MessageType.of(1, "T", "c", "text").entry();
  private static final Entry TOPIC = Channel.of(1, 1, "/t", "a", Map.of("q", "1")).entry();
  private static final Entry MESSAGE = new Entry(Mcap.MESSAGE, 1, 5, 6, 7, new byte[] {1, 2});

  private static byte[] bagOf(Entry... entries) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    McapWriter writer = new McapWriter(out, 1);
    for (Entry entry : entries) {
      writer.write(entry);
    }
    writer.finish();
    return out.toByteArray();
  }

  private String warnings(String line) {
    return ok(line + " -f --quiet").err();
  }

  @ParameterizedTest
  @ValueSource(strings = {"in.mcap", "in.cdr", "in.cldn"})
  void anOrdinaryFileGivesNoWarning(String name) throws IOException {
    write("in.mcap", bag(1, 10, cloud(900, 0, 200), cloud(0, 1, 1)));
    write("in.cdr", Arrays.copyOf(cloud(900, 0, 200), cloud(900, 0, 200).length + 3));
    ok("compress @in.cdr -o @in.cldn");
    for (String options :
        List.of("", " --resolution 0.001", " --format cloudini --resolution 0.001")) {
      assertThat(warnings("compress --verify -o @out @" + name + options)).isEmpty();
    }
  }

  /** Returns a bag without chunks or CRCs, whose summary is one record. */
  private static byte[] withSummary(int opcode, byte[] content) throws IOException {
    byte[] magic = Arrays.copyOf(bagOf(HEADER), 8);
    ByteWriter out = new ByteWriter();
    out.bytes(magic);
    for (Entry record :
        List.of(
            HEADER,
            TYPE,
            TOPIC,
            new Entry(Mcap.MESSAGE, Arrays.copyOf(new byte[] {1}, 30)),
            new Entry(0x0F, new byte[4]),
            new Entry(opcode, content),
            new Entry(0x02, new byte[20]))) {
      out.u8(record.opcode());
      out.i64(record.data().length);
      out.bytes(record.data());
    }
    out.bytes(magic);
    return out.toArray();
  }

  @Test
  void aPaddedBagIsVerifiedWithAWarningAndComesBack() throws IOException {
    write(
        "run/in.mcap",
        withSummary(Mcap.CHANNEL, Arrays.copyOf(TOPIC.data(), TOPIC.data().length + 3)));
    write("run/metadata.yaml", SampleBags.yaml("T", "in.mcap"));
    assertThat(warnings("compress @run/in.mcap --verify -o @out.crimp")).contains("3 bytes");
    assertThat(content(ok("decompress @out.crimp -o -").bytes()))
        .isEqualTo(content(bytes("run/in.mcap")));
    assertThat(warnings("compress @run -o @all.crimp")).contains("in in.mcap", "3 bytes");
    assertThat(warnings("compress @run --format cloudini --resolution 0.1 -o @small"))
        .contains("3 bytes", "x, y and z had no effect");
  }

  @Test
  void aBagThatLosesARecordIsNotVerified() throws IOException {
    write("in.mcap", withSummary(0x80, new byte[5]));
    assertThat(fails(1, "compress @in.mcap --verify")).contains("unknown type in the summary");
    assertThat(warnings("compress @in.mcap")).contains("unknown type in the summary");
  }

  @Test
  void onePickedCloudIsNotTakenForTheBag() throws IOException {
    byte[] bag = bag(1, 0, cloud(900, 0, 1), cloud(900, 1, 1), cloud(900, 2, 1));
    write("in.mcap", bag);
    ok("compress @in.mcap");
    for (String line :
        List.of(
            "compress @in.mcap --verify -o @one.crimp",
            "compress @in.mcap --message 1 --verify -o @one.crimp",
            "decompress @in.mcap.crimp -o @one.pcd")) {
      assertThat(warnings(line + " --topic /lidar"))
          .contains("warning", "1 of 3 messages", "2 other topics");
    }
    assertThat(warnings("decompress @in.mcap --topic /lidar --message 1 -o @one.pcd")).isEmpty();
  }

  @Test
  void aCloudIsStillPickedFromABagThatIsCutFarBehindIt() throws IOException {
    byte[] bag = bag(1, 9_000_000, cloud(900, 0, 1));
    write("in.mcap", Arrays.copyOf(bag, bag.length - 1000));
    assertThat(warnings("decompress @in.mcap --topic /lidar -o @one.cdr")).contains("damaged");
    assertThat(bytes("one.cdr")).isEqualTo(cloud(900, 0, 1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"crimp", "cloudini"})
  void aResolutionThatRoundsNothingIsNamed(String format) throws IOException {
    Entry ros1 = MessageType.of(1, "sensor_msgs/PointCloud2", "ros1msg", "").entry();
    write("none.mcap", bagOf(HEADER, ros1, TOPIC, MESSAGE));
    write("in.mcap", bag(1, 0, cloud(900, 0, 1)));
    String compress = "compress -o @out --format " + format + " --resolution 0.001";
    assertThat(warnings(compress + " @none.mcap")).contains("x, y and z had no effect");
    assertThat(warnings(compress + " --resolution heat=1 @in.mcap"))
        .contains("'heat' had no effect")
        .hasLineCount(1);
    assertThat(ok(compress + " --resolution heat=1 @in.mcap --verify --force").err())
        .contains("had no effect", "verified")
        .doesNotContain("not kept");
  }

  @Test
  void cloudiniSaysWhatItDidNotDo() throws IOException {
    write("none.mcap", bagOf(HEADER, TYPE, TOPIC, MESSAGE));
    assertThat(warnings("compress @none.mcap --format cloudini"))
        .contains("Cloudini had no effect");
    write("in.mcap", bag(1, 0, cloud(900, 0, Float.POSITIVE_INFINITY), cloud(900, 0, 1)));
    assertThat(warnings("compress @in.mcap --format cloudini --resolution 0.001"))
        .contains("no effect on 1 cloud")
        .hasLineCount(1);
    write("in.csv", "x,y,z\n1,2,3\n");
    assertThat(warnings("compress @in.csv --format cloudini --resolution 10"))
        .contains("x, y and z had no effect");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cldn", "cdr", "mcap"})
  void coordinatesThatMoveTooFarAreNamedWithTheLargestError(String kind) throws IOException {
    float x = 551_000.06f;
    boolean isBag = kind.equals("mcap");
    write("in", isBag ? bag(1, 0, cloud(900, 0, x)) : cloud(900, 0, x));
    String warning =
        warnings("compress @in --format cloudini --resolution 0.001 --verify -o @out." + kind);
    ok("decompress -o @back.cdr @out." + kind + (isBag ? " --topic /lidar" : ""));
    byte[] back = bytes("back.cdr");
    float moved =
        ByteBuffer.wrap(back).order(ByteOrder.LITTLE_ENDIAN).getFloat(back.length - 1 - 900 * 12);
    Matcher error = Pattern.compile("largest errors are x ([0-9.]+)\\s*$").matcher(warning);
    assertThat(error.find()).as(warning).isTrue();
    assertThat(Float.parseFloat(error.group(1)))
        .isGreaterThan(0.01f)
        .isCloseTo(Math.abs(moved - x), within(1e-4f));
  }

  @Test
  void bytesAfterAMessageAreKeptOrNamed() throws IOException {
    byte[] cloud = cloud(900, 0, 1);
    byte[] longer = Arrays.copyOf(cloud, cloud.length + 20);
    longer[longer.length - 1] = 9;
    keptOrNamed(longer, "bytes after the end of a message");
  }

  @Test
  void pointsBeyondALoweredWidthAreKeptOrNamed() throws IOException {
    byte[] cloud = cloud(900, 0, 1);
    ByteBuffer members = ByteBuffer.wrap(cloud).order(ByteOrder.LITTLE_ENDIAN);
    assertThat(members.getInt(24)).isEqualTo(900);
    members.putInt(24, 899);
    keptOrNamed(cloud, "width and height do not cover|values that are in no column");
    Arrays.fill(cloud, cloud.length - 13, cloud.length - 1, (byte) 0);
    write("padded.cdr", cloud);
    assertThat(warnings("compress @padded.cdr --format cloudini -o @out.cdr")).isEmpty();
    assertThat(warnings("decompress @padded.cdr -o @out.pcd")).isEmpty();
  }

  private void keptOrNamed(byte[] message, String warning) throws IOException {
    write("in.cdr", message);
    write("in.mcap", bag(1, 0, message));
    assertThat(warnings("compress @in.cdr")).isEmpty();
    assertThat(ok("decompress @in.cdr.crimp -o -").bytes()).isEqualTo(message);
    assertThat(warnings("decompress @in.mcap --topic /lidar --message 0 -o @same.cdr")).isEmpty();
    assertThat(bytes("same.cdr")).isEqualTo(message);
    for (String line :
        List.of(
            "decompress @in.cdr.crimp -o @out.pcd",
            "compress @in.cdr -o @out.cldn",
            "compress @in.cdr --format cloudini -o @out.cdr",
            "compress @in.mcap --format cloudini")) {
      assertThat(warnings(line)).as(line).containsPattern(warning).hasLineCount(1);
    }
  }

  @Test
  void aCloudiniStreamIsReadToItsEnd() throws IOException {
    write("in.cdr", cloud(900, 0, 1));
    for (int version = 5; version >= 2; version--) {
      for (String method : List.of("none", "lz4", "zstd")) {
        ok("compress @in.cdr -f -o @in.cldn --stage2 " + method + " --format-version " + version);
        String stream = new String(bytes("in.cldn"), ISO_8859_1);
        write("longer.cldn", (stream + "\0tail").getBytes(ISO_8859_1));
        fails(1, "compress @longer.cldn");
        String width = version == 2 ? "\u0084\3\0\0" : "width: 900";
        String lower = version == 2 ? "\u0083\3\0\0" : "width: 899";
        write("lower.cldn", stream.replaceFirst(width, lower).getBytes(ISO_8859_1));
        fails(1, "compress @lower.cldn");
      }
    }
    ok("compress @in.cdr -f -o @in.cldn");
    write(
        "keys.cldn",
        new String(bytes("in.cldn"), ISO_8859_1)
            .replace("fields:", "site: north\nfields:")
            .getBytes(ISO_8859_1));
    assertThat(warnings("compress @keys.cldn --verify")).contains("1 line of the Cloudini header");
  }

  @Test
  void aComparisonSeesEveryPartOfABag() throws IOException {
    Entry second = Channel.of(2, 1, "/t", "a", Map.of("q", "2")).entry();
    List<Entry> entries =
        new ArrayList<>(
            List.of(
                HEADER,
                TYPE,
                TOPIC,
                second,
                MessageType.of(2, "Unused", "c", "text").entry(),
                MessageType.of(3, SampleBags.PLAIN, "ros2msg", "text").entry(),
                Channel.of(3, 3, "/c", "cdr", Map.of()).entry(),
                new Entry(Mcap.METADATA, new byte[8]),
                new Entry(0x80, new byte[1])));
    entries.addAll(Entry.attachment("name", "type", new byte[2]));
    entries.add(MESSAGE);
    write("in.mcap", bagOf(entries.toArray(Entry[]::new)));
    ok("compress @in.mcap --verify");
    int last = entries.size() - 1;
    for (int index = 0; index <= last; index++) {
      Entry entry = entries.get(index);
      byte[] data = entry.data().clone();
      // The last byte of these two is part of a length.
      boolean sized = entry.opcode() == Mcap.ATTACHMENT || entry.opcode() == Mcap.CHANNEL;
      data[sized ? 9 : data.length - 1] ^= 1;
      differs(entries, index, entry.withData(data));
    }
    differs(entries, last, MESSAGE.withChannel(2));
    differs(entries, last, new Entry(Mcap.MESSAGE, 1, 0, 6, 7, MESSAGE.data()));
    differs(entries, last, new Entry(Mcap.MESSAGE, 1, 5, 0, 7, MESSAGE.data()));
    differs(entries, last, new Entry(Mcap.MESSAGE, 1, 5, 6, 0, MESSAGE.data()));
  }

  private void differs(List<Entry> entries, int index, Entry other) throws IOException {
    Entry[] changed = entries.toArray(Entry[]::new);
    changed[index] = other;
    write("other.mcap", bagOf(changed));
    assertThat(fails(1, "verify @in.mcap.crimp --against @other.mcap")).contains("differ");
  }

  @Test
  void aRoundedCloudIsToldFromOneWithOtherFields() throws IOException {
    write("in.mcap", bag(1, 0, cloud(900, 0, 1)));
    ok("compress @in.mcap --resolution 0.01");
    String renamed = new String(cloud(900, 0, 1), ISO_8859_1).replaceFirst("z\0", "w\0");
    write("other.mcap", bag(1, 0, renamed.getBytes(ISO_8859_1)));
    assertThat(fails(1, "verify @in.mcap.crimp --against @other.mcap")).contains("/lidar");
  }

  @Test
  void benchTakesFloatsThatWereText() throws IOException {
    StringBuilder ply =
        new StringBuilder(
            "ply\nformat ascii 1.0\nelement vertex 300\nproperty float x\nproperty float y\nproperty float z\nend_header\n");
    for (int i = 0; i < 300; i++) {
      ply.append(String.format(Locale.ROOT, "%.6f %.5f %.4f\n", i / 7.0, i / 13.0, i / 3.0));
    }
    write("in.ply", ply.toString());
    for (String options : List.of("", " --resolution 0.001")) {
      assertThat(ok("bench @in.ply --seconds 0" + options).out()).contains("crimp", "cloudini");
    }
  }
}

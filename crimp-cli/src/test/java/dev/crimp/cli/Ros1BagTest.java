package dev.crimp.cli;

import static dev.crimp.cli.RecordedBags.lines;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.cli.RecordedBags.Message;
import dev.crimp.file.CrimpFiles;
import dev.crimp.file.DataFile;
import dev.crimp.file.FileKind;
import dev.crimp.file.Plan;
import dev.crimp.io.Input;
import dev.crimp.points.internal.mcap.Channel;
import dev.crimp.points.internal.mcap.Entry;
import dev.crimp.points.internal.mcap.Mcap;
import dev.crimp.points.internal.mcap.McapReader;
import dev.crimp.points.internal.mcap.McapWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A ROS 1 bag comes back as one, with its very bytes unless it is repacked. */
class Ros1BagTest extends CommandFixture {
  private final List<Message> messages = RecordedBags.messages(70, 30, true);
  private final RecordedBags.Ros1 recorder = new RecordedBags.Ros1();

  private List<String> messagesOf(String name) throws IOException {
    return lines(ok("decompress @" + name + " --to mcap -o -").bytes());
  }

  private String keptAsBytes(String name) throws IOException {
    String err = ok("compress -f --verify -o @bytes.crimp @" + name).err();
    assertThat(err).contains("kept as plain bytes").doesNotContain("warning");
    assertThat(ok("decompress @bytes.crimp -o -").bytes()).isEqualTo(bytes(name));
    return err;
  }

  @ParameterizedTest
  @CsvSource({"false,true", "true,true", "true,false"})
  void anUncompressedBagIsStoredAsTopicsAndComesBackByteForByte(boolean reversed, boolean sorted)
      throws IOException {
    recorder.reversed = reversed;
    recorder.sortsIndexes = sorted;
    write("run.bag", recorder.write(messages));
    assertThat(ok("compress @run.bag --verify").err())
        .contains("the same bytes")
        .doesNotContain("note");
    assertThat(ok("info @run.bag.crimp").out()).contains("/silent", "std_msgs/String");
    assertThat(ok("decompress @run.bag.crimp -o -").bytes()).isEqualTo(bytes("run.bag"));
    assertThat(messagesOf("run.bag.crimp")).isEqualTo(lines(messages));
    try (DataFile file = CrimpFiles.open(Input.of(folder.resolve("run.bag")))) {
      assertThat(file.plan(FileKind.CRIMP).fidelity()).isEqualTo(Plan.Fidelity.SAME_BYTES);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "lz4"})
  void aBagFromAPipeComesBackByteForByte(String compression) throws IOException {
    recorder.compression = compression;
    byte[] bag = recorder.write(messages);
    stdin = bag;
    stdin = ok("compress - -o -").bytes();
    assertThat(ok("decompress - -o -").bytes()).isEqualTo(bag);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bz2", "lz4"})
  void compressedChunksArePlainBytesUnlessRepacked(String compression) throws IOException {
    recorder.compression = compression;
    write("run.bag", recorder.write(messages));
    assertThat(keptAsBytes("run.bag")).contains("compression", "--repack");
    ok("decompress @bytes.crimp --message 3:5 -o @part.bag");
    assertThat(messagesOf("part.bag")).isEqualTo(lines(messages.subList(3, 5)));
    assertThat(ok("compress @run.bag --repack --verify").err()).contains("the same records");
    ok("decompress @run.bag.crimp -o @back.bag");
    assertThat(new String(bytes("back.bag"), ISO_8859_1))
        .contains("compression=" + compression, "callerid=/node3");
    assertThat(messagesOf("back.bag")).isEqualTo(lines(messages));
  }

  @Test
  void aStoredLayoutStillGivesItsBytes() throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/golden/v2/bag-layout.crimp")) {
      stdin = in.readAllBytes();
    }
    recorder.reversed = true;
    recorder.perChunk = 7;
    assertThat(ok("decompress - -o -").bytes())
        .isEqualTo(recorder.write(RecordedBags.messages(8, 5, true)));
  }

  @Test
  void whatTheReleaseKeptAsBytesStillComesBack() throws IOException {
    byte[] bag = recorder.write(messages);
    write("cut.bag", Arrays.copyOf(bag, bag.length - 200));
    assertThat(keptAsBytes("cut.bag")).contains("--salvage");
    write("run.bag.gz", gzip(bag));
    keptAsBytes("run.bag.gz");
    bag[recorder.chunkStarts.get(1) - 1]++; // An offset in an index.
    write("odd.bag", bag);
    keptAsBytes("odd.bag");

    write("table.bag", TABLE);
    ok("compress @table.bag");
    ok("decompress @table.bag.crimp -o @back.bag");
    assertThat(text("back.bag")).isEqualTo(TABLE);
  }

  @Test
  void repackingNamesWhatItLeavesOut() throws IOException {
    recorder.inFirstChunk = recorder.record(new byte[9], "op=\11");
    write("run.bag", recorder.write(messages));
    keptAsBytes("run.bag");
    assertThat(ok("compress @run.bag --repack").err()).contains("warning", "unknown type");
    assertThat(run("compress @run.bag --repack --verify -f").exit()).isEqualTo(1);
  }

  @Test
  void cloudsAreReadRoundedAndTakenOut() throws IOException {
    List<Message> clouds = new ArrayList<>(messages);
    // These sequence numbers spell the two headers of CDR.
    for (int sequence : new int[] {0, 256, 7}) {
      clouds.add(new Message(2, RecordedBags.START, RecordedBags.ros1Cloud(sequence, 300)));
    }
    write("run.bag", recorder.write(clouds));
    assertThat(ok("compress @run.bag --resolution 1 --verify").err()).contains("largest errors");
    ok("decompress @run.bag.crimp -o @rounded.bag");
    for (int message = 0; message < 3; message++) {
      String pick = " --topic /points --rows 0:1 --message " + message;
      assertThat(ok("cat @run.bag" + pick).out()).isEqualTo("x,y,z\n0.3,1.3,2.3\n");
      assertThat(ok("cat @rounded.bag" + pick).out()).isEqualTo("x,y,z\n0.0,1.0,2.0\n");
    }
    ok("decompress @run.bag --topic /points --message 1 -o @one.cdr");
    assertThat(bytes("one.cdr")).isEqualTo(RecordedBags.ros1Cloud(256, 300));
    assertThat(ok("compress @one.cdr --verify").err()).contains("the same bytes");
    assertThat(ok("info @one.cdr").out()).contains("ROS 1");
    assertThat(ok("compress @run.bag --format cloudini").err()).contains("had no effect");
    assertThat(lines(bytes("run.bag.cldn.mcap"))).isEqualTo(lines(clouds));
  }

  @Test
  void aBagOfRos2IsNoRos1Bag() throws IOException {
    write("two.mcap", SampleBags.bag(1, 0, SampleBags.cloud(5, 0, 1)));
    assertThat(fails(1, "decompress @two.mcap -o @two.bag")).contains("only ROS 1 messages");
    write("one.bag", recorder.write(messages));
    assertThat(fails(1, "decompress @one.bag -o @one.db3")).contains("is for ROS 2");
  }

  @Test
  void theSumOfATypeIsWorkedOutWhereMcapLacksIt() throws IOException {
    copyShared("corpus/recordings/tilt-laser.bag", "real.bag");
    ByteArrayOutputStream bare = new ByteArrayOutputStream();
    McapWriter out = new McapWriter(bare, 1);
    byte[] mcap = ok("decompress @real.bag --to mcap -o -").bytes();
    try (McapReader in = new McapReader(new ByteArrayInputStream(mcap))) {
      for (Entry entry = in.next(); entry != null; entry = in.next()) {
        Channel old = entry.opcode() == Mcap.CHANNEL ? Channel.parse(entry.data()) : null;
        out.write(
            old == null
                ? entry
                : Channel.of(old.id(), old.schema(), old.topic(), "ros1", Map.of()).entry());
      }
    }
    out.finish();
    write("bare.mcap", bare.toByteArray());
    ok("decompress @bare.mcap -o @back.bag");
    assertThat(sums("back.bag")).hasSize(8).isEqualTo(sums("real.bag"));
  }

  private List<String> sums(String name) throws IOException {
    return Pattern.compile("md5sum=\\w{32}")
        .matcher(new String(bytes(name), ISO_8859_1))
        .results()
        .map(MatchResult::group)
        .distinct()
        .toList();
  }
}

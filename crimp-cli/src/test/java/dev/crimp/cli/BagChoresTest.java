package dev.crimp.cli;

import static dev.crimp.cli.RecordedBags.lines;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import dev.crimp.cli.RecordedBags.Message;
import dev.crimp.points.internal.mcap.Entry;
import dev.crimp.points.internal.mcap.Mcap;
import dev.crimp.points.internal.mcap.McapReader;
import dev.crimp.points.internal.mcap.McapWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Everyday work on bags that takes more than one command. */
class BagChoresTest extends CommandFixture {
  private final List<Message> ros1 = RecordedBags.messages(70, 30, true);
  private final List<Message> ros2 = RecordedBags.messages(70, 30, false);

  private byte[] ros1Bag(String compression) throws IOException {
    RecordedBags.Ros1 recorder = new RecordedBags.Ros1();
    recorder.compression = compression;
    return recorder.write(ros1);
  }

  private static byte[] cutShort(byte[] file) {
    return Arrays.copyOf(file, file.length * 3 / 4);
  }

  private static byte[] withZstdMessages(byte[] mcap) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (McapReader reader = new McapReader(new ByteArrayInputStream(mcap));
        McapWriter writer = new McapWriter(out, 1)) {
      for (Entry entry = reader.next(); entry != null; entry = reader.next()) {
        writer.write(
            entry.opcode() == Mcap.MESSAGE ? entry.withData(Zstd.compress(entry.data())) : entry);
      }
      writer.finish();
    }
    return out.toByteArray();
  }

  @Test
  void aBagThatIsStoredAsPlainBytesConvertsToMcap() throws IOException {
    write("run.bag", ros1Bag("lz4"));
    assertThat(ok("compress @run.bag").err()).contains("plain bytes");
    assertThat(ok("decompress @run.bag.crimp -o @named.mcap").err()).doesNotContain("note");
    ok("decompress @run.bag.crimp --to mcap");
    assertThat(lines(bytes("named.mcap"))).isEqualTo(lines(ros1));
    assertThat(lines(bytes("run.mcap"))).isEqualTo(lines(ros1));
    ok("decompress @run.bag.crimp -o @back.bag");
    assertThat(bytes("back.bag")).isEqualTo(bytes("run.bag"));
    ok("decompress @run.bag.crimp --to bag -o @anew.bag");
    assertThat(lines(ok("decompress @anew.bag --to mcap -o -").bytes())).isEqualTo(lines(ros1));

    write("other.crimp", bytes("run.bag.crimp"));
    assertThat(ok("decompress @other.crimp -o @other.mcap").err()).contains("--to mcap");
  }

  @Test
  void soDoesASqliteBagInZstdAndOneInAPackedFolder() throws IOException {
    Files.createDirectory(folder.resolve("in"));
    RecordedBags.sqlite(folder.resolve("in/r.db3"), 4, ros2);
    write("r.db3.zstd", Zstd.compress(bytes("in/r.db3")));
    assertThat(ok("compress @r.db3.zstd").err()).contains("the bag inside");
    ok("decompress @r.db3.zstd.crimp -o @r.mcap");
    assertThat(lines(bytes("r.mcap"))).isEqualTo(lines(ros2));
    ok("compress @in --pack");
    ok("decompress @in.crimp --entry r.db3 -o @entry.mcap");
    assertThat(lines(bytes("entry.mcap"))).isEqualTo(lines(ros2));
  }

  @Test
  void plainBytesThatAreNoBagAreNotCalledMcap() throws IOException {
    write("x.bag", noise(500));
    ok("compress @x.bag");
    assertThat(fails(1, "decompress @x.bag.crimp -o @x.mcap")).contains("plain bytes");
    assertThat(fails(1, "cat @x.bag.crimp --topic /a")).contains("not a bag");
  }

  @Test
  void messagesThatAreStoredInZstdStillGiveTheirValues() throws IOException {
    byte[] cloud = SampleBags.cloud(40, 0, 1);
    write("plain.mcap", SampleBags.bag(1, 0, cloud));
    write("run.mcap", SampleBags.bag(1, 0, Zstd.compress(cloud)));
    ok("compress @run.mcap");
    assertThat(ok("cat @run.mcap.crimp --topic /lidar").out())
        .hasLineCount(41)
        .isEqualTo(ok("cat @plain.mcap --topic /lidar").out());

    RecordedBags.sqlite(folder.resolve("r.db3"), 4, ros2);
    write("r.mcap", withZstdMessages(ok("decompress @r.db3 --to mcap -o -").bytes()));
    assertThat(ok("compress @r.mcap").err()).contains("one by one");
    assertThat(ok("cat @r.mcap.crimp --topic /a").out())
        .isEqualTo(ok("cat @r.db3 --topic /a").out());
  }

  @Test
  void aRoundedBagFolderKeepsItsDescription() throws IOException {
    write("run/r.mcap", SampleBags.bag(1, 0, SampleBags.cloud(40, 0, 1)));
    write("run/metadata.yaml", SampleBags.yaml(SampleBags.PLAIN, "r.mcap"));
    assertThat(ok("compress @run --resolution 0.01 --verify -o @small").err())
        .contains("largest errors", "none left out");
    ok("decompress @small -o @back");
    assertThat(bytes("back/metadata.yaml")).isEqualTo(bytes("run/metadata.yaml"));
  }

  @Test
  void aFolderWithoutItsDescriptionIsSalvagedFileByFile() throws IOException {
    write("r.bag", ros1Bag("none"));
    ok("decompress @r.bag -o @r.mcap");
    write("run/r_0.mcap", bytes("r.mcap"));
    write("run/r_1.mcap", Arrays.copyOf(bytes("r.mcap"), bytes("r.mcap").length - 20));
    assertThat(run("decompress @run --salvage -o @whole").exit()).isEqualTo(1);
    assertThat(lines(bytes("whole/r_0.mcap"))).isEqualTo(lines(ros1));
    assertThat(lines(bytes("whole/r_1.mcap"))).isEqualTo(lines(ros1));
  }

  @Test
  void aCutBagIsToldOnlyWhatHelps() throws IOException {
    write("cut.bag", cutShort(ros1Bag("none")));
    assertThat(ok("compress @cut.bag").err()).contains("--salvage").doesNotContain("--repack");
    write("cut.bag.zst", cutShort(Zstd.compress(ros1Bag("none"))));
    assertThat(fails(1, "decompress @cut.bag.zst --salvage -o @out.bag"))
        .contains("zstd", "cut short");
  }

  @Test
  void theFramesOfAPipeGoToAFolder() throws IOException {
    stdin = SampleBags.bag(1, 0, SampleBags.cloud(4, 0, 1), SampleBags.cloud(5, 1, 1));
    Files.createDirectory(folder.resolve("frames"));
    ok("decompress - --topic /lidar --to pcd -o @frames");
    assertThat(ok("cat @frames/000001.pcd").out()).hasLineCount(6);
  }
}

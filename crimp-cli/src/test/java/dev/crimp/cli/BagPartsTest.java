package dev.crimp.cli;

import static dev.crimp.cli.RecordedBags.SECOND;
import static dev.crimp.cli.RecordedBags.START;
import static dev.crimp.cli.RecordedBags.lines;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.cli.RecordedBags.Message;
import dev.crimp.file.CrimpFiles;
import dev.crimp.file.DataFile;
import dev.crimp.file.FileKind;
import dev.crimp.file.Plan;
import dev.crimp.file.ReadOptions;
import dev.crimp.io.BagPart;
import dev.crimp.io.Context;
import dev.crimp.io.Input;
import dev.crimp.io.Option;
import dev.crimp.io.Output;
import dev.crimp.io.RandomAccess;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A part of a bag is a bag, and takes only its own chunks to read. */
class BagPartsTest extends CommandFixture {
  private List<Message> messages = List.of();

  private void record(String name, int count, int size) throws IOException {
    messages = RecordedBags.messages(count, size, !name.equals("run.db3"));
    if (name.equals("run.db3")) {
      RecordedBags.sqlite(folder.resolve(name), 4, messages);
      return;
    }
    write("run.bag", new RecordedBags.Ros1().write(messages));
    if (!name.equals("run.bag")) {
      ok(
          (name.endsWith("crimp") ? "compress --mode fast" : "decompress")
              + " @run.bag -o @"
              + name);
    }
  }

  private List<Message> those(Predicate<Message> wanted) {
    return messages.stream().filter(wanted).toList();
  }

  private static Predicate<Message> during(double from, double until) {
    return one -> one.time() - START >= from * SECOND && one.time() - START < until * SECOND;
  }

  private void check(String input, String flags, List<Message> expected) throws IOException {
    byte[] part = ok("decompress " + input + " -o - " + flags).bytes();
    write("part", part);
    assertThat(lines(ok("decompress @part --to mcap -o -").bytes()))
        .as(flags)
        .isEqualTo(lines(expected));
  }

  @ParameterizedTest
  @ValueSource(strings = {"run.bag", "run.mcap", "run.db3", "run.crimp"})
  void topicsTimesAndRangesAreCutOutOfEveryKind(String name) throws IOException {
    record(name, 120, 30_000);
    String in = "@" + name;
    List<Message> second = those(one -> one.topic() == 1);
    check(in, "--topics /b,/silent", second);
    assertThat(ok("info @part").out()).contains("/silent").doesNotContain("/a");
    check(in, "--time 3.5:8", those(during(3.5, 8)));
    check(in, "--time 2023-11-14T22:13:24Z:2023-11-15T00:13:26+02:00", those(during(4, 6)));
    check(in, "--time 11:", those(during(11, 99)));
    check(in, "--message 75:81", messages.subList(75, 81));
    check(in, "--topics /b --message 30:", second.subList(30, 40));
    check(in, "--time 1:10 --message 60:63", those(during(1, 10)).subList(60, 63));
    check(in, "--time 50:60", List.of());
    assertThat(ok("decompress -f -o @part --time 50:60 " + in).err()).contains("no messages");
    assertThat(fails(1, "decompress -o @no.mcap --topics /c " + in)).contains("no topic '/c'");

    stdin = bytes(name);
    check("-", "--time 3.5:8 --topics /a", those(during(3.5, 8).and(one -> one.topic() == 0)));
    assertThat(ok("compress --time 2:3 --verify -o @cut.crimp " + in).err())
        .contains("the rest of the bag");
    check("@cut.crimp", "", those(during(2, 3)));
    assertThat(ok("cat --topic /b --message 3:8 " + in).out()).hasLineCount(6);
    assertThat(ok("cat --topic /b --time 0:1 " + in).out()).hasLineCount(4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"run.bag", "run.mcap"})
  void aPartReadsOnlyItsChunks(String name) throws IOException {
    record(name, 1200, 40_000);
    byte[] bag = bytes(name);
    BagPart span = BagPart.ALL.from(Duration.ofSeconds(60)).until(Duration.ofSeconds(61));
    for (BagPart part : List.of(span, BagPart.ALL.withMessages(600, 610))) {
      AtomicLong read = new AtomicLong();
      RandomAccess ranges =
          new RandomAccess() {
            @Override
            public long size() {
              return bag.length;
            }

            @Override
            public void read(long offset, byte[] into, int at, int length) {
              read.addAndGet(length);
              System.arraycopy(bag, (int) offset, into, at, length);
            }
          };
      ReadOptions options = ReadOptions.DEFAULT.with(Option.PART, part);
      try (DataFile file = CrimpFiles.open(Input.of(ranges), options, Context.DEFAULT)) {
        Plan plan = file.plan(FileKind.named("mcap"));
        assertThat(plan.fidelity()).isEqualTo(Plan.Fidelity.LOSSY);
        plan.writeTo(Output.of(folder.resolve("part.mcap")).replacing());
      }
      assertThat(lines(bytes("part.mcap")))
          .isEqualTo(lines(part.equals(span) ? those(during(60, 61)) : messages.subList(600, 610)));
      assertThat(read.get()).isLessThan(bag.length / 20);
    }
  }

  @Test
  void aFolderIsCutAcrossItsFilesAndLosesItsStaleDescription() throws IOException {
    messages = RecordedBags.messages(60, 10, false);
    write("run/metadata.yaml", SampleBags.yaml(SampleBags.PLAIN, "a.db3", "b.db3"));
    RecordedBags.sqlite(folder.resolve("run/a.db3"), 4, messages.subList(0, 30));
    RecordedBags.sqlite(folder.resolve("run/b.db3"), 4, messages.subList(30, 60));
    assertThat(ok("decompress @run --time 2:4 -o @part.mcap").err()).contains("description");
    assertThat(lines(bytes("part.mcap"))).isEqualTo(lines(those(during(2, 4))));
    assertThat(text("part.mcap")).doesNotContain("metadata");
    ok("decompress @run --message 28:33 -f -o @part.mcap");
    assertThat(lines(bytes("part.mcap"))).isEqualTo(lines(messages.subList(28, 33)));
    assertThat(fails(2, "decompress @run --time 2:4 -o @other")).contains("one file");
  }

  @Test
  void aPartKeepsAttachments() throws IOException {
    write("run.mcap", SampleBags.bag(1, 50, SampleBags.cloud(5, 0, 1)));
    ok("decompress @run.mcap --topics /lidar -o @part.mcap");
    assertThat(text("part.mcap")).contains("map.png", "private").doesNotContain("/notes");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@run.bag --time 5",
        "@run.bag --time 5:4",
        "@run.bag --time -1:4",
        "@run.bag --time 2023-11-14:",
        "@run.bag --message 5:4",
        "@run.bag --topics /a,",
        "@run.bag --topics /a --topic /a",
        "@t.csv --time 1:2"
      })
  void aPartThatMakesNoSenseIsRefused(String words) throws IOException {
    record("run.bag", 5, 5);
    write("t.csv", TABLE);
    fails(2, "compress " + words);
  }
}

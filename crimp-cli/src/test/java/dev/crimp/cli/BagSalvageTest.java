package dev.crimp.cli;

import static dev.crimp.cli.RecordedBags.lines;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.cli.RecordedBags.Message;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A bag that a power failure cut gives up its whole messages, and never a wrong one. */
class BagSalvageTest extends CommandFixture {
  private final RecordedBags.Ros1 recorder = new RecordedBags.Ros1();

  /** Returns the messages of the salvaged bag, which must be a whole one of the same kind. */
  private List<String> salvaged(byte[] bag) throws IOException {
    write("cut", bag);
    Result result = run("decompress @cut --salvage -f -o @saved");
    assertThat(result.err()).contains("the messages that are whole");
    assertThat(result.exit()).isEqualTo(1);
    assertThat(bytes("saved")).startsWith(Arrays.copyOf(bag, 8));
    return lines(ok("decompress @saved --to mcap -o -").bytes());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRos1BagGivesEveryMessageThatEndsBeforeTheCut(boolean active) throws IOException {
    List<Message> messages = RecordedBags.messages(50, 20, true);
    recorder.active = active;
    byte[] bag = recorder.write(messages);
    for (int size = bag.length - 1; size > 4200; size -= 61) {
      int end = size;
      int whole = (int) recorder.ends.stream().filter(at -> at <= end).count();
      byte[] cut = Arrays.copyOf(bag, size);
      assertThat(salvaged(cut)).as("%s", size).isEqualTo(lines(messages.subList(0, whole)));
      assertThat(fails(1, "decompress @cut -o @no.mcap")).contains("--salvage");
      // The file system may have made room that was never written.
      assertThat(salvaged(Arrays.copyOf(cut, size + 4096)))
          .isEqualTo(lines(messages.subList(0, whole)));
    }
  }

  @ParameterizedTest
  @CsvSource({"lz4,false,140", "lz4,true,140", "bz2,false,80", "bz2,true,80"})
  void soDoesOneThatIsCutInsideACompressedChunk(String compression, boolean active, int least)
      throws IOException {
    List<Message> messages = RecordedBags.messages(300, 1000, true);
    recorder.compression = compression;
    recorder.active = active;
    recorder.perChunk = 300;
    byte[] bag = recorder.write(messages);
    List<String> found = salvaged(Arrays.copyOf(bag, bag.length / 2));
    assertThat(found.size()).isBetween(least, 155);
    assertThat(found).isEqualTo(lines(messages.subList(0, found.size())));
  }

  @Test
  void anMcapFileGivesTheWholeBlocksOfItsLastChunk() throws IOException {
    List<Message> messages = RecordedBags.messages(1500, 1000, true);
    write("run.bag", recorder.write(messages));
    byte[] bag = ok("decompress @run.bag --to mcap -o -").bytes();
    for (int fifth = 1; fifth < 5; fifth++) {
      byte[] cut = Arrays.copyOf(bag, bag.length * fifth / 5);
      List<String> found = salvaged(cut);
      // A block of zstd holds 127 of them.
      assertThat(found.size()).isGreaterThan(300 * fifth - 140);
      assertThat(found).isEqualTo(lines(messages.subList(0, found.size())));
      assertThat(salvaged(Arrays.copyOf(cut, bag.length))).isEqualTo(found);
      assertThat(fails(1, "compress @cut")).contains("at byte");
    }
    assertThat(salvaged(Arrays.copyOf(bag, bag.length - 50))).isEqualTo(lines(messages));
  }

  @Test
  void aDamagedChunkCostsOnlyItsOwnMessages() throws IOException {
    List<Message> messages = RecordedBags.messages(60, 100, true);
    recorder.compression = "bz2";
    byte[] bag = recorder.write(messages);
    bag[recorder.chunkStarts.get(0) + 500] ^= 4;
    assertThat(salvaged(bag)).isEqualTo(lines(messages.subList(20, 60)));

    messages = RecordedBags.messages(30, 100_000, true);
    write("run.bag", new RecordedBags.Ros1().write(messages));
    bag = ok("decompress @run.bag --to mcap -o -").bytes();
    bag[5000] ^= 4;
    assertThat(salvaged(bag)).isEqualTo(lines(messages.subList(11, 30)));
  }

  @Test
  void aWholeBagIsNotCalledDamaged() throws IOException {
    List<Message> messages = RecordedBags.messages(50, 20, true);
    write("run.bag", recorder.write(messages));
    ok("decompress @run.bag --salvage -o @run.mcap");
    stdin = bytes("run.mcap");
    assertThat(lines(ok("decompress - --salvage -o -").bytes())).isEqualTo(lines(messages));
    RecordedBags.sqlite(folder.resolve("run.db3"), 4, RecordedBags.messages(5, 5, false));
    ok("compress @run.db3 --salvage");
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 9000})
  void aSqliteBagGivesWhatItsPagesHold(int size) throws IOException {
    List<Message> messages = RecordedBags.messages(200, size, false);
    RecordedBags.sqlite(folder.resolve("run.db3"), 4, messages);
    byte[] bag = bytes("run.db3");
    for (int length : new int[] {bag.length - 3 * 4096, bag.length - 3 * 4096 - 100}) {
      List<String> found = salvaged(Arrays.copyOf(bag, length));
      assertThat(found.size()).isBetween(size > 4096 ? 190 : 60, 199);
      assertThat(lines(messages)).containsSubsequence(found);
      assertThat(fails(1, "decompress @cut -o @no.mcap")).contains("--salvage");
    }
  }

  @Test
  void pagesThatWereNeverWrittenCompleteNoMessageOfAFolder() throws IOException {
    List<Message> messages = RecordedBags.messages(4, 50_000, false);
    write("run/metadata.yaml", SampleBags.yaml(SampleBags.PLAIN, "a.db3"));
    RecordedBags.sqlite(folder.resolve("run/a.db3"), 4, messages);
    byte[] bag = bytes("run/a.db3");
    Arrays.fill(bag, bag.length - 4096, bag.length, (byte) 0);
    write("run/a.db3", bag);
    assertThat(run("decompress @run --salvage -o @saved.mcap").err()).contains("in a.db3", "lost");
    assertThat(lines(bytes("saved.mcap"))).isEqualTo(lines(messages.subList(0, 3)));
  }

  @Test
  void aStoredBagThatLostAChunkStillMakesAValidRos1Bag() throws IOException {
    List<Message> messages = RecordedBags.messages(300, 100_000, true);
    write("run.bag", recorder.write(messages));
    ok("compress @run.bag --mode fast");
    byte[] stored = bytes("run.bag.crimp");
    write("cut.crimp", Arrays.copyOf(stored, stored.length * 3 / 4));
    assertThat(run("decompress @cut.crimp --salvage -o @saved.bag").exit()).isEqualTo(1);
    List<String> found = lines(ok("decompress @saved.bag --to mcap -o -").bytes());
    assertThat(found).isNotEmpty().isEqualTo(lines(messages.subList(0, found.size())));
  }
}

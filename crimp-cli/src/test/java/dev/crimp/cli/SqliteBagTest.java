package dev.crimp.cli;

import static dev.crimp.cli.RecordedBags.dump;
import static dev.crimp.cli.RecordedBags.lines;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import dev.crimp.cli.RecordedBags.Message;
import dev.crimp.testing.SharedFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The bags of rosbag2: SQLite files, folders, and its own compression. */
class SqliteBagTest extends CommandFixture {
  private static final String PLAIN_HASH =
      "RIHS01_9198cabf7da3796ae6fe19c4cb3bdd3525492988c70522628af5daa124bae2b5";
  private static final String COMPRESSED_HASH =
      "RIHS01_4b38df4932a156a54c53e80a7f34e54e2966b20e54a4d14ded34a165a389c0c1";

  private final List<Message> messages = RecordedBags.messages(70, 30, false);

  private void record(String name, int version, List<Message> content) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    RecordedBags.sqlite(folder.resolve(name), version, content);
  }

  private void execute(String name, String sql) throws SQLException {
    try (Connection database = RecordedBags.connect(folder.resolve(name));
        Statement statement = database.createStatement()) {
      statement.execute(sql);
    }
  }

  private List<String> messagesOf(String name) throws IOException {
    ok("decompress -f -o @seen.mcap @" + name);
    return lines(bytes("seen.mcap"));
  }

  private static String yaml(String mode, String... files) {
    return """
    rosbag2_bagfile_information:
      storage_identifier: sqlite3
      compression_format: zstd
      compression_mode: %s
      relative_file_paths: [%s]
      topics_with_message_count:
      - topic_metadata: {name: /points, type: %s, type_description_hash: RIHS01_02}
    """
        .formatted(mode, String.join(", ", files), SampleBags.PLAIN);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void everyVersionComesBackWithItsTablesAndRows(int version) throws Exception {
    String name = "r?n#%41.db3";
    record(name, version, messages);
    byte[] before = bytes(name);
    assertThat(ok("compress --verify -o @bytes.crimp @" + name).err())
        .contains("kept as plain bytes", "--repack", "the same bytes");
    assertThat(ok("compress --repack --verify -o @run.crimp @" + name).err())
        .contains("the same records")
        .doesNotContain("warning");
    ok("decompress @run.crimp");
    assertThat(files()).containsExactly("bytes.crimp", name, "run.crimp", "run.db3");
    assertThat(bytes(name)).isEqualTo(before);
    assertThat(dump(folder.resolve("run.db3"))).isEqualTo(dump(folder.resolve(name)));
    assertThat(messagesOf(name)).isEqualTo(lines(messages));
  }

  @Test
  void aStoredLayoutStillGivesItsTables() throws Exception {
    try (InputStream in = getClass().getResourceAsStream("/golden/v2/db3-layout.crimp")) {
      write("old.crimp", in.readAllBytes());
    }
    ok("decompress @old.crimp");
    record("run.db3", 4, RecordedBags.messages(8, 5, false));
    assertThat(dump(folder.resolve("old.db3"))).isEqualTo(dump(folder.resolve("run.db3")));
  }

  @Test
  void aPipeIsReadToo() throws IOException {
    record("run.db3", 4, messages);
    stdin = bytes("run.db3");
    assertThat(lines(ok("decompress - --to mcap -o -").bytes())).isEqualTo(lines(messages));
    stdin = ok("compress - -o -").bytes();
    assertThat(ok("decompress - -o -").bytes()).isEqualTo(bytes("run.db3"));
  }

  @Test
  void mcapGetsTheDefinitionsThatAnOldBagLacks() throws IOException {
    record("run.db3", 2, messages);
    ok("decompress @run.db3 -o @run.mcap");
    assertThat(text("run.mcap")).contains("ros2msg", "string data", "row_step");
    ok("verify @run.mcap --against @run.db3");
    assertThat(ok("decompress @run.mcap -o @back.db3").err()).contains("without a hash");
    assertThat(text("back.db3")).doesNotContain("string data");
    assertThat(messagesOf("back.db3")).isEqualTo(lines(messages));
  }

  @Test
  void anotherDatabaseIsPlainBytes() throws Exception {
    execute("other.db3", "create table t(a)");
    assertThat(ok("compress @other.db3 --verify").err()).contains("no SQLite bag", "same bytes");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "create table notes(a)",
        "create view seen as select * from topics",
        "alter table messages add column quality",
        "delete from topics where id = 2"
      })
  void whatIsNoPartOfABagIsNamed(String change) throws Exception {
    record("run.db3", 4, messages);
    execute("run.db3", change);
    assertThat(ok("compress @run.db3 --repack").err()).contains("warning: left out");
    assertThat(run("compress @run.db3 --repack --verify -f").exit()).isEqualTo(1);
  }

  @Test
  void pagesAfterTheLastAreNamed() throws IOException {
    record("run.db3", 4, messages);
    write("run.db3", LasFixture.join(bytes("run.db3"), noise(4096)));
    assertThat(ok("compress @run.db3 --repack").err()).contains("warning: left out", "last page");
  }

  @Test
  void messagesInTheLogOfARecorderThatDiedAreRead() throws Exception {
    try (Connection database = RecordedBags.connect(folder.resolve("live.db3"));
        Statement statement = database.createStatement()) {
      RecordedBags.sqlite(database, 4, messages.subList(0, 30));
      database.setAutoCommit(true);
      statement.executeQuery("pragma journal_mode=wal").close();
      database.setAutoCommit(false);
      RecordedBags.add(database, messages.subList(30, 70));
      write("dead/run.db3", bytes("live.db3"));
      write("dead/run.db3-wal", bytes("live.db3-wal"));
    }
    byte[] before = LasFixture.join(bytes("dead/run.db3"), bytes("dead/run.db3-wal"));
    assertThat(messagesOf("dead/run.db3")).isEqualTo(lines(messages));
    assertThat(files())
        .containsExactly("dead/run.db3", "dead/run.db3-wal", "live.db3", "seen.mcap");
    assertThat(LasFixture.join(bytes("dead/run.db3"), bytes("dead/run.db3-wal"))).isEqualTo(before);
    write("dead/metadata.yaml", yaml("''", "run.db3"));
    assertThat(ok("decompress @dead -o @whole").err()).contains("none left out");
    assertThat(messagesOf("whole")).isEqualTo(lines(messages));

    assertThat(ok("compress @dead -o @each --repack").err()).contains("must not be put beside");
    assertThat(ok("compress @dead --pack --resolution 0.01").err()).contains("plain bytes");
    ok("decompress @dead.crimp -o @unpacked");
    assertThat(LasFixture.join(bytes("unpacked/run.db3"), bytes("unpacked/run.db3-wal")))
        .isEqualTo(before);
  }

  @Test
  void aSplitFolderInZstdIsOneBagOrComesBackAsAFolder() throws IOException {
    for (int part = 0; part < 2; part++) {
      record("plain" + part + ".db3", 4, messages.subList(35 * part, 35 * part + 35));
      write("run/r_" + part + ".db3.zstd", Zstd.compress(bytes("plain" + part + ".db3")));
    }
    write("run/metadata.yaml", yaml("FILE", "r_0.db3.zstd", "r_1.db3.zstd"));
    assertThat(messagesOf("run")).isEqualTo(lines(messages));
    ok("compress @run -o @one.crimp --repack --verify");
    ok("decompress @one.crimp");
    assertThat(messagesOf("one.db3")).isEqualTo(lines(messages));

    ok("compress @run -o @same.crimp");
    ok("decompress @same.crimp -o @same-back");
    ok("compress @run --pack -o @packed.crimp");
    ok("decompress @packed.crimp -o @unpacked");
    assertThat(bytes("unpacked/r_1.db3.zstd")).isEqualTo(bytes("run/r_1.db3.zstd"));
    assertThat(bytes("same-back/r_1.db3.zstd")).isEqualTo(bytes("run/r_1.db3.zstd"));
    ok("compress @run -o @each --repack");
    ok("decompress @each -o @back");
    assertThat(bytes("back/r_1.db3.zstd")).startsWith(0x28, 0xB5);
    assertThat(messagesOf("back")).isEqualTo(lines(messages));

    ok("decompress @run --to mcap -o @converted");
    assertThat(text("converted/metadata.yaml")).contains("identifier: mcap", "r_1.mcap.zstd");
    assertThat(messagesOf("converted")).isEqualTo(lines(messages));

    write("run/r_0.db3", bytes("plain0.db3")); // As playing the bag leaves it.
    assertThat(messagesOf("run")).isEqualTo(lines(messages));
  }

  @Test
  void messagesThatWereCompressedOneByOneComeBackSo() throws Exception {
    List<Message> plain = new ArrayList<>(messages);
    plain.add(new Message(2, RecordedBags.START, SampleBags.cloud(100, 0, 1)));
    List<Message> packed =
        plain.stream()
            .map(one -> new Message(one.topic(), one.time(), Zstd.compress(one.data(), 1)))
            .toList();
    record("run/r.db3", 3, packed);
    write("run/metadata.yaml", yaml("MESSAGE", "r.db3"));
    assertThat(messagesOf("run")).isEqualTo(lines(plain));
    assertThat(messagesOf("run/r.db3")).isEqualTo(lines(plain));
    ok("compress @run/r.db3 --repack --verify -o @r.crimp");
    assertThat(ok("cat @r.crimp --topic /points").out()).hasLineCount(101);
    ok("decompress @r.crimp");
    assertThat(dump(folder.resolve("r.db3"))).isEqualTo(dump(folder.resolve("run/r.db3")));
  }

  @Test
  void suchMessagesInMcapKeepTheirBytesUnlessRepacked() throws IOException {
    byte[] frame = Zstd.compress(SampleBags.cloud(400, 0, 1), 19);
    write("run.mcap", SampleBags.bag(1, 0, frame));
    assertThat(ok("compress @run.mcap --verify").err()).contains("one by one", "--repack");
    assertThat(SampleBags.content(ok("decompress @run.mcap.crimp -o -").bytes()))
        .isEqualTo(SampleBags.content(bytes("run.mcap")));
    ok("verify @run.mcap.crimp --against @run.mcap");
    ok("compress @run.mcap --repack --verify -f");
    assertThat(ok("cat @run.mcap.crimp --topic /lidar").out()).hasLineCount(401);
  }

  @Test
  void cloudsInCloudiniHaveTheHashOfTheirNewType() throws Exception {
    record("run/r.db3", 4, List.of(new Message(2, 1, SampleBags.cloud(100, 0, 1))));
    write("run/metadata.yaml", yaml("''", "r.db3"));
    ok("compress @run --format cloudini -o @small");
    ok("decompress @small -o @back");
    ok("compress @run/r.db3 --format cloudini --verify -o @small.mcap");
    for (String name : List.of("small/metadata.yaml", "small/r.db3", "small.mcap")) {
      assertThat(text(name)).contains(COMPRESSED_HASH).doesNotContain("RIHS01_02");
    }
    for (String name : List.of("back/metadata.yaml", "back/r.db3")) {
      assertThat(new String(bytes(name), UTF_8))
          .contains(PLAIN_HASH)
          .doesNotContain(COMPRESSED_HASH);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"mcap-ros1/in.mcap", "rosbag2-sqlite/in", "rosbag2-compressed/in"})
  void theBagsOfOtherWritersGiveTheirPoints(String name) {
    String path = SharedFiles.path("vectors/user-inputs/" + name).toString();
    assertThat(ok("cat " + path + " --topic /p").out()).startsWith("x,y,z\n0.0").hasLineCount(3);
  }
}

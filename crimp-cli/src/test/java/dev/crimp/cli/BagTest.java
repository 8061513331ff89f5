package dev.crimp.cli;

import static dev.crimp.cli.SampleBags.COMPRESSED;
import static dev.crimp.cli.SampleBags.PLAIN;
import static dev.crimp.cli.SampleBags.bag;
import static dev.crimp.cli.SampleBags.cloud;
import static dev.crimp.cli.SampleBags.content;
import static dev.crimp.cli.SampleBags.yaml;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.testing.SharedFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BagTest extends CommandFixture {
  private static final String VECTORS = "vectors/cloudini/mcap/";

  private void writeBag(int attachmentSize) throws IOException {
    write("in.mcap", bag(1, attachmentSize, cloud(900, 0, 1), cloud(0, 1, 1), cloud(900, 2, 1)));
  }

  @Test
  void everyBagVectorGivesItsListedMessages() throws IOException {
    Map<String, List<Map<String, String>>> bags =
        SharedFiles.table(VECTORS + "messages.tsv").stream()
            .collect(Collectors.groupingBy(row -> row.get("file")));
    assertThat(bags).hasSize(8);
    for (Map.Entry<String, List<Map<String, String>>> bag : bags.entrySet()) {
      copyShared(VECTORS + bag.getKey(), "in.mcap");
      ok("compress @in.mcap -f --verify");
      assertThat(messages("decompress @in.mcap.crimp -o -"))
          .isEqualTo(bag.getValue().stream().map(row -> line(row, false)).toList());
      assertThat(messages("decompress @in.mcap -o -"))
          .isEqualTo(bag.getValue().stream().map(row -> line(row, true)).toList());
    }
  }

  private List<String> messages(String command) throws IOException {
    return content(ok(command).bytes()).stream().filter(line -> line.startsWith("/")).toList();
  }

  private static String line(Map<String, String> row, boolean expand) {
    String expanded = expand ? row.get("decompressed_message_sha256") : "-";
    return String.join(
        " ",
        row.get("topic"),
        expanded.equals("-") ? row.get("schema") : PLAIN,
        row.get("sequence"),
        row.get("log_time"),
        row.get("publish_time"),
        expanded.equals("-") ? row.get("sha256") : expanded);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-o @out.crimp", "--format cloudini -o @out.mcap"})
  void everythingInABagComesBackWhateverTheThreads(String options) throws IOException {
    writeBag(5_000_000);
    String out = options.substring(options.indexOf('@') + 1);
    ok("compress @in.mcap --verify --threads 1 " + options);
    byte[] oneThread = bytes(out);
    ok("compress @in.mcap -f --threads 3 " + options);
    assertThat(Arrays.equals(bytes(out), oneThread)).isTrue();
    assertThat(content(ok("decompress -o - @" + out).bytes())).isEqualTo(content(bytes("in.mcap")));
  }

  @Test
  void aCloudiniBagHasTheNewTypeItsTextAndTheOldQos() throws IOException {
    writeBag(10);
    ok("compress @in.mcap --format cloudini --resolution 0.001");
    assertThat(content(bytes("in.mcap.cldn.mcap")))
        .filteredOn(line -> line.startsWith("channel") && !line.contains("/notes"))
        .hasSize(2)
        .allMatch(line -> line.contains(COMPRESSED) && line.contains(SampleBags.QOS));
    assertThat(text("in.mcap.cldn.mcap"))
        .contains("uint8[] compressed_data", "MSG: builtin_interfaces/Time", yaml(COMPRESSED));
    assertThat(ok("verify @in.mcap.cldn.mcap --against @in.mcap").out())
        .contains("/lidar", "x 0.000");
  }

  @Test
  void roundedCloudsAreSmallerAndAnotherBagIsToldApart() throws IOException {
    writeBag(0);
    ok("compress @in.mcap -o @exact.crimp");
    ok("compress @in.mcap -o @round.crimp --resolution 0.01");
    assertThat(bytes("round.crimp").length).isLessThan(bytes("exact.crimp").length);
    assertThat(ok("verify @round.crimp --against @in.mcap").out()).contains("x 0.00");
    write("other.mcap", bag(1, 0, cloud(900, 0, 1), cloud(0, 1, 1), cloud(900, 2, 1.5f)));
    assertThat(fails(1, "verify @round.crimp --against @other.mcap")).contains("column 'x'");
    assertThat(fails(1, "verify @exact.crimp --against @other.mcap")).contains("/lidar");
  }

  @Test
  void aCloudThatCannotBeParsedOrRoundedIsKept() throws IOException {
    byte[] cut = Arrays.copyOf(cloud(900, 0, 1), 5000);
    write("in.mcap", bag(1, 0, cut, cloud(900, 1, Float.POSITIVE_INFINITY)));
    assertThat(ok("compress @in.mcap --format cloudini --resolution 0.001 -o @out.mcap").err())
        .contains("1 cloud is kept");
    assertThat(content(bytes("out.mcap")))
        .anyMatch(line -> line.startsWith("/lidar " + PLAIN + " 0 "))
        .anyMatch(line -> line.startsWith("/lidar " + COMPRESSED + " 1 "));
    ok("compress @in.mcap -o @out.crimp");
    for (String name : List.of("out.mcap", "out.crimp")) {
      assertThat(content(ok("decompress -o - @" + name).bytes()))
          .isEqualTo(content(bytes("in.mcap")));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"in.mcap", "out.crimp", "out.mcap"})
  void topicsAreListedAndOneCloudIsExtracted(String name) throws IOException {
    writeBag(10);
    ok("compress @in.mcap -o @out.crimp");
    ok("compress @in.mcap --format cloudini -o @out.mcap");
    assertThat(ok("info @" + name).out())
        .contains("3 topics, 1 attachment")
        .containsPattern("/silent .* 0 ");
    assertThat(ok("info --json @" + name).out())
        .contains("{\"name\": \"/notes\", \"type\": null, \"encoding\": \"json\", \"messages\": 3");
    ok("decompress --topic /lidar --message 2 -o @one.cdr @" + name);
    assertThat(bytes("one.cdr")).isEqualTo(cloud(900, 2, 1));
    assertThat(ok("cat --topic /lidar --rows :1 @" + name).out()).startsWith("x,y,z\n1");
    assertThat(fails(1, "cat --topic /lidar --message 3 @" + name)).contains("number 3");
    assertThat(fails(1, "cat --topic /radar @" + name)).contains("no topic '/radar'");
    assertThat(ok("cat --topic /notes @" + name).out())
        .startsWith("log_time,data\n")
        .hasLineCount(4);
    assertThat(fails(1, "decompress -o @all.npy @" + name)).contains("--topic");
  }

  private void writeFolder() throws IOException {
    write("run/a.mcap", bag(1, 0, cloud(900, 1, 1)));
    write("run/b.mcap", bag(2, 0, cloud(900, 0, 1)));
    write("run/metadata.yaml", yaml(PLAIN, "../elsewhere/b.mcap", "a.mcap"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"crimp", "cloudini"})
  void aBagFolderComesBackAsAFolder(String format) throws IOException {
    writeFolder();
    ok("compress @run -o @packed --format " + format);
    if (format.equals("cloudini")) {
      assertThat(text("packed/metadata.yaml"))
          .isEqualTo(yaml(COMPRESSED, "../elsewhere/b.mcap", "a.mcap"));
    }
    ok("decompress @packed -o @back");
    assertThat(files()).hasSize(9);
    assertThat(text("back/metadata.yaml")).isEqualTo(text("run/metadata.yaml"));
    assertThat(content(bytes("back/a.mcap"))).isEqualTo(content(bytes("run/a.mcap")));
    assertThat(content(bytes("back/b.mcap"))).isEqualTo(content(bytes("run/b.mcap")));
  }

  @Test
  void aBagFolderJoinsIntoOneBagInTheOrderOfItsMetadata() throws IOException {
    writeFolder();
    ok("compress @run --format cloudini -o @all.mcap --verify");
    assertThat(content(bytes("all.mcap")))
        .filteredOn(line -> line.startsWith("channel"))
        .hasSize(3);
    assertThat(text("all.mcap")).contains(text("run/metadata.yaml"));
    assertThat(ok("decompress @all.mcap --topic /lidar --message 1 -o -").bytes())
        .isEqualTo(cloud(900, 1, 1));
    Files.delete(folder.resolve("run/a.mcap"));
    assertThat(fails(1, "info @run")).contains("'a.mcap', which is not in the folder");
    write("run/metadata.yaml", "a: [");
    assertThat(fails(1, "info @run")).contains("not YAML");
  }
}

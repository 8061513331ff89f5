package dev.crimp.cli;

import static dev.crimp.cli.RobotBags.STATE;
import static dev.crimp.cli.RobotBags.state;
import static dev.crimp.cli.SampleBags.cloud;
import static dev.crimp.cli.SampleBags.content;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.CrimpReader;
import dev.crimp.cli.RobotBags.Wire;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.spi.Table;
import dev.crimp.points.internal.mcap.Entries;
import dev.crimp.points.internal.mcap.Entry;
import dev.crimp.points.internal.mcap.Mcap;
import dev.crimp.points.internal.ros.BagCursor;
import dev.crimp.testing.WatchedInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class TopicTest extends CommandFixture {
  private static final byte[] TWO = {1, (byte) 200};

  private void writeStates(Wire wire, int count) throws IOException {
    RobotBags bag = new RobotBags();
    int state = bag.channel("/state", "robot/State", STATE, wire);
    bag.channel("/silent", "robot/State", STATE, wire);
    for (int n = 0; n < count; n++) {
      bag.message(state, 1000L + n, state(wire, n, TWO));
    }
    write("in.mcap", bag.finish());
  }

  private void compress(String options) throws IOException {
    ok("compress @in.mcap -f -o @in.crimp" + options);
    assertThat(content(ok("decompress @in.crimp -o -").bytes()))
        .isEqualTo(content(bytes("in.mcap")));
  }

  private List<CrimpReader> streams() throws IOException {
    return CrimpReader.of(bytes("in.crimp")).streams();
  }

  @ParameterizedTest
  @EnumSource
  void aTopicIsATableInEverySerialisation(Wire wire) throws IOException {
    writeStates(wire, 900);
    for (String mode : List.of("small", "fast")) {
      compress(" --mode " + mode);
      assertThat(streams().get(0).columnNames()).contains("speed");
      assertThat(ok("cat --topic /state @in.crimp").out())
          .isEqualTo(ok("cat --topic /state @in.mcap").out());
    }
    assertThat(ok("cat --topic /state --message 5 @in.crimp").out())
        .isEqualTo(
            """
            log_time,mode,speed,name,on,joints,pair,data
            1005,5,1.25,é5,true,"[{""id"":0,""angles"":[]},{""id"":-1,""angles"":[5.5]}]","[-5,7]","[1,200]"
            """);
  }

  @ParameterizedTest
  @ValueSource(strings = {"in.mcap", "in.crimp"})
  void aTopicIsSelectedAndConvertedLikeAnyTable(String name) throws IOException {
    writeStates(Wire.CDR, 900);
    compress("");
    assertThat(ok("cat --topic /state --columns log_time --where speed>224.25 @" + name).out())
        .isEqualTo("log_time\n1898\n1899\n");
    ok("decompress --topic /state -o @state.parquet @" + name);
    assertThat(ok("cat @state.parquet").out()).isEqualTo(ok("cat --topic /state @" + name).out());
    ok("compress --topic /state --verify -o @state.crimp @" + name);
    assertThat(ok("cat --topic /silent @" + name).out())
        .startsWith("log_time,mode,")
        .hasLineCount(1);
    assertThat(ok("cat --columns log_time,size --rows -1: @" + name).out())
        .startsWith("log_time,size\n1899,");
  }

  @Test
  void messagesThatDoNotParseComeBackAndAreShownAsNulls() throws IOException {
    RobotBags bag = new RobotBags();
    int state = bag.channel("/state", "robot/State", STATE, Wire.CDR);
    Random random = new Random(1);
    for (int n = 0; n < 3000; n++) {
      byte[] message = state(Wire.CDR, n, TWO);
      if (n == 1) {
        message = Arrays.copyOf(message, message.length - 1);
      } else if (n % 10 == 9) {
        message[random.nextInt(message.length)] = (byte) random.nextInt();
      }
      bag.message(state, n, message);
    }
    write("in.mcap", bag.finish());
    compress("");
    assertThat(streams()).hasSize(1);
    Result shown = ok("cat --topic /state --columns log_time,speed,pair --rows :3 @in.crimp");
    assertThat(shown.out()).endsWith("\n0,0.0,\"[0,7]\"\n1,,\n2,0.5,\"[-2,7]\"\n");
    assertThat(shown.err()).contains("do not fit its definition");
  }

  @Test
  void aTopicThatWouldNotGainStaysBytesAndIsStillATable() throws IOException {
    RobotBags bag = new RobotBags();
    String members =
        IntStream.range(0, 300)
            .mapToObj(i -> (i % 2 == 0 ? "int8 m" : "uint8 m") + i + "\n")
            .collect(Collectors.joining());
    int wide = bag.channel("/wide", "robot/Wide", members, Wire.ROS1);
    bag.message(wide, 5, noise(300));
    write("in.mcap", bag.finish());
    compress("");
    assertThat(streams().get(0).columnNames()).containsExactly("log_time", "data");
    assertThat(ok("cat --topic /wide --columns m299 @in.crimp").out())
        .isEqualTo("m299\n" + Byte.toUnsignedInt(noise(300)[299]) + "\n");
  }

  @Test
  void payloadsAreNumbersWhereThatGainsAndAreAlwaysShownSo() throws IOException {
    RobotBags bag = new RobotBags();
    int image = bag.channel("/image", "robot/State", STATE, Wire.CDR);
    int packed = bag.channel("/packed", "robot/State", STATE, Wire.CDR);
    Random random = new Random(2);
    for (int n = 0; n < 4; n++) {
      byte[] smooth = new byte[40_000];
      byte[] noise = new byte[40_000];
      random.nextBytes(noise);
      for (int i = 1; i < smooth.length; i++) {
        smooth[i] = (byte) (smooth[i - 1] + random.nextInt(5) - 2);
      }
      bag.message(image, n, state(Wire.CDR, n, smooth));
      bag.message(packed, n, state(Wire.CDR, n, noise));
    }
    write("in.mcap", bag.finish());
    compress("");
    assertThat(payloadTypes()).containsExactly("list(u8)", "binary");
    assertThat(ContainerFile.of(bytes("in.crimp")).streams().get(1).bytes()).isLessThan(160_500);
    compress(" --mode fast");
    assertThat(payloadTypes()).containsExactly("binary", "binary");
    assertThat(ok("cat --topic /image @in.crimp").out())
        .isEqualTo(ok("cat --topic /image @in.mcap").out());
  }

  private List<String> payloadTypes() throws IOException {
    return streams().stream().map(stream -> stream.column("data").type().toString()).toList();
  }

  @Test
  void aTopicAndATimeAreReadWithoutTheRest() throws IOException {
    RobotBags bag = new RobotBags();
    int state = bag.channel("/state", "robot/State", STATE, Wire.CDR);
    int camera = bag.channel("/camera", "robot/State", STATE, Wire.CDR);
    Random random = new Random(3);
    for (int n = 0; n < 400; n++) {
      byte[] picture = new byte[100_000];
      random.nextBytes(picture);
      bag.message(camera, 10L + n, state(Wire.CDR, n, picture));
      bag.message(state, 10L + n, state(Wire.CDR, n, TWO));
    }
    write("in.mcap", bag.finish());
    ok("compress @in.mcap --mode fast -o @in.crimp");
    byte[] file = bytes("in.crimp");
    assertThat(bytesRead(file, "/state", 0, 999, 400)).isLessThan(file.length / 100);
    assertThat(bytesRead(file, "/camera", 200, 204, 5)).isLessThan(file.length / 4);
    assertThat(BagCursor.start(ContainerFile.of(file))).isEqualTo(10);
  }

  private static long bytesRead(byte[] file, String topic, long from, long to, int expected)
      throws IOException {
    AtomicLong read = new AtomicLong();
    ContainerFile index =
        ContainerFile.open(new WatchedInput(file, (at, length) -> read.addAndGet(length)));
    Table bag =
        new Table(index.source(), "") {
          @Override
          public ContainerFile index() {
            return index;
          }
        };
    Entries entries =
        BagCursor.entries(bag, topic::equals, (first, last) -> first <= to && last >= from);
    int messages = 0;
    for (Entry entry = entries.next(); entry != null; entry = entries.next()) {
      messages += entry.opcode() == Mcap.MESSAGE ? 1 : 0;
    }
    assertThat(messages).isEqualTo(expected);
    return read.get();
  }

  @Test
  void cloudsOfAnySizeShareAStreamAndComeBack() throws IOException {
    int[] sizes = {900, 3, 0, 600_000, 200_000, 100_000, 900};
    byte[][] clouds = new byte[sizes.length][];
    for (int i = 0; i < sizes.length; i++) {
      clouds[i] = cloud(sizes[i], i, 1);
    }
    write("in.mcap", SampleBags.bag(1, 0, clouds));
    compress(" --mode fast");
    assertThat(
            streams().stream()
                .filter(stream -> stream.name().equals("/lidar"))
                .map(CrimpReader::rows))
        .containsExactly((long) IntStream.of(sizes).sum());
    ok("decompress @in.crimp --topic /lidar --message 5 -o @one.cdr");
    assertThat(bytes("one.cdr")).isEqualTo(clouds[5]);
  }

  @ParameterizedTest
  @ValueSource(strings = {"in.mcap", "in.crimp"})
  void aFolderGetsAFileForEachCloud(String name) throws IOException {
    write("in.mcap", SampleBags.bag(1, 0, cloud(900, 0, 1), cloud(50, 1, 1), cloud(900, 2, 1)));
    compress("");
    assertThat(ok("decompress --topic /lidar -o @frames/ @" + name).err())
        .doesNotContain("warning");
    assertThat(bytes("frames/000001.cdr")).isEqualTo(cloud(50, 1, 1));
    assertThat(run("decompress --topic /lidar -o @frames/ @" + name).err()).contains("--force");
    ok("decompress --topic /lidar --to pcd -o @frames @" + name);
    ok("compress --topic /lidar -o @frames @" + name);
    for (String file : List.of("000002.pcd", "000002.crimp")) {
      assertThat(ok("cat @frames/" + file).out())
          .isEqualTo(ok("cat --topic /lidar --message 2 @" + name).out());
    }
  }

  @Test
  void aRangeOfCloudsIsOneTableOrAFileForEach() throws IOException {
    write("in.mcap", SampleBags.bag(1, 0, cloud(900, 0, 1), cloud(50, 1, 1), cloud(70, 2, 1)));
    compress("");
    assertThat(ok("cat --topic /lidar --message 1:3 @in.crimp").out()).hasLineCount(1 + 50 + 70);
    ok("decompress --topic /lidar --message 1:2 -o @frames/ @in.crimp");
    assertThat(folder.resolve("frames").toFile().list()).containsExactly("000001.cdr");
  }

  /** Has every form of stream, and the relations that suit an inertial sensor. */
  private static byte[] everything() throws IOException {
    RobotBags bag = new RobotBags();
    Random random = new Random(4);
    int imu = bag.channel("/imu", "robot/Imu", "float64 z\nfloat64 w\nfloat64 g", Wire.ROS1);
    for (int n = 0; n < 240; n++) {
      double z = random.nextDouble();
      ByteBuffer message = ByteBuffer.allocate(24).order(ByteOrder.LITTLE_ENDIAN);
      message.putDouble(z).putDouble(Math.sqrt(1 - z * z)).putDouble(random.nextFloat() * 9.80665);
      bag.message(imu, (1L << 60) + 1_000_000L * n + random.nextInt(99_999), message.array());
    }
    int state = bag.channel("/state", "robot/State", STATE, Wire.CDR);
    for (int n = 0; n < 12; n++) {
      bag.message(state, n, state(List.of(Wire.values()).get(n % 4), n, TWO));
    }
    byte[] picture = new byte[1100];
    random.nextBytes(picture);
    int camera = bag.channel("/camera", "robot/State", STATE, Wire.ROS1);
    bag.message(camera, 1, state(Wire.ROS1, 1, picture));
    bag.message(bag.channel("/odd", "robot/Odd", "wstring w", Wire.CDR), 2, TWO);
    int lidar = bag.channel("/lidar", SampleBags.PLAIN, "", Wire.CDR);
    bag.message(lidar, 3, cloud(9, 0, 1));
    bag.message(lidar, 4, cloud(12, 1, 1));
    return bag.finish();
  }

  @Test
  void aNewFileAndTheGoldenOneGiveTheBag() throws IOException {
    write("in.mcap", everything());
    compress("");
    try (InputStream in = getClass().getResourceAsStream("/golden/v2/bag-topics.crimp")) {
      write("golden.crimp", in.readAllBytes());
    }
    for (String file : List.of("@in.crimp", "@golden.crimp")) {
      assertThat(content(ok("decompress -o - " + file).bytes()))
          .isEqualTo(content(bytes("in.mcap")));
      assertThat(ok("info --topic /imu " + file).out()).contains("unit length", "scaled float32");
      assertThat(ok("info --json " + file).out()).contains("difference(");
    }
  }

  @Test
  void eachTopicsShareIsWhatItTakesInTheFile() throws IOException {
    writeStates(Wire.CDR, 5000);
    compress("");
    long stream = ContainerFile.of(bytes("in.crimp")).streams().get(0).bytes();
    assertThat(ok("info --json --plot @sizes.png @in.crimp").out())
        .contains("\"stored_bytes\": " + stream);
    assertThat(bytes("sizes.png")).isNotEmpty();
  }

  @Test
  void anEmptyRangeOfCloudsHasNoPoints() throws IOException {
    write("in.mcap", SampleBags.bag(1, 0, cloud(9, 0, 1), cloud(5, 1, 1)));
    assertThat(ok("cat --topic /lidar --message 1:1 @in.mcap").out()).hasLineCount(1);
    ok("decompress --topic /lidar --message 1:1 -o @frames/ @in.mcap");
    assertThat(folder.resolve("frames")).isEmptyDirectory();
  }

  @Test
  void theMessagesOfManyTopicsComeBackInTheirOrder() throws IOException {
    RobotBags bag = new RobotBags();
    for (int topic = 0; topic < 40; topic++) {
      bag.channel("/t" + topic % 30, "robot/State", STATE, Wire.ROS1);
    }
    Random random = new Random(5);
    for (int n = 0; n < 2000; n++) {
      bag.message(1 + random.nextInt(40), n, state(Wire.ROS1, n, TWO));
    }
    write("in.mcap", bag.finish());
    compress(" --mode fast");
    assertThat(streams()).hasSize(30);
  }

  @Test
  void aTextThatIsNoUtf8IsNamedWhenNumPyCannotHoldIt() throws IOException {
    RobotBags bag = new RobotBags();
    int note = bag.channel("/note", "robot/Note", "string text", Wire.ROS1);
    bag.message(note, 1, new byte[] {3, 0, 0, 0, (byte) 0xEF, (byte) 0xBF, (byte) 0xBD});
    bag.message(note, 2, new byte[] {1, 0, 0, 0, (byte) 0xE9});
    write("in.mcap", bag.finish());
    assertThat(ok("decompress --topic /note --message 0 -o @one.npz @in.mcap").err())
        .doesNotContain("UTF-8");
    assertThat(ok("decompress --topic /note -o @both.npz @in.mcap").err())
        .contains("column 'text' that are not UTF-8");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "int32 a;int32 a;int32 log_time",
        "int32[0] none;string[0] texts;uint8[0] bytes",
        "None[] many;None one;MSG: robot/None",
        "None[999999999] many;MSG: robot/None",
        "uint8[999999999] long",
        "Odd itself"
      })
  void messagesOfAnOddDefinitionComeBack(String lines) throws IOException {
    RobotBags bag = new RobotBags();
    int odd = bag.channel("/odd", "robot/Odd", lines.replace(';', '\n'), Wire.ROS1);
    for (int n = 0; n < 300; n++) {
      bag.message(odd, n, Arrays.copyOf(new byte[] {(byte) (n % 5)}, n % 4 * 4));
    }
    write("in.mcap", bag.finish());
    compress("");
    assertThat(ok("cat --topic /odd @in.crimp").out())
        .hasLineCount(301)
        .isEqualTo(ok("cat --topic /odd @in.mcap").out());
  }
}

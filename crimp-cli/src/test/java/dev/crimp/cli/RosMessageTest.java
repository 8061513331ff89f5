package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.testing.SharedFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RosMessageTest extends CommandFixture {
  private static final String VECTORS = "vectors/cloudini/";

  @Test
  void everyMessageVectorGivesItsListedResultAndRestoresExactly() throws IOException {
    int checked = 0;
    for (Map<String, String> row : SharedFiles.table(VECTORS + "index.tsv")) {
      if (row.get("file").startsWith("ros/")) {
        copyShared(VECTORS + row.get("file"), "in.cdr");
        ok("compress @in.cdr -f --mode fast --verify");
        assertThat(ok("decompress @in.cdr.crimp -o -").bytes()).isEqualTo(bytes("in.cdr"));
        if (!row.get("expected_sha256").equals("-")) {
          String kind = row.get("kind").equals("PointCloud2") ? "raw" : "cdr";
          assertThat(SharedFiles.sha256(ok("decompress @in.cdr -o - --to " + kind).bytes()))
              .as(row.get("file"))
              .isEqualTo(row.get("expected_sha256"));
          checked++;
        }
      }
    }
    assertThat(checked).isEqualTo(11);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"row-padding", "bigendian-data", "bigendian-cdr", "count3", "rgb-float", "empty"})
  void cloudiniKeepsThePointsOfAnUnusualMessage(String name) throws IOException {
    copyShared(VECTORS + "ros/" + name + ".cdr", "in.cdr");
    ok("compress @in.cdr --format cloudini -o @packed.cdr --verify");
    ok("decompress @packed.cdr -o @back.cdr");
    assertThat(text("packed.cdr")).endsWith("cloudini\0");
    assertThat(ok("cat @back.cdr").out()).isEqualTo(ok("cat @in.cdr").out());
  }

  @Test
  void aFieldOfSeveralNumbersComesBackAsOneField() throws IOException {
    copyShared(VECTORS + "ros/count3.cdr", "in.cdr");
    ok("compress @in.cdr --format cloudini -o @packed.cdr");
    assertThat(ok("decompress @packed.cdr -o -").bytes()).isEqualTo(bytes("in.cdr"));
  }

  @Test
  void rawPointsKeepTheirSizeWithZerosForPadding() throws IOException {
    copyShared(VECTORS + "ros/small.compressed.cdr", "in.cdr");
    byte[] restored = Files.readAllBytes(SharedFiles.path(VECTORS + "ros/small.restored.cdr"));
    byte[] raw = ok("decompress @in.cdr --to raw -o -").bytes();
    assertThat(Arrays.copyOf(restored, restored.length - 1)).endsWith(raw);
  }

  @Test
  void aTableBecomesAMessageThatIsKnownByItsContent() throws IOException {
    write("in.csv", "x,y,z\n1,2,3\n-4,5,600\n");
    ok("decompress @in.csv --to cdr -o @message");
    assertThat(ok("info @message --json").out()).contains("\"format\": \"cdr\"");
    assertThat(ok("cat @message").out()).isEqualTo(text("in.csv"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"row-padding", "count3.compressed"})
  void aDamagedMessageIsRefusedOrRestoredExactly(String name) throws IOException {
    byte[] whole = Files.readAllBytes(SharedFiles.path(VECTORS + "ros/" + name + ".cdr"));
    SplittableRandom random = new SplittableRandom(4);
    int refused = 0;
    for (int trial = 0; trial < 150; trial++) {
      byte[] damaged =
          Arrays.copyOf(whole, trial % 10 == 0 ? random.nextInt(1, whole.length) : whole.length);
      damaged[random.nextInt(Math.min(damaged.length, 200))] ^= (byte) (1 << random.nextInt(8));
      stdin = damaged;
      Result packed = run("compress - --from cdr --mode fast --threads 1");
      assertThat(packed.err()).doesNotContain("internal error", "out of memory");
      if (packed.exit() == 0) {
        stdin = packed.bytes();
        assertThat(ok("decompress - --threads 1").bytes()).isEqualTo(damaged);
      } else {
        refused++;
      }
    }
    assertThat(refused).isBetween(15, 149);
  }
}

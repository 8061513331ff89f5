package dev.crimp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FailureTest extends CommandFixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "squeeze @t.csv|is not a command",
        "compress|IN",
        "compress @t.csv --fast|--fast",
        "compress @missing --mode best|--mode takes fast",
        "compress @t.csv --threads 0|--threads",
        "compress @t.csv --format zip|one of crimp, bp128, cascaded",
        "compress @t.csv --from xls|--from",
        "compress @t.csv --scheme 1,1,1|not an option of the crimp format",
        "compress @t.csv --format cascaded --scheme 9,1|--scheme",
        "compress @t.csv --from raw|--type",
        "compress @t.csv --type int|--type",
        "compress @t.csv --separator ab|--separator",
        "compress @t.csv --encoding klingon|--encoding",
        "compress @t.csv @t.csv -o -|folder",
        "compress @t.csv -o - --verify|--verify",
        "decompress @t.csv --to bp128|--to",
        "decompress @t.csv -o @x.bp128|crimp compress",
        "cat @t.csv --rows 5:2|--rows",
        "bench @t.csv @t.csv|t.csv"
      })
  void aWrongCommandLineExitsWithTwo(String line, String message) throws IOException {
    write("t.csv", TABLE);
    assertThat(fails(2, line)).contains(message, "--help");
  }

  @ParameterizedTest
  @ValueSource(strings = {"compress", "decompress", "cat", "info", "verify", "bench"})
  void everyCommandHasHelpAndNamesAMissingFile(String command) throws IOException {
    assertThat(ok("--help").out()).contains("  " + command + " ");
    assertThat(ok(command + " --help").out()).contains("Usage: crimp " + command, "--threads");
    assertThat(fails(1, command + " @nothing")).contains("nothing: no such file");
  }

  @Test
  void aStackTraceNeedsDebug() {
    assertThat(run("cat @nothing --debug").err()).contains("\tat dev.crimp");
  }

  @Test
  void everyCutOrAlteredByteIsCaughtWithItsPlace() throws IOException {
    write("t.csv", TABLE);
    ok("compress @t.csv");
    byte[] whole = bytes("t.csv.crimp");
    for (int at = 0; at < whole.length; at++) {
      byte[] altered = whole.clone();
      altered[at] ^= 0x10;
      for (byte[] damaged : List.of(altered, Arrays.copyOf(whole, at))) {
        write("bad.crimp", damaged);
        stdin = damaged;
        assertThat(fails(1, "decompress @bad.crimp -o @o.csv"))
            .containsPattern("bad.crimp: at byte \\d+: \\w+");
        assertThat(fails(1, "decompress - -o @o.csv")).contains("standard input: at byte ");
        fails(1, "verify @bad.crimp");
      }
    }
  }

  @Test
  void aCutPlainFileIsRefusedWithItsPlace() throws IOException {
    copyShared("vectors/table-files/npy/version2.npy", "a.npy");
    write("a.npy", Arrays.copyOf(bytes("a.npy"), 200));
    assertThat(fails(1, "compress @a.npy")).contains("a.npy: at byte 200: ", "cut short");
    write("t.csv.gz", Arrays.copyOf(gzip(TABLE.getBytes(UTF_8)), 30));
    assertThat(fails(1, "compress @t.csv.gz")).contains("at byte 30: ", "cut short");
    write("v.raw", new byte[10]);
    assertThat(fails(1, "compress @v.raw --type f32")).contains("at byte 8: ");
  }

  @Test
  void anExistingFileIsReplacedOnlyByForceAndOnlyOnSuccess() throws IOException {
    write("t.csv", TABLE);
    write("out", "precious");
    assertThat(fails(1, "compress @t.csv -o @out")).contains("--force");
    fails(1, "compress @t.csv -o @out --force --format bp128 --columns price");
    assertThat(text("out")).isEqualTo("precious");
    ok("compress @t.csv -o @out --force");
    ok("verify @out --against @t.csv");
  }

  @Test
  void anInputIsNeverReplacedAndAPrivateOneStaysPrivate() throws IOException {
    write("t.csv", TABLE);
    assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
    Files.createSymbolicLink(folder.resolve("link"), folder.resolve("t.csv"));
    assertThat(fails(1, "compress @t.csv -o @link --force")).contains("is the input");
    assertThat(text("t.csv")).isEqualTo(TABLE);
    Files.setPosixFilePermissions(
        folder.resolve("t.csv"), PosixFilePermissions.fromString("rw-------"));
    ok("compress @t.csv");
    assertThat(Files.getPosixFilePermissions(folder.resolve("t.csv.crimp"))).hasSize(2);
  }

  @Test
  void aFaultOfTheOutputIsBlamedOnTheOutput() throws IOException {
    write("t.csv", TABLE);
    assertThat(fails(1, "compress @t.csv -o @no/such/x")).contains("no/such/x: cannot write");
    Result full = run("compress @t.csv -o -", failing("No space left on device"));
    assertThat(full.exit()).isEqualTo(1);
    assertThat(full.err()).contains("standard output: cannot write: No space left");
    assertThat(run("cat @t.csv", failing("No space left on device")).exit()).isEqualTo(1);
    Result closed = run("cat @t.csv", failing("Broken pipe"));
    assertThat(closed.exit()).isZero();
    assertThat(closed.err()).isEmpty();
    assertThat(run("info @t.csv", failing("Broken pipe")).err()).isEmpty();
  }

  @Test
  void compressedBytesStayOffATerminal() throws IOException {
    write("t.csv", TABLE);
    terminal = true;
    assertThat(fails(2, "compress @t.csv -o -")).contains("terminal");
  }

  @Test
  @Timeout(60)
  void aProcessThatIsStoppedLeavesNoFile() throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> line = new ArrayList<>();
    line.addAll(List.of(java, "-cp", System.getProperty("java.class.path"), Main.class.getName()));
    line.addAll(List.of(words("compress - --type u8 -o @out.crimp")));
    Process process = new ProcessBuilder(line).start();
    try (OutputStream in = process.getOutputStream()) {
      in.write(new byte[4096]);
      in.flush();
      while (files().isEmpty() && process.isAlive()) {
        Thread.sleep(20);
      }
      assertThat(files()).singleElement().isNotEqualTo("out.crimp");
      assumeTrue(process.supportsNormalTermination());
      process.toHandle().destroy();
      assertThat(process.waitFor()).isNotZero();
    } finally {
      process.destroyForcibly();
    }
    assertThat(files()).isEmpty();
  }

  private static OutputStream failing(String message) {
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        throw new IOException(message);
      }
    };
  }
}
